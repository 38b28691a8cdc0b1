"""Reading the input tables of `pace modes` and `pace path`, and computing their output as CSV."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from pace_app.base.arrays import Floats, is_new_row
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.work import Progress, on_all_cores, silent
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.read import Table, parse_table
from pace_app.tables.segments import refuse_blank_ids, rows_by_path
from pace_app.tables.write import csv_text
from pace_app.vlf.given_path import field_along
from pace_app.vlf.ground import Ground
from pace_app.vlf.ground_file import GROUND_COLUMNS
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, WaitProfile, thinness_notice
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.modes import NoModeError, attenuation_db_mm, find_modes
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ, SEGMENT_KM, Waveguide

_LIMIT_MB, _MOST_ROWS, _MOST_RANGES = 20, 100_000, 2_000_000
_LONGEST_PATH_KM = 40_000
_DECIMALS = 4  # of a range in km
_WAVEGUIDE_COLUMNS = (
    Column("id", text=True),
    Column("frequency_khz", LOWEST_KHZ, HIGHEST_KHZ),
    Column("beta_per_km", *BETA_RANGE_PER_KM),
    Column("h_prime_km", *H_PRIME_RANGE_KM),
    *GROUND_COLUMNS,
    Column("field_ut", 0, 100),
    Column("dip_deg", -90, 90),
    Column("azimuth_deg", 0, 360),
)
_SEGMENT_COLUMNS = (*_WAVEGUIDE_COLUMNS, Column("start_km", 0, _LONGEST_PATH_KM), Column("end_km", 0, _LONGEST_PATH_KM))


def _read_waveguides(path: Path, columns: tuple[Column, ...]) -> tuple[Table, list[Waveguide]]:
    table = parse_table(read_bytes(path, _LIMIT_MB), path, columns, _MOST_ROWS)
    if notice := table.unused_notice(LABELS):
        warn_once(notice)
    refuse_blank_ids(table)

    def column_of(kind: Any) -> Iterator[Any]:
        """Build a named tuple of type `kind` for each row, from the columns that its fields name."""
        return map(kind, *(table.numbers[name].tolist() for name in kind._fields))

    parts = column_of(WaitProfile), column_of(MagneticField), column_of(Ground)
    waveguides = [Waveguide(*three) for three in zip(*parts, strict=True)]
    _warn_of_thin_ionospheres(table, waveguides)
    return table, waveguides


def _warn_of_thin_ionospheres(table: Table, waveguides: list[Waveguide]) -> None:
    """Name the first row whose ionosphere is too thin to solve well, if there is one, and count the others."""
    frequencies_khz = table.numbers["frequency_khz"].tolist()
    notices = [thinness_notice([each.ionosphere], khz) for each, khz in zip(waveguides, frequencies_khz, strict=True)]
    rows = [row for row, notice in enumerate(notices) if notice]
    if rows:
        others = f" Rows like it: {len(rows) - 1:,} more." if len(rows) > 1 else ""
        warn_once(f"{table.error(rows[0], notices[rows[0]])}{others}")


@contextmanager
def _blaming(table: Table, row: int) -> Iterator[None]:
    """Turn a NoModeError raised in the block into an InputError that names the table's row."""
    try:
        yield
    except NoModeError as error:
        raise table.error(row, f"id {quoted(table.texts['id'][row])}: {error}") from error


def modes_csv(path: Path, progress: Progress = silent) -> str:
    """Read a table of waveguides, and return CSV text with each mode's attenuation and phase velocity."""
    table, waveguides = _read_waveguides(path, _WAVEGUIDE_COLUMNS)
    table.refuse_duplicates(np.unique(table.texts["id"], return_inverse=True)[1], "id")

    def rows_of(row: int) -> list[tuple[object, ...]]:
        frequency_khz = float(table.numbers["frequency_khz"][row])
        with _blaming(table, row):
            sine = find_modes([waveguides[row]], frequency_khz).sine
        figures = zip(attenuation_db_mm(sine, frequency_khz).round(4), (1 / sine.real).round(7), strict=True)
        return [(table.texts["id"][row], mode, *pair) for mode, pair in enumerate(figures, 1)]

    solved = on_all_cores(rows_of, range(len(table)), progress)
    return csv_text(("id", "mode", "attenuation_db_mm", "v_over_c"), (row for rows in solved for row in rows))


def _paths(table: Table) -> dict[str, list[int]]:
    """Return each path's rows, by id. Raise InputError unless its segments join up from 0 km at one frequency."""
    paths, frequency_khz = rows_by_path(table), table.numbers["frequency_khz"]
    for first, *others in paths.values():
        for row in others:
            if frequency_khz[row] != frequency_khz[first]:
                raise table.error(row, f"frequency_khz: expected {frequency_khz[first]:g}, like the rest of the path")
    return paths


def fields_csv(path: Path, step_km: float, progress: Progress = silent) -> str:
    """Read a table of paths' segments, and return CSV text with the amplitude and phase every `step_km` along each."""
    table, waveguides = _read_waveguides(path, _SEGMENT_COLUMNS)
    paths = _paths(table)
    if sum(table.numbers["end_km"][rows[-1]] for rows in paths.values()) / step_km > _MOST_RANGES:
        raise InputError(f"{path}: --step {step_km:g} would print more than the limit of {_MOST_RANGES:,} rows")
    printed: list[tuple[object, ...]] = []
    for done, (name, rows) in enumerate(paths.items(), 1):
        end_km = table.numbers["end_km"][rows]
        range_km = np.append(np.arange(step_km, end_km[-1] - 1e-6, step_km), end_km[-1])
        with _blaming(table, rows[0]):
            frequency_khz = float(table.numbers["frequency_khz"][rows[0]])
            arrival = field_along([waveguides[row] for row in rows], end_km, range_km, frequency_khz)
        figures = zip(range_km, arrival.amplitude_db[:, 0].round(3), arrival.phase_deg[:, 0].round(2), strict=True)
        printed += [(name, f"{km:.10g}", amplitude, phase) for km, amplitude, phase in figures]
        progress(done / len(paths))
    return csv_text(("id", "range_km", "amplitude_db", "phase_deg"), printed)


def segments_csv(name: str, frequency_khz: float, end_km: Floats, waveguides: Floats) -> str:
    """Return one path's segments as the table that `fields_csv` reads. `waveguides` are rows; see `Waveguide.row`.

    Equal neighbours are joined, but not past a multiple of SEGMENT_KM, so that any stretch is easy to change.
    """
    end_km = end_km.round(_DECIMALS)
    is_last = np.append(is_new_row(waveguides)[1:], True) | (end_km % SEGMENT_KM == 0)
    is_last &= np.diff(end_km, append=np.inf) > 0  # a last segment may be too short to write
    header = "id", "start_km", "end_km", "frequency_khz", *WaitProfile._fields, *MagneticField._fields, *Ground._fields
    rows, start_km = [], 0.0
    for stop_km, numbers in zip(end_km[is_last].tolist(), waveguides[is_last].tolist(), strict=True):
        guide = Waveguide.of_row(numbers)
        figures = start_km, stop_km, frequency_khz, *guide.ionosphere, *guide.field, *guide.ground
        rows.append((name, *(f"{figure:.10g}" for figure in figures)))
        start_km = stop_km
    return csv_text(header, rows)
