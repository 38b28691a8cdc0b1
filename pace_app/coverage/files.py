"""Reading and writing coverage files, as CSV or in the compact format, and reading the bundled database."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pace_app.base.archives import checked_archive, is_archive
from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.base.folders import resource
from pace_app.base.work import Progress, silent
from pace_app.base.writing import check_writable
from pace_app.coverage.compact_file import parse_compact, unpacked, write_compact
from pace_app.coverage.complete import complete
from pace_app.coverage.csv_file import parse_rows, write_rows
from pace_app.coverage.database import PROPAGATED, Coverage
from pace_app.coverage.signal_key import SignalKey, Signals
from pace_app.earth.sites import Site
from pace_app.earth.sun import REPORTS_YEAR

BUNDLED_KHZ, BUNDLED_MODELS = (10.2, 13.6), ("empirical", "lwpc")
_LIMIT_MB = 500


def bundled_path(frequency_khz: float, model: str) -> Path:
    return resource(f"omega_{model}_{frequency_khz:g}_khz.npz")


def todays_path(model: str) -> Path:
    """Return the bundled file of signals from the stations that are on air today, under a model of the ionosphere."""
    return resource(f"today_{model}.npz")


@lru_cache(maxsize=1)  # today's stations ask one by one
def _bundled_arrays(path: Path) -> dict[str, NDArray[Any]]:
    with np.load(path) as stored:
        return {name: stored[name] for name in (*PROPAGATED, "frequency_khz", "lat", "lon", "month")}


def bundled_signals(path: Path, frequency_khz: float) -> Signals:
    """Read the signals at the reports' cells from a bundled file, for its stations that have this frequency."""
    stored = _bundled_arrays(path)
    lat_deg, lon_deg = stored["lat"], stored["lon"]
    return {
        SignalKey.of(lat_deg[station], lon_deg[station], month): np.stack(
            [unpacked(stored[name][station, row]) for name in PROPAGATED]
        )
        for station in np.flatnonzero(np.broadcast_to(stored["frequency_khz"], len(lat_deg)) == frequency_khz)
        for row, month in enumerate(stored["month"])
    }


def read_coverage(
    path: Path,
    frequencies_khz: tuple[float, ...],
    transmitters: tuple[Site, ...],
    progress: Progress = silent,
    year: int = REPORTS_YEAR,
) -> Coverage:
    """Read a coverage file, and fill in what it leaves out. Its format is told by its content."""
    data = read_bytes(path, _LIMIT_MB)
    if is_archive(data) and "format.npy" in checked_archive(data, path).namelist():
        return complete(parse_compact(data, path, frequencies_khz, transmitters), year)
    return complete(parse_rows(data, path, frequencies_khz, transmitters, progress), year)


def check_destination(path: Path) -> None:
    """Raise InputError unless the path ends in .csv or .npz and can be written."""
    if path.suffix.lower() not in (".csv", ".npz"):
        raise InputError(f"{path}: expected a name that ends in .csv, or in .npz for the compact format")
    check_writable(path)


def write_coverage(coverage: Coverage, path: Path, progress: Progress = silent, year: int = REPORTS_YEAR) -> None:
    """Write a coverage in the format that the path's extension names.

    CSV has every column, and only the times that the coverage holds.
    """
    check_destination(path)
    if path.suffix.lower() == ".npz":
        write_compact(coverage, path)
    else:
        write_rows(complete(coverage, year, interpolate=False), path, progress)
