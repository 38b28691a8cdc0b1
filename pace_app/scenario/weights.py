"""How much each cell matters: a preset, a table, or a number for each cell."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.files import fingerprint, read_bytes
from pace_app.base.writing import write_text
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.regions import PRESETS
from pace_app.tables.columns import Column
from pace_app.tables.read import parse_table
from pace_app.tables.write import csv_text

Weights = str | Path | tuple[float, ...]

HIGHEST_WEIGHT = 10
_COLUMNS = (Column("cell", 0, len(REPORT_CELLS) - 1, whole=True), Column("weight", 0, HIGHEST_WEIGHT))
_LIMIT_MB, _MOST_ROWS = 5, 100_000


@lru_cache(maxsize=8)
def _read_weights(path: Path, version: object) -> tuple[float, ...]:
    table = parse_table(read_bytes(path, _LIMIT_MB), path, _COLUMNS, _MOST_ROWS)
    cells = table.numbers["cell"].astype(int)
    table.refuse_duplicates(cells, "cell")
    weights = np.zeros(len(REPORT_CELLS))
    weights[cells] = table.numbers["weight"]
    if not weights.any():
        lines = f"lines {table.lines[0]} to {table.lines[-1]}" if len(table) > 1 else f"line {table.lines[0]}"
        raise InputError(f"{path}, {lines}: every weight is zero; expected at least one above 0")
    return tuple(weights.tolist())


def cell_weights(weights: Weights) -> Floats:
    if isinstance(weights, str):
        return PRESETS[weights]().astype(float)
    return np.array(_read_weights(weights, fingerprint(weights)) if isinstance(weights, Path) else weights)


def write_weights(weights: Floats, path: Path) -> None:
    rows = zip(
        range(len(REPORT_CELLS)),
        weights.tolist(),
        REPORT_CELLS.lat_deg.tolist(),
        REPORT_CELLS.lon_deg.tolist(),
        strict=True,
    )
    write_text(path, csv_text(("cell", "weight", "lat", "lon"), rows))
