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
