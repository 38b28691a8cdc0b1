"""Both ways of trying closures are held to an evaluation of every one."""

import math
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.analysis.planning import closures
from pace_app.analysis.planning.closure_limit import TooManyClosuresError, check_set_count
from pace_app.analysis.planning.closures import best_closures, closable, closed_scenario, most_closures
from pace_app.base.work import CancelledError
from pace_app.presentation.closures import closure_words
from pace_app.systems.naming import is_unnamed

MODELS = ["deterministic", "random-noise", "random"]
ACCURACY = {"deterministic": 1e-11, "random-noise": 1e-11, "random": 1e-6}
COLUMNS = "cell,month,hour,station,signal_db,phase_deviation_cec,dominant_mode,long_path_db,terminator_deg"
FIVE_ON = {key: {"on": False} for key in "BEG"}
CLASSES = [{"share": 3, "availability": 0.9, "snr_db": -20}, {"share": 1, "snr_db": -8}]


def ids(closure):
    return tuple(station.site.id for station in closure.off)


def without(scenario, off):
    if scenario.system == "gps":
        return scenario.with_settings({"gps.stations_off": [*scenario.gps.stations_off, *off]})
    return scenario.with_settings({f"stations.{each}.on": False for each in off})


def assert_is_exhaustive(scenario, is_by_split, keep=(), fewest=None):
    """Compare every closure, and the best of each size, with `evaluate`."""
    on = [station.site.id for station in scenario.ground_stations if station.on]
    free = [each for each in on if each not in keep]
    sets = [off for size in range(1, len(free) + 1) for off in combinations(free, size)]
    allowed = [off for off in sets if len(on) - len(off) >= (fewest or scenario.min_signals)]
    expected = {off: evaluate(without(scenario, off)).index for off in allowed}

    search = best_closures(scenario, keep=keep)
    accuracy = ACCURACY[scenario.signal_model if is_by_split else "deterministic"]
    found = {ids(each): each.index for ranked in search.by_size.values() for each in ranked}
    assert (search.is_by_split, search.tried) == (is_by_split, len(expected))
    assert found == pytest.approx(expected, abs=accuracy, rel=0)
    sizes = sorted(set(map(len, expected)))
    assert [len(each.off) for each in search.closures] == sizes and most_closures(scenario, keep) == sizes[-1]
    for closure in search.closures:
        best = max(index for off, index in expected.items() if len(off) == len(closure.off))
        assert expected[ids(closure)] == pytest.approx(best, abs=2 * accuracy, rel=0)


def test_all_218_closures_of_omega():
    assert_is_exhaustive(Scenario(months=6, hours=[3, 15], signal_model="random"), is_by_split=True)


@st.composite
def networks(draw):
    """Five or six stations on, with large outages at all eight, so that a mistake over a closed one's would show."""
    off = draw(st.sets(st.sampled_from("ABCDEFGH"), min_size=2, max_size=3))
    stations = {
        key: {
            "on": key not in off,
            "power_kw": draw(st.sampled_from([0.5, 10, 40])),
            "unscheduled_off_air": draw(st.sampled_from([0, 0.001, 0.1])),
            "scheduled_off_air": draw(st.sampled_from([0, 0.03])),
        }
        for key in "ABCDEFGH"
    }
    on = sorted(stations.keys() - off)
    return stations, draw(st.sets(st.sampled_from(on), min_size=1, max_size=2))


QUESTIONS = st.fixed_dictionaries(
    {
        "months": st.sets(st.integers(1, 12), min_size=1, max_size=2),
        "hours": st.sets(st.integers(1, 24), min_size=1, max_size=2),
        "maintenance": st.sampled_from(["probabilistic", "off-air", "on-air"]),
        "min_signals": st.integers(1, 4),
        "weights": st.sampled_from(["globe", "pacific", tuple(cell % 11 for cell in range(444))]),
        "area_weighted": st.booleans(),
        "receivers": st.sampled_from([[], CLASSES]),
        "spreads": st.sampled_from([{}, {"signal_db": 0.05}, {"noise_db": 0}]),
    }
)


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=6)
@given(networks(), QUESTIONS)
def test_the_split_on_any_network(model, network, question):
    stations, keep = network
    assert_is_exhaustive(Scenario(signal_model=model, stations=stations, **question), is_by_split=True, keep=keep)


@pytest.mark.parametrize("obstacle", [{"gdop": {"max": 2}}, {"statistic": "worst-month"}, {"accuracy": {}}])
@settings(max_examples=3)
@given(networks(), QUESTIONS)
def test_the_direct_way_on_any_network(obstacle, network, question):
    stations, keep = network
    assert_is_exhaustive(Scenario(stations=stations, **question, **obstacle), is_by_split=False, keep=keep)


@pytest.mark.parametrize("maintenance", ["probabilistic", "off-air", "on-air"])
def test_the_maintenance_months_of_stations_that_close_or_are_already_off(maintenance):
    stations = {key: {"scheduled_off_air": 0.04} | FIVE_ON.get(key, {}) for key in "ABCDEFGH"}
    assert_is_exhaustive(Scenario(months=[2, 6], hours=9, maintenance=maintenance, stations=stations), is_by_split=True)


@pytest.mark.parametrize("model", MODELS)
def test_a_coverage_file_that_lacks_cells_times_and_rows(model, write):
    rng = np.random.default_rng(7)
    # At February's third hour, only a cell of no weight has data.
    points = [(0, 2, 1), (1, 2, 1), (200, 2, 1), (1, 2, 2), (2, 2, 3), (200, 5, 1), (0, 5, 3), (2, 5, 3)]
    rows = [
        f"{cell},{month},{hour},{station},{rng.uniform(-24, -5):.1f},1,1,-50,90,10.2,0,5"
        for cell, month, hour in points
        for station in "ACDFH"
        if rng.random() < 0.85
    ]
    coverage = write("coverage.csv", "\n".join([f"{COLUMNS},frequency_khz,noise_db,noise_sigma_db", *rows]))
    question = {"months": [2, 5, 8], "hours": [1, 2, 3], "weights": [3, 1, 0] + [5] * 441, "area_weighted": True}
    assert_is_exhaustive(Scenario(coverage=coverage, signal_model=model, stations=FIVE_ON, **question), True)


@pytest.mark.parametrize("model", MODELS)
def test_a_fine_grid_of_several_blocks(model):
    grid = {"grid_deg": 0.25, "extent": [38, 44, -42, -36], "area_weighted": True}
    assert_is_exhaustive(Scenario(months=[2, 3], hours=[4, 16], signal_model=model, stations=FIVE_ON, **grid), True)


@pytest.mark.parametrize("model", MODELS)
def test_twelve_stations_each_on_its_own_frequency(model):
    today = Scenario(network="today", months=8, hours=[2, 14], signal_model=model, noise_offset_db=25)
    search = best_closures(today)
    assert search.is_by_split and search.tried == sum(math.comb(12, size) for size in range(1, 10))
    for closure in (each for ranked in search.by_size.values() for each in (ranked[0], ranked[-1])):
        assert closure.index == pytest.approx(evaluate(without(today, ids(closure))).index, abs=ACCURACY[model], rel=0)


def test_a_system_without_the_split(beacon):
    assert_is_exhaustive(Scenario(system="beacon", months=[3, 8], hours=[1, 13], min_signals=2), is_by_split=False)


def test_monitor_stations_leave_one_on():
    whole = Scenario(system="gps", grid_deg=5, extent=[30, 40, -100, -90])
    names = [station.label for station in closable(whole)]
    assert (len(names), most_closures(whole)) == (17, 16)
    assert_is_exhaustive(without(whole, names[:1]), is_by_split=False, keep=names[3:], fewest=1)


def test_a_system_without_stations(glow):
    assert (closable(Scenario(system="glow")), most_closures(Scenario(system="glow"))) == ((), 0)
    with pytest.raises(InputError, match="system: a search for closures is for Omega, GPS or Loran"):
        best_closures(Scenario(system="glow"))


def test_a_count_lists_every_closure_of_that_size_the_best_first():
    scenario = Scenario(months=1, hours=1, stations={"G": {"on": False}})
    search = best_closures(scenario, count=2, keep=["hawaii", "c", "LA REUNION"])
    assert sorted(map(ids, search.closures)) == list(combinations("ABDFH", 2)) and search.tried == 10
    indices = [each.index for each in search.closures]
    assert indices == sorted(indices, reverse=True)
    words = closure_words(search)
    assert words.proof == "All 10 closures were tried, with Hawaii and La Réunion kept on."
    assert [row[1] for row in words.table.rows] == [" and ".join(s.site.name for s in c.off) for c in search.closures]

    closed = closed_scenario(scenario.with_settings({"name": "Mine"}), search.closures[0])
    assert is_unnamed(closed) and evaluate(closed).index == pytest.approx(indices[0], abs=1e-11)


@pytest.fixture
def heard_alike(write):
    """Return a scenario with reliable stations, whose cells each hear just the stations given for them."""

    def scenario(*heard, **more):
        rows = [f"{cell},2,1,{each},10,1,1,-50,90,10.2,0,5" for cell, ours in enumerate(heard) for each in ours]
        coverage = write("alike.csv", "\n".join([f"{COLUMNS},frequency_khz,noise_db,noise_sigma_db", *rows]))
        figures = {"unscheduled_off_air": 0.01, "scheduled_off_air": 0, "maintenance_off_air": 0}
        stations = {key: figures | {"on": key in "ABCDE"} for key in "ABCDEFGH"}
        return Scenario(coverage=coverage, months=2, hours=1, stations=stations, **more)

    return scenario


@pytest.mark.parametrize("statistic", ["mean", "min"])
def test_ties_are_called_ties_and_keep_the_networks_order_by_both_ways(heard_alike, statistic):
    search = best_closures(heard_alike("ACE", statistic=statistic), count=1)
    words = closure_words(search)
    assert ["".join(ids(each)) for each in search.closures] == list("BDACE")
    assert words.finding == "2 closures of one station tie for best (Liberia; or North Dakota): P_SA stays at 0.9703."
    assert [(row[0], row[-1]) for row in words.table.rows] == [("1", "1 other")] * 2 + [("3", "2 others")] * 3

    search = best_closures(heard_alike("ABCDE", statistic=statistic), count=2)
    assert list(map(ids, search.closures)) == list(combinations("ABCDE", 2))
    assert closure_words(search).finding.startswith("All 10 closures of 2 stations tie: P_SA falls from 0.999990 to")


def test_the_finding_warns_only_if_the_best_closures_do_not_build_on_one_another(heard_alike):
    # No cell hears E, and D only stands in for A.
    nested = heard_alike("A", "B", "B", "C", "C", "AD", "AD", "AD", min_signals=1)
    warning = "The best closure of 3 does not include the best of 2"
    search = best_closures(nested)
    assert ["".join(ids(each)) for each in search.closures] == ["E", "DE", "BDE", "BCDE"]
    assert "does not include" not in closure_words(search).finding

    search = best_closures(heard_alike("AB", "AB", "AB", "CD", "CD", "CE", "CE", "DE", "DE", min_signals=2))
    assert ["".join(ids(each)) for each in search.closures] == ["A", "AB", "CDE"]
    assert warning in closure_words(search).finding


@pytest.mark.parametrize(
    ("changes", "count", "keep", "complaint"),
    [
        ({}, 0, [], "count: expected a number from 1 to 5, with 8 stations on and at least 3 to leave on; found 0"),
        ({}, 6, [], "count: expected a number from 1 to 5"),
        ({}, 2, "ABCDEFG", "count: expected 1, with 8 stations on and 7 kept; found 2"),
        ({}, None, ["Hawai"], "keep: unknown station 'Hawai'; did you mean 'Hawaii'?"),
        ({}, None, "ABCDEFGH", "keep: every station is kept"),
        ({"stations": FIVE_ON}, None, ["b"], "keep: Liberia is already off"),
        ({"stations": FIVE_ON, "min_signals": 5}, None, [], "none can close, with 5 on and at least 5 to leave on"),
        ({"weights": [0] * 444}, None, [], "no cell with data has any weight"),
    ],
)
def test_what_cannot_be_searched_is_refused(changes, count, keep, complaint):
    with pytest.raises(InputError, match=re.escape(complaint)):
        best_closures(Scenario(months=1, hours=1, **changes), count, keep)


@pytest.fixture
def fits(monkeypatch):
    """Return whether a search gets as far as computing, which is then abandoned."""

    def abandon(scenario, progress):
        raise CancelledError

    def gets_that_far(scenario, count=None, keep=()):
        with pytest.raises((CancelledError, TooManyClosuresError)) as ended:
            best_closures(scenario, count, keep)
        return ended.type is CancelledError

    monkeypatch.setattr(closures, "starting_point", abandon)
    return gets_that_far


@pytest.mark.parametrize("model", MODELS)
def test_the_searches_that_must_fit(fits, model):
    for obstacle in ({"gdop": {"max": 2}}, {"statistic": "min", "receivers": CLASSES}, {"accuracy": {}}):
        assert fits(Scenario(signal_model=model, **obstacle))
    assert fits(Scenario(signal_model=model, network="today", min_signals=1, grid_deg=1))


@pytest.mark.parametrize("count", [None, 4])
@pytest.mark.parametrize(
    "changes",
    [
        {"system": "gps"},
        {"system": "gps", "grid_deg": 1},
        {"network": "today", "signal_model": "random", "statistic": "min"},
        {"signal_model": "random", "gdop": {"max": 2}, "grid_deg": 1},
        {"network": "today", "signal_model": "random", "accuracy": {}, "grid_deg": 1},
        {"system": "beacon", "grid_deg": 1, "stations": {f"S{n}": {"lat": -10, "lon": 9 * n} for n in range(10)}},
    ],
)
def test_too_many_are_refused_before_any_computing_and_the_advice_fits(fits, beacon, changes, count):
    scenario = Scenario(**changes)
    with pytest.raises(TooManyClosuresError) as refusal:
        best_closures(scenario, count)
    advice = re.search(r"--count (\d+).* name (\d+) more stations? with --keep", str(refusal.value))
    fewer, more = map(int, advice.groups())
    names = [station.site.name for station in closable(scenario)]
    assert all(fits(scenario, each) for each in range(1, fewer + 1)) and not fits(scenario, fewer + 1)
    assert fits(scenario, count, names[:more]) and not fits(scenario, count, names[: more - 1])
    assert "--" not in refusal.value.for_window and f"keep {more} more" in refusal.value.for_window


def test_the_split_has_a_limit_too(fits, beacon, monkeypatch):
    scenario = Scenario(system="beacon", stations={f"S{n}": {"lat": -10, "lon": 9 * n} for n in range(10)}, grid_deg=1)
    omega, its_own = closures.system_of(Scenario()), closures.system_of(scenario)
    assert not fits(scenario, 7)
    monkeypatch.setattr(closures, "system_of", lambda _: replace(its_own, split=omega.split))
    assert fits(scenario, 7) and not fits(scenario)


def test_eighty_stations_are_counted_and_never_listed():
    with pytest.raises(TooManyClosuresError, match=r"about 1\.2e24 closures .* --count 2 or fewer, or name 68 more"):
        check_set_count(80, range(1, 78), 5000)


@pytest.mark.parametrize("statistic", ["mean", "min"])
def test_progress_only_rises_and_can_abandon_the_search(statistic):
    scenario, reported = Scenario(months=[1, 2], hours=1, statistic=statistic, stations=FIVE_ON), []
    best_closures(scenario, progress=reported.append)
    assert np.diff(reported).min() > -1e-12 and reported[-1] == pytest.approx(1)

    def abandon(fraction):
        if fraction > 0.6:
            raise CancelledError

    with pytest.raises(CancelledError):
        best_closures(scenario, progress=abandon)
