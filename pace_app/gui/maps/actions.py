"""What can be done to the maps, whether by a button, a menu, a key or a click."""

from collections.abc import Callable
from functools import partial

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.errors import InputError
from pace_app.base.recent import remembered
from pace_app.earth import sphere
from pace_app.earth.grid import Extent, Grid
from pace_app.earth.locality import locality
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.figures.frame import Frame
from pace_app.figures.framing import fitted_to, showing_all
from pace_app.gui.state.workspace import Place, Workspace
from pace_app.scenario.regions import sea_or_country, waters_of, weights_of_box
from pace_app.scenario.scenario import Scenario, grid_of, has_usual_grid, is_regional
from pace_app.scenario.weights import grid_weighting
from pace_app.study.marks import Mark, typed_waypoints
from pace_app.study.view import View
from pace_app.systems.parts.references import References
from pace_app.systems.parts.stations import Stations
from pace_app.systems.registry import ground_stations, new_station_id, require_stations

_NAMING_REACH_KM = 500  # passed to `locality` as a cell's height, which reaches cities within about 180 km
_ROUND_A_NETWORK_KM = 400
_REGIONAL_NAMING_REACH_KM = 30  # tens of km matter there, so a site must not take a distant name
_AT_THE_PIN_KM = 25


def zoom_by(workspace: Workspace, factor: float) -> None:
    view = workspace.view
    workspace.set_view(view.moved(view.zoom * factor, view.x, view.y))


def zoom_to(workspace: Workspace, places: Places, chosen: Bools) -> None:
    """Fit the view to the places that the mask `chosen` picks."""
    workspace.set_view(fitted_to(workspace.view, places, chosen, workspace.aspect))


@remembered  # the window asks at every change of its size
def _near_the_network(scenario: Scenario) -> Bools:
    """Return the cells round a regional network's stations, if no region is chosen. Its reach goes far beyond them."""
    grid = grid_of(scenario)
    is_near = np.zeros(len(grid), dtype=bool)
    if is_regional(scenario) and scenario.weights == "globe" and has_usual_grid(scenario):
        for station in ground_stations(scenario):
            is_near |= sphere.ranges_km(station.site.place_deg, grid.points) < _ROUND_A_NETWORK_KM
    return is_near


def region_cells(workspace: Workspace) -> tuple[Grid, Bools]:
    """Return B's grid, and the cells to frame: those with weight in A or B, or else those round a network."""
    grid = grid_of(workspace.scenarios[1])
    if (near := _near_the_network(workspace.scenarios[1])).any():
        return grid, near
    try:
        a, b = (grid_weighting(scenario.weights, grid).nominal > 0 for scenario in workspace.scenarios)
    except InputError:  # the pane shows the error
        return grid, np.ones(len(grid), dtype=bool)
    return grid, a | b


def region_view(workspace: Workspace) -> View:
    """Return the view that fits the cells which have weight in A or B."""
    return showing_all(workspace.view, *region_cells(workspace), workspace.aspect)


def zoom_to_region(workspace: Workspace) -> None:
    workspace.set_view(region_view(workspace))


def show_whole_map(workspace: Workspace) -> None:
    workspace.set_view(workspace.view.moved(1, 0, 0))


def visible_extent(workspace: Workspace) -> Extent:
    """Return the range of latitude and longitude that the maps show."""
    return Frame.of(workspace.view, round(1000 * (workspace.aspect or 2)), 1000).extent()


def _take_weights(workspace: Workspace, weights: Floats, otherwise: str) -> None:
    if weights.any():
        workspace.edit({"weights": weights.tolist()})
    else:
        workspace.tell(otherwise)


def use_this_view(workspace: Workspace) -> None:
    """Make the part of the globe in view the region."""
    _take_weights(
        workspace, weights_of_box(visible_extent(workspace)), "This view holds too little of any cell. Zoom out."
    )


def keep_only_waters(workspace: Workspace) -> None:
    """Leave the land out of the region being edited, so that only each cell's sea counts."""
    weights, no_sea = workspace.scenario.weights, "This region has no sea."
    if isinstance(weights, str) and (area := sea_or_country(weights)):
        workspace.tell(no_sea if area.kind == "country" else "This region has no land.")
    else:
        _take_weights(workspace, waters_of(workspace.weights(workspace.editing)), no_sea)


def extend_route(workspace: Workspace, place: Place) -> None:
    waypoints = workspace.view.route.waypoints if workspace.view.route else ()
    workspace.change_route(waypoints=(*waypoints, Mark.at(*place)))


def take_typed_route(workspace: Workspace, text: str) -> None:
    """Set the study's route from typed text and zoom to it, or tell the user what is wrong with the text."""
    try:
        waypoints, notices = typed_waypoints(text, workspace.view.route.waypoints if workspace.view.route else ())
    except InputError as error:
        workspace.tell(str(error))
        return
    take_route(workspace, waypoints, notices)


def take_route(workspace: Workspace, waypoints: tuple[Mark, ...], notices: tuple[str, ...]) -> None:
    """Set the study's route to the waypoints, show the notices in the status bar, and zoom to the route."""
    if workspace.change_route(waypoints=waypoints):
        workspace.announce(" ".join(notices))
        if (route := workspace.view.route) and route.path:
            points = route.path.points
            zoom_to(workspace, points, np.ones(len(points), dtype=bool))


def _edit_stations(workspace: Workspace, settings_for: Callable[[Stations, Scenario], dict[str, object]]) -> None:
    """Change the stations in the edited panes that show the same system as the controls."""
    workspace.edit_system(
        workspace.system, lambda scenario: settings_for(require_stations(scenario, "the station tool"), scenario)
    )


def move_station(workspace: Workspace, key: str, place: Place) -> None:
    lat_deg, lon_deg = np.round(place, 1).tolist()
    _edit_stations(workspace, lambda stations, scenario: stations.placed(scenario, key, lat_deg, lon_deg))


def _city_near(lat_deg: float, lon_deg: float, reach_km: float) -> str:
    near = locality(lat_deg, lon_deg, reach_km)
    return near.removeprefix("Near ") if near.startswith("Near ") else ""


def add_station(workspace: Workspace, place: Place, name: str = "") -> None:
    """Add a station to the panes being edited. Without a name, it takes that of a city near it, if there is one."""
    lat_deg, lon_deg = np.round(place, 2 if name else 1).tolist()
    reach_km = _REGIONAL_NAMING_REACH_KM if is_regional(workspace.scenario) else _NAMING_REACH_KM
    name = name or _city_near(lat_deg, lon_deg, reach_km)
    taken = {station.site.name for scenario in workspace.study.scenarios for station in ground_stations(scenario)}
    key = new_station_id(workspace.study.scenarios)
    site = Site(key, key if not name or name in taken else name, lat_deg, lon_deg)
    _edit_stations(workspace, lambda stations, scenario: stations.added(scenario, site))


def switch_station(workspace: Workspace, key: str, on: bool) -> None:
    _edit_stations(workspace, lambda stations, scenario: stations.switched(scenario, key, on))


def _edit_references(workspace: Workspace, settings_for: Callable[[References, Scenario], dict[str, object]]) -> None:
    if references := workspace.system.references:
        workspace.edit_system(workspace.system, partial(settings_for, references))


def _edit_reference(
    workspace: Workspace, key: str, settings_for: Callable[[References, Scenario, str], dict[str, object]]
) -> None:
    """Change one of the references on show, in each edited option that has one at the same place."""

    def settings(references: References, scenario: Scenario) -> dict[str, object]:
        keys = {each.site.place_deg: each.site.id for each in references.of(scenario)}
        shown = next(each.site for each in references.of(workspace.scenario) if each.site.id == key)
        return settings_for(references, scenario, keys[shown.place_deg]) if shown.place_deg in keys else {}

    _edit_references(workspace, settings)


def _reference_site(workspace: Workspace, place: Place) -> Site:
    """Return the site of a click: the pin's if the click is by it, or else its own, named after any city nearby."""
    pin = workspace.view.pin
    if pin and sphere.ranges_km(place, sphere.unit_vector(pin.lat, pin.lon)) < _AT_THE_PIN_KM:
        return Site("", pin.name, pin.lat, pin.lon)
    lat_deg, lon_deg = np.round(place, 2).tolist()
    return Site("", _city_near(lat_deg, lon_deg, _REGIONAL_NAMING_REACH_KM), lat_deg, lon_deg)


def add_reference(workspace: Workspace, place: Place) -> None:
    site = _reference_site(workspace, place)
    _edit_references(workspace, lambda references, scenario: references.added(scenario, site))
    workspace.announce("The station tool, in the top bar, drags a reference. A right click removes one.")


def move_reference(workspace: Workspace, key: str, place: Place) -> None:
    site = _reference_site(workspace, place)
    _edit_reference(workspace, key, lambda references, scenario, own: references.placed(scenario, own, site))


def remove_reference(workspace: Workspace, key: str) -> None:
    _edit_reference(workspace, key, lambda references, scenario, own: references.removed(scenario, own))
