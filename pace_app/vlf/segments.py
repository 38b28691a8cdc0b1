"""The field along one path whose uniform segments are given."""

from collections.abc import Sequence

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.vlf.guide import WEAK_MODE_DB_MM, WEAK_MODES_WITHIN_KM, Guide
from pace_app.vlf.mode_table import solve_guides
from pace_app.vlf.walk import Arrival, Route, walk


def field_along(guides: Sequence[Guide], end_km: Floats, range_km: Floats, frequency_khz: float) -> Arrival:
    """The arrival at each rising range. A range on a boundary belongs to the segment that ends there."""
    near = 1 + int(np.searchsorted(end_km, WEAK_MODES_WITHIN_KM))
    guides = [*(guide._replace(limit_db_mm=WEAK_MODE_DB_MM) for guide in guides[:near]), *guides[near:]]
    table, code = solve_guides(guides, frequency_khz, max(guide.ionosphere.top_km for guide in guides))
    stops_km = np.union1d(end_km, range_km)
    reports = np.isin(stops_km, range_km)
    route = Route(
        length_km=np.diff(stops_km, prepend=0.0),
        from_transmitter_km=stops_km,
        begins_path=(np.arange(len(stops_km)) == 0).astype(np.int64),
        report=np.where(reports, np.cumsum(reports) - 1, -1),
        code=code[np.searchsorted(end_km, stops_km), None].copy(),
        choice=np.zeros((len(stops_km), 1), dtype=np.uint8),
    )
    return walk(table, route)
