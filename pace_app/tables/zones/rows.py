"""The zone of each row of a column of times, and how far that puts each from UTC."""

from array import array
from collections.abc import Iterable

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.words import first_few
from pace_app.tables.zones.names import GPS_NAMES, HOURS_AHEAD, ZoneError, ahead_of_utc_s, is_utc, offset_text

_MOST_ZONES = 1000


class RowZones:
    """The zones of a column's rows, held until its dates are settled, since an offset may depend on the date.

    Only the changes are kept, because a log may have ten million rows.
    """

    def __init__(self, zones: Iterable[str] = ()) -> None:
        self._numbers = {"": 0}
        self._last = ""
        self._first_rows, self._run_numbers = array("i", [0]), array("H", [0])
        for row, zone in enumerate(zones):
            self.add(row, zone)

    def add(self, row: int, zone: str) -> None:
        """Give the zone of a row, and of those after it until the next that is given."""
        if zone == self._last:
            return
        if len(self._numbers) > _MOST_ZONES:
            raise ZoneError(f"is past the limit of {_MOST_ZONES:,} different time zones", row)
        self._last = zone
        self._first_rows.append(row)
        self._run_numbers.append(self._numbers.setdefault(zone, len(self._numbers)))

    def rows_by_zone(self, seconds: Floats, is_series: bool) -> dict[str, Ints]:
        """Return the rows of each zone, leaving out those whose `seconds` are NaN. It is empty if all are UTC."""
        zones = list(self._numbers)
        if all(not zone or is_utc(zone) for zone in zones):
            return {}
        numbers = np.repeat(self._run_numbers, np.diff([*self._first_rows, len(seconds)]))
        timed = np.flatnonzero(~np.isnan(seconds))
        if is_series and len(timed) > 1 and zones[numbers[timed[-2]]].startswith(zones[numbers[timed[-1]]]):
            numbers[timed[-1]] = numbers[timed[-2]]  # the last line was cut short, within its zone
        timed = timed[np.argsort(numbers[timed], kind="stable")]
        groups = np.split(timed, np.flatnonzero(np.diff(numbers[timed])) + 1)
        return {zones[numbers[rows[0]]]: rows for rows in groups if rows.size}


def _notices(rows_by_zone: dict[str, Ints], offsets_s: Floats) -> list[str]:
    """Return sentences on what the names were taken to mean, and on rows that lack the zone that others have."""
    notices, meanings = [], []
    for zone, rows in rows_by_zone.items():
        if zone.upper() in HOURS_AHEAD or "/" in zone:
            used_s = np.unique(offsets_s[rows])
            meanings.append(f"{zone} as UTC{' or '.join(map(offset_text, used_s[~np.isnan(used_s)]))}")
    if meanings:
        notices.append(f"The times are converted to UTC, taking {first_few(meanings)}.")
    if any(zone.upper() in GPS_NAMES for zone in rows_by_zone):
        notices.append("GPS time is taken as UTC. It is ahead by the leap seconds since 1980, which are 18 from 2017.")
    if "" in rows_by_zone and offsets_s.any():
        notices.append(f"Times that have no zone, unlike the others, are taken as UTC: {len(rows_by_zone['']):,}.")
    return notices


def zone_offsets_s(rows_by_zone: dict[str, Ints], local_s: Floats, is_series: bool) -> tuple[Floats, list[str]]:
    """Return how far each row's clock is ahead of UTC, and any notices. A row with no zone is taken as UTC.

    `local_s` counts from 1970 on each row's own clock, and is NaN where there is no date.
    """
    offsets_s = np.zeros(len(local_s))
    for zone, rows in rows_by_zone.items():
        try:
            offsets_s[rows] = ahead_of_utc_s(zone or "UTC", local_s[rows], is_series)
        except ZoneError as error:
            raise ZoneError(str(error), int(rows[error.row])) from None
    return offsets_s, _notices(rows_by_zone, offsets_s)
