"""Reading a log of any kind, which is told by its content."""

from collections.abc import Callable
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.logs import gpx, nmea, rtklib, table
from pace_app.logs.records import Records
from pace_app.logs.source import LONGEST_LINE, Source
from pace_app.logs.timeline import Log, timeline


def _reader(source: Source) -> Callable[[Source, Progress], Records] | None:
    if gpx.is_gpx(source.head):
        return gpx.read_gpx
    if rtklib.is_rtklib(source.head):
        return rtklib.read_rtklib
    if table.is_table(source):
        return table.read_table
    return nmea.read_nmea if nmea.is_nmea(source.head) else None


def is_log(path: Path) -> bool:
    """Whether a file starts like a receiver's log."""
    try:
        return _reader(Source(path)) is not None
    except InputError:
        return False


def read_log(path: Path, progress: Progress = silent) -> Log:
    source = Source(path)
    if read := _reader(source):
        return timeline(read(source, progress))
    if not source.head_bytes.strip():
        raise InputError(f"{path}: is empty, or starts with nothing but blank space")
    is_long = max(map(len, source.head.split("\n"))) > LONGEST_LINE
    raise InputError(
        f"{path}: is not a log{f', and has a line past the limit of {LONGEST_LINE:,} characters' if is_long else ''}; "
        "expected NMEA 0183, RTKLIB .pos, GPX, or a table with the columns time, latitude and longitude"
    )
