"""The field along one path whose uniform segments are given."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.vlf.conversion import mark_overlapping
from pace_app.vlf.mode_sum import AFRESH, ALWAYS, Arrival, Segments, sum_modes
from pace_app.vlf.mode_table import solve_waveguides
from pace_app.vlf.waveguide import CURVE_PARTS, SEGMENT_KM, WEAK_MODE_DB_MM, WEAK_MODES_WITHIN_KM, Waveguide

_ICE_S_M = 1e-4
_TWILIGHT_STEP_KM = 2.5  # the most that h′ changes between neighbours on a quiet real path


def _checks(waveguides: Sequence[Waveguide], end_km: Floats) -> Ints:
    """Return how the boundary before each segment is checked for adding energy.

    A user's waveguides may differ by any amount and change as often as they like, so nearly all are checked. The edge
    of an ice sheet is treated as on a real path, since a sound conversion there can seem to double the energy, and
    least squares would then be several dB out.
    """
    checks, ground_from_km = np.full(len(waveguides), ALWAYS, dtype=np.int64), 0.0
    for number, (before, after) in enumerate(pairwise(waveguides), 1):
        if before.ground == after.ground:
            continue
        is_ice_edge = (before.ground.conductivity_s_m < _ICE_S_M) != (after.ground.conductivity_s_m < _ICE_S_M)
        is_same_sky = abs(before.ionosphere.h_prime_km - after.ionosphere.h_prime_km) <= _TWILIGHT_STEP_KM
        if is_ice_edge and is_same_sky and end_km[number - 1] - ground_from_km >= SEGMENT_KM:
            checks[number] = AFRESH
        ground_from_km = end_km[number - 1]
    return checks


def field_along(waveguides: Sequence[Waveguide], end_km: Floats, range_km: Floats, frequency_khz: float) -> Arrival:
    """Return the field at each range along a path whose segments have these waveguides and end at `end_km`.

    The ranges must be ascending. A range on a boundary belongs to the segment that ends there.
    """
    near = 1 + int(np.searchsorted(end_km, WEAK_MODES_WITHIN_KM))
    waveguides = [
        *(waveguide._replace(limit_db_mm=WEAK_MODE_DB_MM) for waveguide in waveguides[:near]),
        *waveguides[near:],
    ]
    ceiling_km = max(waveguide.ionosphere.top_km(frequency_khz) for waveguide in waveguides)
    table, waveguide = solve_waveguides(np.array([each.row for each in waveguides]), frequency_khz, ceiling_km)
    length_km = np.diff(end_km, prepend=0)
    # Errors pile up only over many short segments, and the odd lengths at the end of a real path's table are few.
    mark_overlapping(table, float(length_km[:-CURVE_PARTS].min(initial=SEGMENT_KM / CURVE_PARTS)))
    stops_km = np.union1d(end_km, range_km)
    reports = np.isin(stops_km, range_km)
    given = np.searchsorted(end_km, stops_km)
    segments = Segments(
        length_km=np.diff(stops_km, prepend=0.0),
        from_transmitter_km=stops_km,
        begins_path=(np.arange(len(stops_km)) == 0).astype(np.int64),
        report=np.where(reports, np.cumsum(reports) - 1, -1),
        waveguide=waveguide[given, None].copy(),
        choice=np.zeros((len(stops_km), 1), dtype=np.uint8),
        check=_checks(waveguides, end_km)[given],
    )
    return sum_modes(table, segments)
