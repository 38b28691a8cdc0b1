"""Taking the time zones off a log's records.

A log gives only durations, so a zone that cannot be converted is passed over wherever that changes none of them.
"""

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.errors import InputError, quoted
from pace_app.logs.records import Records
from pace_app.tables.times import DAY_S
from pace_app.tables.zones.names import HOUR_S, ZoneError
from pace_app.tables.zones.rows import zone_offsets_s
from pace_app.tables.zones.written import is_like_a_zone

# Whichever place such a pair is of, the second clock is an hour ahead of the first.
_WINTER_AND_SUMMER = (("AST", "ADT"), ("CST", "CDT"), ("PST", "PDT"), ("IST", "IDT"), ("GMT", "BST"), ("GMT", "IST"))
_MOST_DAMAGED_SHARE = 0.01


def _leave_out_damage(records: Records, rows_by_zone: dict[str, Ints], seconds: Floats) -> None:
    """Blank the times of the odd records whose zone looks like none, since their lines are garbled."""
    most = _MOST_DAMAGED_SHARE * len(seconds)
    damaged = [zone for zone, rows in rows_by_zone.items() if zone and len(rows) <= most and not is_like_a_zone(zone)]
    for zone in damaged:
        seconds[rows_by_zone.pop(zone)] = np.nan
    if damaged:
        records.doubts.append(f"Times that end in text such as {quoted(damaged[0])}, which is no zone, are not used.")


def _pass_over(records: Records, rows_by_zone: dict[str, Ints], seconds: Floats, error: ZoneError) -> None:
    """Leave the times on their own clock, or refuse the log if the error leaves any duration in doubt."""
    names = {zone.upper() for zone in rows_by_zone}
    if len(names) == 1:
        records.clock = next(iter(rows_by_zone))[:40]
        records.doubts.append(f"The times are left as they are written, and only their steps count: {error}.")
        return
    for winter, summer in _WINTER_AND_SUMMER:
        if names == {winter, summer}:
            for zone, rows in rows_by_zone.items():
                seconds[rows] -= HOUR_S if zone.upper() == summer else 0
            records.clock, records.may_change_clocks = winter, False
            records.doubts.append(f"The times are given in {winter}, taking {summer} as an hour ahead of it.")
            return
    line = records.columns[0, error.row]
    raise InputError(f"{records.path}, line {line:.0f}: the log's time zone changes, and {error}")


def take_off_zones(records: Records) -> None:
    """Turn the records' times into UTC, in place. Their dates must have been settled."""
    _, day, seconds, _, _ = records.columns
    if not (rows_by_zone := records.zones.rows_by_zone(seconds, is_series=True)):
        return
    _leave_out_damage(records, rows_by_zone, seconds)
    try:
        offsets_s, notices = zone_offsets_s(rows_by_zone, day * DAY_S + seconds, is_series=True)
    except ZoneError as error:
        _pass_over(records, rows_by_zone, seconds, error)
        return
    if offsets_s.any():
        seconds -= offsets_s
        records.clock = "UTC"
        records.doubts += notices
