"""The version of the physics, which is part of every cache key, and which waveguides are cached."""

import zlib
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from pace_app.base import disk_cache
from pace_app.base.version import __version__
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path
from pace_app.vlf.environment import Environment

# The desktop bundle has no source files. Raise this when a signal changes and the bundled database does not.
_REVISION = 1


@cache
def physics_version() -> int:
    """Return a checksum of the release, the bundled database, and the physics' source files if they are there."""
    package = Path(__file__).parent.parent
    sources = sorted(path for folder in ("earth", "vlf", "coverage") for path in (package / folder).rglob("*.py"))
    checksum = zlib.crc32(f"{__version__} {_REVISION}".encode())
    for path in (bundled_path(BUNDLED_KHZ[0], BUNDLED_MODELS[0]), *sources):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return checksum


def keeping_waveguides(environment: Environment) -> Environment:
    """Return a copy of an environment that keeps its solved waveguides in the disk cache."""
    return environment._replace(waveguide_cache=f"{disk_cache.WORKING_DATA} {physics_version()}")


def as_worth_keeping(environments: Sequence[Environment]) -> list[Environment]:
    """Return the transmitters' environments, with the caching of waveguides turned on where it pays.

    One frequency's waveguides take a quarter of the cache, so many would only push one another out. With more than
    three frequencies, only those that several transmitters share are cached.
    """
    counts = Counter(each.frequency_khz for each in environments)
    return [
        keeping_waveguides(each) if len(counts) <= 3 or counts[each.frequency_khz] > 1 else each
        for each in environments
    ]
