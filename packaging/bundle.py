"""Build dist/pace, a folder that runs without Python, and check that it starts."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

from PyInstaller.__main__ import run as run_pyinstaller
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from pace_app import Scenario, evaluate

ROOT = Path(__file__).resolve().parent.parent
WORK, BUNDLE = ROOT / "build", ROOT / "dist" / "pace"
_LEFT_OUT = ("tkinter", "readline", "pytest", "mypy", "hypothesis", "rich", "pygments", "setuptools", "xarray")
_LICENCE_NAME = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def draw_icon() -> Path:
    reader = QImageReader(str(ROOT / "resources" / "icon.svg"))
    reader.setScaledSize(QSize(256, 256))
    WORK.mkdir(exist_ok=True)
    if not reader.read().save(str(icon := WORK / "pace.png")):
        sys.exit(f"The icon cannot be drawn: {reader.errorString()}")
    return icon


def freeze(icon: Path) -> None:
    options = [
        *("--name=pace", "--noconfirm", "--clean", "--log-level=WARN"),
        *(f"--distpath={BUNDLE.parent}", f"--workpath={WORK}", f"--specpath={WORK}", f"--paths={ROOT}"),
        "--collect-submodules=pace_app",  # the commands are imported by name
        "--collect-all=pptx",  # its templates, and the folders of its source, through which it finds them
        *(f"--hidden-import=matplotlib.backends.backend_{kind}" for kind in ("agg", "svg", "pdf")),
        *(f"--add-data={ROOT / folder}{os.pathsep}pace_app/{folder}" for folder in ("resources", "docs")),
        *(f"--exclude-module={name}" for name in _LEFT_OUT),
        *([] if sys.platform == "linux" else [f"--icon={icon}"]),
    ]
    run_pyinstaller([*options, str(ROOT / "pace_app" / "__main__.py")])


def libraries_of(name: str) -> set[str]:
    """Return the names of an installed distribution and of all that it needs, directly or not, on this platform."""
    try:
        needs = [line for line in metadata.requires(name) or () if "extra ==" not in line]
    except metadata.PackageNotFoundError:  # it is for another system
        return set()
    return {metadata.distribution(name).name}.union(*(libraries_of(re.split(r"[^\w.-]", line)[0]) for line in needs))


def licence_files() -> dict[str, Path]:
    """Return the licence files to ship, keyed by their names in the bundle.

    They are Python's, the libraries', and on Debian those of the system's libraries.
    """
    found = {"python.txt": Path(sysconfig.get_path("stdlib"), "LICENSE.txt")}
    for name in libraries_of("pace-workstation"):
        for file in metadata.files(name) or ():
            if _LICENCE_NAME.search(file.as_posix()) and file.suffix not in (".py", ".pyc"):
                found[f"{name}/{'-'.join(file.parts[1:])}"] = Path(file.locate())
    if shutil.which("dpkg-query"):
        patterns = [f"*/{library.name}" for library in (BUNDLE / "_internal").glob("*.so*")]
        owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True).stdout
        for package in re.findall(r"^([\w.+-]+)[:,]", owners, re.MULTILINE):
            found[f"system/{package}.txt"] = Path("/usr/share/doc", package, "copyright")
    return {name: path for name, path in found.items() if path.is_file()}


def furnish(icon: Path) -> None:
    """Copy the licences, the icon and, on Linux, the desktop files into the bundle."""
    for name, path in licence_files().items():
        (copy := BUNDLE / "licences" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    desktop_files = [ROOT / "packaging" / name for name in ("pace.desktop", "add-to-menu.sh")]
    for path in (ROOT / "LICENSE", icon, *(desktop_files if sys.platform == "linux" else ())):
        shutil.copy(path, BUNDLE)


def check() -> None:
    """Run the bundle, and exit with an error unless it gives the same index as the source and exports files.

    The random model is used because it needs the compiler, a PDF because it needs the maps and their fonts, and a slide
    because it needs python-pptx's templates. The kernels are compiled first by child processes, as the window has them
    compiled.
    """
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.toml").write_text('signal_model = "random"')
        subprocess.run([BUNDLE / "pace", "--compile-kernels"], cwd=folder, check=True)
        printed = subprocess.check_output([BUNDLE / "pace", "run", "a.toml", "--json"], cwd=folder)
        for name in ("a.pdf", "a.pptx"):
            subprocess.run([BUNDLE / "pace", "export", "a.toml", "-o", name], cwd=folder, check=True)
    if abs(json.loads(printed)["index"] - evaluate(Scenario(signal_model="random")).index) > 1e-9:
        sys.exit("The bundle does not give the same answer as the source.")


def main() -> None:
    icon = draw_icon()
    freeze(icon)
    furnish(icon)
    check()
    print(f"Built {BUNDLE}")


if __name__ == "__main__":
    main()
