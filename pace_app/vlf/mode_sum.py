"""The field along a chain of uniform waveguides, with conversion between modes at each boundary.

Mode 1 is the mode that was launched as mode 1. At each boundary it is followed into the new mode that takes most of
it. Its phase is carried alone, with nothing converted into it, because that is the phase that a receiver expects.
"""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import helper, kernel
from pace_app.earth.sphere import CIRCUMFERENCE_KM, RADIUS_KM
from pace_app.vlf.conversion import allow_for_overlaps, energy, fill_conversion, fill_least_squares, modes_of
from pace_app.vlf.mode_table import SEGMENT_KM, ModeTable

REFERENCE_POWER_KW = 10
# The spreading law is infinite at the transmitter and at each focus, so ranges are kept this far off.
_NEAREST_TO_TRANSMITTER_KM = 1
_NEAREST_TO_FOCUS_KM = 100
# A sound conversion can seem to add energy, when the lossy modes that would cancel part of the field are left out. At
# the edge of an ice sheet it nearly doubles, and there the result agrees with LWPC better than least squares does.
_MOST_GAIN = 2


class Segments(NamedTuple):
    """The segments of many paths, one path after another.

    Each segment lists the waveguides that it may have, one for each ionosphere, and `choice` picks one for each time.
    """

    length_km: Floats
    from_transmitter_km: Floats  # to the segment's far end
    begins_path: Ints  # 1 or 0
    report: Ints  # the row of output for the segment's far end, or -1
    waveguide: Ints  # by segment and choice; see mode_table
    choice: Ints  # by segment and time


class Arrival(NamedTuple):
    """The vertical field in µV/m for the reference power, by receiving point and time."""

    field_uv_m: Complexes
    mode_1_phasor: Complexes  # only its angle has a meaning
    dominant_mode: Ints  # 1 for the followed mode; the others count from 2, by rising phase velocity

    @property
    def amplitude_db(self) -> Floats:
        return 20 * np.log10(np.maximum(np.abs(self.field_uv_m), 1e-30))

    @property
    def phase_deg(self) -> Floats:
        """The phase against a wave at the speed of light. An advance is positive."""
        return np.degrees(np.angle(self.field_uv_m))

    @property
    def phase_deviation_cec(self) -> Floats:
        return np.abs(np.angle(self.field_uv_m * self.mode_1_phasor.conj())) * 100 / (2 * np.pi)


class _Waves(NamedTuple):
    """The modes at the point that the sum has reached along a path, by time."""

    amplitude: Complexes  # of each mode
    followed: Ints  # the index of mode 1 among the modes
    followed_phasor: Complexes
    least_energy: Floats  # that has reached any checked boundary so far
    # Times that meet the same two waveguides at a boundary share its work, so they form a list that ends in -1.
    # The helpers below are given the list's first time, and follow `next_time` through the rest.
    next_time: Ints


@helper
def _power(value: complex) -> float:
    return value.real**2 + value.imag**2


@helper
def _launch(table: ModeTable, waveguide: int, waves: _Waves, time: int) -> None:
    first, count, side = modes_of(table, waveguide)
    while time >= 0:
        for m in range(count):
            waves.amplitude[time, m] = table.launch[first + m, side]
        waves.followed[time] = 0
        waves.least_energy[time] = np.inf
        waves.followed_phasor[time] = table.launch[first, side] + 1e-100  # a pure TE mode has no launch to give a phase
        time = waves.next_time[time]


@helper
def _convert(table: ModeTable, old: int, new: int, matrix: Complexes, waves: _Waves, time: int) -> None:
    """Convert the waves from the old waveguide's modes to the new one's. The matrix's last row is scratch space."""
    first, count, side = modes_of(table, new)
    old_count = modes_of(table, old)[1]
    room = len(matrix) - 1
    followed, heir = -1, 0
    while time >= 0:
        for m in range(count):
            total = 0j
            for n in range(old_count):
                total += matrix[m, n] * waves.amplitude[time, n]
            matrix[room, m] = total
        for m in range(count):
            waves.amplitude[time, m] = matrix[room, m]
        if waves.followed[time] != followed:  # most times follow the same mode as the last
            followed, most = waves.followed[time], -1.0
            for m in range(count):
                taken = _power(matrix[m, followed]) * table.power[first + m, side]
                if taken > most:
                    heir, most = m, taken
        phasor = waves.followed_phasor[time] * matrix[heir, followed]
        waves.followed[time] = heir
        waves.followed_phasor[time] = phasor * (1 / (abs(phasor.real) + abs(phasor.imag) + 1e-300))
        time = waves.next_time[time]


@helper
def _convert_checked(table: ModeTable, old: int, new: int, matrix: Complexes, waves: _Waves, time: int) -> None:
    """Convert the waves as `_convert` does, but by least squares at each time when that matrix would add energy.

    A gain is measured from the least energy so far, so that small ones cannot pile up.
    """
    if table.overlaps[new >> 2]:
        allow_for_overlaps(table, old, new, matrix)
    old_count, count = modes_of(table, old)[1], modes_of(table, new)[1]
    converted = np.empty(count, np.complex128)
    fit, has_fit = np.empty_like(matrix), False
    while time >= 0:
        for m in range(count):
            converted[m] = 0
            for n in range(old_count):
                converted[m] += matrix[m, n] * waves.amplitude[time, n]
        waves.least_energy[time] = min(waves.least_energy[time], energy(table, old, waves.amplitude[time]))
        is_sound = energy(table, new, converted) <= _MOST_GAIN * waves.least_energy[time]
        if not is_sound and not has_fit:
            fill_least_squares(table, old, new, fit)
            has_fit = True
        later, waves.next_time[time] = waves.next_time[time], -1  # so that only this time is converted
        _convert(table, old, new, matrix if is_sound else fit, waves, time)
        waves.next_time[time] = later
        time = later


@helper
def _travel(table: ModeTable, waveguide: int, length_km: float, waves: _Waves, first_time: int) -> None:
    first, count, _ = modes_of(table, waveguide)
    for m in range(count):
        change = table.over_segment[first + m]
        time = first_time
        if length_km != SEGMENT_KM:
            change = np.exp(-1j * table.wavenumber_per_km * length_km * (table.sine[first + m] - 1))
        while time >= 0:
            waves.amplitude[time, m] *= change
            if waves.followed[time] == m:
                waves.followed_phasor[time] *= change
            time = waves.next_time[time]


@helper
def _receive(table: ModeTable, waveguide: int, waves: _Waves, time: int, arrival: Arrival, row: int) -> None:
    first, count, side = modes_of(table, waveguide)
    while time >= 0:
        followed, strongest, most = waves.followed[time], 0, -1.0
        for m in range(count):
            field = waves.amplitude[time, m] * table.receive[first + m, side]
            arrival.field_uv_m[row, time] += field
            if _power(field) > most:
                strongest, most = m, _power(field)
        arrival.mode_1_phasor[row, time] = waves.followed_phasor[time] * table.receive[first + followed, side]
        arrival.dominant_mode[row, time] = 1 if strongest == followed else strongest + 1 + (strongest < followed)
        time = waves.next_time[time]


@kernel
def _sum_modes(table: ModeTable, segments: Segments, waves: _Waves, arrival: Arrival) -> None:
    choices, (times, most_modes) = segments.waveguide.shape[1], waves.amplitude.shape
    matrix = np.empty((most_modes + 1, most_modes), np.complex128)
    first_time = np.empty(choices * choices, np.int64)
    for pair in range(choices * choices):
        first_time[pair] = -1
    for segment in range(len(segments.length_km)):
        earlier = segment - 1 + segments.begins_path[segment]
        for time in range(times):
            pair = segments.choice[earlier, time] * choices + segments.choice[segment, time]
            waves.next_time[time], first_time[pair] = first_time[pair], time
        for pair in range(choices * choices):
            time, first_time[pair] = first_time[pair], -1
            if time < 0:
                continue
            old = segments.waveguide[earlier, pair // choices]
            waveguide = segments.waveguide[segment, pair % choices]
            if segments.begins_path[segment]:
                _launch(table, waveguide, waves, time)
            elif old != waveguide:
                fill_conversion(table, old, waveguide, matrix)
                if table.in_doubt[old >> 2] or table.in_doubt[waveguide >> 2]:
                    _convert_checked(table, old, waveguide, matrix, waves, time)
                else:
                    _convert(table, old, waveguide, matrix, waves, time)
            _travel(table, waveguide, segments.length_km[segment], waves, time)
            if segments.report[segment] >= 0:
                _receive(table, waveguide, waves, time, arrival, segments.report[segment])


def _spreading_uv_m(range_km: Floats, wavenumber_per_km: float) -> Floats:
    nearest_km = np.where(range_km < CIRCUMFERENCE_KM / 4, _NEAREST_TO_TRANSMITTER_KM, _NEAREST_TO_FOCUS_KM)
    ring_radius_km = np.maximum(RADIUS_KM * np.abs(np.sin(range_km / RADIUS_KM)), nearest_km)
    return 3e5 * np.sqrt(REFERENCE_POWER_KW * 2 * np.pi * wavenumber_per_km / ring_radius_km)


def sum_modes(table: ModeTable, segments: Segments) -> Arrival:
    """Propagate the modes along each path, and return their sum at the end of each segment that has a `report` row."""
    range_km = segments.from_transmitter_km[segments.report >= 0]
    shape = len(range_km), segments.choice.shape[1]
    sums = Arrival(np.zeros(shape, dtype=complex), np.zeros(shape, dtype=complex), np.ones(shape, dtype=np.int64))
    times = shape[1]
    most_modes = np.diff(table.first_mode).max()
    waves = _Waves(
        amplitude=np.zeros((times, most_modes), dtype=complex),
        followed=np.zeros(times, dtype=np.int64),
        followed_phasor=np.zeros(times, dtype=complex),
        least_energy=np.zeros(times),
        next_time=np.zeros(times, dtype=np.int64),
    )
    _sum_modes(table, segments, waves, sums)
    return sums._replace(field_uv_m=sums.field_uv_m * _spreading_uv_m(range_km, table.wavenumber_per_km)[:, None])
