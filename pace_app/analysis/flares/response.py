"""How one path's level and phase depend on the h′ and β of a uniform ionosphere."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from pace_app.analysis.signal.link import Link
from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Complexes, Floats
from pace_app.base.recent import Recent
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.earth.sun import TODAYS_YEAR
from pace_app.systems.omega.coverage_source import environment_of
from pace_app.vlf.ionosphere.profile import WaitProfile

H_PRIME_SPAN_KM, BETA_SPAN_PER_KM = (54, 79), (0.22, 0.64)
_SOLVED_H_PRIME_KM, _SOLVED_BETA_PER_KM = np.linspace(*H_PRIME_SPAN_KM, 26), np.linspace(*BETA_SPAN_PER_KM, 15).round(2)
# The fine grid, between whose neighbours even the longest path's phase moves by less than a measurement's error.
H_PRIME_KM, BETA_PER_KM = np.linspace(*H_PRIME_SPAN_KM, 501), np.linspace(*BETA_SPAN_PER_KM, 211)
_TREND_DEGREE = 3
_COLUMNS, _ROWS = np.arange(len(H_PRIME_KM), dtype=np.float32), np.arange(len(BETA_PER_KM), dtype=np.float32)[:, None]


def _bearing_deg(null: complex, column: Floats, row: Floats) -> Floats:
    return np.degrees(np.arctan2(row - null.imag, column - null.real))


def _between_points(values: Floats, column: float, row: float) -> float:
    """Interpolate an array on the fine grid, bilinearly."""
    below = min(int(row), len(values) - 2)
    lower, upper = (np.interp(column, _COLUMNS, values[each]) for each in (below, below + 1))
    return float(lower + (row - below) * (upper - lower))


@dataclass(frozen=True, eq=False)
class Response:
    """A path's level and phase on the fine grid, by β and then h′.

    Where modes cancel there is a null, and the phase gains a whole turn on the way round it. So the phase is held as a
    smooth part and a turn about each null.
    """

    level_db: Floats
    smooth_phase_deg: Floats
    nulls: tuple[tuple[complex, int], ...]  # each one's column + i·row, and its turns anticlockwise

    @classmethod
    def of_field(cls, field: Complexes) -> "Response":
        """Build the response from the complex field on the fine grid."""
        phase_deg = np.angle(field, deg=True)
        along, up = wrapped_deg(np.diff(phase_deg, axis=1)), wrapped_deg(np.diff(phase_deg, axis=0))
        turns = np.rint((along[:-1] + up[:, 1:] - along[1:] - up[:, :-1]) / 360).astype(int)
        nulls = tuple((complex(at + 0.5, row + 0.5), int(turns[row, at])) for row, at in np.argwhere(turns).tolist())
        for null, count in nulls:
            phase_deg -= count * _bearing_deg(null, _COLUMNS, _ROWS)
        phase_deg[:, 0] = np.unwrap(phase_deg[:, 0], period=360)
        level_db = 20 * np.log10(np.maximum(np.abs(field), 1e-30))
        return cls(level_db.astype(np.float32), np.unwrap(phase_deg, period=360).astype(np.float32), nulls)

    def change_from(self, quiet: WaitProfile) -> tuple[Floats, Floats]:
        """Return the change in level in dB, and the advance in degrees, from a quiet profile to each on the fine grid.

        The phase is followed along the straight line between the two, so the advance may be of many turns.
        """
        column = float(np.interp(quiet.h_prime_km, H_PRIME_KM, _COLUMNS))
        row = float(np.interp(quiet.beta_per_km, BETA_PER_KM, _ROWS[:, 0]))
        advance_deg = self.smooth_phase_deg - _between_points(self.smooth_phase_deg, column, row)
        for null, count in self.nulls:
            turn_deg = _bearing_deg(null, _COLUMNS, _ROWS) - float(_bearing_deg(null, np.array(column), np.array(row)))
            advance_deg += count * (turn_deg - 360 * np.rint(turn_deg / 360))
        return self.level_db - _between_points(self.level_db, column, row), advance_deg


def _trend(field: Complexes, solved: Floats, wanted: Floats) -> Complexes:
    """Return the logarithm of a field's smooth rise and turning along its first axis, at the wanted places."""
    ratio = (field[1:] * field[:-1].conj()).sum(axis=1) / np.abs(field[1:] * field[:-1]).sum(axis=1)
    logarithm = 0.5 * np.log((np.abs(field) ** 2).sum(axis=1)) + 1j * np.cumsum(np.append(0, np.angle(ratio)))
    return np.asarray(Polynomial.fit(solved, logarithm, _TREND_DEGREE)(wanted))


def _interpolated(field: Complexes) -> Complexes:
    """Spline a field from the solved grid to the fine one.

    Level and phase are not smooth near a null, but the complex field is. Its steady turning is taken out first.
    """
    from scipy.interpolate import CubicSpline

    def trend(beta_per_km: Floats, h_prime_km: Floats) -> Complexes:
        by_beta = _trend(field, _SOLVED_BETA_PER_KM, beta_per_km)
        return np.outer(np.exp(by_beta), np.exp(_trend(field.T, _SOLVED_H_PRIME_KM, h_prime_km)))

    levelled = field / trend(_SOLVED_BETA_PER_KM, _SOLVED_H_PRIME_KM)
    levelled = CubicSpline(_SOLVED_H_PRIME_KM, levelled, axis=1)(H_PRIME_KM)
    return np.asarray(CubicSpline(_SOLVED_BETA_PER_KM, levelled)(BETA_PER_KM) * trend(BETA_PER_KM, H_PRIME_KM))


_recent = Recent[Response](8)


def field_year(link: Link) -> int:
    """Return the year of the magnetic field in a fit. By day it hardly matters, so one grid serves every date."""
    return link.scenario.year or TODAYS_YEAR


def response_of(link: Link, progress: Progress = silent) -> Response:
    """Solve a link under every profile of the grid, or recall it if that was done lately."""
    from pace_app.vlf.globe import propagate_uniform  # it loads the compiler

    environment = environment_of(link.scenario, link.frequency_khz)._replace(year=field_year(link))
    ends = link.transmitter.site.place_deg, link.receiver.place_deg
    key = ends, link.frequency_khz, environment.ground.digest, environment.year
    if known := _recent.find(key):
        return known

    def solve(beta_per_km: float) -> Complexes:
        profiles = [WaitProfile(beta_per_km, h_prime_km) for h_prime_km in _SOLVED_H_PRIME_KM.tolist()]
        return propagate_uniform(link.arc, profiles, environment)

    field = np.array(on_all_cores(solve, _SOLVED_BETA_PER_KM.tolist(), progress))
    return _recent.keep(key, Response.of_field(_interpolated(field)))
