from pace_app.cli.main import main

main()
