"""The field along a chain of uniform waveguides, with conversion between modes at each boundary.

Mode 1 is the mode that was launched as mode 1. At each boundary it is followed into the new mode that takes most of
it. Its phase is carried alone, with nothing converted into it, because that is the phase that a receiver expects.
"""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Complexes, Floats, Ints
from pace_app.base.kernels import borrowing_kernel, helper, inline
from pace_app.earth.sphere import CIRCUMFERENCE_KM, RADIUS_KM
from pace_app.vlf.conversion import allow_for_overlaps, energy, fill_conversion, fill_least_squares, modes_of
from pace_app.vlf.mode_table import ModeTable

REFERENCE_POWER_KW = 10
# The spreading law is infinite at the transmitter and at each focus, so ranges are kept this far off.
_NEAREST_TO_TRANSMITTER_KM = 1
_NEAREST_TO_FOCUS_KM = 100
# A sound conversion can seem to add energy, when the lossy modes that would cancel part of the field are left out. At
# the edge of an ice sheet it nearly doubles, and there the result agrees with LWPC better than least squares does.
_MOST_GAIN = 2
_CONVERSIONS_BYTES = 10_000_000

# When a boundary is checked for adding energy. AFRESH is as IF_IN_DOUBT, but later gains are measured from past it.
IF_IN_DOUBT, ALWAYS, AFRESH = range(3)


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
    check: Ints  # IF_IN_DOUBT, ALWAYS or AFRESH, for the boundary at which the segment begins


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

    waveguide: Ints  # that they are the modes of
    amplitude: Complexes  # of each mode
    followed: Ints  # the index of mode 1 among the modes
    followed_phasor: Complexes
    least_energy: Floats  # that has reached any checked boundary so far
    scratch: Complexes  # room for one time's amplitudes


class Conversions(NamedTuple):
    """The conversion matrices that have been built, since neighbouring times and paths cross the same boundaries.

    Each pair of waveguides hashes to one slot, and takes it from any other pair that had it.
    """

    pair: Ints  # by slot: the old waveguide and the new as one number, or -1
    matrix: Complexes  # by slot, new mode and old mode

    @classmethod
    def for_table(cls, table: ModeTable) -> "Conversions":
        """Return empty slots, for one thread's use with one table."""
        most_modes = int(np.diff(table.first_mode).max())
        slots = 2 ** int(np.log2(_CONVERSIONS_BYTES / (8 * most_modes**2)).clip(0, 16))
        return cls(np.full(slots, -1, dtype=np.int64), np.empty((slots, most_modes, most_modes), dtype=np.complex64))


@inline
def _power(value: complex) -> float:
    return value.real**2 + value.imag**2


@inline
def _launch(table: ModeTable, waveguide: int, waves: _Waves, time: int) -> None:
    first, count, side = modes_of(table, waveguide)
    for m in range(count):
        waves.amplitude[time, m] = table.launch[first + m, side]
    waves.followed[time] = 0
    waves.least_energy[time] = np.inf
    waves.followed_phasor[time] = table.launch[first, side] + 1e-100  # a pure TE mode has no launch to give a phase


@helper
def _build(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    """Fill the matrix for a boundary, allowing for the new modes' overlaps where that is needed."""
    if not table.overlaps[new >> 2]:
        fill_conversion(table, old, new, matrix)
        return
    exact = np.zeros(matrix.shape, np.complex128)
    fill_conversion(table, old, new, exact)
    allow_for_overlaps(table, old, new, exact)
    _copy(exact, matrix)


@helper
def _copy(source: Complexes, target: Complexes) -> None:
    for m in range(len(source)):
        for n in range(len(source)):
            target[m, n] = source[m, n]


@helper
def _is_sound(table: ModeTable, old: int, new: int, matrix: Complexes, waves: _Waves, time: int) -> bool:
    """Return whether a matrix converts a time's waves without adding energy.

    A gain is measured from the least energy so far, so that small ones cannot pile up.
    """
    converted = np.zeros(modes_of(table, new)[1], np.complex128)
    for m in range(len(converted)):
        for n in range(modes_of(table, old)[1]):
            converted[m] += matrix[m, n] * waves.amplitude[time, n]
    waves.least_energy[time] = min(waves.least_energy[time], energy(table, old, waves.amplitude[time]))
    return energy(table, new, converted) <= _MOST_GAIN * waves.least_energy[time]


@helper
def _build_by_least_squares(table: ModeTable, old: int, new: int, matrix: Complexes) -> None:
    exact = np.zeros(matrix.shape, np.complex128)
    fill_least_squares(table, old, new, exact)
    _copy(exact, matrix)


@inline
def _convert(table: ModeTable, new: int, matrix: Complexes, waves: _Waves, time: int) -> None:
    """Convert a time's waves to the new waveguide's modes."""
    first, count, side = modes_of(table, new)
    old_count = modes_of(table, waves.waveguide[time])[1]
    amplitude, power = waves.amplitude[time], table.power[first:, side]
    followed, heir, most = waves.followed[time], 0, -1.0
    for m in range(count):
        total = 0j
        for n in range(old_count):
            total += matrix[m, n] * amplitude[n]
        waves.scratch[m] = total
        taken = _power(matrix[m, followed]) * power[m]
        heir, most = m if taken > most else heir, max(taken, most)
    for m in range(count):
        amplitude[m] = waves.scratch[m]
    phasor = waves.followed_phasor[time] * matrix[heir, followed]
    waves.followed[time] = heir
    waves.followed_phasor[time] = phasor * (1 / (abs(phasor.real) + abs(phasor.imag) + 1e-300))


@inline
def _travel(table: ModeTable, waveguide: int, length_km: float, waves: _Waves, time: int) -> None:
    first, count, _ = modes_of(table, waveguide)
    amplitude, followed = waves.amplitude[time], waves.followed[time]
    if length_km == table.segment_km:
        over_segment = table.over_segment[first:]
        for m in range(count):
            amplitude[m] *= over_segment[m]
        waves.followed_phasor[time] *= over_segment[followed]
        return
    for m in range(count):
        change = np.exp(-1j * table.wavenumber_per_km * length_km * (table.sine[first + m] - 1))
        amplitude[m] *= change
        if m == followed:
            waves.followed_phasor[time] *= change


@inline
def _receive(table: ModeTable, waveguide: int, waves: _Waves, time: int, arrival: Arrival, row: int) -> None:
    first, count, side = modes_of(table, waveguide)
    amplitude, receive = waves.amplitude[time], table.receive[first:, side]
    followed, strongest, most, total = waves.followed[time], 0, -1.0, 0j
    for m in range(count):
        field = amplitude[m] * receive[m]
        total += field
        strongest, most = m if _power(field) > most else strongest, max(_power(field), most)
    arrival.field_uv_m[row, time] = total
    arrival.mode_1_phasor[row, time] = waves.followed_phasor[time] * receive[followed]
    arrival.dominant_mode[row, time] = 1 if strongest == followed else strongest + 1 + (strongest < followed)


@borrowing_kernel
def _sum_modes(table: ModeTable, segments: Segments, built: Conversions, waves: _Waves, arrival: Arrival) -> None:
    times = len(waves.amplitude)
    last_slot = len(built.pair) - 1
    for segment in range(len(segments.length_km)):
        for time in range(times):
            old, new = waves.waveguide[time], segments.waveguide[segment, segments.choice[segment, time]]
            if segments.begins_path[segment]:
                _launch(table, new, waves, time)
            elif old != new:
                pair, slot = old << 32 | new, (old * 0x9E3779B1 + new * 0x85EBCA6B) >> 16 & last_slot
                if built.pair[slot] != pair:
                    _build(table, old, new, built.matrix[slot])
                    built.pair[slot] = pair
                is_in_doubt = table.in_doubt[old >> 2] or table.in_doubt[new >> 2]
                if not is_in_doubt and segments.check[segment] == AFRESH:
                    waves.least_energy[time] = np.inf
                is_checked = is_in_doubt or segments.check[segment] == ALWAYS
                if is_checked and not _is_sound(table, old, new, built.matrix[slot], waves, time):
                    _build_by_least_squares(table, old, new, built.matrix[slot])
                    built.pair[slot] = -1  # it is for this time alone
                _convert(table, new, built.matrix[slot], waves, time)
            waves.waveguide[time] = new
            _travel(table, new, segments.length_km[segment], waves, time)
            if segments.report[segment] >= 0:
                _receive(table, new, waves, time, arrival, segments.report[segment])


def _spreading_uv_m(range_km: Floats, wavenumber_per_km: float) -> Floats:
    nearest_km = np.where(range_km < CIRCUMFERENCE_KM / 4, _NEAREST_TO_TRANSMITTER_KM, _NEAREST_TO_FOCUS_KM)
    ring_radius_km = np.maximum(RADIUS_KM * np.abs(np.sin(range_km / RADIUS_KM)), nearest_km)
    return 3e5 * np.sqrt(REFERENCE_POWER_KW * 2 * np.pi * wavenumber_per_km / ring_radius_km)


def sum_modes(table: ModeTable, segments: Segments, built: Conversions | None = None) -> Arrival:
    """Propagate the modes along each path, and return their sum at the end of each segment that has a `report` row.

    `built` has the matrices from earlier calls with the same table, and gains this call's.
    """
    built = built or Conversions.for_table(table)
    range_km = segments.from_transmitter_km[segments.report >= 0]
    shape = len(range_km), segments.choice.shape[1]
    sums = Arrival(np.empty(shape, dtype=complex), np.empty(shape, dtype=complex), np.empty(shape, dtype=np.uint8))
    times, most_modes = shape[1], built.matrix.shape[1]
    waves = _Waves(
        waveguide=np.zeros(times, dtype=np.int64),
        amplitude=np.zeros((times, most_modes), dtype=complex),
        followed=np.zeros(times, dtype=np.int64),
        followed_phasor=np.zeros(times, dtype=complex),
        least_energy=np.zeros(times),
        scratch=np.zeros(most_modes, dtype=complex),
    )
    _sum_modes(table, segments, built, waves, sums)
    sums.field_uv_m[...] *= _spreading_uv_m(range_km, table.wavenumber_per_km)[:, None]
    return sums
