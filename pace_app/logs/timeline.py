"""From records to epochs at the log's usual interval. Missing epochs are counted, and never allocated."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.errors import InputError
from pace_app.logs.records import DAY_S, Records
from pace_app.logs.times import settle_dates

LONGEST_SPAN_DAYS = 366
SHORTEST_INTERVAL_S = 0.001
_JUMP_S = 600  # a time this far from both of its neighbours is wild, and one that falls back by more is a new day's
_MOST_STRAYS = 20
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

    @property
    def has_fix(self) -> Bools:
        return ~np.isnan(self.lat_deg)

    @property
    def epoch_count(self) -> int:
        return int(self.epoch[-1]) + 1

    @property
    def gap_epochs(self) -> Ints:
        """The length of each gap."""
        steps = np.diff(self.epoch)
        return steps[steps > 1] - 1


def _on_the_clock(step_s: Floats, back_s: float = DAY_S / 2) -> Floats:
    return (step_s + back_s) % DAY_S - back_s


def _spikes(times_s: Floats, is_time_of_day: bool) -> Bools:
    """Records far from both of their neighbours, which are near each other."""
    apart_s = [times_s[1:-1] - times_s[:-2], times_s[2:] - times_s[1:-1], times_s[2:] - times_s[:-2]]
    before, after, across = (np.abs(_on_the_clock(each) if is_time_of_day else each) for each in apart_s)
    is_spike = np.zeros(len(times_s), dtype=bool)
    is_spike[1:-1] = np.minimum(before, after) > np.maximum(_JUMP_S, 10 * across)
    return is_spike


def _times_s(day: Floats, seconds: Floats) -> Floats:
    """Each record's time in seconds, or NaN for a wild one.

    A record without a date follows on from the last that had one, or leads up to the first.
    """
    times_s = day * DAY_S + seconds
    dated = np.flatnonzero(~np.isnan(day))
    is_wild = np.zeros(len(day), dtype=bool)
    is_wild[dated] = _spikes(times_s[dated], is_time_of_day=False)
    if len(dated) < len(day):
        is_wild |= _spikes(seconds, is_time_of_day=True)
        kept = np.flatnonzero(~is_wild)
        steps_s = np.diff(seconds[kept])
        days = np.append(0, np.cumsum(np.rint((_on_the_clock(steps_s, _JUMP_S) - steps_s) / DAY_S)))
        if len(anchors := np.flatnonzero(~np.isnan(day[kept]))):
            anchor = anchors[(np.searchsorted(anchors, np.arange(len(kept)), side="right") - 1).clip(0)]
            days += day[kept[anchor]] - days[anchor]
        times_s[kept] = days * DAY_S + seconds[kept]
    return np.where(is_wild, np.nan, times_s)


def _without_strays(times_s: Floats, has_fix: Bools) -> slice:
    """Sorted times without the strays at either end: one record a day away, or a few that are past the limit away."""
    cuts = [0, *(np.flatnonzero(np.diff(times_s) > DAY_S) + 1).tolist(), len(times_s)]

    def is_stray(start: int, end: int, gap_s: float, rest_s: float) -> bool:
        is_small = end - start <= _MOST_STRAYS and 2 * (end - start) < len(times_s)
        if gap_s > LONGEST_SPAN_DAYS * DAY_S:
            return is_small or not has_fix[start:end].any()
        return is_small and end - start == 1 and gap_s > rest_s

    while len(cuts) > 2:
        first, head_end, tail_start, last = times_s[[cuts[0], cuts[1] - 1, cuts[-2], cuts[-1] - 1]]
        after_head, before_tail = times_s[[cuts[1], cuts[-2] - 1]]
        if is_stray(cuts[0], cuts[1], after_head - head_end, last - after_head):
            del cuts[0]
        elif is_stray(cuts[-2], cuts[-1], tail_start - before_tail, before_tail - first):
            del cuts[-1]
        else:
            break
    return slice(cuts[0], cuts[-1])


def _usual_interval_s(steps_s: Floats) -> float:
    """The log's interval: the commonest step, or where clocks jitter, the mean of the steps that are near it."""
    bins = np.rint(10 * np.log(steps_s))
    values, counts = np.unique(bins, return_counts=True)
    commonest_s = float(np.median(steps_s[bins == values[counts.argmax()]]))
    mean_s = float(steps_s[np.abs(steps_s / commonest_s - 1) < 0.3].mean())
    round_s = float(f"{mean_s:.2g}")
    return round_s if abs(round_s / mean_s - 1) < 0.002 else float(f"{mean_s:.4g}")


def _epoch_numbers(steps: Floats) -> Ints:
    """Each record's epoch, from the steps between records in intervals.

    A record whose epoch is taken may have the next; if that is taken too, it has −1.
    """
    whole = np.rint(steps)
    snapped = np.where((whole >= 1) & (np.abs(steps - whole) < 0.3), whole, steps)  # so that no drift builds up
    epochs = np.append(0, np.rint(np.cumsum(snapped))).astype(np.int64)
    if (np.diff(epochs) == 0).any():
        last = -1
        for record, own in enumerate(epochs.tolist()):
            epochs[record] = -1 if last > own else (last := max(own, last + 1))
    return epochs


def _start_text(start_s: float, is_dated: bool, clock: str) -> str:
    if not is_dated:
        return f"{datetime.min + timedelta(seconds=start_s % DAY_S):%H:%M:%S} {clock}, with no date"
    if not _DATED_YEARS[0] < 1970 + start_s / (365.25 * DAY_S) < _DATED_YEARS[1]:
        return f"{start_s:.10g} s"
    return f"{datetime(1970, 1, 1) + timedelta(seconds=start_s):%Y-%m-%d %H:%M:%S} {clock}"


def _no_fixes(records: Records) -> InputError:
    found = f"{len(records):,} records with no fix, {records.untimed_count:,} with no time"
    first = "".join(f" (line {line}: {cause})" for line, cause in records.rejections[:1])
    return InputError(
        f"{records.path}: has no fixes; read as {records.format_name}, it has {found}, "
        f"and {records.rejected_count:,} rejected lines{first}"
    )


def timeline(records: Records) -> Log:
    path, (line, day, seconds, lat_deg, lon_deg) = records.path, records.columns
    settle_dates(day)
    times_s = _times_s(day, seconds)
    order = np.argsort(times_s, kind="stable")[: np.count_nonzero(~np.isnan(times_s))]
    order = order[_without_strays(times_s[order], ~np.isnan(lat_deg[order]))]
    is_kept = np.zeros(len(line), dtype=bool)
    is_kept[order] = True
    for wild in line[~is_kept].tolist():
        records.reject(int(wild), "its time is wild")
    if np.isnan(lat_deg[order]).all():
        raise _no_fixes(records)
    first, last = order[[0, -1]]
    if (span_days := (times_s[last] - times_s[first]) / DAY_S) > LONGEST_SPAN_DAYS:
        raise InputError(
            f"{path}: spans {span_days:,.0f} days, from line {line[first]:.0f} to line {line[last]:.0f}, "
            f"which is past the time span limit of {LONGEST_SPAN_DAYS} days"
        )
    distinct = order[np.append(True, np.diff(times_s[order]) > 1e-6)]
    steps_s = np.diff(times_s[distinct])
    if len(distinct) < 2 or (interval_s := _usual_interval_s(steps_s)) < SHORTEST_INTERVAL_S:
        cause = "only one epoch" if len(distinct) < 2 else f"epochs under {SHORTEST_INTERVAL_S} s apart"
        raise InputError(f"{path}: has {cause}; expected a series of times, as dates and times or in seconds")
    epochs = _epoch_numbers(steps_s / interval_s)
    used = distinct[epochs >= 0]
    if np.isnan(lat_deg[used]).all():
        raise _no_fixes(records)
    return Log(
        path=path,
        format_name=records.format_name,
        start=_start_text(float(times_s[first]), not np.isnan(day).all(), records.clock),
        interval_s=interval_s,
        epoch=epochs[epochs >= 0],
        lat_deg=lat_deg[used],
        lon_deg=lon_deg[used],
        rejected_count=records.rejected_count,
        rejections=tuple(sorted(records.rejections)),
        untimed_count=records.untimed_count,
        other_count=records.other_count,
        repeat_count=len(order) - len(used),
        backward_count=int(np.sum(np.diff(times_s[is_kept]) < 0)),
    )
