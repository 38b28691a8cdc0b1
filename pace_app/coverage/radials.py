"""A transmitter's signal along radials right round the earth, from which any place's signal can be read.

One radial passes through hundreds of places, so the work does not grow with their number. Past the antipode, a radial
is the long path to the places on the opposite one.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Floats, Ints
from pace_app.base.work import Progress
from pace_app.coverage.packed import hundredths
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, sun_direction
from pace_app.vlf.environment import Environment

if TYPE_CHECKING:
    from pace_app.vlf.mode_sum import Arrival

RADIAL_COUNT = 360
RANGE_STEP_KM = 100  # the solver's own segment
RANGE_COUNT = 200  # out to the antipode
RADIALS_IN_A_SECTOR = 10
SECTOR_COUNT = RADIAL_COUNT // RADIALS_IN_A_SECTOR

SAMPLE = np.dtype([("signal", "<i2"), ("long_path", "<i2"), ("deviation", "u1"), ("mode", "u1")])
"""One signal at one point and time. Levels are in hundredths of a dB, and the deviation in fifths of a centicycle."""
_DEVIATION_HUNDREDTHS = 20
_WEAKEST, _STRONGEST = -32_000, 32_000

Samples = NDArray[np.void]


def _as_samples(arrival: "Arrival") -> Samples:
    samples = np.zeros(arrival.field_uv_m.shape, SAMPLE)
    samples["signal"] = hundredths(arrival.amplitude_db).clip(_WEAKEST, _STRONGEST)
    samples["deviation"] = np.rint(arrival.phase_deviation_cec * (100 / _DEVIATION_HUNDREDTHS))
    samples["mode"] = arrival.dominant_mode
    return np.stack(np.split(samples, len(samples) // (2 * RANGE_COUNT)))


def _radials_of(sector: int) -> Ints:
    """Return the numbers of a sector's radials and of the next sector's first, which its places lie between."""
    return (sector * RADIALS_IN_A_SECTOR + np.arange(RADIALS_IN_A_SECTOR + 1)) % RADIAL_COUNT


def solve_sectors(
    transmitter: Site, sectors: Iterable[int], months: Sequence[int], environment: Environment, progress: Progress
) -> Iterator[tuple[int, Samples]]:
    """Yield the number and samples of each sector asked for, and of its opposite, which the same radials give.

    Samples are by radial, range and time. Radials go clockwise from north, and times by month first.
    """
    from pace_app.vlf.globe import propagate_all_along  # it loads the compiler

    both_ways = sorted({(sector + turn) % SECTOR_COUNT for sector in sectors for turn in (0, SECTOR_COUNT // 2)})
    radials = np.unique([_radials_of(sector) for sector in both_ways])
    start = sphere.unit_vector(*transmitter.place_deg)
    east, north = sphere.east_and_north(start)
    bearing_rad = 2 * np.pi * radials[:, None] / RADIAL_COUNT
    heading = np.cos(bearing_rad) * north + np.sin(bearing_rad) * east
    length_km = 2 * RANGE_COUNT * RANGE_STEP_KM - 0.1  # so that rounding cannot add a segment
    arcs = sphere.Arc(np.tile(start, (len(radials), 1)), heading, np.full(len(radials), length_km / sphere.RADIUS_KM))
    sun = sun_direction(np.array(months)[:, None], HOURS, environment.year).reshape(-1, 3)
    whole_circles = np.concatenate(propagate_all_along(arcs, sun, environment, progress, _as_samples))
    for sector in both_ways:
        samples = whole_circles[np.searchsorted(radials, _radials_of(sector)), :RANGE_COUNT]
        # The long path to a range r leaves by the opposite radial, and goes r short of the whole way round.
        opposite = np.searchsorted(radials, _radials_of(sector + SECTOR_COUNT // 2))
        coming_back = whole_circles["signal"][opposite, -2 : RANGE_COUNT - 2 : -1]
        samples["long_path"] = (coming_back.astype(np.int32) - samples["signal"]).clip(_WEAKEST, _STRONGEST)
        yield sector, samples


class Bearings(NamedTuple):
    """The positions of some places in a transmitter's grid of radials and ranges."""

    sector: Ints
    radial: Floats  # within the sector, from 0 up to RADIALS_IN_A_SECTOR
    step: Floats  # along the radial, from 0 to RANGE_COUNT − 1; a place inside the first range takes that one

    @classmethod
    def of(cls, transmitter: Site, places: Places) -> "Bearings":
        start = sphere.unit_vector(*transmitter.place_deg)
        turns = sphere.bearing_rad(start, places.points) / (2 * np.pi) % 1 % 1  # a tiny negative number comes to 1
        sector, radial = np.divmod(turns * RADIAL_COUNT, RADIALS_IN_A_SECTOR)
        step = sphere.Arc.between(start, places.points).length_km / RANGE_STEP_KM - 1
        return cls(sector.astype(int), radial, step.clip(0, RANGE_COUNT - 1))


def sampled(sector: Samples, radial: Floats, step: Floats) -> Ints:
    """Interpolate a sector's samples at some places, and return hundredths by PROPAGATED quantity, time and place.

    Each value is bilinear between four samples, except the dominant mode, which is the nearest sample's.
    """
    left = radial.astype(int)
    inner = np.minimum(step.astype(int), RANGE_COUNT - 2)
    clockwise = (radial - left).astype(np.float32)[:, None]
    outward = (step - inner).astype(np.float32)[:, None]

    def between(values: Ints) -> Floats:
        near = values[left, inner] * (1 - clockwise) + values[left + 1, inner] * clockwise
        far = values[left, inner + 1] * (1 - clockwise) + values[left + 1, inner + 1] * clockwise
        return near + (far - near) * outward

    mode = sector["mode"][np.rint(radial).astype(int), np.rint(step).astype(int)]
    deviation = between(sector["deviation"]) * _DEVIATION_HUNDREDTHS
    quantities = between(sector["signal"]), between(sector["long_path"]), deviation, 100.0 * mode
    return np.rint(quantities).astype(np.int16).swapaxes(1, 2)
