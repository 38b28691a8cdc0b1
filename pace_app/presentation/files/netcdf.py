"""A map layer as NetCDF under the CF conventions, for xarray, QGIS and Panoply."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from pace_app.analysis.comparison import check_same_places
from pace_app.base.arrays import Floats
from pace_app.base.version import __version__
from pace_app.presentation import describe
from pace_app.scenario.scenario import grid_of
from pace_app.study.file import lone_scenario_text
from pace_app.systems.layer import Layer, difference
from pace_app.systems.registry import source_text
from pace_app.systems.result import Result

_WGS_84 = 4326
_UNITS = {"": "1", "nmi": "nautical_mile", "m": "m"}  # as UDUNITS spells them; it has no plain decibel
LAT_ATTRIBUTES = {"standard_name": "latitude", "units": "degrees_north"}
LON_ATTRIBUTES = {"standard_name": "longitude", "units": "degrees_east"}
WEIGHT_ATTRIBUTES: dict[str, object] = {"long_name": "The cell's weight in the index", "units": "1"}


def _set(target: Any, **attributes: object) -> None:
    for name, value in attributes.items():
        setattr(target, name, value.encode() if isinstance(value, str) else np.asarray(value, dtype=float))


def _add_axis(file: Any, name: str, centres_deg: Floats, step_deg: float, **attributes: str) -> None:
    file.createDimension(name, len(centres_deg))
    axis = file.createVariable(name, "d", (name,))
    axis[:] = centres_deg
    _set(axis, bounds=f"{name}_bounds", **attributes)
    edges = file.createVariable(f"{name}_bounds", "d", (name, "edge"))
    edges[:] = centres_deg[:, None] + (-step_deg / 2, step_deg / 2)


def _layer_attributes(layer: Layer) -> dict[str, object]:
    if not layer.scale.names:
        return {"long_name": layer.caption, "units": _UNITS.get(layer.unit, "1")}
    meanings = " ".join(
        name.replace("≥", "at least").replace("%", " percent").replace(" ", "_") for name in layer.scale.names
    )
    return {
        "long_name": layer.title,
        "flag_values": np.arange(len(layer.scale.names), dtype=float),
        "flag_meanings": meanings,
    }


def _variables(results: Sequence[Result], layer_name: str) -> dict[str, tuple[Floats, dict[str, object]]]:
    """Return each NetCDF variable's values by cell and its attributes, by its name."""
    prefixes = ["a_", "b_"] if len(results) == 2 else [""]
    layers = [result.layer(layer_name) for result in results]
    variables: dict[str, tuple[Floats, dict[str, object]]] = {}
    for prefix, result, layer in zip(prefixes, results, layers, strict=True):
        scenario = result.scenario
        about = {"scenario_name": scenario.name, "source": source_text(scenario, layer_name)}
        variables[f"{prefix}value"] = layer.values, _layer_attributes(layer) | about
        variables[f"{prefix}weight"] = result.weights, WEIGHT_ATTRIBUTES
    if len(layers) == 2:
        change = difference(layers[0], layers[1])
        attributes = _layer_attributes(change) | {"long_name": change.caption.replace("; red is worse", "")}
        variables["change"] = change.values, attributes
    return variables


def file_attributes(results: Sequence[Result], layer_name: str) -> dict[str, object]:
    """Return the attributes that say what a file holds, and what its figures rest on."""
    title = " and ".join(result.scenario.name for result in results)
    sources = "; ".join(dict.fromkeys(source_text(result.scenario, layer_name) for result in results))
    attributes: dict[str, object] = {
        "Conventions": "CF-1.8",
        "title": title,
        "source": f"PACE {__version__}. {sources}",
        "history": "Written by PACE",
    }
    for prefix, result in zip(["a_", "b_"] if len(results) == 2 else [""], results, strict=True):
        about = {
            "scenario": lone_scenario_text(result.scenario),
            "conditions": describe.conditions(result.scenario),
            "index_name": describe.index_name(result.scenario),
            "index": result.index,
            "notices": " ".join(result.notices) or "none",
        }
        attributes |= {prefix + name: value for name, value in about.items()}
    return attributes


def cells_netcdf(results: Sequence[Result], layer_name: str) -> bytes:
    """Return a NetCDF file of one layer of one or two results.

    The reports' cells are unequal, so each is repeated over squares of 5°.
    """
    from pyproj import CRS
    from scipy.io import netcdf_file

    check_same_places(results[0], results[-1])
    grid, data = grid_of(results[0].scenario), io.BytesIO()
    lat_deg, lon_deg, cells = grid.regular()
    step_deg = (grid.extent.north_deg - grid.extent.south_deg) / len(lat_deg)
    with netcdf_file(data, "w") as file:
        _set(file, **file_attributes(results, layer_name))
        file.createDimension("edge", 2)
        _add_axis(file, "lat", lat_deg, -step_deg, **LAT_ATTRIBUTES, axis="Y")
        _add_axis(file, "lon", lon_deg, step_deg, **LON_ATTRIBUTES, axis="X")
        crs = file.createVariable("crs", "i", ())
        crs.data[...] = 0
        _set(crs, **CRS.from_epsg(_WGS_84).to_cf())
        numbers = file.createVariable("cell", "i", ("lat", "lon"))
        numbers[:] = cells
        _set(numbers, long_name="The number of the cell that holds this square", units="1", grid_mapping="crs")
        for name, (values, attributes) in _variables(results, layer_name).items():
            variable = file.createVariable(name, "d", ("lat", "lon"))
            variable[:] = values[cells]
            _set(variable, _FillValue=np.nan, grid_mapping="crs", **attributes)
        file.flush()
        return data.getvalue()
