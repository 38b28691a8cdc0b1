"""Values read from radials, against paths solved directly to each place, and fine grids against the reports' cells."""

from unittest import mock

import numpy as np

from pace_app import Scenario, evaluate
from pace_app.analysis.places import at_places
from pace_app.base.recent import Recent
from pace_app.coverage.on_demand import modelled_coverage
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.systems.omega import coverage_source
from tests.validation import Figure

PLACE_COUNT = 200


def _solved_directly(scenario, places):
    with (
        mock.patch.object(coverage_source, "sampled_coverage", lambda *given: [modelled_coverage(*given)]),
        mock.patch.object(coverage_source, "_recent_points", Recent(1)),
    ):
        return at_places(scenario, places)


def place_agreement():
    """The places are spread evenly over the sphere."""
    sine, turn = np.random.default_rng(14).uniform(-1, 1, (2, PLACE_COUNT))
    places, scenario = Places(np.degrees(np.arcsin(sine)), 180 * turn), Scenario()
    direct, cells = _solved_directly(scenario, places), evaluate(scenario)
    sampled, holder = at_places(scenario, places), REPORT_CELLS.cells_at(places.lat_deg, places.lon_deg)
    return [
        Figure("A place's value: mean difference", np.abs(sampled.values - direct.values).mean(), 0.009),
        Figure("    for the reports' cell that holds it", np.abs(cells.values[holder] - direct.values).mean()),
        Figure("At single months and hours", np.abs(sampled.cell_times - direct.cell_times).mean(), 0.009),
        Figure("    for the cell", np.abs(cells.cell_times[..., holder] - direct.cell_times).mean()),
        Figure(
            "The world's index at 2.5°, from the 444 cells'",
            abs(evaluate(Scenario(grid_deg=2.5)).index - cells.index),
            0.01,
        ),
    ]
