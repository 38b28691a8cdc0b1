"""A scenario's availability at named places, computed at each place itself."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted
from pace_app.base.work import Progress, silent
from pace_app.earth.coordinates import place_text
from pace_app.earth.gazetteer import Found, find_place
from pace_app.earth.places import Places
from pace_app.scenario.place_list import MOST_PLACES, PlaceList
from pace_app.scenario.scenario import Scenario, on_report_cells
from pace_app.scenario.weights import Weighting
from pace_app.systems import evaluation
from pace_app.systems.result import Result


def at_places(scenario: Scenario, places: Places, weights: Floats | None = None, progress: Progress = silent) -> Result:
    """Evaluate a scenario at some places, ignoring its grid and region.

    The places count equally unless they are given weights.
    """
    on_no_grid = on_report_cells(scenario.with_settings({"weights": None, "area_weighted": None}))
    weighting = Weighting.of_points(np.ones(len(places)) if weights is None else weights)
    return evaluation.evaluate_at(on_no_grid, places, weighting, progress)


def _is_pair(given: Any) -> bool:
    is_sequence = isinstance(given, tuple | list) or getattr(given, "ndim", None) == 1
    return is_sequence and len(given) == 2 and all(isinstance(n, Real) and not isinstance(n, bool) for n in given)


def _found(given: Any) -> Found:
    """Return the place that a name or a (lat, lon) pair stands for."""
    if isinstance(given, str):
        return find_place(given)
    if not _is_pair(given):
        raise InputError(f"expected a name or a pair of numbers (lat, lon), found {quoted(given)}")
    lat_deg, lon_deg = given
    if not (-90 <= lat_deg <= 90 and -180 <= lon_deg <= 360):
        raise InputError(f"expected (lat, lon), from -90 to 90 and from -180 to 360, found {quoted(given)}")
    return Found(place_text(float(lat_deg), float(lon_deg), decimals=3), float(lat_deg), float(lon_deg))


def _listed(places: Any) -> list[Any]:
    """Return one place or several as a list."""
    places = places.tolist() if isinstance(places, np.ndarray) else places
    if hasattr(places, "columns"):  # it would give its headings, and LAT and LON pass for airports' codes
        raise InputError('places: expected names or pairs; of a data frame, give frame[["lat", "lon"]].to_numpy()')
    if isinstance(places, bytes | Mapping | Set) or not isinstance(places, Iterable):
        raise InputError(f"places: expected a list of names or of (lat, lon) pairs, found {quoted(places)}")
    listed = [places] if isinstance(places, str) else list(islice(places, MOST_PLACES + 1))
    if not 0 < len(listed) <= MOST_PLACES:
        raise InputError(f"places: expected from 1 to {MOST_PLACES:,}, found {'more' if listed else 'none'}")
    return [listed] if _is_pair(listed) else listed


def evaluate_at(
    scenario: Scenario,
    places: str | Sequence[float] | Iterable[str | Sequence[float]] | Floats,
    *,
    progress: Progress | None = None,
) -> Result:
    """Compute a scenario's availability at some places themselves, and not in the cells that hold them.

    A place is a city, an airport's code or (lat, lon) in degrees north and east. The scenario's region and grid play no
    part, and the places count equally in the index. A name that could mean another place gets a notice in the result.
    Bad input raises InputError.

    >>> from pace_app import Scenario, evaluate_at
    >>> result = evaluate_at(Scenario(months=2), ["Reykjavik", "JFK", (-33.9, 18.4)])
    >>> result.lat.round(1), result.cell_times.shape
    (array([ 64.1,  40.6, -33.9]), (1, 24, 3))
    """
    if not isinstance(scenario, Scenario):
        raise InputError(f"scenario: expected a Scenario, found {quoted(scenario)}")
    found = []
    for number, given in enumerate(_listed(places)):
        try:
            found.append(_found(given))
        except InputError as error:
            raise InputError(f"places[{number}]: {error}") from None
    named = PlaceList.of(found)
    result = at_places(scenario, named.places, progress=progress or silent)
    return replace(result, notices=(*named.notices, *result.notices))
