"""Many waveguides solved once, and stored compactly for the paths that pass through them."""

import io
import math
from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Bools, Complexes, Floats, Ints
from pace_app.base.work import Progress, each_on_all_cores, silent
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.modes import find_modes, grown_for_height
from pace_app.vlf.waveguide import Waveguide, wavenumber_per_km

SEGMENT_KM = 100  # real paths are cut into segments of this length
_LAST_RESORT_DB_MM = 200  # a low ionosphere over an ice sheet is this lossy, and a path must still cross it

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
    over_segment: Complexes  # by mode: what a whole segment multiplies its amplitude by
    in_doubt: Bools  # by solution: whether its boundaries are checked for adding energy
    overlaps: Bools  # by solution: whether conversion must allow for its modes' overlaps; see `mark_overlapping`


def _fold(waveguide: Waveguide) -> tuple[Waveguide, int]:
    """Return the equivalent waveguide with a downward dip and a northward azimuth, and the flags that undo that."""
    field_ut, dip_deg, azimuth_deg = waveguide.field
    azimuth_deg = (azimuth_deg + 90) % 360 - 90
    southward = azimuth_deg > 90
    mirrored = dip_deg < 0
    folded = MagneticField(field_ut, abs(dip_deg), 180 - azimuth_deg if southward else azimuth_deg)
    return waveguide._replace(field=folded), ADJOINT * (southward != mirrored) + MIRRORED * mirrored


def _basis_size(frequency_khz: float, ceiling_km: float) -> int:
    """Return how many polynomials are needed to represent the height profile of the steepest mode.

    With too few, mode conversion would add spurious power at each boundary.
    """
    size = 24 if frequency_khz <= 28 else 32 if frequency_khz <= 38 else 40 if frequency_khz <= 48 else 48
    return grown_for_height(size, math.ceil(ceiling_km))


def _basis(heights: int, size: int) -> Floats:
    """Return polynomials in height, as (heights, size). A dot product of coefficients on them is a height integral."""
    root_weight = np.ones((heights, 1))
    root_weight[0] = math.sqrt(0.5)  # the trapezoid rule
    legendre = np.polynomial.legendre.legvander(np.linspace(-1, 1, heights), size - 1)
    return (root_weight * np.linalg.qr(root_weight * legendre)[0]).astype(np.float32)


class _Solved(NamedTuple):
    """The arrays of a `ModeTable`, for some waveguides."""

    waveguides: Floats  # by waveguide: the eight numbers from `_numbers`
    mode_count: Ints
    sine: Complexes
    launch: Complexes
    receive: Complexes
    profile: Floats

    def rows(self, chosen: Ints) -> "_Solved":
        count = self.mode_count[chosen]
        shift = np.cumsum(self.mode_count)[chosen] - np.cumsum(count)
        modes = np.arange(count.sum()) + np.repeat(shift, count)
        return _Solved._make([self.waveguides[chosen], count, *(values[modes] for values in self[2:])])


def _numbers(waveguide: Waveguide) -> tuple[float, ...]:
    return *waveguide.ionosphere, *waveguide.field, *waveguide.ground, waveguide.limit_db_mm


def _solve_batch(waveguides: Sequence[Waveguide], frequency_khz: float, basis: Floats) -> _Solved:
    modes = find_modes(waveguides, frequency_khz, len(basis), _LAST_RESORT_DB_MM)
    fields = np.stack([modes.profile, modes.adjoint_profile], axis=1)
    # Many small products, because one large one would start the linear algebra library's own threads.
    profile = fields.reshape(-1, 6, len(basis)) @ basis.astype(np.complex64)
    ey, hy, ez, adjoint_ey, adjoint_hy, adjoint_ez = np.moveaxis(profile, 1, 0)
    reference_sine = GROUND_INDEX * modes.sine[:, None]
    norm = np.sqrt((2 * reference_sine * ey * adjoint_ey - adjoint_ez * hy - adjoint_hy * ez).sum(axis=1))
    profile = (profile / norm[:, None, None]).reshape(-1, 2, 3 * basis.shape[1])
    ground_hy = fields[:, :, 1, 0] / norm[:, None]
    launch = modes.launch * norm
    # Reciprocity: launch × receive is the same for a mode and its adjoint. Both are 0 for a pure TE mode.
    adjoint_launch = launch * ground_hy[:, 0] * ground_hy[:, 1].conj() / (np.abs(ground_hy[:, 1]) ** 2 + 1e-24)
    return _Solved(
        np.array([_numbers(waveguide) for waveguide in waveguides]),
        np.bincount(modes.waveguide),
        modes.sine,
        np.stack([launch, adjoint_launch], axis=1),
        modes.sine[:, None] * ground_hy,
        np.stack([profile.real, profile.imag], axis=2, dtype=np.float32),
    )


def _solve_or_fetch(waveguides: Sequence[Waveguide], frequency_khz: float, basis: Floats, cache: str) -> _Solved:
    """Return the solutions of waveguides that share an ionosphere and a dip, from the disk cache where it has them.

    The rest are solved, and added to the same cache entry.
    """
    key = f"{cache} {frequency_khz} {len(basis)} {waveguides[0].ionosphere} {waveguides[0].field.dip_deg}"
    parts = []
    if data := disk_cache.fetch(key):
        stream = io.BytesIO(data)
        parts.append(_Solved._make(np.load(stream, allow_pickle=False) for _ in _Solved._fields))
    row_of = {tuple(numbers): row for part in parts for row, numbers in enumerate(part.waveguides.tolist())}
    if lacking := [waveguide for waveguide in waveguides if _numbers(waveguide) not in row_of]:
        row_of |= {_numbers(waveguide): row for row, waveguide in enumerate(lacking, len(row_of))}
        parts.append(_solve_batch(lacking, frequency_khz, basis))
        parts = [_Solved._make(map(np.concatenate, zip(*parts, strict=True)))]
        stream = io.BytesIO()
        for values in parts[0]:
            np.save(stream, values)
        disk_cache.store(key, stream.getbuffer())
    return parts[0].rows(np.array([row_of[_numbers(waveguide)] for waveguide in waveguides]))


def solve_waveguides(
    waveguides: Sequence[Waveguide],
    frequency_khz: float,
    ceiling_km: float,
    progress: Progress = silent,
    cache: str = "",
) -> tuple[ModeTable, Ints]:
    """Solve the waveguides, and return their table and each waveguide's number in it.

    No ionosphere's `top_km` may be above `ceiling_km`. If `cache` is given, solutions are kept on disk under keys that
    start with it.
    """
    folded = [_fold(waveguide) for waveguide in waveguides]
    batches: dict[object, list[Waveguide]] = {}
    for waveguide in dict.fromkeys(waveguide for waveguide, _ in folded):
        batches.setdefault((waveguide.ionosphere, waveguide.field.dip_deg), []).append(waveguide)
    number = {waveguide: n for n, waveguide in enumerate(chain.from_iterable(batches.values()))}
    solve = partial(_solve_or_fetch, cache=cache) if cache else _solve_batch
    basis = _basis(math.ceil(ceiling_km), _basis_size(frequency_khz, ceiling_km))
    # The profiles grow in place, because joining the batches at the end would need twice the memory.
    profile = np.empty((0, 2, 2, 3 * basis.shape[1]), dtype=np.float32)
    rest = []
    for solved in each_on_all_cores(lambda batch: solve(batch, frequency_khz, basis), list(batches.values()), progress):
        profile.resize((len(profile) + len(solved.sine), *profile.shape[1:]), refcheck=False)
        profile[-len(solved.sine) :] = solved.profile
        power = np.einsum("msri,msri->ms", solved.profile, solved.profile)
        rest.append((solved.mode_count, solved.sine, solved.launch, solved.receive, power))
    counts, sine, launch, receive, power = map(np.concatenate, zip(*rest, strict=True))
    first_mode = np.append(0, np.cumsum(counts))
    k = wavenumber_per_km(frequency_khz)
    over_segment = np.exp(-1j * k * SEGMENT_KM * (sine - 1))
    is_thin = [batch[0].ionosphere.is_thin(frequency_khz) for batch in batches.values()]
    in_doubt = np.repeat(is_thin, [len(batch) for batch in batches.values()])
    overlaps = np.zeros_like(in_doubt)
    table = ModeTable(k, first_mode, sine, launch, receive, profile, power, over_segment, in_doubt, overlaps)
    return table, np.array([4 * number[waveguide] + flags for waveguide, flags in folded])
