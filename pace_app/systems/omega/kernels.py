"""Omega's compiled code: the mode solver, the accuracy model, the random model and its split."""

from dataclasses import replace

import numpy as np

from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.omega.solution import omega_solution
from pace_app.systems.parts.kernels import KernelSet, StandIn
from pace_app.systems.result import Result
from pace_app.vlf.environment import Environment


def _solve_a_short_path() -> None:
    from pace_app.vlf.globe import propagate  # it loads the compiler

    arc = sphere.Arc.between(sphere.unit_vector([0], [0]), sphere.unit_vector([0], [2]))
    propagate(arc, sun_direction(np.array([1]), [12]), Environment.quiet(10.2))


def _evaluate_one_hour(**settings: object) -> Result:
    return evaluate(Scenario().with_settings({"months": 1, "hours": 1, **settings}))


def _split_one_hour() -> None:
    model = omega_solution(_evaluate_one_hour()).models[0]  # a random evaluation would compile another set's kernel
    replace(model, signal_model="random").usable_sets(1, np.ones((1, len(model.places))))


KERNEL_SETS = (
    KernelSet("the mode solver", ("pace_app.vlf.",), _solve_a_short_path),
    KernelSet(
        "the accuracy model",
        ("pace_app.models.omega.accuracy.", "pace_app.models.omega.fading._heard"),
        lambda: _evaluate_one_hour(accuracy={}),
        StandIn({"accuracy": None}, "for a fix of any accuracy"),
    ),
    KernelSet(
        "the random model",
        ("pace_app.models.omega.fading._integrate",),
        lambda: _evaluate_one_hour(signal_model="random"),
        StandIn({"signal_model": "deterministic"}, "from the deterministic model"),
    ),
    KernelSet("the search for closures", ("pace_app.models.omega.fading_sets.",), _split_one_hour),
)
