from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.analysis.planning.maintenance import best_assignment, best_maintenance
from pace_app.analysis.planning.power import PowerSearch, least_power
from pace_app.analysis.planning.siting import Candidate, best_site, read_candidates
from pace_app.analysis.sensitivity import sensitivity
from pace_app.analysis.sweep import suggested_ranges, sweep
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation.omega.signal_path import path_sheet
from pace_app.presentation.plans import plan_words
from pace_app.presentation.sweep import sweep_sheet
from pace_app.systems.omega.coverage_source import coverage_for


@pytest.mark.parametrize("model", [{}, {"signal_model": "random", "gdop": {}}, {"accuracy": {"radius_nmi": 5}}])
@pytest.mark.parametrize("share", [0.3, 0.8])
def test_least_power_against_exhaustive_search(model, share):
    scenario, free = Scenario(months=2, hours=[6, 18], **model), "BE" if model else "BEG"
    indices = {
        kw: evaluate(scenario.with_settings({f"stations.{s}.power_kw": p for s, p in zip(free, kw, strict=True)})).index
        for kw in product((1, 4, 7, 10), repeat=len(free))
    }
    target = float(np.quantile(list(indices.values()), share))
    plan = least_power(scenario, target, {s: (1, 10) if s in free else (10, 10) for s in "ABCDEFGH"}, step_kw=3)
    total_kw = sum(station.power_kw for station in plan.scenario.transmitters if station.site.id in free)
    assert plan.is_proven_best and total_kw == min(sum(kw) for kw, index in indices.items() if index >= target)
    assert evaluate(plan.scenario).index >= target


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.floats(0, 1.05), st.sampled_from([0, 10, 1000]), st.booleans())
def test_a_power_search_claims_proof_only_when_it_is_right(seed, target, trials, is_monotonic):
    index, levels = np.random.default_rng(seed).random((4, 3, 5)) ** 8, [[1, 2, 3, 3.5], [2, 5, 6], [1, 2, 4, 8, 9]]
    if is_monotonic:
        index = index.cumsum(0).cumsum(1).cumsum(2) / index.sum()
    search = PowerSearch(levels, index.__getitem__, target, is_monotonic)
    is_proven = search.run(trials)
    feasible = [search.total_kw(choice) for choice in np.ndindex(index.shape) if index[choice] >= target]
    assert is_proven or trials < 1000
    assert search.best is None or index[search.best] >= target
    if is_proven:
        assert (search.best and search.total_kw(search.best)) == min(feasible, default=None)


@given(st.integers(0, 10**6))
def test_the_assignment_is_the_best_of_all_permutations(seed):
    score, rows = np.random.default_rng(seed).integers(0, 6, (5, 5)) / 5, np.arange(5)
    best = max((score[rows, order].min(), score[rows, order].sum()) for order in permutations(rows))
    chosen = score[rows, best_assignment(score)]
    assert (chosen.min(), chosen.sum()) == pytest.approx(best)


@pytest.mark.parametrize("statistic", ["mean", "min"])
def test_maintenance_against_exhaustive_search(statistic):
    stations = {name: {"maintenance_off_air": 0} for name in "ACDFGH"}
    scenario = Scenario(hours=[6, 18], stations=stations, statistic=statistic)
    scenario = scenario.with_settings({"stations.E.maintenance_month": 8})  # a weak month, so there is room to gain

    def worst_month(candidate):
        return getattr(evaluate(candidate).time_index, statistic)(axis=1).min()

    exhaustive = max(
        worst_month(scenario.with_settings({"stations.B.maintenance_month": b, "stations.E.maintenance_month": e}))
        for b, e in permutations(range(1, 13), 2)
    )
    plan = best_maintenance(scenario)
    assert (
        plan.is_proven_best
        and worst_month(plan.scenario) == pytest.approx(exhaustive)
        and exhaustive > worst_month(scenario)
    )


def test_the_best_site_against_trying_each(computed, write):
    scenario = Scenario(weights=1.0 * (np.arange(444) == 200))
    candidates = read_candidates(write("sites.csv", "Name;Lat;Lon\nFar;-10;150\n;20,5;-60\nSouth;-33,9;18,4"))
    assert candidates[1] == Candidate("20.5°N 60°W", 20.5, -60)
    plan = best_site(scenario, candidates, power_kw=5)
    each = [
        scenario.with_settings({"stations.Q": {"lat": lat, "lon": lon, "power_kw": 5}}) for _, lat, lon in candidates
    ]
    indices = [evaluate(option).index for option in each]
    assert evaluate(plan.scenario).index == max(indices) > min(indices) and len(computed) == 1
    with pytest.raises(InputError, match="line 22: expected at most 20 candidates"):
        read_candidates(write("many.csv", "lat,lon\n" + "1,2\n" * 21))


def test_a_sweep_is_evaluate_at_each_value():
    scenarios = Scenario(months=2), Scenario(months=2, signal_model="random-noise")
    curves = sweep_sheet(sweep(scenarios, "stations.A.power_kw", 9, 1, 3)).plots[0].curves
    for curve, scenario in zip(curves, scenarios, strict=True):
        expected = [evaluate(scenario.with_settings({"stations.A.power_kw": kw})).index for kw in (1, 5, 9)]
        assert (curve.x.tolist(), curve.y.tolist()) == ([1, 5, 9], expected)
    assert all(
        Scenario().with_settings({key: end}) for key, ends in suggested_ranges(Scenario()).items() for end in ends
    )


def test_the_random_model_tends_to_the_simpler_ones_as_its_spreads_shrink():
    def index(model, **spreads):
        return evaluate(Scenario(months=2, signal_model=model, spreads=spreads)).index

    assert index("random", signal_scale=0) == pytest.approx(index("random-noise"), abs=1e-7)
    assert index("random", signal_db=0, noise_scale=0) == pytest.approx(index("deterministic"), abs=1e-7)
    assert index("random", noise_db=2, noise_scale=3) == index("random", noise_db=6) != index("random")
    assert sensitivity([Scenario(months=2)]).indices[0]["Noise ×2"] == index("random", noise_scale=2)


def test_a_traced_signal_ends_at_the_databases_figures():
    amplitude, deviation = path_sheet(
        [Scenario(), Scenario(stations={"A": {"power_kw": 1}})], "a", REPORT_CELLS.single(160), 2, 20
    ).plots
    coverage, at = coverage_for(Scenario()), (0, 1, 19, 160)
    assert [curve.y[-1] for curve in amplitude.curves] == pytest.approx(
        coverage.signal_db[at] - np.array([0, 10]), abs=0.01
    )
    assert deviation.curves[0].y[-1] == pytest.approx(coverage.phase_deviation_cec[at], abs=0.01)
    night, *grounds = amplitude.bands
    assert night[:2] == ("night", 0) and night.end < grounds[-1].end == amplitude.curves[0].x[-1]


@pytest.mark.parametrize("settings", [{"maintenance": "on-air"}, {"months": 1}])
def test_where_no_change_helps_nothing_moves(settings):
    plan = best_maintenance(Scenario(hours=6, **settings))
    assert plan.scenario.transmitters == plan.present.scenario.transmitters
    assert plan_words(plan).finding.startswith("No change helps")


def test_only_the_stations_that_must_move_do():
    plan = best_maintenance(Scenario(hours=6, months=9))
    moved = [
        new.site.name
        for old, new in zip(Scenario().transmitters, plan.scenario.transmitters, strict=True)
        if old != new
    ]
    assert moved == ["La Réunion"] and plan.helps


def test_maintenance_is_not_planned_for_a_month_that_is_already_full():
    busy = {"A": {"scheduled_off_air": [0.9] + [0] * 11}}
    plan = best_maintenance(Scenario(hours=6, months=list(range(2, 13)), stations=busy))
    assert plan.helps and plan.scenario.transmitters[4].outages.maintenance_month != 1
