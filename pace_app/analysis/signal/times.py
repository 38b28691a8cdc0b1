"""The moments at which a signal is wanted: a day's steps, one time, or a table of them. All are UTC."""

import math
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Times
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import read_bytes
from pace_app.logs.records import DAY_S
from pace_app.logs.times import day_and_seconds
from pace_app.scenario.scenario import YEAR_RANGE
from pace_app.tables.columns import Column
from pace_app.tables.read import parse_table

MOST_TIMES = 100_000
_LIMIT_MB = 20
_YEAR_LAST = re.compile(r"(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)(?!\d)")
_EXAMPLE = "2024-06-24 08:20"


def _is_day_first(texts: Sequence[str]) -> bool | None:
    """Whether dates such as 03/04/2024 have the day first. None unless some of them show it, and all agree."""
    dates = [parts for text in texts if (parts := _YEAR_LAST.match(text))]
    day_first = any(int(parts[1]) > 12 for parts in dates)
    month_first = any(int(parts[2]) > 12 for parts in dates)
    return day_first if day_first != month_first else None


def _moment(text: str, is_day_first: bool | None) -> np.datetime64:
    """The moment that a text names. A date alone is its midnight. A ValueError says what is wrong."""
    stamp = text if ":" in text else f"{text} 00:00"
    if parts := _YEAR_LAST.match(stamp):
        if is_day_first is None and int(parts[1]) != int(parts[2]):
            raise ValueError(f"{quoted(text)} could have the day or the month first; write it like {_EXAMPLE}")
        day, month = (parts[1], parts[2]) if is_day_first else (parts[2], parts[1])
        stamp = f"{day}.{month}.{parts[3]}{stamp[parts.end() :]}"
    try:
        day_number, seconds = day_and_seconds(stamp)
    except ValueError:
        day_number = seconds = math.nan
    if math.isnan(day_number):
        raise ValueError(f"expected a real date and time, such as {_EXAMPLE}; found {quoted(text)}")
    moment = np.datetime64(round(day_number * DAY_S + seconds), "s")
    if text.startswith("00") or not YEAR_RANGE[0] <= year_of(moment) <= YEAR_RANGE[1]:
        raise ValueError(f"expected a year from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}, found {quoted(text)}")
    return moment


def year_of(time_utc: Times | np.datetime64) -> np.ndarray:
    return np.asarray(time_utc.astype("datetime64[Y]").astype(int) + 1970)


def _typed_moment(text: str, option: str) -> np.datetime64:
    try:
        return _moment(text.strip(), _is_day_first([text.strip()]))
    except ValueError as error:
        raise InputError(f"{option}: {error}") from None


def one_time(text: str, option: str) -> np.datetime64:
    """The moment of a typed date and time. `option` names the text's source in errors."""
    if ":" not in text:
        raise InputError(f"{option}: expected a date and a time, such as {_EXAMPLE}; found {quoted(text)}")
    return _typed_moment(text, option)


def one_day(text: str, option: str = "--date") -> np.datetime64:
    """The first moment of a typed date."""
    if ":" in text:
        raise InputError(f"{option}: expected a date alone, such as 2024-06-24; found {quoted(text)}")
    return _typed_moment(text, option)


def year_steps(year: int) -> Times:
    """Every ten minutes of a year."""
    if not YEAR_RANGE[0] <= year <= YEAR_RANGE[1]:
        raise InputError(f"--year: expected one from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}, found {year}")
    return np.arange(np.datetime64(f"{year}", "s"), np.datetime64(f"{year + 1}", "s"), np.timedelta64(600, "s"))


def day_steps(date_text: str, step_min: float) -> Times:
    """Equally spaced times, from a day's first moment to the last step before the next day."""
    first = one_day(date_text)
    if not 1 / 60 <= step_min <= 24 * 60:
        raise InputError(f"--step-min: expected from a second to a day (1440), found {step_min:g}")
    seconds = np.rint(np.arange(0, DAY_S - 0.5, 60 * step_min))
    return first + seconds.astype("timedelta64[s]")


def read_times(path: Path) -> Times:
    """The column time_utc of a table, in the order of its rows."""
    table = parse_table(
        read_bytes(path, _LIMIT_MB), path, [Column("time_utc", text=True, other_names=("peak_utc",))], MOST_TIMES
    )
    texts = table.texts["time_utc"]
    is_day_first = _is_day_first(texts)
    times = np.empty(len(texts), dtype="datetime64[s]")
    for row, text in enumerate(texts):
        try:
            times[row] = _moment(text, is_day_first)
        except ValueError as error:
            raise table.error(row, f"time_utc: {error}") from None
    return times


def time_texts(time_utc: Times) -> list[str]:
    return list(np.datetime_as_string(time_utc, unit="s", timezone="UTC").tolist())
