"""The index as one numeric setting runs through a range."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, silent
from pace_app.scenario.scenario import Scenario
from pace_app.systems.evaluation import indices_of
from pace_app.systems.parts.transmitters import power_ranges_kw
from pace_app.systems.registry import can_ask, system_of
from pace_app.systems.system import Topic

MOST_STEPS = 200
_WHOLE = ("min_signals", "months", "hours", "maintenance_month", "snapshots")


class Sweep(NamedTuple):
    """Some scenarios' indices at each value of one setting."""

    key: str
    values: Floats
    scenarios: Sequence[Scenario]  # as they were given
    variants: Sequence[Scenario]  # as they were evaluated: every scenario at the first value, and so on
    indices: Floats  # by scenario and value


def suggested_ranges(scenario: Scenario) -> dict[str, tuple[float, float]]:
    """Return the dotted keys that are often swept in a scenario's system, each with a range to start from."""
    ranges = system_of(scenario).settings.sweep_ranges(scenario)
    return ranges | power_ranges_kw(scenario) if can_ask(scenario, Topic.TRANSMITTERS) else ranges


def sweep(
    scenarios: Sequence[Scenario], key: str, start: float, end: float, steps: int, progress: Progress = silent
) -> Sweep:
    """Evaluate each scenario at equally spaced values of a dotted key."""
    if not 2 <= steps <= MOST_STEPS:
        raise InputError(f"steps: expected 2 to {MOST_STEPS}, found {steps}")
    if not math.isfinite(end - start):
        raise InputError(f"{key}: expected a finite range, found {start:g} to {end:g}")
    values = np.linspace(start, end, steps).round(9)
    values = np.unique(values.round() if key.lower().endswith(_WHOLE) else values)
    # All are checked before any is computed.
    variants = [scenario.with_settings({key: value}) for value in values.tolist() for scenario in scenarios]
    indices = np.array(indices_of(variants, progress))
    return Sweep(key, values, scenarios, variants, indices.reshape(len(values), -1).T)
