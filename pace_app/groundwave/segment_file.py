"""Reading the table of `pace groundwave`, and computing its output as CSV."""

from pathlib import Path

from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.work import Progress, silent
from pace_app.groundwave.millington import mixed_wave
from pace_app.groundwave.uniform import DELAY, LONGEST_KM, SEA, field_db, uniform_wave
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.read import parse_table
from pace_app.tables.segments import rows_by_path
from pace_app.tables.write import csv_text
from pace_app.vlf.ground import Ground
from pace_app.vlf.ground_file import GROUND_COLUMNS

_LIMIT_MB, _MOST_ROWS = 5, 20_000
_COLUMNS = (
    Column("id", text=True),
    Column("start_km", 0, LONGEST_KM),
    Column("end_km", 0, LONGEST_KM),
    *GROUND_COLUMNS,
)


def ground_wave_csv(path: Path, progress: Progress = silent) -> str:
    """Read a table of paths' segments, and return CSV text with the field of 1 kW and the delay at each path's end."""
    table = parse_table(read_bytes(path, _LIMIT_MB), path, _COLUMNS, _MOST_ROWS)
    if notice := table.unused_notice(LABELS):
        warn_once(notice)
    grounds = list(map(Ground, *(table.numbers[name].tolist() for name in Ground._fields)))
    paths, printed = rows_by_path(table), []
    for done, (name, rows) in enumerate(paths.items(), 1):
        end_km = table.numbers["end_km"][rows]
        attenuation_db, delay_us = mixed_wave([grounds[row] for row in rows], end_km)
        asf_us = delay_us - uniform_wave(SEA, end_km[-1])[DELAY]
        figures = field_db(attenuation_db, end_km[-1]), delay_us, asf_us
        printed.append((name, f"{end_km[-1]:.10g}", *(round(float(each), 4) + 0.0 for each in figures)))  # never −0
        progress(done / len(paths))
    return csv_text(("id", "range_km", "field_db", "delay_us", "asf_us"), printed)
