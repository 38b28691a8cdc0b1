import os
import socket
import sys
import tempfile

import pytest

from pace_app.gui import desktop


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-icccm.so.4", "libxcb-icccm4"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
        ("libEGL.so.1", "libegl1"),
        ("libdbus-1.so.3", "libdbus-1-3"),
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libglib-2.0.so.0", "libglib2.0-0"),
    ],
)
def test_debian_package_names(library, package):
    assert desktop.debian_package(library) == package


@pytest.mark.parametrize(
    ("manager", "line"),
    [
        ("apt-get", "sudo apt-get install -y --no-install-recommends libxcb-cursor0"),
        ("dnf", "sudo dnf install -y 'libxcb-cursor.so.0()(64bit)'"),
        ("other", "your package manager"),
    ],
)
def test_a_missing_library_gives_the_line_to_run(monkeypatch, manager, line):
    monkeypatch.setattr(desktop, "missing_libraries", lambda _: ["libxcb-cursor.so.0"])
    monkeypatch.setattr(desktop.shutil, "which", lambda name: name == manager)
    assert line in desktop.what_qt_lacks()


@pytest.fixture
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        monkeypatch.setenv("XDG_RUNTIME_DIR", folder)
        yield folder


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("platform", ["", "wayland", "wayland;xcb", "xcb"])
def test_a_display_that_does_not_answer_is_no_display(platform, no_display, monkeypatch, pace, tmp_path):
    monkeypatch.setenv("QT_QPA_PLATFORM", platform)
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-9")
    with socket.socket(socket.AF_UNIX) as compositor:
        compositor.bind(f"{no_display}/wayland-9")
        compositor.listen()
        assert desktop.qt_platform() == "wayland"
    assert not desktop.has_display()  # the socket's file is still there
    if not platform:
        assert "nothing answers at WAYLAND_DISPLAY=wayland-9" in pace().out
        assert (tmp_path / "pace-comparison.png").exists()
    monkeypatch.setattr(desktop, "_x_server_answers", lambda: True)
    desktop.steer_qt()
    assert os.environ["QT_QPA_PLATFORM"] == "xcb"
