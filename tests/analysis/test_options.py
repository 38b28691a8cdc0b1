"""The judging of options, against the definitions written out literally."""

import os

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import Scenario, evaluate
from pace_app.analysis.options import outcome as outcome_module
from pace_app.analysis.options.decision import Brief, decide
from pace_app.analysis.options.outcome import Outcomes
from pace_app.analysis.options.verdict import verdict_of
from pace_app.presentation.options.records import decision_fields
from pace_app.study.options import options_from
from pace_app.study.requirement import Requirement
from pace_app.systems import evaluation
from tests.made_up_decisions import decision, outcome

LEVELS = st.sampled_from([0.0, 0.9, 0.94, 0.95, 0.97, 1.0])  # few, so that there are ties
COSTS = st.sampled_from([None, 0.0, 10.0, 20.0, 30.0])
QUICK = Scenario(months=6, hours=[6, 18])


@given(st.lists(st.tuples(COSTS, LEVELS, LEVELS), min_size=1, max_size=7), st.none() | LEVELS)
def test_every_field_is_its_definition(rows, require):
    costs, indices, others = zip(*rows, strict=True)
    named = [(f"Plan {number}", cost, index) for number, (cost, index, _) in enumerate(rows)]
    fields = decision_fields(decision(named, require, {"Other": others}))
    for number, record in enumerate(fields["options"]):
        ranks = [1 + sum(each > column[number] for each in column) for column in (indices, others)]
        changes = [column[number] - column[0] for column in (indices, others)]
        assert (record["rank"], record["rank_best"], record["rank_worst"]) == (ranks[0], min(ranks), max(ranks))
        assert (record["change"], record["change_low"], record["change_high"]) == (changes[0], *sorted(changes))
        met = None if require is None else [column[number] >= require for column in (indices, others)]
        assert (record["meets"], record["meets_under"]) == ((met[0], sum(met)) if met else (None, None))
        own = costs[number], indices[number]
        rivals = [(cost, index) for cost, index in zip(costs, indices, strict=True) if cost is not None]
        beaten = None if own[0] is None else any(c <= own[0] and i >= own[1] and (c, i) != own for c, i in rivals)
        assert record["is_beaten"] is beaten

    meeting = [each for each in fields["options"] if each["meets"] is not False]
    costed = [each for each in meeting if each["cost"] is not None and require is not None]
    best = next((each for each in meeting if each["name"] == fields["best"]), None)
    if costed:
        assert (best["cost"], -best["index"]) == min((each["cost"], -each["index"]) for each in costed)
    elif meeting:
        assert best["index"] == max(each["index"] for each in meeting)
    else:
        assert fields["best"] is None
    assert fields["finding"].endswith(".") and "None" not in fields["finding"]


@given(st.integers(0, 2**32 - 1), LEVELS)
def test_the_covered_share_is_that_of_the_weight_with_data(seed, value):
    random = np.random.default_rng(seed)
    values, weights = random.choice([np.nan, 0, 0.94, 0.95, 1], 444), random.choice([0, 0.1, 3.3], 444)
    pairs = [(each, weight) for each, weight in zip(values, weights, strict=True) if not np.isnan(each)]
    share = sum(weight for each, weight in pairs if each >= value) / sum(weight for _, weight in pairs)
    verdict = verdict_of(outcome(0.9, values, weights), Requirement(place_value=value, share=min(share, 1)))
    assert verdict.covered_share == pytest.approx(share) and verdict.meets  # whatever the rounding of the sums


def test_both_parts_of_a_requirement_must_be_met():
    half = outcome(0.9, np.repeat([0.8, 1.0], 222))
    meets = {
        (index, share): verdict_of(half, Requirement(index=index, place_value=0.95, share=share)).meets
        for index in (0.9, 0.91)
        for share in (0.5, 0.51)
    }
    assert [levels for levels, is_met in meets.items() if is_met] == [(0.9, 0.5)]


def test_the_share_is_by_area_where_the_index_is():
    scenario = QUICK.with_settings({"area_weighted": True, "weights": "pacific"})
    brief = Brief(options_from([scenario]), Requirement(place_value=0.95, share=0.5))
    result = evaluate(scenario)
    weights = result.weights * evaluation.grid_of(scenario).area_fraction
    expected = weights[result.values >= 0.95].sum() / weights.sum()
    assert decide(brief, is_quick=True).reference.verdict.covered_share == pytest.approx(expected)


@pytest.fixture
def evaluated(monkeypatch):
    """Lists each scenario that is evaluated."""
    scenarios = []
    monkeypatch.setattr(evaluation, "evaluate", lambda each, progress: scenarios.append(each) or evaluate(each))
    return scenarios


def test_work_grows_with_the_options_and_is_not_done_twice(evaluated):
    scenarios = [QUICK.with_settings({"name": f"{kw} kW", "stations.A.power_kw": kw}) for kw in (1, 2, 3, 4)]
    known = Outcomes()
    decide(Brief(options_from(scenarios[:2]), Requirement()), known=known)
    for_two = len(evaluated)
    renamed = [scenarios[0].with_settings({"name": "Another name"}), *scenarios[1:]]
    decide(Brief(options_from(renamed, [1, 2, 3, 4]), Requirement(index=0.9)), known=known)
    assert for_two == 2 * 10 and len(evaluated) == 2 * for_two  # of the eleven variants, two are the same


def test_an_outcome_is_not_recalled_once_its_file_has_changed(write):
    path = write("weights.csv", "cell,weight\n200,1\n")
    scenario, known = QUICK.with_settings({"weights": path}), Outcomes()
    known.of([scenario])
    assert known.known(scenario)
    os.utime(write("weights.csv", "cell,weight\n430,1\n"), (1, 1))
    assert known.of([scenario])[0].index == pytest.approx(evaluate(scenario).values[430])


def test_only_the_latest_outcomes_are_kept(monkeypatch):
    monkeypatch.setattr(outcome_module, "_MOST_KEPT_PLACES", 2 * 444)
    scenarios, known = [QUICK.with_settings({"noise_offset_db": db}) for db in (1, 2, 3)], Outcomes()
    assert [each.index for each in known.of(scenarios)] == [evaluate(each).index for each in scenarios]
    assert [bool(known.known(each)) for each in scenarios] == [False, True, True]
