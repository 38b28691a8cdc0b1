"""Turning records' time stamps into true times, through cold starts, rollovers, leap seconds and wild stamps."""

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.logs.records import Records
from pace_app.logs.zones import take_off_zones
from pace_app.tables.times import DAY_S

LONGEST_SPAN_DAYS = 366
_JUMP_S = 600  # a time this far from both of its neighbours is wild, and one that falls back by more is a new day's
_MOST_STRAYS = 20
_ROLLOVER_DAYS = 1024 * 7
_HOUR_S = 3600


def _on_the_clock(step_s: Floats, back_s: float = DAY_S / 2) -> Floats:
    """Return steps between times of day, wrapped by whole days so that none goes back by more than `back_s`."""
    return (step_s + back_s) % DAY_S - back_s


def _spikes(times_s: Floats, is_time_of_day: bool) -> Bools:
    """Return which records are far in time from both of their neighbours, while those are near each other."""
    apart_s = [times_s[1:-1] - times_s[:-2], times_s[2:] - times_s[1:-1], times_s[2:] - times_s[:-2]]
    before, after, across = (np.abs(_on_the_clock(each) if is_time_of_day else each) for each in apart_s)
    is_spike = np.zeros(len(times_s), dtype=bool)
    is_spike[1:-1] = np.minimum(before, after) > np.maximum(_JUMP_S, 10 * across)
    return is_spike


def _times_s(day: Floats, seconds: Floats) -> Floats:
    """Return each record's time in seconds, or NaN for a wild one.

    A record without a date takes its day from the last dated record before it, or else from the first one after.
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


def without_strays(times_s: Floats, has_fix: Bools) -> slice:
    """Return the slice of some sorted times that leaves out the strays at either end.

    A stray is a lone record that is further off than both a day and the length of the log. So is a group that is
    further off than LONGEST_SPAN_DAYS, if it is small or has no fix.
    """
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


def _undo_rollovers(day: Floats, seconds: Floats) -> bool:
    """Move dates that jump by 1,024 weeks into the latest of their eras, in place. Return whether any moved."""
    dated = np.flatnonzero(~np.isnan(day + seconds))
    steps_days = np.diff(day[dated] + seconds[dated] / DAY_S)
    eras = np.rint(steps_days / _ROLLOVER_DAYS)
    eras[np.abs(steps_days - eras * _ROLLOVER_DAYS) > 1] = 0
    if not eras.any():
        return False
    era = np.append(0, np.cumsum(eras))
    day[dated] += (era.max() - era) * _ROLLOVER_DAYS
    return True


def _frozen(day: Floats, seconds: Floats, lat_deg: Floats) -> Bools:
    """Return which records repeat the last time and position, in a run much longer than is usual in this log."""
    same_day = (np.diff(day) == 0) | np.isnan(np.diff(day))
    is_repeat = np.append(False, (np.diff(seconds) == 0) & same_day & ~(np.abs(np.diff(lat_deg)) > 0))
    stamp = np.cumsum(~is_repeat) - 1
    counts = np.bincount(stamp)
    return is_repeat & (counts[stamp] > 2 * np.median(counts) + 1)


def _apart_s(day: Floats, seconds: Floats, first: Ints, second: Ints) -> Floats:
    """Return the seconds from some records to others: by date if both have one, or the short way round the clock."""
    by_clock_s = seconds[second] - seconds[first]
    by_date_s = (day[second] - day[first]) * DAY_S + by_clock_s
    return np.where(np.isnan(by_date_s), _on_the_clock(by_clock_s), by_date_s)


def _on_a_cold_clock(day: Floats, seconds: Floats, has_fix: Bools) -> Bools:
    """Return which records were stamped by a receiver that did not yet know the time.

    After a cold start it counts from a default or a wrong time, until it hears a satellite. Such records have no fix,
    are cut off from the fixes by a jump in time, and are out of order with them.
    """
    steps_s = _apart_s(day, seconds, np.arange(len(day) - 1), np.arange(1, len(day)))
    is_jump = np.abs(steps_s) > max(_JUMP_S, 10 * np.median(np.abs(steps_s)))
    part = np.append(0, np.cumsum(is_jump))
    suspects = np.flatnonzero(np.bincount(part, has_fix)[part] == 0)
    fixes, onward = np.flatnonzero(has_fix), -1 if np.median(steps_s) < 0 else 1
    following = np.searchsorted(fixes, suspects)
    before, after = fixes[(following - 1).clip(0)], fixes[following.clip(max=len(fixes) - 1)]
    since_s, until_s = (onward * _apart_s(day, seconds, *pair) for pair in ((before, suspects), (suspects, after)))
    is_first, is_last = following == 0, following == len(fixes)
    is_in_order = (is_first | (since_s > 0)) & (is_last | (until_s > 0))
    # Before the first fix or after the last, a time is trusted only if it is dated within a day of that fix,
    # and its run does not start at midnight, as default clocks do.
    first_s = seconds[np.searchsorted(part, part[suspects])]
    is_vouched = ~np.isnan(day[suspects]) & (np.abs(np.where(is_first, until_s, since_s)) < DAY_S)
    is_vouched &= np.abs(_on_the_clock(first_s)) > 60
    is_cold = np.zeros(len(day), dtype=bool)
    is_cold[suspects] = ~is_in_order | ((is_first | is_last) & ~is_vouched)
    return is_cold


def _steps_back(times_s: Floats, seconds: Floats, is_dated: bool, is_local: bool) -> tuple[Floats, Floats]:
    """Return the seconds that the clock went back at each step: for a leap second, and for summer time's end."""
    steps_s = np.diff(times_s)
    is_alone = (np.append(1, steps_s[:-1]) > 0) & (np.append(steps_s[1:], 1) > 0)
    midnight = np.rint(times_s[:-1] / DAY_S)
    is_at_midnight = (np.abs(times_s[:-1] - midnight * DAY_S) <= 1) & (midnight > 0)
    is_leap = is_alone & is_at_midnight & (steps_s <= 0) & (steps_s > -1)
    for at in np.flatnonzero(is_leap & is_dated & (seconds[:-1] < DAY_S)).tolist():  # not written as 23:59:60
        is_leap[at] = str(np.datetime64(int(midnight[at]), "D")).endswith(("-01-01", "-07-01"))
    usual_s = np.median(steps_s)
    is_at_an_hour = times_s[1:] % _HOUR_S < 2 * usual_s
    is_summers_end = is_local & is_alone & is_at_an_hour & (np.abs(steps_s + _HOUR_S - usual_s) < usual_s / 2)
    return np.where(is_leap, 1.0, 0.0), np.where(is_summers_end, _HOUR_S, 0.0)


def true_times_s(records: Records) -> tuple[Floats, Bools]:
    """Return each record's time in seconds, or NaN, and which records are untimed. Any other NaN is a wild time.

    The records are corrected in place: their dates are settled, and one that repeats a frozen time loses its position.
    """
    _, day, seconds, lat_deg, _ = records.columns
    if doubt := records.open_dates.settle(day, is_series=True):
        taken = "as day numbers" if doubt.taken == "count" else f"the {doubt.taken} first"
        records.understood.append(f"dates: {taken}, though they could be read another way")
    take_off_zones(records)
    if _undo_rollovers(day, seconds):
        records.doubts.append("The dates jump by 1,024 weeks, which is a GPS week rollover. The latest were taken.")
    times_s, is_untimed = np.full(len(day), np.nan), np.isnan(seconds)
    if np.count_nonzero(~is_untimed) > 1:
        records.columns[3:, is_frozen := _frozen(day, seconds, lat_deg)] = np.nan
        is_untimed |= is_frozen
    if len(timed := np.flatnonzero(~is_untimed)) > 1 and not np.isnan(lat_deg[timed]).all():
        is_cold = _on_a_cold_clock(day[timed], seconds[timed], ~np.isnan(lat_deg[timed]))
        is_untimed[timed[is_cold]] = True
        if is_cold.any():
            records.understood.append(f"reports on the wrong clock of a cold start: {is_cold.sum():,}")
    times_s[~is_untimed] = _times_s(day[~is_untimed], seconds[~is_untimed])
    if len(kept := np.flatnonzero(~np.isnan(times_s))) > 1:
        is_dated = not np.isnan(day[kept]).all()
        leaps_s, summer_s = _steps_back(times_s[kept], seconds[kept], is_dated, records.may_change_clocks)
        times_s[kept[1:]] += np.cumsum(leaps_s + summer_s)
        if leaps_s.any():
            records.understood.append("a leap second: counted")
        if summer_s.any():
            records.doubts.append("The clock goes back by an hour, which was taken as summer time's end.")
    return times_s, is_untimed
