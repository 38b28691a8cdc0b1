"""Loran's compiled code."""

from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import evaluate
from pace_app.systems.parts.kernels import KernelSet


def _solve_one_cell() -> None:
    evaluate(Scenario(system="loran", grid_deg=5, extent=(55, 60, 0, 5), months=1, hours=1)).layer("error-95")


KERNEL_SETS = (KernelSet("Loran's fix", ("pace_app.models.loran.",), _solve_one_cell),)
