"""Where PACE keeps things. None of the user's folders need exist, or be writable."""

import os
import sys
from contextlib import suppress
from pathlib import Path


def shipped(name: str) -> Path:
    """The folder `resources` or `docs`: inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / name if (package / name).is_dir() else package.parent / name


def resource(name: str) -> Path:
    return shipped("resources") / name


def _first_set(*variables: str) -> Path | None:
    return next((Path(os.environ[name]) for name in variables if os.environ.get(name)), None)


def _in_home(name: str) -> Path:
    with suppress(RuntimeError):  # a container's user may have no home
        return Path.home() / name
    return Path(os.devnull, name)


def data_folder() -> Path:
    """The folder for autosaves, recent files and the log of unexpected errors."""
    usual = _in_home("Library/Application Support" if sys.platform == "darwin" else ".local/share")
    return _first_set("PACE_DATA_DIR") or (_first_set("XDG_DATA_HOME", "LOCALAPPDATA") or usual) / "pace"


def cache_folder() -> Path:
    if chosen := _first_set("PACE_CACHE_DIR"):
        return chosen
    if sys.platform == "win32":  # it has one folder for both, and deleting the cache must lose nothing
        return data_folder() / "cache"
    return (_first_set("XDG_CACHE_HOME") or _in_home(".cache")) / "pace"
