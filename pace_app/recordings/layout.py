"""Which columns of a plain table hold a recording's times, its levels and what it says of the path."""

from typing import NamedTuple

import numpy as np

from pace_app.recordings.columns import Rows, number_in
from pace_app.recordings.level_columns import LevelColumn, find_levels
from pace_app.tables.headings import heading_words
from pace_app.tables.zones.names import is_utc
from pace_app.tables.zones.written import is_zone_heading, zone_in_heading

SECONDS_IN = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "unix", "epoch"), 1),
    **dict.fromkeys(("min", "minute", "minutes"), 60),
    **dict.fromkeys(("h", "hr", "hour", "hours"), 3600),
}
_MOST_TITLE_LINES, _MOST_COLUMNS = 50, 200
_TIME_WORDS = {"time", "utc", "ut", "gmt", "datetime", "timestamp", "t", "zeit", "uhrzeit", "heure", "mjd", "jd"}
_PLAIN_WORDS = {"date", "datum", "stamp", "of", "day", "in", "iso", "ms", "hh", "mm", "ss", "yyyy", "dd"}
_NAME_WORDS = {"series", "station", "call", "callsign", "transmitter", "tx"}


class Layout(NamedTuple):
    """Which columns hold what, counted from 0."""

    headings: list[str]
    time: int
    levels: list[LevelColumn]
    date: int | None = None

    @property
    def words(self) -> list[set[str]]:
        return [set(heading_words(heading)) for heading in self.headings]

    @property
    def is_of_something_else(self) -> bool:
        """Whether the headings could as well be those of a coverage file or of a receiver's log."""
        has_positions = any(
            words & {"lat", "latitude"} and not words & {"tx", "rx", "transmitter", "receiver"} for words in self.words
        )
        return has_positions or {"cell"} in self.words

    @property
    def station(self) -> int | None:
        """The column that says which station each row is of."""
        allowed = _NAME_WORDS | {"id", "name", "sign", "code"}
        return next((at for at, words in enumerate(self.words) if words & _NAME_WORDS and words <= allowed), None)

    @property
    def may_name_a_zone(self) -> bool:
        """Whether the heading of the times has a word that says neither their form nor their unit, such as Eastern."""
        return not self.words[self.time] <= {*_TIME_WORDS, *SECONDS_IN, *_PLAIN_WORDS}

    def find(self, *all_of: set[str]) -> list[int]:
        """Return the columns whose headings have a word from each set."""
        return [at for at, words in enumerate(self.words) if all(words & each for each in all_of)]


def _layout_of(headings: list[str]) -> Layout | None:
    if not (levels := find_levels(headings)):
        return None
    zones = [zone_in_heading(heading)[0] for heading in headings]
    plain = [set(heading_words(zone_in_heading(heading)[1])) for heading in headings]
    date = next((at for at, words in enumerate(plain) if words in ({"date"}, {"datum"})), None)
    taken = {date, *(level.at for level in levels)}
    times = [
        at
        for at, (heading, words) in enumerate(zip(headings, plain, strict=True))
        if at not in taken
        and not is_zone_heading(heading)
        and (_TIME_WORDS & set(heading_words(heading)) or (words and words <= {*SECONDS_IN, "of", "day"}))
    ]
    times.sort(key=lambda at: "local" in plain[at] or bool(zones[at] and not is_utc(zones[at])))
    if times:
        return Layout(headings, times[0], levels, date)
    return None if date is None else Layout(headings, date, levels)


def find_layout(rows: Rows) -> tuple[Layout, Rows] | None:
    """Return a table's layout and the rows under its headings, or None. Two bare columns are a time and a level."""
    for at, fields in enumerate(rows.fields[:_MOST_TITLE_LINES]):
        if layout := _layout_of(fields[:_MOST_COLUMNS]):
            return layout, rows.after(at + 1)
    first = rows.fields[0] if rows.fields else []
    if len(first) == 2 and ":" in first[0] and not np.isnan(number_in(first[1])):
        return Layout(["", ""], 0, [LevelColumn(1, "")]), rows
    return None
