"""When a track's positions were taken, so that they can be put in order. Its times are used for nothing else."""

import math
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.logs.counts import counted_times
from pace_app.logs.time_columns import TimeColumns, find_time
from pace_app.mapfiles.points import Points, padded
from pace_app.tables.date_order import settled_days
from pace_app.tables.dates import NO_DATE
from pace_app.tables.headings import heading_words
from pace_app.tables.times import DAY_S, WrittenTime, time_or_midnight, written_time
from pace_app.tables.zones.names import ZoneError
from pace_app.tables.zones.rows import RowZones, zone_offsets_s

_SAMPLED_ROWS = 50
_OTHER_TIME_WORDS = {"eta", "etd", "ata", "atd", "when", "date", "datum", "received", "recorded", "epoch", "dt"}
_NOT_OF_THE_POSITION = {"leg", "duration", "remaining", "go", "created", "modified", "edited"}
_EARLIEST_MOMENT_S = 3e8  # 1979; a smaller count may be of a day's hours or of a leg's length
_NO_TIME = WrittenTime(NO_DATE, math.nan)
_AS_GIVEN = "The positions are joined in the order of the file."


class Timing(NamedTuple):
    """Each row's time in seconds, or NaN, and the columns that gave them."""

    time_s: Floats
    is_dated: bool = False  # or else they may start again at midnight, or not be times of the positions at all
    columns: tuple[int, ...] = ()
    notice: str = ""


def _has_date_and_time(text: str) -> bool:
    with suppress(ValueError, OverflowError):
        return ":" in text and written_time(text.strip()).date is not NO_DATE
    return False


def _time_columns(points: Points) -> TimeColumns | None:
    """Find the times as in a log, or else under a heading such as ETA, or else under any heading by their look."""
    words = [set(heading_words(heading)) for heading in points.headings]
    taken = [*points.position_columns, *(at for at, each in enumerate(words) if each & _NOT_OF_THE_POSITION)]
    sample = points.rows[:_SAMPLED_ROWS]
    if found := find_time(points.headings, sample, taken, None):
        return found
    free = [at for at in range(len(words)) if at not in taken]
    by_heading = (at for at in free if words[at] & _OTHER_TIME_WORDS)
    by_look = (
        at for at in free if 2 * sum(_has_date_and_time("".join(row[at : at + 1])) for row in sample) > len(sample)
    )
    other = next(chain(by_heading, by_look), None)
    return None if other is None else find_time(points.headings, sample, taken, other)


def _written(columns: TimeColumns, row: list[str]) -> WrittenTime:
    """Return a row's time, whose seconds may be a count. A date alone stands for its midnight."""
    try:
        return columns.written(row) or _NO_TIME
    except ValueError:
        return time_or_midnight(row[columns.time[0]].strip())


def _on_one_clock(times: list[WrittenTime], local_s: Floats, is_dated: bool) -> Floats:
    """Return times less their zones' offsets. Raise ZoneError if they have several zones and one is in doubt."""
    zones = [time.zone for time in times]
    if len({zone for zone, time_s in zip(zones, local_s, strict=True) if not math.isnan(time_s)}) < 2:
        return local_s  # whatever the zone is, the order is the same
    dated_s = local_s if is_dated else np.full(len(local_s), np.nan)
    return local_s - zone_offsets_s(RowZones(zones).rows_by_zone(local_s, is_series=False), dated_s, is_series=True)[0]


def timing_of(points: Points) -> Timing:
    """Return the times of some rows. They are all NaN if there is no column of times, or if it cannot be read."""
    untimed = Timing(np.full(len(points), np.nan))
    if not (columns := _time_columns(points)):
        return untimed
    times, cause = [], ""
    for at, row in enumerate(points.rows):
        try:
            times.append(_written(columns, padded(row, max(columns.used) + 1)))
        except (ValueError, OverflowError) as error:
            times.append(_NO_TIME)
            cause = cause or f"{points.path.name}, {points.where(at)}: {error}."
    seconds = np.array([time.seconds for time in times], dtype=float)
    if not (is_timed := np.isfinite(seconds)).any():
        return untimed._replace(notice=cause and f"{cause} {_AS_GIVEN}")
    if columns.has_counts:
        counts = seconds[is_timed]
        seconds[is_timed] = counted_times(counts, columns.unit, columns.has_six_digits, may_wrap=False).seconds
    days, doubt = settled_days([time.date for time in times], is_series=True)
    has_days = not np.isnan(days).all()
    local_s = np.where(is_timed, days * DAY_S + seconds if has_days else seconds, np.nan)
    try:
        time_s = _on_one_clock(times, local_s, has_days)
    except ZoneError as error:
        return untimed._replace(notice=f"{points.path.name}, {points.where(error.row)}: {error}. {_AS_GIVEN}")
    notice = cause and f"{cause} A row with no readable time stays after the one above it."
    if doubt and not notice:
        notice = f"{points.path.name}: {doubt.notice(points.column((*columns.date, *columns.time)[0])[doubt.row])}"
    used = (*columns.time, *columns.date, columns.week, columns.zones.column, *(columns.fraction or ())[:1])
    is_dated = has_days or bool((time_s > _EARLIEST_MOMENT_S).any())
    return Timing(time_s, is_dated, tuple(int(at) for at in used if at is not None), notice)
