"""Reading a log of any kind, which is told by its content."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from pace_app.base.errors import InputError, quoted
from pace_app.base.work import Progress, silent
from pace_app.logs import gpx, nmea, rtklib, table
from pace_app.logs.overrides import NO_OVERRIDES, Overrides
from pace_app.logs.records import Records
from pace_app.logs.source import LONGEST_LINE, Source
from pace_app.logs.table_rows import find_table
from pace_app.logs.timeline import Log, timeline

_FIXED_UNITS = gpx.read_gpx, nmea.read_nmea


def _reader(source: Source, overrides: Overrides) -> Callable[[Source, Progress], Records] | None:
    """Return the function that reads a file's format, or None if it is no log."""
    if not overrides.are_for_a_table and gpx.is_gpx(source.head):
        return gpx.read_gpx
    if not overrides.are_for_a_table and rtklib.is_rtklib(source.head):
        return partial(rtklib.read_rtklib, position_as=overrides.position_as)
    if found := find_table(source, overrides):
        return partial(table.read_table, found=found, overrides=overrides)
    return nmea.read_nmea if nmea.is_nmea(source.head) and not overrides.are_for_a_table else None


def is_log(path: Path) -> bool:
    """Return whether a file starts like a receiver's log."""
    try:
        return _reader(Source(path), NO_OVERRIDES) is not None
    except InputError:
        return False


def read_log(path: Path, progress: Progress = silent, overrides: Overrides = NO_OVERRIDES) -> Log:
    """Return the log in a file of any known format, on a regular timeline."""
    source = Source(path)
    if read := _reader(source, overrides):
        records = read(source, progress)
        if records.format_name != "table" and (overrides.time_as or (overrides.position_as and read in _FIXED_UNITS)):
            records.doubts.append(f"The unit that was given was not used, because {records.format_name} has its own.")
        return timeline(records, overrides)
    if overrides.are_for_a_table:
        given = overrides.time_column, overrides.lat_column, overrides.lon_column, overrides.fix_column
        named = ", ".join(quoted(each) for each in given if each)
        hint = f"; is each of {named} spelled as in its heading? A column's number will do too" if named else ""
        raise InputError(f"{path}: no table with a time, a latitude and a longitude was found as given{hint}")
    if not source.head_bytes.strip():
        raise InputError(f"{path}: is empty, or starts with nothing but blank space")
    is_long = max(map(len, source.head.split("\n"))) > LONGEST_LINE
    raise InputError(
        f"{path}: is not a log{f', and has a line past the limit of {LONGEST_LINE:,} characters' if is_long else ''}; "
        "expected NMEA 0183, RTKLIB .pos, GPX, or a table with the columns time, latitude and longitude"
    )
