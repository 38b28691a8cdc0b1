"""The built wheel, in a read-only folder away from the checkout, with a read-only home and no network."""

import ctypes
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from pace_app import Scenario, __version__, evaluate
from pace_app.study.documents import read_document

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux is tested")

_PR_CAPBSET_DROP, _CAP_DAC_OVERRIDE = 24, 1
# Python runs this at the start of the installed command.
SITE_CUSTOMIZE = """
import atexit, os, sys

def no_network(event, details):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"):
        os.write(2, b"it used the network")
        os._exit(9)

sys.addaudithook(no_network)
here = os.path.dirname(__file__)
if os.access(here, os.W_OK) or os.access(os.environ["HOME"], os.W_OK):
    os._exit(8)
atexit.register(lambda: sys.modules["pace_app"].__file__.startswith(here) or os._exit(7))

if sys.orig_argv[1:] == [here + "/bin/pace"]:
    from PySide6.QtCore import QTimer
    from pace_app.gui.application import MainWindow, prepare

    def watch():
        for window in filter(lambda each: isinstance(each, MainWindow), prepare().topLevelWidgets()):
            window.workspace.edit({"stations.A.on": False})
            if window.workspace.is_settled and window.banner.isVisible():
                page = window.tools.show_manual().view.toPlainText()
                index = window.maps.panes[0].headings[0].headline.text()
                print(window.windowTitle(), index, window.banner.label.text(), page)
                prepare().exit()

    QTimer(prepare(), interval=50, timeout=watch).start()
"""


def as_an_ordinary_user():
    """Root would write to a read-only folder all the same."""
    if os.geteuid() == 0:
        ctypes.CDLL(None).prctl(_PR_CAPBSET_DROP, _CAP_DAC_OVERRIDE)


def set_writable(folder, is_writable):
    for path in (folder, *folder.rglob("*")):
        path.chmod(path.stat().st_mode & ~0o222 | 0o200 * is_writable)


@pytest.fixture(scope="module")
def place(tmp_path_factory, pytestconfig):
    place = tmp_path_factory.mktemp("installed")
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "wheel", *offline, "--wheel-dir", place, pytestconfig.rootpath], check=True)
    subprocess.run([*pip, "install", *offline, "--target", place / "site", *place.glob("*.whl")], check=True)
    (place / "site" / "sitecustomize.py").write_text(SITE_CUSTOMIZE)
    (place / "home").mkdir()
    set_writable(place, False)
    yield place
    set_writable(place, True)


@pytest.fixture
def installed(place, tmp_path):
    def run(*arguments, status=0):
        names = {"PYTHONPATH": place / "site", "HOME": place / "home", "QT_QPA_PLATFORM": "offscreen"}
        ended = subprocess.run(
            [sys.executable, place / "site/bin/pace", *arguments],
            env={"PATH": os.defpath, **names},
            cwd=tmp_path,
            preexec_fn=as_an_ordinary_user,
            capture_output=True,
            text=True,
            timeout=200,
        )
        assert ended.returncode == status and "Traceback" not in ended.stderr, ended.stderr
        return ended.stderr if status else ended.stdout

    return run


def test_the_wheel_holds_the_data_the_manual_and_the_licences(place, pytestconfig):
    root, (wheel,) = pytestconfig.rootpath, place.glob("*.whl")
    names = set(zipfile.ZipFile(wheel).namelist())
    shipped = [path for folder in ("resources", "docs") for path in (root / folder).rglob("*") if path.is_file()]
    assert {f"pace_app/{path.relative_to(root)}" for path in shipped} <= names
    assert {Path(name).parts[0] for name in names} == {"pace_app", f"pace_workstation-{__version__}.dist-info"}
    assert any(name.endswith("dist-info/licenses/LICENSE") for name in names)


def test_run_and_export(installed, tmp_path, write):
    scenario = Scenario(signal_model="random", months=2)  # it needs the compiler, which has nowhere to keep its work
    write("a.toml", 'signal_model = "random"\nmonths = 2')
    assert installed("--version") == f"PACE {__version__}\n"
    assert json.loads(installed("run", "a.toml", "--json"))["index"] == pytest.approx(evaluate(scenario).index)
    installed("export", write("gps.toml", 'system = "gps"'), "-o", "map.png")
    assert read_document(tmp_path / "map.png") == Scenario(system="gps")


def test_what_is_read_only_is_refused_and_kept(installed, place, write):
    kept = write("kept.csv", "old")
    kept.chmod(0o444)
    for destination, what in ((place / "home" / "map.csv", "folder"), (kept, "file")):
        assert f"the {what} is read-only" in installed("export", write("a.toml", ""), "-o", destination, status=2)
    assert kept.read_text() == "old"


def test_the_window_and_its_manual(installed):
    seen = installed()
    index = evaluate(Scenario(signal_model="random")).index
    assert all(words in seen for words in ("PACE", f"{index:.2%}", "Autosave", "A first study"))
