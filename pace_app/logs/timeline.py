"""From records to epochs at the log's usual interval. Missing epochs are counted, and never allocated."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.errors import InputError
from pace_app.logs.clock import LONGEST_SPAN_DAYS, true_times_s, without_strays
from pace_app.logs.overrides import NO_OVERRIDES, SHORTEST_INTERVAL_S, Overrides
from pace_app.logs.rate import Rate, epoch_numbers, epochs_held, rate_of
from pace_app.logs.records import Records
from pace_app.tables.times import DAY_S

_DATED_YEARS = 1975, 2200  # outside these, times are a count from some other origin


@dataclass(frozen=True, eq=False)
class Log:
    """A receiver's log on a regular timeline.

    One entry for each epoch that has a record. An epoch with no fix has a NaN position.
    """

    path: Path
    format_name: str
    start: str  # in words
    interval_s: float
    epoch: Ints  # rising from 0
    lat_deg: Floats
    lon_deg: Floats
    rejected_count: int
    rejections: tuple[tuple[int, str], ...]
    untimed_count: int
    other_count: int
    repeat_count: int  # records for an epoch that already had one
    backward_count: int  # times that the clock stepped back
    overrides: Overrides = NO_OVERRIDES
    understood: tuple[str, ...] = ()  # how the file was read
    doubts: tuple[str, ...] = ()  # sentences on what was ambiguous, or had to be mended
    is_relative: bool = False  # its positions are baselines from an unknown base, so only their differences are true
    marks_no_fix: bool = True  # whether the file has a way to say that a position is no fix

    @property
    def has_fix(self) -> Bools:
        return ~np.isnan(self.lat_deg)

    @property
    def epoch_count(self) -> int:
        return int(self.epoch[-1]) + 1

    @property
    def gap_epochs(self) -> Ints:
        """The number of epochs missing in each gap."""
        steps = np.diff(self.epoch)
        return steps[steps > 1] - 1


def _start_text(start_s: float, is_dated: bool, clock: str) -> str:
    if not is_dated:
        return f"{datetime.min + timedelta(seconds=start_s % DAY_S):%H:%M:%S} {clock}, with no date"
    if not _DATED_YEARS[0] < 1970 + start_s / (365.25 * DAY_S) < _DATED_YEARS[1]:
        return f"{start_s:.10g} s"
    return f"{datetime(1970, 1, 1) + timedelta(seconds=start_s):%Y-%m-%d %H:%M:%S} {clock}"


def _no_fixes(records: Records, untimed_count: int) -> InputError:
    found = (
        f"{len(records) - untimed_count:,} records with no fix, {records.untimed_count + untimed_count:,} with no time"
    )
    first = "".join(f" (line {line}: {cause})" for line, cause in records.rejections[:1])
    understood = f" ({'; '.join(records.understood)})" if records.format_name == "table" and records.understood else ""
    return InputError(
        f"{records.path}: has no fixes; read as {records.format_name}{understood}, it has {found}, "
        f"and {records.rejected_count:,} rejected lines{first}"
    )


def _in_order(records: Records, times_s: Floats, is_untimed: Bools) -> Ints:
    """Return the indices of the records that have a valid time, the earliest first, and reject the wild ones."""
    line, _, _, lat_deg, _ = records.columns
    order = np.argsort(times_s, kind="stable")[: np.count_nonzero(~np.isnan(times_s))]
    order = order[without_strays(times_s[order], ~np.isnan(lat_deg[order]))]
    is_wild = ~is_untimed
    is_wild[order] = False
    for wild in line[is_wild].tolist():
        records.reject(int(wild), "its time is wild")
    if np.isnan(lat_deg[order]).all():
        raise _no_fixes(records, int(is_untimed.sum()))
    first, last = order[[0, -1]]
    if (span_days := (times_s[last] - times_s[first]) / DAY_S) > LONGEST_SPAN_DAYS:
        raise InputError(
            f"{records.path}: spans {span_days:,.0f} days, from line {line[first]:.0f} to line {line[last]:.0f}, "
            f"which is past the time span limit of {LONGEST_SPAN_DAYS} days. {' '.join(records.doubts)}".strip()
        )
    return order


def _checked_rate(records: Records, steps_s: Floats, given_s: float | None) -> Rate:
    if not len(steps_s) or (rate := Rate(given_s) if given_s else rate_of(steps_s)).interval_s < SHORTEST_INTERVAL_S:
        cause = f"epochs under {SHORTEST_INTERVAL_S} s apart" if len(steps_s) else "only one epoch"
        raise InputError(f"{records.path}: has {cause}; expected a series of times, as dates and times or in seconds")
    if rate.others_s:
        others = " and ".join(f"{each:g} s" for each in rate.others_s[:3])
        records.doubts.append(
            f"The rate changes: for a time, records come every {others}, and not every {rate.interval_s:g} s. "
            "Each counts for the time that it covers. If the slower part is really outages, give the interval."
        )
    return rate


def _outage_epochs(used: Ints, ends: Ints, starts: Ints, outage: Ints) -> Ints:
    """Return, for each used record, how many epochs after it are filled by reports with neither a fix nor a time.

    `ends` and `starts` are the records' last and first epochs. `used` and `outage` are indices, in the file's order,
    of those records and those reports.
    """
    by_place = np.argsort(used)
    after = np.searchsorted(used[by_place], outage) - 1
    reports = np.bincount(by_place[after[after >= 0]], minlength=len(used))
    return np.minimum(reports, np.append(starts[1:] - ends[:-1] - 1, reports[-1]))


def timeline(records: Records, overrides: Overrides = NO_OVERRIDES) -> Log:
    """Return the records as a log of regular epochs, at the user's interval or else at their own."""
    _, day, _, lat_deg, lon_deg = records.columns
    times_s, is_untimed = true_times_s(records)
    order = _in_order(records, times_s, is_untimed)
    distinct = order[np.append(True, np.diff(times_s[order]) > 1e-6)]
    steps_s = np.diff(times_s[distinct])
    rate = _checked_rate(records, steps_s, overrides.interval_s)
    epochs = epoch_numbers(steps_s, rate)
    used, starts = distinct[epochs >= 0], epochs[epochs >= 0]
    if np.isnan(lat_deg[used]).all():
        raise _no_fixes(records, int(is_untimed.sum()))
    held: Ints = np.ones(len(used), dtype=np.int64)
    if rate.own_s is not None:
        held = epochs_held(starts, rate.own_s[np.flatnonzero(epochs >= 0)[:-1]], rate.interval_s)
    filled = _outage_epochs(used, starts + held - 1, starts, np.flatnonzero(is_untimed & np.isnan(lat_deg)))
    owner = np.repeat(np.arange(len(used)), held + filled)
    nth = np.arange(len(owner)) - np.searchsorted(owner, owner)
    lat_deg, lon_deg = (np.where(nth < held[owner], each[used[owner]], np.nan) for each in (lat_deg, lon_deg))
    understood = list(records.understood)
    if overrides.interval_s:
        understood.append("interval: as given")
    return Log(
        path=records.path,
        format_name=records.format_name,
        start=_start_text(float(times_s[order[0]]), not np.isnan(day[order]).all(), records.clock),
        interval_s=rate.interval_s,
        epoch=starts[owner] + nth,
        lat_deg=lat_deg,
        lon_deg=lon_deg,
        rejected_count=records.rejected_count,
        rejections=tuple(sorted(records.rejections)),
        untimed_count=records.untimed_count + int(is_untimed.sum() - filled.sum()),
        other_count=records.other_count,
        repeat_count=len(order) - len(used),
        backward_count=int(np.sum(np.diff(times_s[np.sort(order)]) < 0)),
        overrides=overrides,
        understood=tuple(understood),
        doubts=tuple(records.doubts),
        is_relative=records.is_relative,
        marks_no_fix=records.marks_no_fix,
    )
