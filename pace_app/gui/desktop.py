"""Checks, made without Qt, that a window can open here. They come first because Qt aborts the process if it cannot.

Run as a script, this module prints JSON that tells the launcher what is missing.
"""

import ctypes
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

_QT_BINARIES = ("lib/libQt6Widgets.so.6", "lib/libQt6OpenGL.so.6", "plugins/platforms/libqxcb.so")
# Debian names a library's package after the library and its version, apart from these.
_IRREGULAR_DEBIAN_NAMES = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}


def _wayland_answers() -> bool:
    if os.environ.get("WAYLAND_SOCKET"):  # the compositor has passed an open connection
        return True
    if not (name := os.environ.get("WAYLAND_DISPLAY")):
        return False
    with socket.socket(socket.AF_UNIX) as connection, suppress(OSError):
        connection.settimeout(2)
        connection.connect(str(Path(os.environ.get("XDG_RUNTIME_DIR", os.devnull), name)))
        return True
    return False


def _x_server_answers() -> bool:
    if not os.environ.get("DISPLAY"):
        return False
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:  # `what_qt_lacks` will say what to install
        return True
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    try:
        return not xcb.xcb_connection_has_error(connection)
    finally:
        xcb.xcb_disconnect(connection)


def qt_platform() -> str:
    """Return the first Qt platform that can be reached, trying QT_QPA_PLATFORM's first, or "" if there is none."""
    answers = {"wayland": _wayland_answers, "xcb": _x_server_answers}
    for name in filter(None, [*os.environ.get("QT_QPA_PLATFORM", "").split(";"), *answers]):
        kind = re.split("[-:]", name.lower())[0]
        if kind not in answers or answers[kind]():
            return name
    return ""


def has_display() -> bool:
    """Return whether there is a display. A display that does not answer is not counted."""
    return sys.platform in ("win32", "darwin") or bool(qt_platform())


def silent_displays() -> list[str]:
    """List the display variables that are set, as NAME=value, for the message that no display answers."""
    return [f"{name}={os.environ[name]}" for name in ("WAYLAND_DISPLAY", "DISPLAY") if os.environ.get(name)]


def steer_qt() -> None:
    """Keep Qt from trying a Wayland display that is not there, when an X display is."""
    if sys.platform not in ("win32", "darwin") and qt_platform() == "xcb":
        os.environ["QT_QPA_PLATFORM"] = "xcb"


def missing_libraries(for_x11: bool = True) -> list[str]:
    """List the system libraries that Qt needs and the loader cannot find."""
    spec = find_spec("PySide6")
    if sys.platform != "linux" or not shutil.which("ldd") or not spec or not spec.origin:
        return []
    qt = Path(spec.origin).parent / "Qt"
    binaries = [str(qt / name) for name in _QT_BINARIES[: None if for_x11 else -1]]
    listing = subprocess.run(["ldd", *binaries], capture_output=True, text=True, check=False).stdout
    return sorted(set(re.findall(r"(\S+) => not found", listing)))


def debian_package(library: str) -> str:
    """Return the name of the Debian package that holds a shared library."""
    stem, _, version = library.lower().partition(".so.")
    return _IRREGULAR_DEBIAN_NAMES.get(library, stem + ("-" if stem[-1].isdigit() else "") + version)


def install_commands(libraries: list[str]) -> list[list[str]]:
    """List the commands that root must run to install the libraries, or none if the package manager is unknown."""
    if shutil.which("apt-get"):
        packages = sorted(set(map(debian_package, libraries)))
        return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *packages]]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [[manager, "install", "-y", *(f"{library}()(64bit)" for library in libraries)]]
    return []


def install_advice(libraries: list[str]) -> str:
    """Return a message that names the missing libraries and says how to install them."""
    line = " && ".join("sudo " + shlex.join(command) for command in install_commands(libraries))
    advice = f"Install them with:\n\n    {line}\n" if line else "Install them with your package manager."
    return f"the window needs system libraries that are missing: {', '.join(libraries)}. {advice}"


def what_qt_lacks() -> str:
    """Return advice on installing the system libraries that Qt lacks, or "" if it lacks none."""
    libraries = missing_libraries(sys.platform == "linux" and qt_platform() == "xcb")
    return install_advice(libraries) if libraries else ""


if __name__ == "__main__":
    missing = missing_libraries()
    needs = {"libraries": missing, "commands": install_commands(missing), "advice": install_advice(missing)}
    print(json.dumps({"has_display": has_display(), **needs}))
