"""Warnings and the error log, for faults that are not in the user's input: a cache that fails, or a bug in PACE."""

import logging
import os
import platform
import tempfile
import time
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path

from pace_app.base.files import MEGABYTE
from pace_app.base.folders import data_folder
from pace_app.base.version import __version__

LOGGER = logging.getLogger("pace_app")


@cache
def warn_once(message: str) -> None:
    """Log a warning, once for each message, of a fault that PACE worked around. The window or the command shows it."""
    LOGGER.warning(message)


def _own_log() -> Path:
    data_folder().mkdir(parents=True, exist_ok=True)
    path = data_folder() / "errors.log"
    if path.exists() and path.stat().st_size > MEGABYTE:
        path.replace(path.with_suffix(".old.log"))
    return path


@cache
def _spare_log() -> Path:
    descriptor, name = tempfile.mkstemp(".log", "pace-errors-")
    os.close(descriptor)
    return Path(name)


def log_unexpected(error: BaseException) -> str:
    """Write the traceback to a file, and return what to tell the user."""
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    heading = f"{time.strftime('%Y-%m-%d %H:%M:%S')}, PACE {__version__}, Python {platform.python_version()}"
    entry = f"{heading}, {platform.platform()}\n{''.join(traceback.format_exception(error))}\n"
    what = f"An unexpected error in PACE ({type(error).__name__}: {str(error)[:200]})"
    for log in (_own_log, _spare_log):
        with suppress(OSError):
            with (path := log()).open("a", encoding="utf-8", errors="replace") as stream:
                stream.write(entry)
            return f"{what} is logged in {path}"
    return f"{what} could not be logged, because no folder can be written."
