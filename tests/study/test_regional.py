"""How a regional system's network, region and grid follow one another as a study is edited."""

import pytest

from pace_app import Scenario
from pace_app.scenario.transmitters.edits import switched_to
from pace_app.study.editing import edited
from pace_app.study.region_grid import has_own_grid
from pace_app.study.study import Study

LORAN = Scenario(system="loran")


def after(scenario, *edits):
    """Make each edit in B. The two options must end with one question."""
    study = Study.of([scenario, scenario])
    for settings in edits:
        study = edited(study, {1: settings})
    assert study.question
    return study.pair


def test_the_usual_grid_holds_the_networks_reach():
    south, north, west, east = LORAN.extent
    assert LORAN.grid_deg == 0.5 and south <= 43.7 - 13.5 and north >= 70.9 + 13.5 and west < -50 and east > 70


@pytest.mark.parametrize("grid", [{}, {"grid_deg": 2.5}, {"weights": [1] * 444}])
def test_choosing_the_system_brings_its_grid_and_leaving_it_gives_that_up(grid):
    _, b = after(Scenario(**grid), {"system": "loran"})
    assert (b.grid_deg, b.extent) == (LORAN.grid_deg, LORAN.extent)
    assert after(b, {"system": "omega"})[1].grid_deg is None


@pytest.mark.parametrize(
    ("region", "network", "kept"),
    [("north-sea", "europe", True), ("yellow-sea", "east-asia", True), ("australia", "europe", False)],
)
def test_choosing_the_system_finds_a_network_for_the_region(region, network, kept):
    _, b = after(Scenario(weights=region), {"system": "loran"})
    assert (b.network, b.weights, has_own_grid(b)) == (network, region if kept else "globe", kept)


def test_a_network_elsewhere_goes_to_every_option_and_one_in_the_same_place_does_not():
    a, b = after(LORAN, {"weights": "north-sea"}, switched_to("east-asia"))
    assert a.network == b.network == "east-asia" and b.weights == "globe" and b.extent[2] > 60
    for network in ("europe-today", "none"):
        a, b = after(LORAN, {"weights": "north-sea"}, switched_to(network))
        assert (a.network, b.network, b.weights, b.grid_deg) == ("europe", network, "north-sea", 0.25)


def test_no_edit_of_stations_moves_the_grid():
    for start in (LORAN, Scenario(system="loran", network="none")):
        _, b = after(start, {"stations.X": {"lat": 20, "lon": 60}}, {"loran.max_range_km": 3000})
        assert b.extent == start.extent
