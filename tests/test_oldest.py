"""The check of the lower bounds, with the real pip and made-up packages for an index."""

import importlib
import re
import sys
from contextlib import nullcontext
from importlib import metadata

import pytest
from packaging.utils import canonicalize_name

from tests.made_up_wheels import make_wheel

IMPORT = re.compile(r" *(?:import (\w+)[\w.]*(?: as \w+)?(?:  #.*)?$|from (\w+)[\w.]* import )")
PYPROJECT = """
build-system.requires = ["backend>=1.27"]
project.dependencies = ["first >= 2.0", "Second-Part>=6.8,!=6.9.1,<7"]
project.optional-dependencies = { more = ["third>=2024.7"], dev = ["tool", "other-tool>=3"] }
"""


@pytest.fixture
def oldest(pytestconfig, monkeypatch):
    monkeypatch.syspath_prepend(pytestconfig.rootpath / "packaging")
    yield importlib.import_module("oldest")
    del sys.modules["oldest"], sys.modules["launch"]


@pytest.fixture
def our_bounds(oldest, pytestconfig):
    return oldest.lower_bounds((pytestconfig.rootpath / "pyproject.toml").read_text(encoding="utf-8"))


def test_the_bounds_are_the_backends_the_dependencies_and_the_extras(oldest):
    assert dict(oldest.lower_bounds(PYPROJECT)) == {
        "backend": "1.27",
        "first": "2.0",
        "Second-Part": "6.8",
        "third": "2024.7",
        "other-tool": "3",
    }


@pytest.mark.parametrize("replaced", ["backend>=1.27", "first >= 2.0", "third>=2024.7"])
@pytest.mark.parametrize("requirement", ["loose", "loose>2", "loose<3", "loose>=2; os_name == 'nt'"])
def test_no_requirement_goes_unchecked(oldest, replaced, requirement):
    with pytest.raises(SystemExit, match=f'"{requirement}" has no lower bound'):
        oldest.lower_bounds(PYPROJECT.replace(replaced, requirement))


def test_every_library_that_pace_imports_has_a_bound(our_bounds, pytestconfig):
    imported = set()
    for path in (pytestconfig.rootpath / "pace_app").rglob("*.py"):
        for line in path.read_text(encoding="utf-8").splitlines():
            if found := IMPORT.match(line):
                imported.add(found[1] or found[2])
    libraries = imported - {"pace_app", *sys.stdlib_module_names}
    distributions = metadata.packages_distributions()
    bounded = {canonicalize_name(bound.name) for bound in our_bounds}
    assert "xarray" in libraries, "an import inside a function was missed"
    assert [name for name in libraries if bounded.isdisjoint(map(canonicalize_name, distributions[name]))] == []


@pytest.fixture
def install(oldest, tmp_path, write):
    """A function that installs madeup at its bound, from an index in which 1.1 is yanked. It returns the version."""
    links = []
    for version in ("0.9", "1.0.0", "1.0.1", "1.1", "2.0"):
        yanked = 'data-yanked=""' if version == "1.1" else ""
        links.append(f'<a href="{make_wheel(tmp_path, version).name}" {yanked}>madeup</a>')
    index = write("index.html", "<!DOCTYPE html>" + "".join(links))

    def run(version):
        local = ["--no-index", f"--find-links={index.as_uri()}", f"--target={tmp_path / 'site'}"]
        oldest.install(sys.executable, [*local, oldest.Bound("madeup", version).pin])
        return next(tmp_path.glob("site/*.dist-info")).stem.removeprefix("madeup-")

    return run


def test_the_bound_itself_is_installed(install):
    assert install("1.0") == "1.0.0"


@pytest.mark.parametrize("version", ["1.1", "1.5"], ids=["yanked", "never released"])
def test_a_bound_that_nobody_can_install_fails(install, version):
    with pytest.raises(SystemExit, match="The oldest libraries cannot be installed"):
        install(version)


@pytest.mark.parametrize(
    ("bound", "complaint"),
    [
        (("madeup", "1.10"), None),
        (("madeup", "1.1"), "madeup is at 1.10.0, but its lower bound is 1.1"),
        (("madeup", "1.10.1"), "madeup is at 1.10.0"),
        (("absent", "1"), "No package metadata was found for absent"),
    ],
)
def test_the_installed_version_must_be_the_bound(oldest, write, tmp_path, monkeypatch, bound, complaint):
    write("madeup-1.10.0.dist-info/METADATA", "Name: madeup\nVersion: 1.10.0\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(SystemExit, match=complaint) if complaint else nullcontext():
        oldest.check_versions(sys.executable, [oldest.Bound(*bound)])


def test_the_launcher_passes_the_options_on_and_leaves_its_own_environment_alone(oldest, monkeypatch):
    launch = sys.modules["launch"]
    monkeypatch.setattr(launch, "install", lambda extra: pytest.fail("it would have changed .venv"))
    monkeypatch.setattr(launch, "hand_over", lambda command: command)
    assert launch.main(["oldest", "-k", "maps"]) == [sys.executable, oldest.__file__, "-k", "maps"]
    assert not oldest.ENVIRONMENT.is_relative_to(launch.ENVIRONMENT)
