"""The network, region and grid of a regional system, kept in step as a study is edited."""

from pace_app.base.errors import InputError
from pace_app.earth.grid import GRID_STEPS_DEG
from pace_app.scenario.grids import grid_for
from pace_app.scenario.reach import networks_reaching
from pace_app.scenario.scenario import Scenario, grid_of, network_of
from pace_app.scenario.weights import grid_weighting
from pace_app.study.region_grid import own_grid

_NETWORKS_GRID = {"grid_deg": None, "extent": None}


def _regions_grid(scenario: Scenario) -> dict[str, object] | None:
    """Return the grid of a scenario's region, or None if that is painted or goes round much of the world."""
    try:
        settings = own_grid(scenario.weights)
    except InputError:  # its pane says what is wrong with the file
        return None
    return settings if settings["extent"] else None


def _networks_for_the_region(scenario: Scenario) -> list[str]:
    """List the networks that reach some of a scenario's region, the best first."""
    settings = _regions_grid(scenario)
    grid = grid_of(scenario.model_copy(update=settings)) if settings else grid_for(max(GRID_STEPS_DEG), None)
    try:
        return networks_reaching(scenario, grid, grid_weighting(scenario.weights, grid).by_area)
    except InputError:
        return []


def on_the_grid_that_suits(scenario: Scenario) -> Scenario:
    """Return a regional scenario on its region's own grid, or if there is none, on the grid round its network."""
    if settings := _regions_grid(scenario):
        return scenario.with_settings(settings)
    return scenario.with_settings(_NETWORKS_GRID) if network_of(scenario).stations else scenario


def in_its_networks_area(scenario: Scenario) -> Scenario:
    """Return a scenario whose network has just been chosen. A region that the network cannot reach is given up."""
    if scenario.network not in _networks_for_the_region(scenario):
        scenario = scenario.with_settings({"weights": None})
    return on_the_grid_that_suits(scenario)


def with_a_network_for_its_region(scenario: Scenario) -> Scenario:
    """Return a scenario whose system has just been chosen, with a network that reaches its region if any does."""
    reaching = _networks_for_the_region(scenario)
    if scenario.network not in reaching:
        scenario = scenario.with_settings({"network": reaching[0]} if reaching else {"weights": None})
    return on_the_grid_that_suits(scenario)


def is_network_elsewhere(scenario: Scenario, network: str) -> bool:
    """Return whether a bundled network is in another part of the world than a scenario's, and so a new question."""
    old, new = (Scenario(system=scenario.system, network=each) for each in (scenario.network, network))
    return bool(network_of(new).stations) and old.extent != new.extent
