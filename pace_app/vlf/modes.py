"""The modes of uniform waveguides: their eigenvalues, excitation and height profiles."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebval

from pace_app.base.arrays import Bools, Complexes, Floats, Ints
from pace_app.base.errors import InputError
from pace_app.vlf import roots
from pace_app.vlf.fullwave import BLOCK, Shot, sample_determinant, shoot
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import GROUND_INDEX, Media, tabulate_media
from pace_app.vlf.waveguide import Waveguide, wavenumber_per_km

_LOWEST_SINE, _HIGHEST_SINE = 0.7, 1.02  # at the reference height
_MIDDLE_SINE = (_HIGHEST_SINE + _LOWEST_SINE) / 2
_HALF_RANGE = (_HIGHEST_SINE - _LOWEST_SINE) / 2
_SINE_TOLERANCE = 1e-7
_MOST_POLISHES = 10
_TREND_TERMS = 3
_USUAL_HEIGHT_KM = 104  # no model's own ionosphere starts higher
_MOST_MISFIT = 3e-3
_SINE_NUDGE = 1e-9  # for the determinant's derivative
# How far a sine may move while its profile is fitted. An adjoint's differs from its mode's by the integration's error.
_MODE_LEEWAY, _ADJOINT_LEEWAY = 1e-6, 1e-4


class NoModeError(InputError):
    """Raised for a waveguide with no mode under the attenuation limit. A zero field would pass for a weak signal."""

    def __init__(self, waveguide: Waveguide, frequency_khz: float, limit_db_mm: float) -> None:
        super().__init__(f"no mode under {limit_db_mm:g} dB/Mm was found at {frequency_khz:g} kHz for {waveguide}")


class Modes(NamedTuple):
    """The modes of several waveguides, in the order of the waveguides and then of rising phase velocity."""

    waveguide: Ints
    sine: Complexes  # at the ground
    launch: Complexes  # the amplitude that a vertical antenna gives to `profile`
    profile: Complexes  # Ey, Z₀Hy and Ez at each kilometre from the ground
    adjoint_profile: Complexes


def attenuation_db_mm(sine: Complexes, frequency_khz: float) -> Floats:
    return -20_000 / math.log(10) * wavenumber_per_km(frequency_khz) * sine.imag


def _wanted(reference_sine: Complexes, frequency_khz: float, limit_db_mm: Floats) -> Bools:
    attenuation = attenuation_db_mm(reference_sine / GROUND_INDEX, frequency_khz)
    in_range = np.abs(reference_sine.real - _MIDDLE_SINE) < _HALF_RANGE
    return in_range & (attenuation > 0) & (attenuation <= limit_db_mm)


def grown_for_height(count: int, height_km: float) -> int:
    """Return a count of samples or terms that suits the usual waveguides, raised in proportion for a taller one.

    The count is a multiple of the block's size, and so is the result.
    """
    return max(count, BLOCK * math.ceil(count * height_km / (BLOCK * _USUAL_HEIGHT_KM)))


class _Stretch(NamedTuple):
    """A range of sines that one Chebyshev series covers, and how many samples of the determinant it needs."""

    lowest: float
    highest: float
    points: tuple[int, ...]  # the next count is tried where a series has not converged

    @property
    def middle(self) -> float:
        return (self.highest + self.lowest) / 2

    @property
    def half_range(self) -> float:
        return (self.highest - self.lowest) / 2


def _stretches(frequency_khz: float) -> tuple[_Stretch, ...]:
    """Return the ranges of sines to search for modes. They overlap, so that no root falls between them.

    Higher frequencies have more modes, and need more samples. Above 30 kHz the determinant also dips so deeply near a
    sine of 1 that a single series would lose the roots there in rounding.
    """
    if frequency_khz <= 30:
        usual_points = BLOCK * math.ceil((25 + 1.4 * frequency_khz) / BLOCK)
        return (_Stretch(_LOWEST_SINE, _HIGHEST_SINE, (usual_points, 64 if frequency_khz < 20 else 96)),)
    return (
        _Stretch(_LOWEST_SINE, 0.962, (96 if frequency_khz <= 42 else 128,)),
        _Stretch(0.96, 0.997, (48,)),
        _Stretch(0.995, _HIGHEST_SINE, (32,)),
    )


def _levelled_series(
    stretch: _Stretch, media: Media, medium: Ints, index_squared: Complexes
) -> tuple[Complexes, Floats]:
    """Return the Chebyshev series of each waveguide's levelled determinant, and those of the trends, one to a column.

    The determinant can grow 1e12-fold across the range, which would drown its small end in rounding. Dividing by
    exp(trend) levels it and moves no root.
    """
    counts = [grown_for_height(count, media.top_km.max()) for count in stretch.points]
    series, trend = np.zeros((len(medium), max(counts)), dtype=complex), np.empty((_TREND_TERMS, len(medium)))
    rough = np.arange(len(medium))
    for count in counts:
        points = roots.chebyshev_points(count)
        sines = stretch.middle + stretch.half_range * points
        samples = sample_determinant(media, medium[rough], index_squared[rough], sines)
        trend[:, rough] = roots.chebyshev_series(np.log(np.abs(samples))).real.T[:_TREND_TERMS]
        series[rough, :count] = roots.chebyshev_series(samples * np.exp(-chebval(points, trend[:, rough])))
        rough = rough[~roots.has_converged(series[rough, :count])]
        if not rough.size:
            break
    return series, trend


def _roots_in(
    stretch: _Stretch, media: Media, medium: Ints, index_squared: Complexes, frequency_khz: float, limit_db_mm: Floats
) -> tuple[Ints, Complexes, Complexes]:
    """Return the waveguide, sine and determinant's derivative of each root in a stretch, up to the loss limit."""
    middle, half_range = stretch.middle, stretch.half_range
    series, trend = _levelled_series(stretch, media, medium, index_squared)
    x, slope = roots.series_roots(series)
    is_wanted = _wanted(middle + half_range * x, frequency_khz, limit_db_mm[:, None])
    waveguide, root = np.nonzero(is_wanted & (np.abs(x.real) < 1))
    x, slope = x[waveguide, root], slope[waveguide, root]
    slope *= np.exp(chebval(x, trend[:, waveguide], tensor=False)) / half_range
    return waveguide, middle + half_range * x, slope


def _search(
    media: Media, medium: Ints, index_squared: Complexes, frequency_khz: float, limit_db_mm: Floats
) -> tuple[Ints, Complexes, Complexes]:
    """Return the waveguide, sine and determinant's derivative of the roots in every stretch, sorted by medium."""
    found = (
        _roots_in(each, media, medium, index_squared, frequency_khz, limit_db_mm) for each in _stretches(frequency_khz)
    )
    waveguide, sine, slope = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(medium[waveguide], kind="stable")
    return waveguide[order], sine[order], slope[order]


def find_modes(
    waveguides: Sequence[Waveguide], frequency_khz: float, heights: int = 0, last_resort_db_mm: float = 0
) -> Modes:
    """Return the modes of a batch of waveguides. Profiles are padded with zeros to at least `heights` kilometres.

    If a waveguide has no mode under its attenuation limit, the limit is doubled until it has one. NoModeError is raised
    once the limit has reached `last_resort_db_mm`.
    """
    limit_db_mm = np.array([waveguide.limit_db_mm for waveguide in waveguides], dtype=float)
    while True:
        modes = _find_under(waveguides, frequency_khz, heights, limit_db_mm)
        empty = np.flatnonzero(np.bincount(modes.waveguide, minlength=len(waveguides)) == 0)
        if not empty.size:
            return modes
        hardest = empty[limit_db_mm[empty].argmax()]
        if limit_db_mm[hardest] >= last_resort_db_mm:
            raise NoModeError(waveguides[hardest], frequency_khz, limit_db_mm[hardest])
        limit_db_mm[empty] *= 2


def _fit_to_ground(
    shot: Shot, kept: Ints, media: Media, medium: Ints, index_squared: Complexes, sine: Complexes, leeway: float
) -> None:
    """Shoot again, in place, each `kept` root whose profile misses the ground's conditions, until it fits them.

    At high frequencies the slowest modes cling to the ionosphere, and fade up to a millionfold on the way down. Any
    error in the sine adds a second field that grows by as much, so a sine that is ample for a mode's speed and loss can
    give a profile that is mostly error. Newton's method refines those sines, by at most `leeway`.
    """
    finer = sine.copy()
    heights = shot.profile.shape[2]
    rough = np.sort(kept[shot.misfit[kept] > _MOST_MISFIT])
    for _ in range(_MOST_POLISHES):
        if not rough.size:
            break
        twice = np.repeat(rough, 2)  # each sine and one beside it, side by side so that they share a block
        nudge = np.tile([0, _SINE_NUDGE], len(rough))
        both = shoot(media, medium[twice], index_squared[twice], finer[twice] + nudge, heights)
        is_better = both.misfit[::2] < shot.misfit[rough]
        for whole, polished in zip(shot, both, strict=True):
            whole[rough[is_better]] = polished[::2][is_better]
        at, beside = both.determinant.reshape(-1, 2).T
        with np.errstate(all="ignore"):  # a step that is not finite is past the leeway
            finer[rough] -= at * _SINE_NUDGE / (beside - at)
        is_same_root = np.abs(finer[rough] - sine[rough]) < leeway
        rough = rough[is_same_root & (shot.misfit[rough] > _MOST_MISFIT)]


def _find_under(waveguides: Sequence[Waveguide], frequency_khz: float, heights: int, limit_db_mm: Floats) -> Modes:
    medium_number: dict[tuple[WaitProfile, MagneticField], int] = {}
    waveguide_medium = np.array(
        [medium_number.setdefault((g.ionosphere, g.field), len(medium_number)) for g in waveguides]
    )
    magnetised = list(medium_number)
    media = tabulate_media(magnetised, frequency_khz)
    heights = max(heights, media.substeps.shape[1])
    ground = np.array([waveguide.ground.refractive_index_squared(frequency_khz) for waveguide in waveguides])
    waveguide, sine, slope = _search(media, waveguide_medium, ground, frequency_khz, limit_db_mm)
    medium, index_squared = waveguide_medium[waveguide], ground[waveguide]

    # The series' roots are only first guesses. Newton's method on the full equations refines or rejects each.
    shot = shoot(media, medium, index_squared, sine, heights)
    for _ in range(_MOST_POLISHES):
        error = shot.determinant / slope
        rough = np.flatnonzero(
            (np.abs(error) > _SINE_TOLERANCE) & _wanted(sine - error, frequency_khz, limit_db_mm[waveguide])
        )
        if not rough.size:
            break
        sine[rough] -= error[rough]
        better = shoot(media, medium[rough], index_squared[rough], sine[rough], heights)
        beside = shoot(media, medium[rough], index_squared[rough], sine[rough] + _SINE_TOLERANCE, heights)
        slope[rough] = (beside.determinant - better.determinant) / _SINE_TOLERANCE
        for whole, polished in zip(shot, better, strict=True):
            whole[rough] = polished
    kept = np.flatnonzero(np.abs(shot.determinant / slope) <= _SINE_TOLERANCE)
    kept = kept[np.lexsort((-sine[kept].real, waveguide[kept]))]
    doubled = (np.diff(waveguide[kept], prepend=-1) == 0) & (
        np.abs(np.diff(sine[kept], prepend=0)) < 3 * _SINE_TOLERANCE
    )
    kept = kept[~doubled]
    _fit_to_ground(shot, kept, media, medium, index_squared, sine, _MODE_LEEWAY)
    kept = kept[shot.misfit[kept] <= _MOST_MISFIT]  # a root that never fits is a false one

    # The waveguide is not self-adjoint: a mode's adjoint is the same mode at azimuth 180° − az.
    turned = [(ionosphere, field._replace(azimuth_deg=180 - field.azimuth_deg)) for ionosphere, field in magnetised]
    turned_media = tabulate_media(turned, frequency_khz, media.top_km)
    adjoint = shoot(turned_media, medium, index_squared, sine, heights)
    _fit_to_ground(adjoint, kept, turned_media, medium, index_squared, sine, _ADJOINT_LEEWAY)
    # a = S·r/Hy(0), where the residue r is taken with respect to the ground's sine S.
    launch = sine / GROUND_INDEX * shot.excitation / (slope * GROUND_INDEX)
    return Modes(waveguide[kept], sine[kept] / GROUND_INDEX, launch[kept], shot.profile[kept], adjoint.profile[kept])
