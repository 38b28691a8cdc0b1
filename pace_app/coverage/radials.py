"""A transmitter's signal along radials right round the earth, from which any place's signal can be read.

One radial passes through hundreds of places, so the work does not grow with their number. Past the antipode, a radial
is the long path to the places on the opposite one.
"""

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats, Ints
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
SECTOR_SHAPE = RADIALS_IN_A_SECTOR + 1, RANGE_COUNT  # it repeats the next sector's first radial, for its last places
SEGMENTS_IN_ALL = RADIAL_COUNT * 2 * RANGE_COUNT  # of one transmitter's radials, right round the earth

SAMPLE = np.dtype([("signal", "<i2"), ("long_path", "<i2"), ("deviation", "u1"), ("mode", "u1")])
"""One signal at one point and time. Levels are in hundredths of a dB, and the deviation in fifths of a centicycle."""
_DEVIATION_HUNDREDTHS = 20
_WEAKEST, _STRONGEST = -32_000, 32_000

Samples = NDArray[np.void]


def _fill_samples(samples: Samples, arrival: "Arrival") -> None:
    # Single precision is ample for hundredths of a dB, and twice as fast.
    rough = arrival._replace(
        field_uv_m=arrival.field_uv_m.astype(np.complex64), mode_1_phasor=arrival.mode_1_phasor.astype(np.complex64)
    )
    samples["signal"] = hundredths(rough.amplitude_db).clip(_WEAKEST, _STRONGEST)
    samples["deviation"] = np.rint(rough.phase_deviation_cec * (100 / _DEVIATION_HUNDREDTHS))
    samples["mode"] = arrival.dominant_mode


class _Ways(NamedTuple):
    """The radials by which the signal reaches some samples, and the segments at whose ends it does so."""

    short_radial: Ints
    short_segment: Ints
    long_radial: Ints
    long_segment: Ints

    @classmethod
    def to(cls, sector: Ints | int, radial: Ints, step: Ints) -> "_Ways":
        number = sector * RADIALS_IN_A_SECTOR + radial
        # The long path to a range r leaves by the opposite radial, and goes r short of the whole way round.
        opposite = number + RADIAL_COUNT // 2
        return cls(number % RADIAL_COUNT, step, opposite % RADIAL_COUNT, 2 * RANGE_COUNT - 2 - step)


def segments_to_solve(wanted: Bools) -> Ints:
    """Return how many segments of each radial must be solved to give some samples, by both the short and long paths.

    `wanted` is by sector, radial within the sector, and range.
    """
    ways = _Ways.to(*np.nonzero(wanted))
    counts = np.zeros(RADIAL_COUNT, dtype=int)
    # One more than the farthest, because a radial's last segment is cut a little short.
    np.maximum.at(counts, ways.short_radial, ways.short_segment + 2)
    np.maximum.at(counts, ways.long_radial, ways.long_segment + 2)
    return counts


class SolvedRadials(NamedTuple):
    """One transmitter's radials, as far as each has been solved."""

    first_row: Ints  # by radial
    rows: Samples  # by segment and time, one radial after another, with no long path yet

    def samples(self, sector: int, wanted: Bools) -> Samples:
        """Return the wanted samples of a sector, by sample and time. `wanted` is by radial and range."""
        ways = _Ways.to(sector, *np.nonzero(wanted))
        samples = self.rows.take(self.first_row[ways.short_radial] + ways.short_segment, axis=0)
        coming_back = self.rows["signal"][self.first_row[ways.long_radial] + ways.long_segment]
        samples["long_path"] = (coming_back.astype(np.int32) - samples["signal"]).clip(_WEAKEST, _STRONGEST)
        return samples


def solve_radials(
    transmitters: Sequence[Site], segments: Ints, months: Sequence[int], environment: Environment, progress: Progress
) -> list[SolvedRadials]:
    """Solve some transmitters' radials together, so that a waveguide which several of them cross is solved once.

    `segments` is how far to go, by transmitter and radial. Radials go clockwise from north, and times by month first.
    """
    from pace_app.vlf.globe import propagate_all_along  # it loads the compiler

    transmitter, radial = np.nonzero(segments)
    start = np.array([sphere.unit_vector(*each.place_deg) for each in transmitters])[transmitter]
    east, north = sphere.east_and_north(start)
    bearing_rad = 2 * np.pi * radial[:, None] / RADIAL_COUNT
    heading = np.cos(bearing_rad) * north + np.sin(bearing_rad) * east
    length_km = segments[transmitter, radial] * RANGE_STEP_KM - 0.1  # so that rounding cannot add a segment
    arcs = sphere.Arc(start, heading, length_km / sphere.RADIUS_KM)
    sun = sun_direction(np.array(months)[:, None], HOURS, environment.year).reshape(-1, 3)
    first_rows = np.cumsum(segments).reshape(segments.shape) - segments
    rows = np.zeros((segments.sum(), len(sun)), SAMPLE)

    def take(arc: int, arrival: "Arrival") -> None:
        _fill_samples(rows[first_rows[transmitter[arc], radial[arc]] :][: len(arrival.field_uv_m)], arrival)

    propagate_all_along(arcs, sun, environment, progress, take)
    return [SolvedRadials(first_row, rows) for first_row in first_rows]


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


def _corners(radial: Floats, step: Floats) -> tuple[Ints, Ints]:
    """Return the radial and the range of the first of the four samples round each place."""
    return radial.astype(int), np.minimum(step.astype(int), RANGE_COUNT - 2)


def samples_round(bearings: Bearings) -> Bools:
    """Return which samples some places are read from, by sector, radial within the sector, and range."""
    left, inner = _corners(bearings.radial, bearings.step)
    is_read = np.zeros((SECTOR_COUNT, *SECTOR_SHAPE), dtype=bool)
    for clockwise, outward in product((0, 1), repeat=2):
        is_read[bearings.sector, left + clockwise, inner + outward] = True
    return is_read


def sampled(sector: Samples, radial: Floats, step: Floats) -> Ints:
    """Interpolate a sector's samples at some places, and return hundredths by PROPAGATED quantity, time and place.

    Each value is bilinear between four samples, except the dominant mode, which is the nearest sample's.
    """
    left, inner = _corners(radial, step)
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
