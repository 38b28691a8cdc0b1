"""The field along a chain of uniform guides, with conversion between modes at each boundary."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import helper, inline, kernel
from pace_app.earth.sphere import CIRCUMFERENCE_KM, RADIUS_KM
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.mode_table import ADJOINT, BASIS_SIZE, MIRRORED, ModeTable

REFERENCE_POWER_KW = 10
# The spreading law is infinite at the transmitter and at each focus, so ranges are kept this far off.
_NEAREST_TO_TRANSMITTER_KM = 1
_NEAREST_TO_FOCUS_KM = 100


class Route(NamedTuple):
    """Paths laid end to end, as stretches. A stretch offers several guides, and each time picks one."""

    length_km: Floats
    from_transmitter_km: Floats  # to the stretch's far end
    begins_path: Ints  # 1 or 0
    report: Ints  # the row of output for the stretch's far end, or -1
    code: Ints  # by stretch and choice; see mode_table
    choice: Ints  # by stretch and time


class Arrival(NamedTuple):
    """By report and time. Fields are vertical, in µV/m for the reference power."""

    field_uv_m: Complexes
    mode_1_uv_m: Complexes
    dominant_mode: Ints

    @property
    def amplitude_db(self) -> Floats:
        return 20 * np.log10(np.maximum(np.abs(self.field_uv_m), 1e-30))

    @property
    def phase_deviation_cec(self) -> Floats:
        return np.abs(np.angle(self.field_uv_m * self.mode_1_uv_m.conj())) * 100 / (2 * np.pi)


@inline
def _product(p: Floats, first: tuple[int, int, int], second: tuple[int, int, int]) -> tuple[np.float32, np.float32]:
    """Of two profile coefficients, each by mode, side and place. In real numbers, so that the loop vectorises."""
    (m, m_side, i), (n, n_side, j) = first, second
    a, b, c, d = p[m, m_side, 0, i], p[m, m_side, 1, i], p[n, n_side, 0, j], p[n, n_side, 1, j]
    return a * c - b * d, a * d + b * c


@helper
def _fill_conversion(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """⟨m,n⟩ = ∫ (Ẽy·Hz + H̃z·Ey − Ẽz·Hy − H̃y·Ez) dz, with Hz = S·Ey. Profiles have ⟨m,m⟩ = 1."""
    first_old, first_new = table.first_mode[old >> 2], table.first_mode[new >> 2]
    side, adjoint_side = (old & ADJOINT) >> 1, 1 - ((new & ADJOINT) >> 1)
    ey_factor = -GROUND_INDEX if (old ^ new) & MIRRORED else GROUND_INDEX
    p = table.profile
    for m in range(first_new, table.first_mode[(new >> 2) + 1]):
        for n in range(first_old, table.first_mode[(old >> 2) + 1]):
            te_real = te_imag = tm_real = tm_imag = np.float32(0)
            for ey in range(BASIS_SIZE):
                hy, ez = ey + BASIS_SIZE, ey + 2 * BASIS_SIZE
                real, imag = _product(p, (m, adjoint_side, ey), (n, side, ey))
                te_real, te_imag = te_real + real, te_imag + imag
                real, imag = _product(p, (m, adjoint_side, ez), (n, side, hy))
                tm_real, tm_imag = tm_real + real, tm_imag + imag
                real, imag = _product(p, (m, adjoint_side, hy), (n, side, ez))
                tm_real, tm_imag = tm_real + real, tm_imag + imag
            te = ey_factor * (table.sine[m] + table.sine[n]) * complex(te_real, te_imag)
            matrix[m - first_new, n - first_old] = te - complex(tm_real, tm_imag)


@kernel
def _walk(table: ModeTable, route: Route, most_modes: int, arrival: Arrival) -> None:
    choices, times = route.code.shape[1], route.choice.shape[1]
    amplitude, converted = np.zeros((times, most_modes), np.complex128), np.zeros(most_modes, np.complex128)
    # Times that make the same choices share these. The stamps say for which stretch each was filled.
    conversion = np.empty((choices, choices, most_modes, most_modes), np.complex128)
    travel = np.empty((choices, most_modes), np.complex128)
    conversion_stamp, travel_stamp = np.full((choices, choices), -1), np.full(choices, -1)
    for stretch in range(len(route.length_km)):
        for time in range(times):
            now = route.choice[stretch, time]
            code = route.code[stretch, now]
            first, side = table.first_mode[code >> 2], (code & ADJOINT) >> 1
            count = table.first_mode[(code >> 2) + 1] - first
            if route.begins_path[stretch]:
                for m in range(count):
                    amplitude[time, m] = table.launch[first + m, side]
            else:
                before = route.choice[stretch - 1, time]
                old = route.code[stretch - 1, before]
                if old != code:
                    if conversion_stamp[before, now] != stretch:
                        conversion_stamp[before, now] = stretch
                        _fill_conversion(table, old, code, conversion[before, now])
                    old_count = table.first_mode[(old >> 2) + 1] - table.first_mode[old >> 2]
                    for m in range(count):
                        total = 0j
                        for n in range(old_count):
                            total += conversion[before, now, m, n] * amplitude[time, n]
                        converted[m] = total
                    for m in range(count):
                        amplitude[time, m] = converted[m]
            if travel_stamp[now] != stretch:
                travel_stamp[now] = stretch
                phase = table.wavenumber_per_km * route.length_km[stretch]
                for m in range(count):
                    travel[now, m] = np.exp(-1j * phase * (table.sine[first + m] - 1))
            for m in range(count):
                amplitude[time, m] *= travel[now, m]
            row = route.report[stretch]
            if row >= 0:
                strongest = -1.0
                for m in range(count):
                    field = amplitude[time, m] * table.receive[first + m, side]
                    arrival.field_uv_m[row, time] += field
                    if m == 0:
                        arrival.mode_1_uv_m[row, time] = field
                    if abs(field) > strongest:
                        strongest = abs(field)
                        arrival.dominant_mode[row, time] = m + 1


def _spreading_uv_m(range_km: Floats, wavenumber_per_km: float) -> Floats:
    nearest_km = np.where(range_km < CIRCUMFERENCE_KM / 4, _NEAREST_TO_TRANSMITTER_KM, _NEAREST_TO_FOCUS_KM)
    ring_radius_km = np.maximum(RADIUS_KM * np.abs(np.sin(range_km / RADIUS_KM)), nearest_km)
    return 3e5 * np.sqrt(REFERENCE_POWER_KW * 2 * np.pi * wavenumber_per_km / ring_radius_km)


def walk(table: ModeTable, route: Route) -> Arrival:
    """Launch at the start of each path, and sum the modes at each stretch that reports."""
    range_km = route.from_transmitter_km[route.report >= 0]
    shape = len(range_km), route.choice.shape[1]
    sums = Arrival(np.zeros(shape, dtype=complex), np.zeros(shape, dtype=complex), np.ones(shape, dtype=np.int64))
    _walk(table, route, int(np.diff(table.first_mode).max()), sums)
    spreading = _spreading_uv_m(range_km, table.wavenumber_per_km)[:, None]
    return Arrival(sums.field_uv_m * spreading, sums.mode_1_uv_m * spreading, sums.dominant_mode)
