"""Lets `python -m pace_app` run the command. It is also where the desktop bundle starts."""

import sys

from pace_app.cli.main import main

# These two are how PACE and its launcher start it for work ahead of need. They are not commands for users.
if sys.argv[1:] == ["--run-errand"]:
    from pace_app.systems.ahead.errands import run_errand

    run_errand()
elif sys.argv[1:] == ["--compile-kernels"]:
    from pace_app.systems.ahead.errands import compile_all

    compile_all()
else:
    main()
