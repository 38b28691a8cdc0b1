"""Points with their attributes: the rows of a table, or a map's points with their properties."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.mapfiles.features import Feature, lon_lat_deg
from pace_app.tables.columns import tidy

_MOST_PROPERTIES, _LONGEST_VALUE = 100, 200


@dataclass(frozen=True)
class Points:
    """Some rows, each with a position or NaN, under headings. A row may be shorter than the headings."""

    path: Path
    headings: list[str]
    rows: Sequence[Sequence[str]]
    lat_deg: Floats
    lon_deg: Floats
    lines: Sequence[int] = ()  # of each row, if it is a table's
    position_columns: tuple[int, ...] = ()
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, at: int | None) -> list[str]:
        """Return one column's texts, which are all blank for None."""
        return [tidy(row[at]) if at is not None and at < len(row) else "" for row in self.rows]

    def where(self, row: int) -> str:
        """Return a row's place in its file, such as "line 7"."""
        return f"line {self.lines[row]}" if self.lines else f"point {row + 1}"

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.path}, {self.where(row)}: {cause}")


def padded(row: Sequence[str], width: int) -> list[str]:
    return [*row, *[""] * (width - len(row))]


def attributes_of(features: Sequence[Feature]) -> tuple[list[str], list[list[str]]]:
    """Return some features' properties as headings and rows of text."""
    keys = chain.from_iterable(islice(feature.properties, _MOST_PROPERTIES) for feature in features)
    headings = list(dict.fromkeys(keys))[:_MOST_PROPERTIES]
    values = ([feature.properties.get(key) for key in headings] for feature in features)
    rows = [
        [str(each)[:_LONGEST_VALUE] if isinstance(each, str | int | float) else "" for each in row] for row in values
    ]
    return headings, rows


def points_of(features: Sequence[Feature], path: Path) -> Points:
    """Return a map's point features as rows. Their positions are not checked."""
    lon_deg, lat_deg = lon_lat_deg([feature.coordinates[0] for feature in features], path).T
    return Points(path, *attributes_of(features), lat_deg, lon_deg)


def vertices_of(line: Feature, path: Path) -> Points:
    """Return a line's vertices as rows of name and time. Their positions are not checked."""
    lon_deg, lat_deg = lon_lat_deg(line.coordinates, path).T
    blanks = [""] * len(lat_deg)
    # The times in a planned route are when its waypoints were made.
    times = line.times if len(line.times) == len(blanks) and line.kind != "route" else blanks
    rows = list(zip(line.names or blanks, times, strict=True))
    return Points(path, ["name", "time"], rows, np.array(lat_deg), np.array(lon_deg))
