"""A user's own ground: rectangles laid over the climate map, later ones on top."""

from pathlib import Path

import numpy as np

from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.read import parse_table
from pace_app.vlf.ground import Ground, GroundMap, climate_ground_map

GROUND_COLUMNS = (Column("conductivity_s_m", 1e-7, 1e8), Column("permittivity", 1, 100))
_COLUMNS = (Column("south", -90, 90), Column("north", -90, 90), Column("west", -180, 360), Column("east", -180, 360))
_LIMIT_MB, _MOST_ROWS = 30, 300_000
_MOST_KINDS = 24  # each needs its own waveguides solved


def read_ground_map(path: Path, beneath: GroundMap | None = None) -> GroundMap:
    """Read a user's rectangles of ground, and return them laid on a map, which by default is the climate map.

    Each square of the map takes the last rectangle that holds its centre.
    """
    table = parse_table(read_bytes(path, _LIMIT_MB), path, (*_COLUMNS, *GROUND_COLUMNS), _MOST_ROWS)
    if notice := table.unused_notice(LABELS):
        warn_once(notice)
    beneath = beneath or climate_ground_map()
    kinds = {ground: number for number, ground in enumerate(beneath.grounds)}
    raster = beneath.kind.copy()
    per_degree = raster.shape[0] / 180
    columns = raster.shape[1]
    for row, values in enumerate(np.column_stack(list(table.numbers.values())).tolist()):
        south, north, west, east, *constants = values
        top, bottom = (round((90 - lat) * per_degree) for lat in (north, south))
        left, right = (round((lon + 180) * per_degree) for lon in (west, east if east >= west else east + 360))
        if bottom <= top or right <= left:
            raise table.error(row, f"expected north above south, and sides of at least {1 / per_degree:g}°")
        kind = kinds.setdefault(Ground(*constants), len(kinds))
        if kind >= _MOST_KINDS:
            raise table.error(row, f"more than {_MOST_KINDS} kinds of ground, with the climate map's; group them")
        raster[top:bottom, left:right] = kind
        raster[top:bottom, max(left - columns, 0) : max(right - columns, 0)] = kind  # what runs on past 180°
    return GroundMap(tuple(kinds), raster)
