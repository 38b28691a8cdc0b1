"""What a reader found, in the order of the file."""

import math
from array import array
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.tables.date_order import OpenDates
from pace_app.tables.dates import OpenDate, WrittenDate
from pace_app.tables.times import WrittenTime
from pace_app.tables.zones.names import ZoneError
from pace_app.tables.zones.rows import RowZones

MOST_RECORDS = 10_000_000
NO_FIX = math.nan, math.nan
_LISTED_REJECTIONS = 20
_PLACEHOLDERS = {(91, 181), *((each, each) for each in (99, 999, 1000, 9999))}  # the first is that of AIS


class Records:
    """The times and positions that a reader has found, and its counts of what it left out."""

    def __init__(self, path: Path, format_name: str) -> None:
        self.path, self.format_name = path, format_name
        self.clock = "UTC"  # or whatever else the file says its times are in
        self.may_change_clocks = False  # whether its times may be local, and go back at the end of summer time
        self.rejected_count = 0
        self.rejections: list[tuple[int, str]] = []  # the first few, by line and cause
        self.untimed_count = 0  # reports that have no place on the timeline, such as those of a cold start
        self.other_count = 0  # valid lines that give no epoch, such as satellites in view and waypoints
        self.understood: list[str] = []  # how the file was read, for the user to check
        self.doubts: list[str] = []  # sentences on what was ambiguous, or had to be mended
        self.is_relative = False  # baselines from an unknown base, which are put at a made-up place
        self.marks_no_fix = True  # whether the file has a way to say that a position is no fix
        self.open_dates = OpenDates()  # until these are settled, their records hold the likeliest day
        self.zones = RowZones()  # until these are taken off, records hold their times as written
        self._values = array("d")

    def __len__(self) -> int:
        return len(self._values) // 5

    def add(self, line: int, day: WrittenDate, seconds: float, lat_deg: float, lon_deg: float) -> None:
        """Add one record.

        `day` counts from 1970, and is NaN if only the time of day is known. No fix has a NaN position.
        """
        if isinstance(day, OpenDate):
            self.open_dates.add(len(self), day)
            day = day.likeliest_day
        self._values.extend((line, day, seconds, lat_deg, lon_deg))
        if len(self._values) > 5 * MOST_RECORDS:
            raise InputError(f"{self.path}, line {line}: is past the limit of {MOST_RECORDS:,} timed records")

    def add_written(self, line: int, time: WrittenTime, lat_deg: float, lon_deg: float) -> None:
        """Add one record whose time may have a zone."""
        try:
            self.zones.add(len(self), time.zone)
        except ZoneError as error:
            raise InputError(f"{self.path}, line {line}: {error}") from None
        self.add(line, time.date, time.seconds, lat_deg, lon_deg)

    def add_untimed(self, line: int, has_fix: bool) -> None:
        """Add a report that has no time. One with no fix is kept, because it may be part of an outage."""
        if has_fix:
            self.untimed_count += 1
        else:
            self.add(line, math.nan, math.nan, *NO_FIX)

    def reject(self, line: int, cause: object) -> None:
        """Count a line that cannot be used, and keep its cause if it is among the first few."""
        self.rejected_count += 1
        if len(self.rejections) < _LISTED_REJECTIONS:
            self.rejections.append((line, str(cause)))

    @property
    def columns(self) -> Floats:
        """The records as five writable arrays: line, day, seconds, latitude and longitude."""
        return np.frombuffer(self._values).reshape(-1, 5).T


def checked_place(lat_deg: float, lon_deg: float) -> tuple[float, float]:
    """Return a position, or NO_FIX for a receiver's placeholder such as 0, 0. An impossible one is a ValueError."""
    if lat_deg == lon_deg == 0 or (abs(lat_deg), abs(lon_deg)) in _PLACEHOLDERS:
        return NO_FIX
    if not (-90 <= lat_deg <= 90 and -180 <= lon_deg <= 360):
        raise ValueError(f"latitude {lat_deg:g} and longitude {lon_deg:g} are not a place")
    return lat_deg, lon_deg
