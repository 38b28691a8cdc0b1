"""Tables with a time, a latitude and a longitude, as text or in a workbook."""

import math
from array import array
from itertools import chain, islice

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.logs import fix_codes
from pace_app.logs.counts import UNIT_TEXTS, counted_times
from pace_app.logs.layout import Layout, layout_of
from pace_app.logs.overrides import Overrides
from pace_app.logs.records import NO_FIX, Records
from pace_app.logs.source import Source
from pace_app.logs.table_rows import FoundTable, may_be_header
from pace_app.logs.time_columns import TimeColumns
from pace_app.tables.headings import column_text
from pace_app.tables.times import DAY_S, WrittenTime
from pace_app.tables.workbook import Rows
from pace_app.tables.zones.rows import RowZones

_SAMPLED_ROWS, _MOST_HEADERS = 50, 1000


class _Reader:
    """A reader of a table's rows. What its fix codes and bare counts mean is settled after the last row."""

    def __init__(self, records: Records, layout: Layout, overrides: Overrides) -> None:
        self._records, self._overrides = records, overrides
        self._layout = self._timed_layout = layout
        self._code_numbers: dict[str, int] = {}  # each text of the fix column, numbered as it first comes
        self._codes = array("H")  # by record
        self._header_count = 0

    def _take(self, line: int, fields: list[str]) -> None:
        layout, records = self._layout, self._records
        if not layout.time or layout.is_other(fields) or fields[0].startswith("#"):
            if not layout.tag and may_be_header(fields, Overrides()):
                raise ValueError("it is a header")
            records.other_count += 1
            return
        if len(fields) < layout.fewest_fields:
            raise ValueError("it is cut short")
        if "".join(fields[len(layout.headings) :]).strip():
            raise ValueError(
                "it has more values than the header; decimal commas need semicolons or tabs between values"
            )
        place, time = layout.place(fields), layout.time.written(fields)
        records.add_written(line, time or WrittenTime(math.nan, math.nan), *place)
        code = fields[layout.fix] if layout.fix is not None and layout.fix < len(fields) else ""
        if code not in self._code_numbers and len(self._code_numbers) >= fix_codes.MOST_CODES:
            code = next(iter(self._code_numbers))
        self._codes.append(self._code_numbers.setdefault(code, len(self._code_numbers)))

    def read(self, rows: Rows) -> None:
        """Add a record for each row. A new header may come midway, as between an export's waypoints and its tracks."""
        while row := next(rows, None):
            line, fields = row
            try:
                if "".join(fields).strip():
                    self._take(line, fields)
            except InputError:
                raise
            except ValueError as error:
                if fields == self._timed_layout.headings:
                    self._layout = self._timed_layout
                elif self._header_count < _MOST_HEADERS and may_be_header(fields, Overrides()):
                    rows = self._take_header(line, fields, rows)
                else:
                    self._records.reject(line, str(error)[:120])

    def _take_header(self, line: int, fields: list[str], rows: Rows) -> Rows:
        """Switch to the layout of a header met midway, if it gives one. Return the rows that are still to be read."""
        following = list(islice(rows, _SAMPLED_ROWS))
        self._header_count += 1
        if layout := layout_of(fields, [row for _, row in following], self._overrides):
            self._layout = layout
            self._timed_layout = layout if layout.time else self._timed_layout
        else:
            self._records.other_count += 1
        return chain(following, rows)

    def _settle_fixes(self) -> str:
        """Blank the positions whose code means no fix. Return a description of the rule, for the user."""
        layout, records = self._timed_layout, self._records
        if layout.fix is None and self._overrides.no_fix:
            raise InputError(f"{records.path}: codes for no fix were given, but no column of them was found; name it")
        if layout.fix is None:
            records.marks_no_fix = False
            return "every row that has a position"
        lat_deg, lon_deg = records.columns[3:]
        is_stale = np.isnan(lat_deg) | np.append(False, (np.diff(lat_deg) == 0) & (np.diff(lon_deg) == 0))
        names, which = np.unique([fix_codes.code_of(text) for text in self._code_numbers], return_inverse=True)
        codes = which[np.frombuffer(self._codes, dtype=np.uint16)]
        counts = zip(np.bincount(codes).tolist(), np.bincount(codes, is_stale).astype(int).tolist(), strict=True)
        seen = {name: fix_codes.Seen(*each) for name, each in zip(names.tolist(), counts, strict=True)}
        none, doubt = fix_codes.no_fix_codes(seen, layout.headings, layout.fix)
        if self._overrides.no_fix:
            none, doubt = set(map(fix_codes.code_of, self._overrides.no_fix)), ""
        records.columns[3:, np.isin(names, list(none))[codes]] = np.array(NO_FIX)[:, None]
        column = column_text(layout.headings, layout.fix)
        if doubt:
            records.doubts.append(f"The fix's {column} {doubt}.")
        listed = " or ".join(code.replace("-", "−") or "a blank" for code in sorted(none))
        return f"{column}, where {listed} is none" if none else f"{column}, where every code is a fix"

    def _settle_counts(self, time: TimeColumns) -> str:
        """Convert times that are bare counts to seconds. Return a description of the times' form, for the user."""
        records = self._records
        _, day, seconds, _, _ = records.columns
        if not time.has_counts:
            return "a time of day" if np.isnan(day).all() else "a date and time"
        is_timed = ~np.isnan(seconds)
        unit = self._overrides.time_as or time.unit
        if not is_timed.any():
            return "a count"
        counted = counted_times(seconds[is_timed], unit, time.has_six_digits, may_wrap=bool(np.isnan(day).all()))
        seconds[is_timed] = counted.seconds
        records.doubts += counted.doubts
        if counted.unit != "hhmmss":
            has_own_origin = np.nanmax(seconds) > (7 * DAY_S if time.week is not None else DAY_S + 1)
            day[is_timed & (np.isnan(day) | has_own_origin)] = 0
            if has_own_origin:
                records.open_dates.clear()
            if has_own_origin and counted.unit != "days":  # a count from 1970 is the same in every zone
                records.zones = RowZones()
        if time.week is not None:
            records.clock, records.may_change_clocks, records.zones = "GPST", False, RowZones()
        return UNIT_TEXTS[counted.unit]

    def settle(self) -> None:
        """Apply what only the whole table shows, and note how it was understood."""
        layout, records = self._timed_layout, self._records
        if not (len(records) and layout.time):
            return
        lat, lon, doubt = layout.position
        records.understood += [
            f"time: {layout.time.text(layout.headings, self._settle_counts(layout.time))}",
            f"latitude: {lat.text(layout.headings)}",
            f"longitude: {lon.text(layout.headings)}",
            f"fix: {self._settle_fixes()}",
        ]
        if layout.provider is not None:
            records.understood.append("rows: only those from the satellites' provider")
        if doubt:
            records.doubts.append(doubt)
        if layout.time.zones.notice:
            records.doubts.append(layout.time.zones.notice)
        if lat.rivals:
            first, second = (column_text(layout.headings, at) for at in (lat.degrees, lat.rivals[0]))
            records.doubts.append(f"The latitude was taken from {first}, but {second} could be meant.")


def read_table(source: Source, progress: Progress, found: FoundTable, overrides: Overrides) -> Records:
    records = Records(source.path, "table")
    records.clock, records.may_change_clocks = "as written", True
    reader = _Reader(records, found.layout, overrides)
    reader.read(row for row in found.rows(progress) if row[0] > found.header_line)
    reader.settle()
    return records
