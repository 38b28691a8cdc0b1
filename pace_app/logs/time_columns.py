"""Which columns of a table hold its times, by their headings and their first rows."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from pace_app.logs.counts import GPS_FIRST_DAY, is_count
from pace_app.logs.overrides import TimeUnit
from pace_app.tables.columns import tidy
from pace_app.tables.dates import NO_DATE, WrittenDate, day_count_of, day_number, read_date
from pace_app.tables.headings import column_text, heading_words
from pace_app.tables.positions import Sample
from pace_app.tables.times import WrittenTime, clock_seconds, less_its_zone, written_time
from pace_app.tables.zones.names import is_utc
from pace_app.tables.zones.written import TableZones, find_zones, is_zone_heading, zone_in_heading

_UNIT_WORDS: dict[str, TimeUnit] = {
    **dict.fromkeys(("hhmmss", "hhmmsscc", "hhmmsssss"), "hhmmss"),
    **dict.fromkeys(("ms", "msec", "msecs", "milli", "millis", "millisecond", "milliseconds", "gms"), "ms"),
    **dict.fromkeys(("us", "μs", "usec", "micros", "microseconds"), "us"),
    **dict.fromkeys(("ns", "nsec", "nsecs", "nano", "nanos", "nanosec", "nanoseconds"), "ns"),
    **dict.fromkeys(("min", "mins", "minutes"), "minutes"),
    **dict.fromkeys(("h", "hr", "hrs", "hours"), "hours"),
    **dict.fromkeys(("days", "mjd", "jd"), "days"),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "sow", "sod"), "s"),
}
_TIME_WORDS = {"time", "stamp", "utc", "gpst", "gmt", "t", "ts", "tow", "itow", "sow", "sod", "zeit", "uhrzeit"}
_TIME_WORDS |= {"heure", "hora", "hhmmss", "gms", "mjd", "unix", "elapsed", "uptime"}
_LESSER_TIME_WORDS = {"sec", "secs", "seconds", "ms", "millis", "milliseconds", "micros", "epoch"}
_DATE_WORDS = {"date", "datum", "fecha", "ddmmyy", "yymmdd", "yyyymmdd"}
_WEEK_WORDS = {"week", "wk", "gwk", "wn"}
_PLAIN_WORDS = {"gps", "gnss", "local", "in", "of", "day", "iso", "field", "header", "i", "g", "number", "no", "fix"}
_KNOWN_WORDS = {*_UNIT_WORDS, *_TIME_WORDS, *_LESSER_TIME_WORDS, *_DATE_WORDS, *_WEEK_WORDS, *_PLAIN_WORDS}
_OF_OTHER_THINGS = {"zone", "offset", "acc", "accuracy", "err", "error", "age", "delta", "diff", "first", "leap"}
_CALENDAR = ({"year", "yr", "yyyy"}, {"month", "mon", "mo"}, {"day", "dd"})
_CLOCK = ({"hour", "hr", "hh", "h"}, {"minute", "min", "mm", "m"}, {"second", "seconds", "sec", "ss", "s"})
_FRACTIONS_IN = {"ms": 1e3, "us": 1e6, "ns": 1e9}
_NO_ZONES = TableZones()


def _number(text: str) -> float:
    return float(text.replace(",", "."))


@dataclass(frozen=True)
class TimeColumns:
    """The columns of a table's times, counted from 0."""

    time: tuple[int, ...]  # one; or hours, minutes and seconds
    date: tuple[int, ...] = ()  # none or one; or year, month and day
    week: int | None = None
    fraction: tuple[int, float] | None = None  # a column of parts of a second, and how many make one
    unit: TimeUnit | None = None  # of bare counts, if the heading says
    has_counts: bool = False
    has_six_digits: bool = False
    zones: TableZones = _NO_ZONES

    @property
    def used(self) -> list[int]:
        return [*self.time, *self.date, *[self.week or 0], *(self.fraction or ())[:1]]

    def _day(self, fields: Sequence[str]) -> WrittenDate:
        """Return the date in a row's columns of week or date, or NO_DATE."""
        if self.week is not None and (week := fields[self.week].strip()):
            return GPS_FIRST_DAY + 7 * _number(week)
        if len(self.date) == 3:
            with suppress(ValueError, OverflowError):  # receivers write zeros until they know the date
                return day_number(*(int(_number(fields[at])) for at in self.date))
        elif self.date and (text := fields[self.date[0]].strip()).strip("0/-. "):
            return read_date(re.sub(r"[ T]\d\d?:\d\d:.*", "", text))  # a workbook's dates end in midnight
        return NO_DATE

    def read(self, fields: Sequence[str]) -> tuple[WrittenDate, float] | None:
        """Return a row's date, or NO_DATE, and its seconds in UTC or its bare count. Return None if it has no time."""
        if not (time := self.written(fields)):
            return None
        return (time.date, time.seconds) if self.has_counts else less_its_zone(time)

    def written(self, fields: Sequence[str]) -> WrittenTime | None:
        """Return a row's time on its own zone's clock, or None. Its `seconds` may be a bare count."""
        if not (text := tidy(fields[self.time[0]])):
            return None
        day: WrittenDate = NO_DATE
        zone = ""
        if len(self.time) == 3:
            hours, minutes, seconds = (_number(fields[at]) for at in self.time)
            seconds = clock_seconds(int(hours % 1e6), int(minutes % 1e6), seconds)
        elif self.has_counts and is_count(text):
            seconds = _number(text)
        elif self.has_counts:
            raise ValueError(f"expected a number for the time, like those above it; found {text[:30]!r}")
        else:
            day, seconds, zone = written_time(text)
        if self.fraction:
            seconds += _number(fields[self.fraction[0]].strip() or "0") / self.fraction[1]
        return WrittenTime(self._day(fields) if day is NO_DATE else day, seconds, zone or self.zones.of(fields))

    def text(self, headings: list[str], read_as: str) -> str:
        """Describe the columns and how they were read, for the user to check."""
        others = {"date": self.date, "GPS week": [self.week], "fraction": (self.fraction or ())[:1]}
        others["zone"] = [self.zones.column]
        time, *named = (
            " and ".join(column_text(headings, int(at)) for at in columns if at is not None)
            for columns in (self.time, *others.values())
        )
        extras = (f"{name} in {where}" for name, where in zip(others, named, strict=True) if where)
        return ", ".join([time, f"as {read_as}", *extras])


def _texts(sample: Sample, at: int) -> list[str]:
    return [text for row in sample if at < len(row) and (text := tidy(row[at]))]


def _is_time(text: str) -> bool:
    with suppress(ValueError):
        return is_count(text) or bool(written_time(text))
    return False


def _are_day_numbers(texts: Sequence[str]) -> bool:
    return all(day_count_of(_number(text)) for text in texts if is_count(text))


def _unit(words: tuple[str, ...]) -> TimeUnit | None:
    if "itow" in words or words[:2] == ("i", "tow"):  # u-blox's
        return "ms" if len(set(words) & set(_UNIT_WORDS)) == 0 else _unit(words[-1:])
    return next((unit for word, unit in _UNIT_WORDS.items() if word in words), None)


def _words_without_zone(heading: str) -> set[str]:
    """Return a heading's words, with any zone but UTC as the word "local"."""
    zone, rest = zone_in_heading(heading)
    words = set(heading_words(heading))
    if not zone or is_utc(zone):
        return words
    return {*heading_words(rest), "local", *(words & _TIME_WORDS)}


def _best_column(headings: Sequence[str], sample: Sample, taken: Sequence[int]) -> int | None:
    """Return the column most likely to be the time, or None. Readable and changing values outrank the heading."""
    ranks = {}
    for at, heading in enumerate(headings):
        if is_zone_heading(heading):
            continue
        words, texts = _words_without_zone(heading), _texts(sample[:50], at)
        is_named = words & _TIME_WORDS or (words & _DATE_WORDS and any(":" in text for text in texts))
        is_likely = is_named or (words & _LESSER_TIME_WORDS and words <= _KNOWN_WORDS)
        is_only_a_date = words & _DATE_WORDS and not words & {"time", "stamp"} and not any(map(_is_time, texts))
        if (
            (is_likely or words - {"local"} == {"date"})
            and at not in taken
            and not (words & _OF_OTHER_THINGS or is_only_a_date)
        ):
            is_unreadable = bool(texts) and not any(map(_is_time, texts))
            is_fixed = len(set(_texts(sample, at))) < 2
            ranks[at] = is_unreadable, is_fixed, not is_named, len(words - _KNOWN_WORDS), "local" in words
    return min(ranks, key=ranks.__getitem__, default=None)


def _in_a_row(words: list[set[str]], names: tuple[set[str], ...], taken: Sequence[int]) -> tuple[int, ...]:
    """Return a column for each set of names, such as year, month and day, or () if any set has none."""
    free = [
        (at, each - {"utc", "gps", "gnss", "local", "time", "date"}) for at, each in enumerate(words) if at not in taken
    ]
    found = tuple(next((at for at, each in free if len(each) == 1 and each <= name), -1) for name in names)
    return () if -1 in found else found


def find_time(headings: Sequence[str], sample: Sample, taken: Sequence[int], given: int | None) -> TimeColumns | None:
    """Return the columns of the times, or None. `taken` are those of the position, and `given` is the user's."""
    words = [_words_without_zone(heading) for heading in headings]
    clock = () if given is not None else _in_a_row(words, _CLOCK, taken)
    best = given if given is not None else _best_column(headings, sample, [*taken, *clock])
    if not (time := clock if best is None else (best,)):
        return None

    def other(names: set[str]) -> int | None:
        found = (at for at, each in enumerate(words) if each & names and each <= _KNOWN_WORDS | names)
        return next((at for at in found if at not in time and not words[at] & {"tow", "sow", "time", "of"}), None)

    texts, unit = _texts(sample, time[0]), _unit(heading_words(headings[time[0]]))
    has_counts = len(time) == 1 and 2 * sum(map(is_count, texts)) > len(texts)
    after = time[-1] + 1
    parts = _unit(heading_words(headings[after])) if after < len(headings) and after not in taken else None
    is_fraction = (
        parts in _FRACTIONS_IN and (len(time) == 3 or unit == "s") and not words[after] & _TIME_WORDS - {"stamp"}
    )
    date = other(_DATE_WORDS)
    if has_counts and not unit and words[time[0]] & _DATE_WORDS and _are_day_numbers(texts):
        unit = "days"
    return TimeColumns(
        time,
        date=_in_a_row(words, _CALENDAR, taken) if date is None else (date,),
        week=other(_WEEK_WORDS) if has_counts else None,
        fraction=(after, _FRACTIONS_IN[parts]) if parts and is_fraction else None,
        unit=unit,
        has_counts=has_counts,
        has_six_digits=all(re.fullmatch(r"\d{6}([.,]\d*)?", text) for text in texts) and "tow" not in words[time[0]],
        zones=find_zones(headings, sample, time if date is None else (*time, date)),
    )
