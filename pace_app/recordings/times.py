"""A text recording's column of times, as seconds in UTC."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.base.troubles import warn_once
from pace_app.recordings.columns import Rows, numbers_in
from pace_app.tables.dates import day_count_of
from pace_app.tables.times import DAY_S, day_number_notices, read_column
from pace_app.tables.zones.names import ZoneError, is_utc
from pace_app.tables.zones.rows import RowZones, zone_offsets_s

_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?Z?")
_SAMPLED_LINES = 50
_MOST_BAD_SHARE = 0.1
_FIRST_COMPACT_STAMP = 1e13  # as in 20240624082000
_MOST_DAYS, _MOST_WHOLE_DAYS = 400, 40  # numbers that span more are likelier to be seconds


class Timed(NamedTuple):
    """Times in seconds, with NaN for a bad one. They count from 1970 if they have dates, and else from midnight."""

    time_s: Floats
    has_date: bool
    notices: tuple[str, ...] = ()


def _place(rows: Rows, row: int) -> str:
    return f"{rows.path}, line {rows.lines[row]}" if rows.lines else str(rows.path)


@contextmanager
def _blaming(rows: Rows) -> Iterator[None]:
    """Turn a ZoneError within the block into an InputError that names its line."""
    try:
        yield
    except ZoneError as error:
        raise InputError(f"{_place(rows, error.row)}: {error}") from None


def in_utc(local: Timed, rows: Rows, zones: Sequence[str]) -> Timed:
    """Return some times less the offset of each row's zone."""
    with _blaming(rows):
        rows_by_zone = RowZones(zones).rows_by_zone(local.time_s, is_series=True)
        dated_s = local.time_s if local.has_date else np.full(len(local.time_s), np.nan)
        offsets_s, notices = zone_offsets_s(rows_by_zone, dated_s, is_series=True)
    return Timed(local.time_s - offsets_s, local.has_date, (*local.notices, *notices))


def are_day_numbers(counts: Floats) -> bool:
    """Return whether some numbers look like a count of days, such as a spreadsheet's."""
    known = counts[np.isfinite(counts)]
    if not known.size or not day_count_of(known.min()):
        return False
    return bool(np.ptp(known) < (_MOST_DAYS if (known % 1).any() else _MOST_WHOLE_DAYS))


def _from_numbers(counts: Floats, texts: Sequence[str]) -> Timed:
    """Return the times that bare numbers stand for, which are all NaN unless they are day numbers."""
    if not (are_day_numbers(counts) and (count := day_count_of(float(counts[np.isfinite(counts)].min())))):
        return Timed(np.full(len(counts), np.nan), has_date=False)
    days = counts + count.first_day
    first = int(np.isfinite(days).argmax())
    return Timed(np.round(days * DAY_S, 1), True, tuple(day_number_notices(texts[first], days[first] // 1)))


def times_in(texts: Sequence[str], rows: Rows, zones: Sequence[str] = ()) -> Timed:
    """Return the times in a text for each row. `zones` has each row's zone, for a time that does not carry its own.

    Dates in doubt are refused, or get a notice.
    """
    is_in_utc = all(not zone or is_utc(zone) for zone in set(zones))
    if is_in_utc and all(_ISO_TIME.fullmatch(text) for text in texts):  # the usual case, in a tenth of the time
        with suppress(ValueError):
            moments = np.array([text.removesuffix("Z") for text in texts], "datetime64[us]")
            return Timed(moments.astype(np.int64) / 1e6, has_date=True)
    if ":" not in "".join(texts[:_SAMPLED_LINES]):
        counts = numbers_in(texts)
        if (np.abs(counts) < _FIRST_COMPACT_STAMP).any():
            return in_utc(_from_numbers(counts, texts), rows, zones)
    with _blaming(rows):
        days, seconds, doubt, notices = read_column(texts, zones or [""] * len(texts), is_series=True)
    if doubt and doubt.is_tolerated:
        warn_once(f"{rows.path}: {doubt.notice(texts[doubt.row])}")
    elif doubt:
        raise InputError(f"{_place(rows, doubt.row)}: {doubt.cause(texts[doubt.row])}")
    if np.isnan(days).all():
        return Timed(past_midnight(seconds), False, tuple(notices))
    return Timed(days * DAY_S + seconds, True, tuple(notices))


def header_time(text: str, path: Path) -> Timed:
    """Return the one time in a header's value."""
    return times_in([text], Rows(path, [], []))


def past_midnight(seconds: Floats) -> Floats:
    """Return times of day with a day added at each midnight, so that they go on rising."""
    known = np.flatnonzero(~np.isnan(seconds))
    counted = seconds.copy()
    counted[known[1:]] += DAY_S * np.cumsum(np.diff(seconds[known]) < -DAY_S / 2)
    return counted


def untimed_doubts(rows: Rows, time_s: Floats, texts: Sequence[str]) -> tuple[str, ...]:
    """Return a notice of any rows whose time could not be read, or refuse the file if they are many."""
    if not (bad := np.flatnonzero(~np.isfinite(time_s))).size:
        return ()
    line = rows.lines[bad[0]]
    if len(bad) > max(_MOST_BAD_SHARE * len(time_s), 2) or len(bad) == len(time_s):
        raise InputError(
            f"{rows.path}, line {line}: expected a time such as 2024-06-24 08:20:00, found {quoted(texts[bad[0]])}"
        )
    return (f"Rows with no readable time are left out: {len(bad):,}, the first on line {line}.",)
