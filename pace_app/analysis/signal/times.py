"""The moments at which a signal is wanted: a day's steps, one time, or a table of them. All are UTC."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from pace_app.analysis.signal.time_table import TimeTable, read_time_table
from pace_app.base.arrays import Times
from pace_app.base.errors import InputError, quoted
from pace_app.base.troubles import warn_once
from pace_app.scenario.scenario import YEAR_RANGE
from pace_app.tables.times import DAY_S, read_column, written_time
from pace_app.tables.zones.names import ZoneError

_YEAR_UNDER_100 = re.compile(r"00\d\d?\D|00\d{6}")  # as in 0024-06-10, which would be read as 2024
_EXAMPLE = "2024-06-24 08:20"


def _moments(texts: Sequence[str], zones: Sequence[str], error_at: Callable[[int, str], InputError]) -> Times:
    """Return the moments that some texts name, each in its own zone or else in that of `zones`.

    `error_at` makes the error for a bad one, from its row and a cause.
    """
    try:
        days, seconds, doubt, notices = read_column(texts, zones, is_series=False)
    except ZoneError as error:
        raise error_at(error.row, str(error)) from None
    for row in np.flatnonzero(np.isnan(days))[:1].tolist():
        raise error_at(row, f"expected a real date and time, such as {_EXAMPLE}; found {quoted(texts[row])}")
    if doubt and not doubt.is_tolerated:
        raise error_at(doubt.row, doubt.cause(texts[doubt.row]))
    moments = np.rint(days * DAY_S + seconds).astype("datetime64[s]")
    for row, (text, year) in enumerate(zip(texts, year_of(moments).tolist(), strict=True)):
        if _YEAR_UNDER_100.match(text) or not YEAR_RANGE[0] <= year <= YEAR_RANGE[1]:
            raise error_at(row, f"expected a year from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}, found {quoted(text)}")
    if doubt:
        warn_once(doubt.notice(texts[doubt.row]))
    for notice in notices:
        warn_once(notice)
    return moments


def year_of(time_utc: Times | np.datetime64) -> np.ndarray:
    """Return the calendar year of each time."""
    return np.asarray(time_utc.astype("datetime64[Y]").astype(int) + 1970)


def _has_time_of_day(text: str) -> bool:
    with suppress(ValueError):
        return bool(written_time(text.strip()))
    return ":" in text


def _typed_moment(text: str, option: str) -> np.datetime64:
    return _moments([text.strip()], [""], lambda _, cause: InputError(f"{option}: {cause}"))[0]


def one_time(text: str, option: str) -> np.datetime64:
    """Return the moment of a typed date and time. `option` names the text's source in errors."""
    if not _has_time_of_day(text):
        raise InputError(f"{option}: expected a date and a time, such as {_EXAMPLE}; found {quoted(text)}")
    return _typed_moment(text, option)


def one_day(text: str, option: str = "--date") -> np.datetime64:
    """Return the midnight that starts a typed date. `option` names the text's source in errors."""
    if _has_time_of_day(text):
        raise InputError(f"{option}: expected a date alone, such as 2024-06-24; found {quoted(text)}")
    return _typed_moment(text, option)


def year_steps(year: int) -> Times:
    """Return the times of a year, ten minutes apart."""
    if not YEAR_RANGE[0] <= year <= YEAR_RANGE[1]:
        raise InputError(f"--year: expected one from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}, found {year}")
    return np.arange(np.datetime64(f"{year}", "s"), np.datetime64(f"{year + 1}", "s"), np.timedelta64(600, "s"))


def day_steps(date_text: str, step_min: float) -> Times:
    """Return equally spaced times, from a day's midnight to the last step before the next."""
    first = one_day(date_text)
    if not 1 / 60 <= step_min <= 24 * 60:
        raise InputError(f"--step-min: expected from a second to a day (1440), found {step_min:g}")
    seconds = np.rint(np.arange(0, DAY_S - 0.5, 60 * step_min))
    return first + seconds.astype("timedelta64[s]")


def table_moments(times: TimeTable, needs_time_of_day: bool = False) -> Times:
    """Return the moments in a table's rows. A bad one is refused by its line, and so is a bare date if asked."""
    table, heading, texts, zones, _ = times
    moments = _moments(texts, zones, lambda row, cause: table.error(row, f"{heading}: {cause}"))
    for row, text in enumerate(texts if needs_time_of_day else ()):
        if moments[row] == moments[row].astype("datetime64[D]") and not _has_time_of_day(text):
            raise table.error(row, f"{heading}: expected a date and a time, such as {_EXAMPLE}; found {quoted(text)}")
    return moments


def read_times(path: Path) -> Times:
    """Return the times in a table's column such as time_utc, in the order of its rows."""
    moments = table_moments(times := read_time_table(path))
    for notice in times.notices:
        warn_once(notice)
    return moments


def time_texts(time_utc: Times) -> list[str]:
    """Return each time as text, such as 2024-06-24T08:20:00Z."""
    return list(np.datetime_as_string(time_utc, unit="s", timezone="UTC").tolist())
