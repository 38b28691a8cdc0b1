"""What a map's file holds, whatever its format."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.words import joined_by_and

MOST_VERTICES = 500_000

# A track was recorded, and a route was planned. A line may be either.
Kind = Literal["track", "route", "line", "point", "polygon"]
_NOUNS: dict[Kind, str] = {
    "track": "recorded track",
    "route": "planned route",
    "line": "line",
    "point": "point",
    "polygon": "polygon",
}


class Feature(NamedTuple):
    """One point, line or polygon, as the file gives it. Its coordinates are checked only if they are used."""

    kind: Kind
    coordinates: Any  # a list of [longitude, latitude]; for a polygon, a list of such rings, the outer one first
    properties: Mapping[str, object]
    times: Sequence[str] = ()  # of each vertex
    names: Sequence[str] = ()  # of each vertex
    is_rhumb: Sequence[bool] = ()  # whether the leg to each vertex keeps one course
    span_deg: tuple[float, float] | None = None  # the west and east of its bbox


class Contents(NamedTuple):
    """A file's features in order, and notices on any part of it that was not read."""

    features: list[Feature]
    notices: tuple[str, ...] = ()

    def of_kind(self, *kinds: Kind) -> list[Feature]:
        return [feature for feature in self.features if feature.kind in kinds]

    def census(self, but: Sequence[Kind] = ()) -> str:
        """Count the features in words, such as "2 lines and 1 point", leaving out some kinds."""
        counts = Counter(feature.kind for feature in self.features if feature.kind not in but)
        return joined_by_and([counted(count, kind) for kind, count in counts.items()])

    def left_out_notices(self, path: Path, used: Kind) -> list[str]:
        """Return the file's notices, and one that counts its features of other kinds than the one that is used."""
        if not (others := self.census(but=[used])):
            return list(self.notices)
        mine = counted(len(self.of_kind(used)), used)
        return [*self.notices, f"{path.name}: read {mine}, and left out {others}."]

    def lacking(self, path: Path, cause: str) -> InputError:
        """Return the error for a file without the wanted kind of feature, which says what it holds instead."""
        found = f", but found {census}" if (census := self.census()) else ""
        return InputError(". ".join([f"{path}: {cause}{found}", *self.notices]))


def counted(count: int, kind: Kind) -> str:
    return f"{count:,} {_NOUNS[kind]}{'' if count == 1 else 's'}"


def lon_lat_deg(coordinates: Any, path: Path) -> Floats:
    """Return a list of positions as rows of longitude and latitude, of any size. Heights are dropped."""
    try:
        return np.array([position[:2] for position in coordinates], dtype=float).reshape(len(coordinates), 2)
    except (TypeError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"{path}: has coordinates that are not pairs of longitude and latitude") from error


def check_degrees(rows: Floats, path: Path) -> None:
    """Raise InputError unless every row is a longitude and a latitude."""
    for lon, lat in rows[~((np.abs(rows[:, 1]) <= 90) & (np.abs(rows[:, 0]) <= 540))][:1]:
        found = f"[{lon:g}, {lat:g}]" if np.isfinite([lon, lat]).all() else "a position that lacks a number"
        raise InputError(
            f"{path}: {found} is not a longitude and then a latitude from -90 to 90; "
            "expected degrees of WGS 84, and not projected coordinates"
        )
