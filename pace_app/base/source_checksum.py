"""A checksum of some of PACE's own code, so that a change to the physics retires what it left in the cache."""

import zlib
from functools import cache
from pathlib import Path

from pace_app.base.version import __version__


@cache
def source_checksum(revision: int, packages: tuple[str, ...], data_files: tuple[Path, ...] = ()) -> int:
    """Return a checksum of the release, a revision, some data files, and some packages' source if it is there."""
    root = Path(__file__).parent.parent
    sources = sorted(path for package in packages for path in (root / package).rglob("*.py"))
    checksum = zlib.crc32(f"{__version__} {revision}".encode())
    for path in (*data_files, *sources):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return checksum
