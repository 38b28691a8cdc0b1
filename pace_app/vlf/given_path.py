"""The field along one path whose uniform segments are given."""

from collections.abc import Sequence

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.vlf.conversion import mark_overlapping
from pace_app.vlf.mode_sum import Arrival, Segments, sum_modes
from pace_app.vlf.mode_table import solve_waveguides
from pace_app.vlf.waveguide import WEAK_MODE_DB_MM, WEAK_MODES_WITHIN_KM, Waveguide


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
    mark_overlapping(table, float(np.diff(end_km, prepend=0).min()))
    table.in_doubt[:] = True  # a user's waveguides may differ by any amount, and change as often as they like
    stops_km = np.union1d(end_km, range_km)
    reports = np.isin(stops_km, range_km)
    segments = Segments(
        length_km=np.diff(stops_km, prepend=0.0),
        from_transmitter_km=stops_km,
        begins_path=(np.arange(len(stops_km)) == 0).astype(np.int64),
        report=np.where(reports, np.cumsum(reports) - 1, -1),
        waveguide=waveguide[np.searchsorted(end_km, stops_km), None].copy(),
        choice=np.zeros((len(stops_km), 1), dtype=np.uint8),
    )
    return sum_modes(table, segments)
