"""Decisions whose indices are given outright, for tests of the judging and the wording."""

import numpy as np

from pace_app import Scenario
from pace_app.analysis.options.decision import Brief, decision_from
from pace_app.analysis.options.outcome import Outcome
from pace_app.analysis.options.trials import Trials
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.study.options import Option
from pace_app.study.requirement import Requirement
from pace_app.systems.layer import NINES, Layer
from pace_app.systems.parts.variants import AS_GIVEN, Trial, Variant

BASE = Scenario(weights="pacific")


def outcome(index, values=None, weights=None):
    values = np.full(len(REPORT_CELLS), index) if values is None else values
    weights = np.ones(len(values)) if weights is None else weights
    return Outcome(index, Layer("Availability", "", values, NINES, 4), REPORT_CELLS, weights, ())


def decision(rows, require=None, variants=None, unit=""):
    """`rows` are (name, cost, index), and `variants` has the options' indices under each other assumption."""
    options = [Option(key, BASE.model_copy(update={"name": name}), cost) for key, (name, cost, _) in enumerate(rows)]
    given, trials = [outcome(index) for _, _, index in rows], None
    if variants:
        tried = {AS_GIVEN: given} | {name: list(map(outcome, indices)) for name, indices in variants.items()}
        trials = Trials(tried, tuple(tried), Trial([dict.fromkeys(tried, Variant({}))], {}), "")
    return decision_from(Brief(options, Requirement(index=require), unit), given, trials)
