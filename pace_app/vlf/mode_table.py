"""Many waveguides solved once, and stored compactly for the paths that pass through them."""

from functools import partial
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Complexes, Floats, Ints, is_new_row
from pace_app.base.work import Progress, each_on_all_cores, silent
from pace_app.vlf import solutions
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.solution_cache import entry_starts, fetch_or_solve
from pace_app.vlf.waveguide import AZIMUTH, DIP, IONOSPHERE, SEGMENT_KM, wavenumber_per_km

# Enough waveguides that the calls to numpy cost little beside the solving. Most that may be cached are.
_BATCH_SIZE, _CACHED_BATCH_SIZE = 48, 600

# Four waveguides share one solution. A waveguide's number is 4 × its solution's row, plus these flags.
ADJOINT = 2  # azimuth 180° − az: the mode and its adjoint change places
MIRRORED = 1  # left and right exchanged, which reverses the dip, the field's forward part and Ey


class ModeTable(NamedTuple):
    """The modes of many waveguides, with what is needed to launch, convert and receive them.

    Where an array has an axis of 2 after the mode's, it is the mode and then its adjoint.
    """

    wavenumber_per_km: float
    first_mode: Ints  # of each solution, and one past the last
    sine: Complexes
    launch: Complexes
    receive: Complexes
    profile: Floats  # by mode, side, real or imaginary part, and Ey, Z₀Hy, Ez on the basis
    power: Floats  # by mode and side: the profile's sum of squares
    segment_km: float  # the length of most segments
    over_segment: Complexes  # by mode: what such a segment multiplies its amplitude by
    in_doubt: Bools  # by solution: whether its boundaries are checked for adding energy
    overlaps: Bools  # by solution: whether conversion must allow for its modes' overlaps; see `mark_overlapping`


def _folded(rows: Floats) -> tuple[Floats, Ints]:
    """Return the equivalent waveguides with a downward dip and a northward azimuth, and the flags that undo that."""
    azimuth_deg = (rows[:, AZIMUTH] + 90) % 360 - 90
    southward, mirrored = azimuth_deg > 90, rows[:, DIP] < 0
    folded = rows.copy()
    folded[:, DIP], folded[:, AZIMUTH] = np.abs(rows[:, DIP]), np.where(southward, 180 - azimuth_deg, azimuth_deg)
    return folded, ADJOINT * (southward != mirrored) + MIRRORED * mirrored


def _distinct(rows: Floats) -> tuple[Floats, Ints]:
    """Return the distinct rows, sorted by ionosphere and then by dip, and each row's position among them."""
    order = np.lexsort((*rows.T[::-1], rows[:, DIP], *rows[:, IONOSPHERE].T))
    is_new = is_new_row(rows[order])
    position = np.empty(len(rows), dtype=np.int64)
    position[order] = np.cumsum(is_new) - 1
    return rows[order[is_new]], position


def _are_thin(rows: Floats, frequency_khz: float) -> Bools:
    is_new = is_new_row(rows[:, IONOSPHERE])
    is_thin = [WaitProfile(*each).is_thin(frequency_khz) for each in rows[is_new, IONOSPHERE].tolist()]
    return np.array(is_thin)[np.cumsum(is_new) - 1]


def solve_waveguides(
    rows: Floats,
    frequency_khz: float,
    ceiling_km: float,
    progress: Progress = silent,
    cache: str = "",
    segment_km: float = SEGMENT_KM,
) -> tuple[ModeTable, Ints]:
    """Solve some waveguides, given as rows, and return their table and each one's number in it.

    No ionosphere's `top_km` may be above `ceiling_km`. If `cache` is given, solutions are kept on disk under keys that
    start with it. Segments of `segment_km` are the quickest to cross.
    """
    folded, flags = _folded(rows)
    distinct, position = _distinct(folded)
    if cache:
        starts = entry_starts(distinct)  # an entry must not be split between two cores
        starts = starts[np.unique(starts // _CACHED_BATCH_SIZE, return_index=True)[1]]
    else:
        starts = np.arange(0, len(distinct), _BATCH_SIZE)
    solve = partial(fetch_or_solve, cache=cache) if cache else solutions.solve_batch
    basis = solutions.height_basis(frequency_khz, ceiling_km)

    def with_power(batch: Floats) -> tuple[solutions.Solutions, Floats]:
        solved = solve(batch, frequency_khz, basis)
        return solved, np.einsum("msri,msri->ms", solved.profile, solved.profile)

    # Each batch's profiles are moved into one array as they come, since joining them at the end takes twice the memory.
    profile = np.empty((0, 2, 2, 3 * basis.shape[1]), dtype=np.float32)
    rest, filled, done = [], 0, 0
    for solved, power in each_on_all_cores(with_power, np.split(distinct, starts[1:]), progress):
        needed, done = filled + len(power), done + len(solved.mode_count)
        if needed > len(profile):  # room that is never used takes no memory
            roomier = np.empty((needed * (2 * len(distinct) - done) // done, *profile.shape[1:]), dtype=np.float32)
            roomier[:filled] = profile[:filled]
            profile = roomier
        profile[filled:needed], filled = solved.profile, needed
        rest.append((solved.mode_count, solved.sine, solved.launch, solved.receive, power))
    counts, sine, launch, receive, power = map(np.concatenate, zip(*rest, strict=True))
    k = wavenumber_per_km(frequency_khz)
    table = ModeTable(
        wavenumber_per_km=k,
        first_mode=np.append(0, np.cumsum(counts)),
        sine=sine,
        launch=launch,
        receive=receive,
        profile=profile[:filled],
        power=power,
        segment_km=float(segment_km),
        over_segment=np.exp(-1j * k * segment_km * (sine - 1)),
        in_doubt=_are_thin(distinct, frequency_khz),
        overlaps=np.zeros(len(distinct), dtype=bool),
    )
    return table, 4 * position + flags
