"""The version of the physics, which is part of every cache key, and which waveguides are cached."""

from collections import Counter
from collections.abc import Sequence

from pace_app.base import disk_cache
from pace_app.base.source_checksum import source_checksum
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path
from pace_app.vlf.environment import Environment

# The desktop bundle has no source files. Raise this when a signal changes and the bundled database does not.
_REVISION = 1


def physics_version() -> int:
    """Return a checksum of the release, the bundled database, and the physics' source files if they are there."""
    bundled = bundled_path(BUNDLED_KHZ[0], BUNDLED_MODELS[0])
    return source_checksum(_REVISION, ("earth", "vlf", "coverage"), (bundled,))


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
