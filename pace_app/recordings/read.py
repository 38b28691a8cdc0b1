"""Opening a recording, whose format is told by its content."""

from contextlib import suppress
from itertools import islice
from pathlib import Path

from pace_app.base.archives import is_archive
from pace_app.base.errors import InputError
from pace_app.base.files import decoded, opening_text, read_bytes, reading
from pace_app.recordings.awesome import is_matlab, parse_awesome
from pace_app.recordings.columns import Rows, header_of, rows_of
from pace_app.recordings.layout import find_layout
from pace_app.recordings.recording import LIMIT_MB, MOST_ROWS, LevelUnit, Recording
from pace_app.recordings.sid import is_sid, parse_sid
from pace_app.recordings.table import parse_table_of_levels
from pace_app.recordings.ultramsk import is_ultramsk, parse_ultramsk, refuse_binary
from pace_app.tables.workbook import sheets

_OPENING_LINES, _OPENING_BYTES = 600, 60_000
_MOST_WORKBOOK_ROWS, _MOST_FIELDS = 200_000, 12_000_000


def _no_recording(path: Path) -> InputError:
    formats = (
        "a SuperSID, Stanford SID, UltraMSK or AWESOME file, or a table with columns such as time_utc and level_db"
    )
    return InputError(f"{path}: is no recording that PACE knows; expected {formats}")


def _from_workbook(data: bytes, path: Path, level_as: LevelUnit | None) -> Recording:
    for sheet in sheets(data, path):
        numbered = [(line, row) for line, row in islice(sheet, _MOST_WORKBOOK_ROWS + 1) if "".join(row).strip()]
        if len(numbered) > _MOST_WORKBOOK_ROWS:
            raise InputError(f"{path}: has more than the limit of {_MOST_WORKBOOK_ROWS:,} rows for a workbook")
        header = header_of([",".join(row) for _, row in numbered[:_OPENING_LINES]])
        kept = [(line, row) for line, row in numbered if not row[0].startswith(("#", "%"))]
        if recording := _from_rows(header, Rows(path, [line for line, _ in kept], [row for _, row in kept]), level_as):
            return recording
    raise _no_recording(path)


def _from_rows(header: dict[str, str], rows: Rows, level_as: LevelUnit | None) -> Recording | None:
    if is_ultramsk(header) or is_sid(header):
        if not rows.fields:
            raise InputError(f"{rows.path}: has a header but no rows")
        return (parse_ultramsk if is_ultramsk(header) else parse_sid)(header, rows, level_as)
    found = find_layout(rows)
    return parse_table_of_levels(header, *found, level_as) if found else None


def _opens_like_a_recording(data: bytes, path: Path, may_be_other: bool = True) -> bool:
    """Return whether a file's first lines are a recording's.

    Unless `may_be_other`, a table that could as well be coverage or a receiver's log does not count.
    """
    if "\0" in (text := opening_text(data, _OPENING_BYTES))[:100]:
        return False
    lines = text.splitlines()[:_OPENING_LINES]
    header = header_of(lines)
    if is_sid(header) or is_ultramsk(header):
        return True
    found = find_layout(rows_of(lines, path))
    return found is not None and (may_be_other or not found[0].is_of_something_else)


def read_recording(path: Path, level_as: LevelUnit | None = None) -> Recording:
    """Return the recording in a file. `level_as` replaces the unit that its format or its headings imply."""
    data = read_bytes(path, LIMIT_MB)
    if not data[:_OPENING_BYTES].strip():
        raise InputError(f"{path}: is empty")
    if is_matlab(data):
        return parse_awesome(data, path)
    if is_archive(data):
        return _from_workbook(data, path, level_as)
    refuse_binary(data, path)
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_ROWS:
        raise InputError(f"{path}: has more than the limit of {MOST_ROWS:,} rows")
    if _opens_like_a_recording(data, path):
        if sum(map(data.count, (b",", b";", b"\t", b" "))) > _MOST_FIELDS:
            raise InputError(f"{path}: has more than the limit of {_MOST_FIELDS:,} values")
        lines = decoded(data, path).split("\n")
        if recording := _from_rows(header_of(lines), rows_of(lines, path), level_as):
            return recording
    raise _no_recording(path)


def is_recording(path: Path) -> bool:
    """Return whether a file begins as a recording does. Its rows are not checked."""
    with suppress(InputError), reading(path), path.open("rb") as stream:
        data = stream.read(_OPENING_BYTES)
        return is_matlab(data) or (not is_archive(data) and _opens_like_a_recording(data, path, may_be_other=False))
    return False
