"""What ties cached work to the physics that made it."""

import zlib
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from pace_app.base import disk_cache
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path
from pace_app.vlf.environment import Environment


@cache
def physics_version() -> int:
    """A checksum that changes with the physics: of the bundled database, and of the solver's source if that is here."""
    package = Path(__file__).parent.parent
    sources = sorted(path for folder in ("earth", "vlf", "coverage") for path in (package / folder).rglob("*.py"))
    checksum = 0
    for path in (bundled_path(BUNDLED_KHZ[0], BUNDLED_MODELS[0]), *sources):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return checksum


def keeping_waveguides(environment: Environment) -> Environment:
    """The same environment, set to keep the waveguides that it solves in the cache."""
    return environment._replace(waveguide_cache=f"{disk_cache.WORKING_DATA} {physics_version()}")


def as_worth_keeping(environments: Sequence[Environment]) -> list[Environment]:
    """Each transmitter's environment, set to keep its waveguides unless it is one of many frequencies.

    Those of one frequency take a quarter of the cache, so many would only push one another out.
    """
    counts = Counter(each.frequency_khz for each in environments)
    return [
        keeping_waveguides(each) if len(counts) <= 3 or counts[each.frequency_khz] > 1 else each
        for each in environments
    ]
