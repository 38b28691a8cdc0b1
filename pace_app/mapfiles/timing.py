"""When a track's positions were taken, so that they can be put in order. Its times are used for nothing else."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import quoted
from pace_app.logs.counts import counted_times
from pace_app.logs.time_columns import TimeColumns, find_time
from pace_app.mapfiles.points import Points, padded
from pace_app.tables.date_order import settled_days
from pace_app.tables.dates import NO_DATE, WrittenDate, read_date
from pace_app.tables.headings import heading_words
from pace_app.tables.times import DAY_S

_SAMPLED_ROWS = 50
_OTHER_TIME_WORDS = {"eta", "etd", "ata", "atd", "when", "date", "datum", "received", "recorded", "epoch", "dt"}
_NOT_OF_THE_POSITION = {"leg", "duration", "remaining", "go", "created", "modified", "edited", "zone"}
_EARLIEST_MOMENT_S = 3e8  # 1979; a smaller count may be of a day's hours or of a leg's length


class Timing(NamedTuple):
    """Each row's time in seconds, or NaN, and the columns that gave them."""

    time_s: Floats
    is_dated: bool = False  # or else they may start again at midnight, or not be times of the positions at all
    columns: tuple[int, ...] = ()
    notice: str = ""


def _time_columns(points: Points) -> TimeColumns | None:
    words = [set(heading_words(heading)) for heading in points.headings]
    taken = [*points.position_columns, *(at for at, each in enumerate(words) if each & _NOT_OF_THE_POSITION)]
    sample = points.rows[:_SAMPLED_ROWS]
    other = next((at for at, each in enumerate(words) if each & _OTHER_TIME_WORDS and at not in taken), None)
    found = find_time(points.headings, sample, taken, None)
    return found or (None if other is None else find_time(points.headings, sample, taken, other))


def _written(columns: TimeColumns, row: list[str]) -> tuple[WrittenDate, float]:
    """Return a row's date and its seconds or its count. A date alone stands for its midnight."""
    try:
        return columns.read(row) or (NO_DATE, math.nan)
    except ValueError:
        if ":" in (text := row[columns.time[0]].strip()):
            raise
        return read_date(text), 0


def timing_of(points: Points) -> Timing:
    """Return the times of some rows. They are all NaN if there is no column of times."""
    untimed = Timing(np.full(len(points), np.nan))
    if not (columns := _time_columns(points)):
        return untimed
    written, cause = [], ""
    for at, row in enumerate(points.rows):
        try:
            written.append(_written(columns, padded(row, max(columns.used) + 1)))
        except (ValueError, OverflowError) as error:
            written.append((NO_DATE, math.nan))
            cause = cause or f"{points.path.name}, {points.where(at)}: {error}."
    dates, seconds = [date for date, _ in written], np.array([second for _, second in written], dtype=float)
    if not (is_timed := np.isfinite(seconds)).any():
        return untimed._replace(notice=cause and f"{cause} The positions are joined in the order of the file.")
    if columns.has_counts:
        counts = seconds[is_timed]
        seconds[is_timed] = counted_times(counts, columns.unit, columns.has_six_digits, may_wrap=False).seconds
    days, doubt = settled_days(dates, is_series=True)
    notice = cause and f"{cause} A row with no readable time stays after the one above it."
    if doubt and not notice:
        example = quoted(points.column((*columns.date, *columns.time)[0])[doubt.row])
        notice = f"{points.path.name}: dates such as {example} are read with the {doubt.taken} first."
    time_s = seconds if np.isnan(days).all() else days * DAY_S + seconds
    time_s[~np.isfinite(time_s)] = np.nan
    is_dated = not np.isnan(days).all() or bool((time_s > _EARLIEST_MOMENT_S).any())
    used = (
        *columns.time,
        *columns.date,
        *([] if columns.week is None else [columns.week]),
        *(columns.fraction or ())[:1],
    )
    return Timing(time_s, is_dated, tuple(map(int, used)), notice)
