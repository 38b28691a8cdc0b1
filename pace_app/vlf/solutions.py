"""The modes of a batch of waveguides, with their height profiles cut down to a few polynomial coefficients."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.modes import find_modes, grown_for_height
from pace_app.vlf.waveguide import Waveguide

USUAL_BASIS_SIZE = 24  # polynomials for each height profile
_LAST_RESORT_DB_MM = 200  # a low ionosphere over an ice sheet is this lossy, and a path must still cross it


class Solutions(NamedTuple):
    """The modes of some waveguides, one waveguide after another. The arrays by mode are those of a `ModeTable`."""

    waveguides: Floats  # as rows; see `Waveguide.row`
    mode_count: Ints
    sine: Complexes
    launch: Complexes
    receive: Complexes
    profile: Floats

    @classmethod
    def joined(cls, parts: Iterable["Solutions"]) -> "Solutions":
        return cls._make(map(np.concatenate, zip(*parts, strict=True)))

    def only(self, chosen: Ints) -> "Solutions":
        """Return the solutions of the waveguides at these positions."""
        count = self.mode_count[chosen]
        shift = np.cumsum(self.mode_count)[chosen] - np.cumsum(count)
        modes = np.arange(count.sum()) + np.repeat(shift, count)
        return Solutions._make([self.waveguides[chosen], count, *(values.take(modes, axis=0) for values in self[2:])])


def _basis_size(frequency_khz: float, ceiling_km: float) -> int:
    """Return how many polynomials are needed to represent the height profile of the steepest mode.

    With too few, mode conversion would add spurious power at each boundary.
    """
    size = USUAL_BASIS_SIZE if frequency_khz <= 28 else 32 if frequency_khz <= 38 else 40 if frequency_khz <= 48 else 48
    return grown_for_height(size, math.ceil(ceiling_km))


def height_basis(frequency_khz: float, ceiling_km: float) -> Floats:
    """Return polynomials in height, by kilometre and degree. A dot product of coefficients is a height integral."""
    heights, size = math.ceil(ceiling_km), _basis_size(frequency_khz, ceiling_km)
    root_weight = np.ones((heights, 1))
    root_weight[0] = math.sqrt(0.5)  # the trapezoid rule
    legendre = np.polynomial.legendre.legvander(np.linspace(-1, 1, heights), size - 1)
    return (root_weight * np.linalg.qr(root_weight * legendre)[0]).astype(np.float32)


def solve_batch(rows: Floats, frequency_khz: float, basis: Floats) -> Solutions:
    """Solve some waveguides, given as rows, and scale each mode so that its overlap with its adjoint is 1."""
    waveguides = [Waveguide.of_row(row) for row in rows.tolist()]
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
    return Solutions(
        rows,
        np.bincount(modes.waveguide).astype(np.int64),
        modes.sine,
        np.stack([launch, adjoint_launch], axis=1),
        modes.sine[:, None] * ground_hy,
        np.stack([profile.real, profile.imag], axis=2, dtype=np.float32),
    )
