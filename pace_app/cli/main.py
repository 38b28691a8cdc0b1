"""The entry point."""

import atexit
import gc
import io
import sys

from pace_app.base import plain_characters
from pace_app.cli.ending import quiet_endings


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        if isinstance(sys.stdout.buffer, io.FileIO):  # unbuffered, it would drop the rest of a short write in silence
            sys.stdout = open(sys.stdout.fileno(), "w", encoding=sys.stdout.encoding, closefd=False)  # noqa: SIM115
        sys.stdout.reconfigure(errors=plain_characters.ERRORS)
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(errors=plain_characters.ERRORS)
    # A command is short, and collecting among the libraries' objects would take up to a third of its time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    with quiet_endings():
        from pace_app.cli.commands import pace

        pace(prog_name="pace")
