"""The launcher's compiling, and its choice of versions, with the real pip and made-up packages for an index."""

import runpy
import sys

import pytest

from tests.made_up_wheels import make_wheel


@pytest.fixture
def install(tmp_path, pytestconfig):
    """A function that installs madeup, pinned to 1.0, as the launcher installs PACE. It returns the version."""
    launcher = runpy.run_path(pytestconfig.rootpath / "packaging/launch.py")["install_libraries"].__globals__
    (tmp_path / "pins.txt").write_text("madeup==1.0")
    (tmp_path / "madeup-1.0.tar.gz").write_text("building this would fail")
    real_pip, local = launcher["run_pip"], ["--no-index", "--find-links=.", "--target=site", "madeup"]
    launcher.update(ROOT=tmp_path, CONSTRAINTS=tmp_path / "pins.txt", PYTHON=sys.executable)
    launcher["run_pip"] = lambda python, arguments: real_pip(python, [*arguments[: arguments.index("-e")], *local])

    def run():
        launcher["install_libraries"]("")
        return next(tmp_path.glob("site/*.dist-info")).stem.removeprefix("madeup-")

    return run


@pytest.mark.parametrize(("wheels", "installed"), [(["1.0", "2.0"], "1.0"), (["2.0"], "2.0")])
def test_the_pins_are_used_unless_they_have_no_wheels(wheels, installed, install, tmp_path, capsys):
    for version in wheels:
        make_wheel(tmp_path, version)
    assert install() == installed
    said = capsys.readouterr().err
    assert "Installing collected packages" in said and ("have no wheels" in said) == (installed != "1.0")


def test_with_no_wheels_at_all_nothing_is_built(install):
    with pytest.raises(SystemExit, match="try an older Python"):
        install()


@pytest.mark.skipif(sys.platform == "win32", reason="a shell script stands in for Python")
@pytest.mark.parametrize("status", [0, 1])
def test_kernels_are_compiled_once_and_again_after_a_change_and_no_failure_stops_pace(
    write, tmp_path, pytestconfig, capsys, status
):
    launcher = runpy.run_path(pytestconfig.rootpath / "packaging/launch.py")["compile_kernels"].__globals__
    python = write("python", f'#!/bin/sh\necho "$@" >> "$0.log"\nexit {status}')
    python.chmod(0o755)
    launcher.update(ROOT=tmp_path, ENVIRONMENT=tmp_path, PYTHON=python)
    (tmp_path / "pace_app").mkdir()

    def runs_after(changed):
        write(changed, changed * 2 if (tmp_path / changed).exists() else changed)
        launcher["compile_kernels"]()
        return (tmp_path / "python.log").read_text().count("--compile-kernels")

    changes = ("pace_app/vlf/a.py", "pace_app/gui/a.py", "pace_app/vlf/a.py", "installed-other")
    assert list(map(runs_after, changes)) == [1, 1, 2, 3]
    assert ("when it needs them" in capsys.readouterr().err) == bool(status)
    python.unlink()
    assert runs_after("pace_app/models/a.py") == 3
