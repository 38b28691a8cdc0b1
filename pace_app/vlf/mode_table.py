"""Many guides solved once, and stored compactly for the paths that pass through them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.vlf.guide import Guide, wavenumber_per_km
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.modes import find_modes

BASIS_SIZE = 24
_BATCH = 200

# Four guides share one solution. A guide's code is 4 × its solution's number, plus these flags.
ADJOINT = 2  # azimuth 180° − az: the mode and its adjoint change places
MIRRORED = 1  # left and right exchanged, which reverses the dip, the field's forward part and Ey


class ModeTable(NamedTuple):
    """Where an array has an axis of 2 after the mode's, it is the mode and then its adjoint."""

    wavenumber_per_km: float
    first_mode: Ints  # of each solution, and one past the last
    sine: Complexes
    launch: Complexes
    receive: Complexes
    profile: Floats  # by mode, side, real or imaginary part, and Ey, Z₀Hy, Ez on the basis


def _fold(guide: Guide) -> tuple[Guide, int]:
    """The equivalent guide with a downward dip and a northward azimuth, and the flags that undo it."""
    field_ut, dip_deg, azimuth_deg = guide.field
    azimuth_deg = (azimuth_deg + 90) % 360 - 90
    southward, mirrored = azimuth_deg > 90, dip_deg < 0
    folded = MagneticField(field_ut, abs(dip_deg), 180 - azimuth_deg if southward else azimuth_deg)
    return Guide(guide.ionosphere, folded, guide.ground), ADJOINT * (southward != mirrored) + MIRRORED * mirrored


def _basis(heights: int) -> Floats:
    """Polynomials in height, so weighted that a dot product of coefficients is a height integral."""
    root_weight = np.ones((heights, 1))
    root_weight[0] = math.sqrt(0.5)  # the trapezoid rule
    legendre = np.polynomial.legendre.legvander(np.linspace(-1, 1, heights), BASIS_SIZE - 1)
    return (root_weight * np.linalg.qr(root_weight * legendre)[0]).astype(np.float32)


def _solve_batch(guides: Sequence[Guide], frequency_khz: float, basis: Floats) -> ModeTable:
    modes = find_modes(guides, frequency_khz, len(basis))
    fields = np.stack([modes.profile, modes.adjoint_profile], axis=1)
    # Many small products, because one large one would start the linear algebra library's own threads.
    profile = fields.reshape(-1, 6, len(basis)) @ basis.astype(np.complex64)
    ey, hy, ez, adjoint_ey, adjoint_hy, adjoint_ez = np.moveaxis(profile, 1, 0)
    reference_sine = GROUND_INDEX * modes.sine[:, None]
    norm = np.sqrt((2 * reference_sine * ey * adjoint_ey - adjoint_ez * hy - adjoint_hy * ez).sum(axis=1))
    profile = (profile / norm[:, None, None]).reshape(-1, 2, 3 * BASIS_SIZE)
    ground_hy = fields[:, :, 1, 0] / norm[:, None]
    launch = modes.launch * norm
    # Reciprocity: launch × receive is the same for a mode and its adjoint. Both are 0 for a pure TE mode.
    adjoint_launch = launch * ground_hy[:, 0] * ground_hy[:, 1].conj() / (np.abs(ground_hy[:, 1]) ** 2 + 1e-24)
    return ModeTable(
        wavenumber_per_km(frequency_khz),
        np.searchsorted(modes.guide, np.arange(len(guides) + 1)),
        modes.sine,
        np.stack([launch, adjoint_launch], axis=1),
        modes.sine[:, None] * ground_hy,
        np.stack([profile.real, profile.imag], axis=2, dtype=np.float32),
    )


def solve_guides(
    guides: Sequence[Guide], frequency_khz: float, ceiling_km: float, progress: Progress = silent
) -> tuple[ModeTable, Ints]:
    """The table, and each guide's code in it. No guide may start above the ceiling."""
    folded = [_fold(guide) for guide in guides]
    distinct = sorted({guide for guide, _ in folded})
    number = {guide: n for n, guide in enumerate(distinct)}
    basis = _basis(math.ceil(ceiling_km))
    batches = on_all_cores(
        lambda start: _solve_batch(distinct[start : start + _BATCH], frequency_khz, basis),
        range(0, len(distinct), _BATCH),
        progress,
    )
    counts = np.concatenate([[0], *(np.diff(batch.first_mode) for batch in batches)])
    arrays = (np.concatenate([getattr(batch, name) for batch in batches]) for name in ModeTable._fields[2:])
    table = ModeTable(wavenumber_per_km(frequency_khz), np.cumsum(counts), *arrays)
    return table, np.array([4 * number[guide] + flags for guide, flags in folded])
