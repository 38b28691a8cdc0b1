"""A scenario's availability at named places, computed at each place itself."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import Weighting
from pace_app.systems.evaluation import evaluate_at
from pace_app.systems.result import Result


def at_places(scenario: Scenario, places: Places, weights: Floats | None = None, progress: Progress = silent) -> Result:
    """Evaluate a scenario at some places, ignoring its grid and region.

    The places count equally unless they are given weights.
    """
    on_no_grid = scenario.with_settings({"grid_deg": None, "extent": None, "weights": None, "area_weighted": None})
    weighting = Weighting.of_points(np.ones(len(places)) if weights is None else weights)
    return evaluate_at(on_no_grid, places, weighting, progress)
