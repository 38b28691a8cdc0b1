"""GPS's compiled code, which sums over the satellites' outages."""

import numpy as np

from pace_app.earth.places import Places
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import Weighting
from pace_app.systems.evaluation import evaluate_at
from pace_app.systems.parts.kernels import KernelSet, StandIn

_OUTAGES = "gps.satellite_outage_probability"


def _evaluate_one_place() -> None:
    scenario = Scenario(system="gps").with_settings({_OUTAGES: 0.001})
    evaluate_at(scenario, Places(0, 0), Weighting.of_points(np.ones(1)))


KERNEL_SETS = (
    KernelSet(
        "the model of satellite outages",
        ("pace_app.models.gps.",),
        _evaluate_one_place,
        StandIn({_OUTAGES: None}, "without satellite outages"),
    ),
)
