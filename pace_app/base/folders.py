"""Where PACE keeps things. None of the user's folders need exist, or be writable."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs


def shipped(name: str) -> Path:
    """Return the folder `resources` or `docs`, which is inside the installed package but beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / name if (package / name).is_dir() else package.parent / name


def resource(name: str) -> Path:
    """Return the path of a bundled data file."""
    return shipped("resources") / name


def _first_set(*variables: str) -> Path | None:
    return next((Path(os.environ[name]) for name in variables if os.environ.get(name)), None)


def _in_home(name: str) -> Path:
    with suppress(RuntimeError):  # a container's user may have no home
        return Path.home() / name
    return Path(os.devnull, name)


def _chosen(variable: str, usual: Callable[..., Path], earlier: Path) -> Path:
    """Return the folder that an environment variable names, or else the platform's usual one.

    `earlier` is the folder that earlier releases used. It is returned if it alone exists, or if there is no usual one.
    """
    if named := _first_set(variable):
        return named
    with suppress(RuntimeError, OSError):  # there is no home, or it may not be looked in
        folder = usual("pace", appauthor=False)
        if folder.is_absolute() and (folder.exists() or not earlier.exists()):
            return folder
    return earlier


def _earlier_data_folder() -> Path:
    usual = _in_home("Library/Application Support" if sys.platform == "darwin" else ".local/share")
    return (_first_set("XDG_DATA_HOME", "LOCALAPPDATA") or usual) / "pace"


def data_folder() -> Path:
    """Return the folder for autosaves, recent files and the log of unexpected errors."""
    return _chosen("PACE_DATA_DIR", platformdirs.user_data_path, _earlier_data_folder())


def cache_folder() -> Path:
    """Return the folder for computed signals. On Windows it is within the data folder."""
    if sys.platform == "win32":
        return _first_set("PACE_CACHE_DIR") or data_folder() / "cache"
    return _chosen(
        "PACE_CACHE_DIR", platformdirs.user_cache_path, (_first_set("XDG_CACHE_HOME") or _in_home(".cache")) / "pace"
    )
