"""Run the tests on the lowest version of each library that pyproject.toml allows. `launch.py oldest` starts this."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

from launch import (
    PYTHON_IN_ENVIRONMENT,
    ROOT,
    TASKS,
    hand_over,
    install_system_libraries,
    make_environment,
    run_pip,
    say,
)

ENVIRONMENT = ROOT / "build" / "oldest"
# These extras are the developers' tools, which may go without a bound.
TOOL_EXTRAS = ("dev", "bundle")
_BOUNDED = re.compile(r"(?P<name>[\w.-]+)>=(?P<version>\d+(\.\d+)*)(,(!=|<=?)[\d.*]+)*")
_PRINT_VERSIONS = "import sys, importlib.metadata as m; print(*map(m.version, sys.argv[1:]))"


class Bound(NamedTuple):
    """A library's lowest allowed version."""

    name: str
    version: str

    @property
    def pin(self) -> str:
        """The requirement that only this version meets. With `==`, pip would take even a yanked release (PEP 592)."""
        return f"{self.name}>={self.version},<={self.version}"


def lower_bounds(pyproject_text: str) -> list[Bound]:
    """Return the bounds of the build backend, the dependencies and the extras. Exit if one of them has none."""
    pyproject = tomllib.loads(pyproject_text)
    requirements = pyproject["build-system"]["requires"] + pyproject["project"]["dependencies"]
    for extra, listed in pyproject["project"]["optional-dependencies"].items():
        requirements += [each for each in listed if extra not in TOOL_EXTRAS or ">" in each]
    bounds = []
    for requirement in requirements:
        found = _BOUNDED.fullmatch(requirement.replace(" ", ""))
        if not found:
            sys.exit(f'pyproject.toml: "{requirement}" has no lower bound that can be checked. Write NAME>=VERSION.')
        bounds.append(Bound(found["name"], found["version"]))
    return bounds


def install(python: Path, arguments: list[str]) -> None:
    """Install wheels with pip, or exit with its messages."""
    worked, said = run_pip(python, ["--only-binary=:all:", *arguments])
    if not worked:
        sys.exit(
            f"{said[-3000:]}\nThe oldest libraries cannot be installed. Each lower bound must be a release that is not "
            "yanked, and that the others allow. Old releases have no wheels for a new Python, so use the oldest that "
            "PACE allows."
        )


def _without_final_zeros(version: str) -> str:
    return re.sub(r"(\.0+)+$", "", version)


def check_versions(python: Path, bounds: list[Bound]) -> None:
    """List the version that this Python finds of each library, and exit unless all are at their bounds."""
    asked = subprocess.run(
        [python, "-c", _PRINT_VERSIONS, *(bound.name for bound in bounds)], capture_output=True, text=True
    )
    if asked.returncode:
        sys.exit(f"{asked.stderr}\nThe installed versions cannot be read. Delete {ENVIRONMENT}, and try again.")
    faults = []
    for bound, version in zip(bounds, asked.stdout.split(), strict=True):
        say(f"  {bound.name} {version}")
        if _without_final_zeros(version) != _without_final_zeros(bound.version):
            faults.append(f"{bound.name} is at {version}, but its lower bound is {bound.version}.")
    if faults:
        sys.exit("\n".join(faults))


def main(pytest_options: list[str]) -> int:
    os.chdir(ROOT)
    pyproject_text = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    bounds = lower_bounds(pyproject_text)
    python = ENVIRONMENT / PYTHON_IN_ENVIRONMENT
    stamp = ENVIRONMENT / "installed-from"
    recipe = "\n".join((str(ROOT), sys.version, pyproject_text)).encode()
    if not stamp.exists() or stamp.read_bytes() != recipe:
        make_environment(ENVIRONMENT)  # afresh, or a library that is no longer declared would stay
        pins = [bound.pin for bound in bounds]
        install(python, pins)
        # Without isolation, it is the oldest backend that builds PACE.
        install(python, [*pins, "--no-build-isolation", "-e", ".[dev]"])
        stamp.write_bytes(recipe)
    say(f"The oldest libraries, on Python {sys.version.split()[0]}:")
    check_versions(python, bounds)
    install_system_libraries(python, for_a_task=True)
    # Beside the source, this numba's code would replace that of .venv.
    os.environ["NUMBA_CACHE_DIR"] = str(ENVIRONMENT / "kernels")
    run_tests, _ = TASKS["test"]
    return hand_over([str(python), *run_tests, *pytest_options])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
