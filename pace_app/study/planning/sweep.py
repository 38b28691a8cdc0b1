"""The index as one numeric setting runs through a range."""

import math
from collections.abc import Sequence

import numpy as np

from pace_app.base.errors import InputError
from pace_app.base.work import Progress, part, silent
from pace_app.scenario.scenario import Scenario
from pace_app.study import describe
from pace_app.study.plot import CURVE_PANES, Curve, Plot, PlotSheet
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import source_text

MOST_STEPS = 200
_WHOLE = ("min_signals", "months", "hours", "maintenance_month", "snapshots")


def sweep(
    scenarios: Sequence[Scenario], key: str, start: float, end: float, steps: int, progress: Progress = silent
) -> PlotSheet:
    if not 2 <= steps <= MOST_STEPS:
        raise InputError(f"steps: expected 2 to {MOST_STEPS}, found {steps}")
    if not math.isfinite(end - start):
        raise InputError(f"{key}: expected a finite range, found {start:g} to {end:g}")
    values = np.linspace(start, end, steps).round(9)
    values = np.unique(values.round() if key.lower().endswith(_WHOLE) else values)
    # All are checked before any is computed. A and B take turns, so that they share each new coverage.
    variants = [scenario.with_settings({key: value}) for value in values.tolist() for scenario in scenarios]
    indices = np.empty(len(variants))
    for done, variant in enumerate(variants):
        stage = part(progress, done / len(variants), (done + 1) / len(variants))
        stage(0)
        indices[done] = evaluate(variant, progress=stage).index
    panes = list(zip(CURVE_PANES, scenarios, indices.reshape(len(values), -1).T, variants, strict=False))
    curves = tuple(
        Curve(f"{pane}: {s.name}", values, index, pane, is_dashed=pane == "B") for pane, s, index, _ in panes
    )
    lines = tuple(f"{pane}: {describe.conditions(s)}. {source_text(first)}." for pane, s, _, first in panes)
    name = describe.index_name(*variants)
    return PlotSheet(f"{name[0].upper()}{name[1:]} against {key}", lines, (Plot("", key, name, curves),))
