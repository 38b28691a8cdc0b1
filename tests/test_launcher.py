"""The launcher's choice of versions, with the real pip and a folder of made-up packages in place of an index."""

import runpy
import sys
import zipfile

import pytest


def make_wheel(folder, version):
    with zipfile.ZipFile(folder / f"madeup-{version}-py3-none-any.whl", "w") as wheel:
        info = f"madeup-{version}.dist-info"
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: madeup\nVersion: {version}\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def install(tmp_path, pytestconfig):
    """A function that installs madeup, pinned to 1.0, as the launcher installs PACE. It returns the version."""
    launcher = runpy.run_path(pytestconfig.rootpath / "packaging/launch.py")["install_libraries"].__globals__
    (tmp_path / "pins.txt").write_text("madeup==1.0")
    (tmp_path / "madeup-1.0.tar.gz").write_text("building this would fail")
    real_pip, local = launcher["run_pip"], ["--no-index", "--find-links=.", "--target=site", "madeup"]
    launcher.update(ROOT=tmp_path, CONSTRAINTS=tmp_path / "pins.txt", PYTHON=sys.executable)
    launcher["run_pip"] = lambda arguments: real_pip([*arguments[: arguments.index("-e")], *local])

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
