"""Phase errors measured by monitor receivers, at most one in each of the reports' cells."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats, Ints
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.coverage.csv_file import signal_columns
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.tables.columns import LABELS, Column
from pace_app.tables.read import LAT, LON, Table, parse_table

_LIMIT_MB, _MOST_ROWS = 100, 1_600_000
_SAME_PLACE_DEG = 2e-3
_HARMLESS = (*LABELS, "site", "snr_db", "noise_error_cec")  # the last three are in the bundled table


@dataclass(frozen=True, eq=False)
class Monitors:
    """Measured phase errors, by transmitter, month, hour and cell, with NaN for a path that was not measured."""

    cells: Ints  # those that hold a monitor
    receivers: Places  # for every cell: its monitor if it has one, or else its centre
    bias_cec: Floats
    sigma_cec: Floats


def read_phase_table(path: Path, transmitters: tuple[Site, ...]) -> Table:
    columns = [
        LAT,
        LON,
        *signal_columns(transmitters),
        Column("bias_cec", -1000, 1000),
        Column("sigma_cec", 1e-6, 1000),
    ]
    return parse_table(read_bytes(path, _LIMIT_MB), path, columns, _MOST_ROWS)


def read_monitors(path: Path, frequencies_khz: tuple[float, ...], transmitters: tuple[Site, ...]) -> Monitors:
    """Read a table of measured phase errors, keeping the rows that are at each transmitter's frequency."""
    table = read_phase_table(path, transmitters)
    if notice := table.unused_notice(_HARMLESS):
        warn_once(notice)
    lat = table.numbers["lat"]
    lon = table.numbers["lon"]
    khz = table.numbers["frequency_khz"].round(4)
    cell = REPORT_CELLS.cells_at(lat, lon)
    cells, first, group = np.unique(cell, return_index=True, return_inverse=True)
    apart = np.maximum(np.abs(lat - lat[first[group]]), np.abs(wrapped_deg(lon - lon[first[group]])))
    for row in np.flatnonzero(apart > _SAME_PLACE_DEG)[:1].tolist():
        other = table.lines[first[group[row]]]
        raise table.error(
            row, f"a second site in cell {cell[row]}, with that of line {other}; expected one site a cell"
        )
    station, month, hour = (table.numbers[name].astype(int) for name in ("station", "month", "hour"))
    shape = len(transmitters), 12, 24, len(REPORT_CELLS)
    at = np.ravel_multi_index((station, month - 1, (hour - 1) % 24, cell), shape)
    frequency = np.unique(khz, return_inverse=True)[1]
    table.refuse_duplicates(frequency * np.prod(shape) + at, "site, station, frequency, month and hour")
    errors = np.full((2, np.prod(shape)), np.nan)
    rows = khz == np.round(frequencies_khz, 4)[station]
    errors[:, at[rows]] = table.numbers["bias_cec"][rows], table.numbers["sigma_cec"][rows]
    receivers_deg = np.array([REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg])
    receivers_deg[:, cells] = lat[first], lon[first]
    return Monitors(cells, Places(*receivers_deg), *errors.reshape(2, *shape))
