"""Coverage as a table with one row for each signal."""

from pathlib import Path

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.troubles import warn_once
from pace_app.base.work import Progress, silent
from pace_app.base.writing import atomic_write
from pace_app.coverage.database import QUANTITIES, Coverage
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS, MONTH_NUMBERS, MONTHS
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.read import Table, parse_table

CELL_TIME_SHAPE = len(MONTHS), len(HOURS), len(REPORT_CELLS)
_MOST_ROWS = 3_200_000  # twelve stations, all year, at two frequencies
_NOISE_AGREEMENT_DB = 0.05
_CLOCK_TIMES = {form.format(h): h for h in range(25) for form in ("{}:00", "{:02}:00", "{:02}:00:00")}


def signal_columns(transmitters: tuple[Site, ...]) -> list[Column]:
    """Return the columns month, hour, frequency and station. A station is read as its index in `transmitters`."""
    ids = {transmitter.id: number for number, transmitter in enumerate(transmitters)}
    names = {transmitter.name: number for number, transmitter in enumerate(transmitters) if transmitter.name not in ids}
    return [
        Column("month", 1, 12, whole=True, words=MONTH_NUMBERS),
        Column("hour", 0, 24, whole=True, words=_CLOCK_TIMES),
        Column("frequency_khz", 1, 1000),
        Column("station", words=ids | names, only_words=True),
    ]


def _columns(transmitters: tuple[Site, ...]) -> list[Column]:
    quantities = (Column(q.name, q.lowest, q.highest, q.whole, q.required) for q in QUANTITIES)
    return [Column("cell", 0, len(REPORT_CELLS) - 1, whole=True), *signal_columns(transmitters), *quantities]


def _coverage_of(table: Table, frequencies_khz: tuple[float, ...], transmitters: tuple[Site, ...]) -> Coverage:
    station, month, hour, cell = (table.numbers[name].astype(int) for name in ("station", "month", "hour", "cell"))
    cell_time = np.ravel_multi_index((month - 1, (hour - 1) % 24, cell), CELL_TIME_SHAPE)
    frequencies, frequency = np.unique(table.numbers["frequency_khz"].round(4), return_inverse=True)
    place = frequency * np.prod(CELL_TIME_SHAPE) + cell_time
    table.refuse_duplicates(place * len(transmitters) + station, "cell, month, hour, frequency and station")
    _, first, group = np.unique(place, return_index=True, return_inverse=True)
    rows = np.flatnonzero(frequencies[frequency] == np.round(frequencies_khz, 4)[station])
    if not rows.size:
        held = ", ".join(f"{khz:g}" for khz in frequencies[:10])
        wanted = (
            f"frequency_khz {frequencies_khz[0]:g}" if len(set(frequencies_khz)) == 1 else "its station's frequency_khz"
        )
        raise InputError(f"{table.path}: has no rows with {wanted}; it has {held}")
    coverage = Coverage.empty(frequencies_khz, transmitters, REPORT_CELLS)
    for quantity in QUANTITIES:
        values = table.numbers[quantity.name]
        if coverage.is_by_station(quantity):
            coverage[quantity].reshape(len(transmitters), -1)[station[rows], cell_time[rows]] = values[rows]
        else:
            coverage[quantity].reshape(-1)[cell_time[rows]] = values[first[group[rows]]]
        if quantity.per_station:
            continue
        for row in np.flatnonzero(np.abs(values - values[first[group]]) > _NOISE_AGREEMENT_DB)[:1].tolist():
            other = first[group[row]]
            raise table.error(
                row,
                f"{quantity.name}: expected {values[other]:g} as on line {table.lines[other]}, found "
                f"{values[row]:g}; the signals in a cell share one noise at each frequency",
            )
    return coverage


def parse_rows(
    data: bytes,
    path: Path,
    frequencies_khz: tuple[float, ...],
    transmitters: tuple[Site, ...],
    progress: Progress = silent,
) -> Coverage:
    """Parse a table's bytes into a coverage, keeping the rows that are at each transmitter's frequency."""
    table = parse_table(data, path, _columns(transmitters), _MOST_ROWS, progress)
    if notice := table.unused_notice(LABELS):
        warn_once(notice)
    return _coverage_of(table, frequencies_khz, transmitters)


def write_rows(coverage: Coverage, path: Path, progress: Progress = silent) -> None:
    """Write a coverage as CSV. It must be complete, so that every column has a value."""
    header = ",".join(column.name for column in _columns(coverage.transmitters))
    row_format = "%d,%d,%d,%.10g,%s" + ",%.12g" * len(QUANTITIES) + "\n"
    ids = np.array([transmitter.id for transmitter in coverage.transmitters])
    with atomic_write(path) as stream:
        stream.write(f"{header}\n".encode())
        for month in range(12):
            hour, cell, station = np.nonzero(~np.isnan(coverage.signal_db[:, month].transpose(1, 2, 0)))
            values = [
                coverage[q][(station, month, hour, cell) if coverage.is_by_station(q) else (month, hour, cell)].round(8)
                for q in QUANTITIES
            ]
            columns = [
                cell,
                np.full_like(cell, month + 1),
                hour + 1,
                np.take(coverage.frequencies_khz, station),
                ids[station],
                *values,
            ]
            rows = zip(*(column.tolist() for column in columns), strict=True)
            stream.write("".join(row_format % row for row in rows).encode())
            progress((month + 1) / 12)
