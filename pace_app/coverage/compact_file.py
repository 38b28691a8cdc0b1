"""Coverage as a compressed NumPy archive, which is how the bundled database is stored."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, check_format
from pace_app.base.writing import atomic_write
from pace_app.coverage.database import QUANTITIES, Coverage
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.earth.sun import HOURS, MONTHS

# Format 2 has a frequency and a noise for each station. A network of one frequency is still written as format 1.
FORMAT = 2
_MISSING = np.iinfo(np.int32).min
_SAME_PLACE_DEG = 1e-3


def _packed(values: Floats) -> NDArray[Any]:
    """Return the values as whole hundredths if that loses nothing, or else unchanged."""
    hundredths = np.rint(values * 100)
    if np.array_equal(hundredths / 100, values, equal_nan=True):
        return np.nan_to_num(hundredths, nan=_MISSING).astype(np.int32)
    return values


def unpacked(stored: NDArray[Any]) -> Floats:
    """Return a stored array as floats. Integers are hundredths, and the lowest int32 stands for NaN."""
    return np.where(stored == _MISSING, np.nan, stored / 100) if stored.dtype.kind == "i" else stored


def write_compact(coverage: Coverage, path: Path) -> None:
    months = np.flatnonzero(coverage.has_data.any(axis=(1, 2)))
    lat_deg, lon_deg = site_positions_deg(coverage.transmitters)
    arrays: dict[str, Any] = {
        "format": 1 if coverage.shares_noise else FORMAT,
        "frequency_khz": coverage.frequencies_khz[0] if coverage.shares_noise else coverage.frequencies_khz,
        "station": [transmitter.id for transmitter in coverage.transmitters],
        "lat": lat_deg,
        "lon": lon_deg,
        "month": months + 1,
    }
    for quantity in QUANTITIES:
        if not np.isnan(coverage[quantity]).all():
            arrays[quantity.name] = _packed(coverage[quantity][..., months, :, :])
    with atomic_write(path) as stream:
        np.savez_compressed(stream, **arrays)


def _station_numbers(stored: Mapping[str, NDArray[Any]], transmitters: tuple[Site, ...], path: Path) -> list[int]:
    ids = [transmitter.id for transmitter in transmitters]
    for name, lat, lon in zip(stored["station"], stored["lat"], stored["lon"], strict=True):
        if name not in ids:
            raise InputError(f"{path}: has station {name}, which the scenario lacks; add [stations.{name}]")
        transmitter = transmitters[ids.index(name)]
        if not max(abs(transmitter.lat_deg - lat), abs(wrapped_deg(transmitter.lon_deg - lon))) <= _SAME_PLACE_DEG:
            raise InputError(
                f"{path}: was computed for station {name} at lat {lat:g}, lon {lon:g}, but the scenario has it "
                f"at lat {transmitter.lat_deg:g}, lon {transmitter.lon_deg:g}"
            )
    return [ids.index(name) for name in stored["station"]]


def _coverage_of(
    stored: Mapping[str, NDArray[Any]], path: Path, frequencies_khz: tuple[float, ...], transmitters: tuple[Site, ...]
) -> Coverage:
    check_format(stored["format"].item(), FORMAT, path)
    stations = _station_numbers(stored, transmitters, path)
    has_one_noise = stored["frequency_khz"].size == 1
    for station, held_khz in zip(stations, np.broadcast_to(stored["frequency_khz"], len(stations)), strict=True):
        if not abs(held_khz - frequencies_khz[station]) <= 1e-4:
            which = "" if has_one_noise else f" at {transmitters[station].name}"
            raise InputError(f"{path}: is for frequency_khz {held_khz:g}{which}, not {frequencies_khz[station]:g}")
    months = stored["month"] - 1
    if months.min() < 0 or len(set(months)) < len(months):
        raise ValueError("month is out of range or repeated")
    if max(values.size for values in stored.values()) > len(transmitters) * len(MONTHS) * len(HOURS) * len(
        REPORT_CELLS
    ):
        raise ValueError("an array is past the limit of one value for each station, month, hour and cell")
    coverage = Coverage.empty(frequencies_khz, transmitters, REPORT_CELLS)
    lacking = np.isnan(unpacked(stored["signal_db"]))
    for quantity in QUANTITIES:
        if quantity.required or quantity.name in stored:
            values = unpacked(stored[quantity.name])
            needed = ~lacking if quantity.per_station or not has_one_noise else ~lacking.all(axis=0)
            if values.shape != needed.shape or (quantity.required and (np.isnan(values) == needed).any()):
                raise ValueError(f"{quantity.name} does not match signal_db")
            if ((values < quantity.lowest) | (values > quantity.highest)).any():
                raise ValueError(f"{quantity.name} is outside {quantity.lowest:g} to {quantity.highest:g}")
            coverage[quantity][np.ix_(stations, months) if coverage.is_by_station(quantity) else months] = values
    return coverage


def parse_compact(
    data: bytes, path: Path, frequencies_khz: tuple[float, ...], transmitters: tuple[Site, ...]
) -> Coverage:
    """Parse a compact file's bytes into a coverage, checking it against the transmitters and their frequencies."""
    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            stored = dict(archive)
        return _coverage_of(stored, path, frequencies_khz, transmitters)
    except InputError:
        raise
    except Exception as error:  # zip, zlib and numpy each have several ways to report damage
        raise InputError(f"{path}: is not a sound PACE coverage file ({str(error)[:200]})") from error
