"""Which columns of a log's table hold the time, the position and the fix, as told from its header."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from pace_app.base.words import folded
from pace_app.logs.fix_codes import find_fix
from pace_app.logs.overrides import NO_COLUMN, Overrides
from pace_app.logs.records import NO_FIX, checked_place
from pace_app.logs.time_columns import TimeColumns, find_time
from pace_app.tables.headings import heading_words
from pace_app.tables.positions import Position, Sample, find_position
from pace_app.tables.workbook import MOST_COLUMNS

_BLANKS = ("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "invalid")
_WAYPOINTS = ("w", "r", "waypoint", "route")
_FROM_SATELLITES = ("gps", "gnss")


@dataclass(frozen=True, eq=False)
class Layout:
    """The columns of a table of positions, counted from 0. A table of waypoints has no time."""

    headings: list[str]
    position: Position
    time: TimeColumns | None
    fix: int | None
    kind: int | None  # the column that tells waypoints from track points
    tag: str  # what the first column must hold, where several kinds of row share a file
    provider: int | None  # the column that tells a phone's satellite fixes from its others

    @cached_property
    def fewest_fields(self) -> int:
        return 1 + max([*self.position.lat.used, *self.position.lon.used, *(self.time.used if self.time else ())])

    def is_other(self, fields: Sequence[str]) -> bool:
        """Return whether a row is no epoch: a waypoint, a phone's fix without satellites, or a row with another tag."""

        def cell(at: int) -> str:
            return fields[at].strip().lower() if at < len(fields) else ""

        is_waypoint = self.kind is not None and cell(self.kind) in _WAYPOINTS
        is_from_elsewhere = self.provider is not None and cell(self.provider) not in _FROM_SATELLITES
        return is_waypoint or is_from_elsewhere or bool(self.tag and fields[0].strip() != self.tag)

    def place(self, fields: Sequence[str]) -> tuple[float, float]:
        """Return a row's latitude and longitude, or NO_FIX if either is blank."""
        lat, lon, _ = self.position
        for angle in (lat, lon):
            if fields[angle.degrees].strip(" *").lower() in _BLANKS:
                return NO_FIX
        return checked_place(lat.angle_deg(fields), lon.angle_deg(fields))

    def has_place(self, fields: Sequence[str]) -> bool:
        with suppress(ValueError, IndexError):
            return not math.isnan(self.place(fields)[0])
        return False


def column_at(headings: Sequence[str], given: str) -> int | None:
    """Return the column that a user names, by its heading or its number from 1, or None if there is none."""
    if given.strip().isdecimal():
        return int(given[:9]) - 1 if 0 < int(given[:9]) <= len(headings) else None
    return next((at for at, heading in enumerate(headings) if given and folded(heading[:100]) == folded(given)), None)


def layout_of(headings: list[str], sample: Sample, overrides: Overrides) -> Layout | None:
    """Return the layout that a header gives, or None if the line is no header. `sample` has the rows after it."""
    headings = headings[:MOST_COLUMNS]
    asked = overrides.lat_column, overrides.lon_column, overrides.time_column, overrides.fix_column
    lat, lon, time, fix = given = [column_at(headings, each) for each in asked]
    if any(at is None and each.lower() not in ("", NO_COLUMN) for at, each in zip(given, asked, strict=True)):
        return None
    tag = headings[0].strip("# ") if headings else ""
    tag = (
        tag if tag.isalpha() and any(row[0].strip() == tag and row[1:] != headings[1:] for row in sample if row) else ""
    )
    rows = [row for row in sample if row and (not tag or row[0].strip() == tag)]
    unit = None if overrides.position_as == "baselines" else overrides.position_as
    if not (position := find_position(headings, rows, (lat, lon), unit)):
        return None
    taken = [*position.lat.used, *position.lon.used]
    if tag:
        taken.append(0)
    named = {heading_words(heading): at for at, heading in reversed([*enumerate(headings)])}
    provider = named.get(("provider",))
    if not any(
        provider is not None and row[provider:][:1] and folded(row[provider]) in _FROM_SATELLITES for row in rows
    ):
        provider = None
    return Layout(
        headings,
        position,
        time=find_time(headings, rows, taken, time),
        fix=fix if overrides.fix_column else find_fix(headings, rows, taken),
        kind=named.get(("type",)),
        tag=tag,
        provider=provider,
    )
