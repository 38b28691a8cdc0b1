"""A result's arrays as a labelled xarray Dataset, under the names and attributes of PACE's NetCDF files."""

from typing import TYPE_CHECKING, Any

import numpy as np

from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.presentation import describe
from pace_app.presentation.files.netcdf import LAT_ATTRIBUTES, LON_ATTRIBUTES, WEIGHT_ATTRIBUTES, file_attributes
from pace_app.presentation.places.points import point_conditions
from pace_app.systems.naming import title_of
from pace_app.systems.registry import statistic_of
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.systems.times import STATISTIC_PHRASES, selected_times

if TYPE_CHECKING:
    from xarray import Dataset

_Coordinates = dict[str, tuple[str, Any, dict[str, str]]]  # each one's dimension, values and attributes


def _time_coordinates(result: Result) -> _Coordinates:
    """Return the months and the hours. A system that has only one day has no month."""
    months, hours = selected_times(result.scenario)
    # With "hours" as their unit, xarray could read them back as lengths of time.
    if months == (None,):
        return {"hour": ("hour", list(hours), {"long_name": "Hour of the day, from 1 to 24"})}
    return {
        "month": ("month", list(months), {"long_name": "Month, from 1 for January"}),
        "hour": ("hour", list(hours), {"long_name": "Hour in UT, from 1 to 24"}),
    }


def _place_coordinates(places: Places) -> _Coordinates:
    """Return a fine grid's rows and columns, or else the cells with their positions and any names."""
    if isinstance(places, Grid) and places.is_regular:
        lat_deg, lon_deg, _ = places.regular()
        return {"lat": ("lat", lat_deg, LAT_ATTRIBUTES), "lon": ("lon", lon_deg, LON_ATTRIBUTES)}
    coordinates: _Coordinates = {
        "cell": ("cell", np.arange(len(places)), {"long_name": "The number of the cell or the place"}),
        "lat": ("cell", places.lat_deg.copy(), LAT_ATTRIBUTES),
        "lon": ("cell", places.lon_deg.copy(), LON_ATTRIBUTES),
    }
    if places.names:
        coordinates["name"] = "cell", list(places.names), {"long_name": "The name of the place"}
    return coordinates


def _attributes(result: Result) -> dict[str, object]:
    scenario = result.scenario
    attributes = file_attributes([result], "availability")
    attributes |= {"title": title_of(scenario), "statistic": statistic_of(scenario)}
    if not isinstance(places_of(result), Grid):
        attributes["conditions"] = point_conditions(scenario)
    return attributes


def result_dataset(result: Result) -> "Dataset":
    """Return copies of a result's arrays, with their coordinates, their units and what they rest on."""
    try:
        import xarray
    except ImportError as error:
        how = 'pip install "pace-workstation[xarray]", or pip install xarray'
        raise ImportError(f"Result.to_xarray needs xarray, which is optional. Install it with {how}") from error

    of_times, of_places = _time_coordinates(result), _place_coordinates(places_of(result))
    coordinates = of_times | of_places
    times, places = list(of_times), ["cell"] if "cell" in of_places else ["lat", "lon"]
    measure, statistic = describe.plain_index_name(result.scenario), STATISTIC_PHRASES[statistic_of(result.scenario)]

    def variable(dimensions: list[str], values: Any, long_name: object) -> tuple[list[str], Any, dict[str, object]]:
        shape = [len(coordinates[name][1]) for name in dimensions]
        return dimensions, np.array(values).reshape(shape), {"long_name": long_name, "units": "1"}

    variables = {
        "availability": variable(times + places, result.cell_times, measure),
        "value": variable(places, result.values, f"{measure}, {statistic}"),
        "time_index": variable(times, result.time_index, f"{measure}, weighted over the places"),
        "weight": variable(places, result.weights, WEIGHT_ATTRIBUTES["long_name"]),
        "index_weight": variable(
            places, solution_of(result).case.index_weights, "The cell's weight, after any weighting by area"
        ),
    }
    return xarray.Dataset(variables, coordinates, _attributes(result))
