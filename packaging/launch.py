"""Set PACE up in .venv, then start it. Needs nothing but Python.

python3 packaging/launch.py [ARGUMENTS]        the window, or any pace command
python3 packaging/launch.py test [OPTIONS]     the tests; options go to pytest
python3 packaging/launch.py oldest [OPTIONS]   the same, on the oldest libraries that PACE allows, in build/oldest
python3 packaging/launch.py soak [OPTIONS]     long random use of the window; --help lists the options
python3 packaging/launch.py validate           the validation table
python3 packaging/launch.py benchmark [GROUP]  each benchmark beside its target
python3 packaging/launch.py pictures           remake the pictures in docs/
python3 packaging/launch.py bundle             build the desktop bundle in dist/
"""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import time
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON_IN_ENVIRONMENT = "Scripts/python.exe" if os.name == "nt" else "bin/python"
PYTHON = ENVIRONMENT / PYTHON_IN_ENVIRONMENT
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
OLDEST_PYTHON = (3, 11)
PIP_STEP = re.compile(r"Collecting [\w.-]+|Downloading \S+whl .*|Installing collected packages|WARNING: Retrying")
NO_WHEELS = re.compile(r"No matching distribution|ResolutionImpossible|requires a different Python")
# The folders of pace_app that kernels are in, or take constants from.
KERNEL_FOLDERS = ("base", "earth", "vlf", "models")
# Python's arguments for each task, and the optional dependencies that it needs.
TASKS = {
    "test": (["-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"], "dev"),
    "soak": (["-m", "tests.gui.monkey"], "dev"),
    "validate": (["-m", "tests.validation"], ""),
    "benchmark": (["-m", "tests.benchmarks"], ""),
    "pictures": (["packaging/make_pictures.py"], ""),
    "bundle": (["packaging/bundle.py"], "bundle"),
}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def make_environment(folder: Path) -> None:
    """Make an empty Python environment, in place of whatever the folder holds."""
    say(f"Making a Python environment in {folder}")
    try:
        venv.create(folder, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit(
            "This Python cannot make environments. On Debian or Ubuntu, run:\n\n    sudo apt-get install python3-venv"
        )
    except OSError as error:
        sys.exit(f"{folder} cannot be made: {error.strerror}")


def run_pip(python: Path, arguments: "list[str]") -> "tuple[bool, str]":
    """Whether `pip install` worked, and all that it said. Its steps are shown as it goes."""
    command = [str(python), "-u", "-m", "pip", "install", "--disable-pip-version-check", *arguments]
    said, started_s = [], time.monotonic()
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            said.append(line)
            if step := PIP_STEP.match(line.strip()):
                say(f"  {time.monotonic() - started_s:4.0f} s  {step[0]}")
    return pip.returncode == 0, "".join(said)


def install_libraries(extra: str) -> None:
    """The tested versions; or if this Python has no wheels of those, the newest that PACE allows.

    Nothing is built from source, which would take an hour and need compilers.
    """
    # Relative names, because pip misreads some absolute ones that have spaces or brackets.
    wanted = ["--only-binary=:all:", "-e", f".[{extra}]" if extra else "."]
    worked, said = run_pip(PYTHON, ["-c", str(CONSTRAINTS.relative_to(ROOT)), *wanted])
    if not worked and NO_WHEELS.search(said):
        python = f"Python {sys.version_info[0]}.{sys.version_info[1]}"
        say(f"The tested versions have no wheels for {python} on this system.")
        say("Trying the newest versions that PACE allows, which are less tested.")
        worked, said = run_pip(PYTHON, wanted)
    if not worked:
        message = f"{said[-3000:]}\nThe installation failed. pip's messages above say why."
        if NO_WHEELS.search(said):
            message += " If a library has no wheel for this Python yet, try an older Python."
        sys.exit(message)


def install(extra: str) -> None:
    """Once, and again whenever the requirements change or the folder moves."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + os.fsencode(ROOT)
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(recipe).hexdigest()[:16]}"
    is_current = PYTHON.exists() and stamp.exists()
    extras = stamp.read_text().split() if is_current else []
    if is_current and (not extra or extra in extras):
        return
    if not PYTHON.exists() or subprocess.run([PYTHON, "-c", "import pip"], capture_output=True).returncode:
        make_environment(ENVIRONMENT)
    say("Installing PACE and its libraries. This takes a few minutes the first time.")
    install_libraries(extra)
    for old in ENVIRONMENT.glob("installed-*"):
        old.unlink()
    stamp.write_text(" ".join([*extras, extra]))


def kernels_version() -> str:
    """Return a digest that changes when the compiled kernels may be out of date. numba goes by files' times too."""
    sources = sorted(path for name in KERNEL_FOLDERS for path in (ROOT / "pace_app" / name).rglob("*.py"))
    files = [(path, path.stat().st_mtime_ns, path.stat().st_size) for path in sources]
    libraries = sorted(ENVIRONMENT.glob("installed-*"))
    return hashlib.sha256(repr((files, libraries, os.environ.get("NUMBA_CACHE_DIR"))).encode()).hexdigest()


def compile_kernels() -> None:
    """Once, and again whenever they may be out of date. If it fails, PACE compiles each when it is first needed."""
    stamp = ENVIRONMENT / "kernels-compiled"
    try:
        version = kernels_version()
        if stamp.exists() and stamp.read_text(errors="replace") == version:
            return
        stamp.write_text("")  # if it cannot be written, this work would hold up every start
        say("Compiling PACE's models, so that no answer has to wait for them. This takes up to a minute, once.")
        failed = subprocess.run([PYTHON, "-P", "-m", "pace_app", "--compile-kernels"]).returncode
        stamp.write_text(version)  # even after a failure, which would only be repeated
    except OSError:
        return
    if failed:
        say("PACE will compile the rest when it needs them.")


def as_root() -> "list[str] | None":
    """What to put before a command to run it as root without a password, if anything will do."""
    if os.geteuid() == 0:
        return []
    may_sudo = shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0
    return ["sudo", "-n"] if may_sudo else None


def install_system_libraries(python: Path, for_a_task: bool) -> None:
    """Qt's, on Linux. With no display the first command does not use Qt, and needs none."""
    if sys.platform != "linux":
        return
    script = ROOT / "pace_app" / "gui" / "desktop.py"
    for _ in range(3):  # a library that is missing hides the ones that it needs in turn
        needs = json.loads(subprocess.check_output([python, "-P", script]))
        if not needs["libraries"] or not (for_a_task or needs["has_display"]):
            return
        prefix = as_root()
        if prefix is None or not needs["commands"]:
            break
        say(f"Installing system libraries for Qt: {', '.join(needs['libraries'])}")
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        outcomes = [
            subprocess.run([*prefix, *line], env=quiet, stdout=subprocess.DEVNULL) for line in needs["commands"]
        ]
        if outcomes[-1].returncode:
            break
    if for_a_task:  # the window gives this advice itself
        say(f"Warning: {needs['advice']}")


def hand_over(command: "list[str]") -> int:
    """Become the command. Windows cannot, so there wait for it and return its status."""
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.run(command).returncode


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"PACE needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if arguments[:1] == ["oldest"]:  # it has an environment of its own
        return hand_over([sys.executable, str(ROOT / "packaging" / "oldest.py"), *arguments[1:]])
    task, extra = TASKS.get("".join(arguments[:1]), ([], ""))
    install(extra)
    install_system_libraries(PYTHON, bool(task))
    compile_kernels()
    if task:
        os.chdir(ROOT)
    return hand_over([str(PYTHON), *([*task, *arguments[1:]] if task else ["-m", "pace_app", *arguments])])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
