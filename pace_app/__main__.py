"""Lets `python -m pace_app` run the command."""

from pace_app.cli.main import main

main()
