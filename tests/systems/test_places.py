"""Both systems at places other than the reports' cells."""

import numpy as np
import pytest

from pace_app import InputError, Scenario, evaluate
from pace_app.analysis.comparison import Comparison
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.export import Export
from pace_app.figures.projection import flat_map
from pace_app.presentation.comparison.changes import changes_table
from pace_app.presentation.files.json_output import result_fields
from pace_app.scenario.weights import Weighting
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate_at
from pace_app.systems.layer_names import layer_titles

CITIES = Places([64.1, -33.9, 1.3, 90], [-21.9, 18.4, 103.8, 0], names=["Reykjavik", "Cape Town", "Singapore", "Pole"])
SETTINGS = [
    {"system": "gps", "gps": {"mask_deg": 15}},
    {"months": 2},
    {"months": 2, "signal_model": "random", "gdop": {"max": 1.5}, "spreads": {"noise_model": "report"}},
    {"months": 2, "hours": [6, 18], "accuracy": {}},
]


@pytest.mark.parametrize("settings", SETTINGS)
def test_a_places_value_does_not_depend_on_the_other_places(settings):
    scenario = Scenario(**settings)
    found = evaluate_at(scenario, CITIES, Weighting.of_points(np.arange(4.0)))
    alone = [evaluate_at(scenario, CITIES[[n]], Weighting.of_points(np.ones(1))).index for n in range(4)]
    assert found.values == pytest.approx(alone, abs=1e-6)
    assert np.isfinite(found.values).all() and len(set(found.values)) > 2
    assert found.index == pytest.approx(np.average(found.values, weights=range(4)))


@pytest.mark.parametrize("settings", SETTINGS)
def test_the_cells_centres_as_places_agree_with_the_cells(settings):
    """Omega's places are read from radials, and its cells are solved directly. The target for the two is 0.009."""
    scenario = Scenario(**settings)
    found = evaluate_at(scenario, Places(REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg), Weighting.of_points(np.ones(444)))
    assert np.abs(found.values - evaluate(scenario).values).mean() <= (0.009 if scenario.system == "omega" else 0)


@pytest.mark.parametrize("settings", SETTINGS[:2])
def test_layers_maps_and_tables_follow_the_places(settings):
    scenario = Scenario(**settings)
    worse = scenario.with_settings({"gps.mask_deg": 25, "stations.A.on": False})
    results = [evaluate_at(each, CITIES, Weighting.of_points(np.ones(4))) for each in (scenario, worse)]
    assert {len(results[0].layer(name).values) for name in layer_titles([scenario])} == {4}
    assert [cell["lat"] for cell in result_fields(results[0])["cells"]] == [64.1, -33.9, 1.3, 90]
    assert "Reykjavik" in [
        row[0] for row in changes_table(Comparison(*results), Comparison(*results).worst_cells(4)).rows
    ]
    assert [cell for cell, _ in flat_map(View()).cell_shapes(CITIES)] == [0, 1, 2, 3]
    assert Export(results, View()).content(".png").startswith(b"\x89PNG")


@pytest.mark.parametrize("key", ["coverage", "accuracy.phase_errors"])
def test_a_file_by_cell_cannot_serve_other_places(key):
    scenario = Scenario().with_settings({key: "by-cell.csv"})
    with pytest.raises(InputError, match=f"{key}: .*by-cell.csv is by the reports' 444 cells"):
        evaluate_at(scenario, CITIES, Weighting.of_points(np.ones(4)))
