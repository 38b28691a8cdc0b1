from statistics import fmean

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.omega.network import OMEGA
from pace_app.presentation.headlines import index_detail
from pace_app.systems.omega.coverage_source import coverage_for
from pace_app.systems.statistics import time_shares
from tests import literal

MODELS = ["deterministic", "random-noise", "random"]
COLUMNS = "cell,month,hour,station,signal_db,phase_deviation_cec,dominant_mode,long_path_db,terminator_deg"
RELIABLE = {s.site.id: {"unscheduled_off_air": 0, "scheduled_off_air": 0, "maintenance_off_air": 0} for s in OMEGA}


@pytest.fixture
def coverage_of(write):
    def coverage(*rows, noise_db=0):
        lines = [f"{COLUMNS},frequency_khz,noise_db,noise_sigma_db", *(f"{row},10.2,{noise_db},5" for row in rows)]
        return write("coverage.csv", "\n".join(lines))

    return coverage


def good(cell, month, hour, stations):
    return [f"{cell},{month},{hour},{station},10,1,1,-50,90" for station in stations]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("gdop", [None, {"measure": "V", "max": 2.5}])
def test_a_simulation_of_outages_fading_and_noise(model, gdop):
    rng, draws, month, hour = np.random.default_rng(1990), 200_000, 9, 7
    stations = {"B": {"power_kw": 2}, "G": {"on": False}, "D": {"unscheduled_off_air": 0.1}}
    scenario = Scenario(months=month, hours=hour, signal_model=model, gdop=gdop, stations=stations, noise_offset_db=3)
    values, coverage, network = evaluate(scenario).values, coverage_for(scenario), scenario.transmitters
    u = np.array([s.outages.unscheduled for s in network])
    s = np.array(
        [s.outages.scheduled + s.outages.maintenance * (s.outages.maintenance_month == month) for s in network]
    )
    # One station at most is picked for scheduled work, which happens unless it has already failed.
    picked = np.searchsorted(np.cumsum(s / (1 - u)), rng.random(draws))
    on_air = (rng.random((draws, 8)) > u) & (picked[:, None] != np.arange(8)) & [station.on for station in network]
    for cell in (20, 97, 200, 271, 343, 400):
        at = (..., month - 1, hour - 1, cell)
        signal = coverage.signal_db[at] + 10 * np.log10([station.power_kw / 10 for station in network])
        signal = signal + (model == "random") * coverage.signal_sigma_db[at] * rng.standard_normal((draws, 8))
        noise = (
            3
            + coverage.noise_db[at]
            + (model != "deterministic") * coverage.noise_sigma_db[at] * rng.standard_normal((draws, 1))
        )
        clean = (coverage.phase_deviation_cec[at] < 20) & (coverage.dominant_mode[at] == 1)
        clean &= (coverage.long_path_db[at] < -3) & (coverage.terminator_deg[at] > 5)
        counts = np.bincount((on_air & clean & (signal - noise > -20)) @ (1 << np.arange(8)), minlength=256)
        bearings = [
            literal.bearing_deg(REPORT_CELLS.lat_deg[cell], REPORT_CELLS.lon_deg[cell], *each.site[2:])
            for each in network
        ]
        fixes = 0
        for mask in np.flatnonzero(counts):
            heard = [bearing for i, bearing in enumerate(bearings) if mask >> i & 1]
            fixes += counts[mask] * (len(heard) >= 3 and (not gdop or literal.gdop(heard, "V") <= 2.5))
        spread = np.sqrt(values[cell] * (1 - values[cell]) / draws)
        assert fixes / draws == pytest.approx(values[cell], abs=4.5 * spread + 1e-5)


def test_the_sets_of_table_3_2_1(coverage_of):
    table = ["A,-25,15,1,-85", "B,-11,24,2,-9", "C,10,3,1,-122", "D,45,61,3,-156", "E,-16,13,1,22", "F,-22,35,1,-93",
             "G,-10,8,1,-88", "H,-15,11,1,-52"]  # fmt: skip
    base = Scenario(coverage=coverage_of(*(f"0,2,1,{row},90" for row in table)), min_signals=1, stations=RELIABLE)

    def usable(snr_db):
        alone = ({f"stations.{other}.on": other == station for other in RELIABLE} for station in RELIABLE)
        found = [evaluate(base.with_settings({**on, "criteria.snr_db": snr_db})).index for on in alone]
        return "".join(station for station, index in zip(RELIABLE, found, strict=True) if index)

    assert (usable(-1000), usable(-20)) == ("ACGH", "CGH")


@pytest.mark.parametrize(
    ("signal", "relaxed"),
    [
        ("21.35,1,1,-50,90", {"snr_db": -20.01}),
        ("50,20,1,-50,90", {"phase_deviation_cec": 20.01}),
        ("50,1,2,-50,90", {"require_mode_1": False}),
        ("50,1,1,-3,90", {"long_path_db": -2.99}),
        ("50,1,1,-50,5", {"terminator_deg": 4.99}),
    ],
)
def test_each_criterion_is_strict_and_adjustable(coverage_of, signal, relaxed):
    settings = {"coverage": coverage_of(f"0,2,1,A,{signal}", noise_db=41.35), "min_signals": 1, "stations": RELIABLE}
    assert evaluate(Scenario(**settings)).index == 0
    assert evaluate(Scenario(**settings, criteria=relaxed)).index == 1


def test_partial_coverage(coverage_of):
    rows = [*good(0, 2, 1, "ABC"), *good(1, 2, 1, "AB"), *good(0, 2, 2, "AB")]
    scenario = Scenario(coverage=coverage_of(*rows), stations=RELIABLE, weights=[3, 1] + [5] * 442)
    result = evaluate(scenario)
    assert result.values[:2].tolist() == [0.5, 0] and np.isnan(result.values[2:]).all()
    assert result.time_index[1, :2].tolist() == [0.75, 0] and result.index == 0.375
    assert "442 of 444 cells have no data" in result.notices[0]
    assert any("C Hawaii has no row at 2 cell-times" in notice for notice in result.notices)
    with pytest.raises(InputError, match="no data at any selected time; it has months 2 and hours 1, 2"):
        evaluate(scenario.with_settings({"months": 6}))


def test_a_changed_file_is_read_again(coverage_of):
    before = evaluate(Scenario(coverage=coverage_of(*good(0, 2, 1, "AB")), stations=RELIABLE)).index
    assert (before, evaluate(Scenario(coverage=coverage_of(*good(0, 2, 1, "ABC")), stations=RELIABLE)).index) == (0, 1)


def test_added_stations_count_with_the_users_coverage(coverage_of):
    added = {name: {"lat": 10, "lon": 20 * n} for n, name in enumerate("WXYZ")}
    scenario = Scenario(coverage=coverage_of(*good(0, 2, 1, "XYZ")), stations=added)
    assert evaluate(scenario).index == pytest.approx(0.999**3)


@pytest.mark.parametrize(("statistic", "reduce"), [("mean", np.mean), ("min", np.min), ("max", np.max)])
def test_the_statistic_applies_to_the_index_and_to_each_cell_apart(statistic, reduce):
    weights, times = np.random.default_rng(2).uniform(0, 10, 444), [(m, h) for m in (1, 6) for h in (3, 15, 24)]
    singles = np.array([evaluate(Scenario(months=m, hours=h)).values for m, h in times])
    result = evaluate(Scenario(months=[6, 1], hours=[24, 3, 15], statistic=statistic, weights=weights))
    indices = singles @ weights / weights.sum()
    assert result.index == pytest.approx(reduce(indices))
    assert result.values == pytest.approx(reduce(singles, axis=0))
    assert result.extreme_time == {"min": times[indices.argmin()], "max": times[indices.argmax()]}.get(statistic)


def test_weighting_by_area():
    result = evaluate(Scenario(area_weighted=True))
    assert result.index == pytest.approx(result.values @ REPORT_CELLS.area_fraction)


def test_no_weight_keeps_the_map_and_gives_no_index():
    result = evaluate(Scenario(weights=[0] * 444))
    assert np.isnan(result.index) and np.isfinite(result.values).all()


def test_receiver_classes_are_equation_2_1_1():
    classes = [{"share": 30, "availability": 0.9}, {"share": 10, "mtbf_hours": 200, "mttr_hours": 10, "snr_db": -10}]
    keen, deaf = (evaluate(Scenario(criteria={"snr_db": snr_db})).index for snr_db in (-20, -10))
    assert evaluate(Scenario(receivers=classes)).index == pytest.approx(0.75 * 0.9 * keen + 0.25 * 0.95 * deaf)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("settings", [{"min_signals": 9}, {"stations": {name: {"on": False} for name in "ABCDEF"}}])
def test_too_few_stations_is_a_question_whose_answer_is_zero(model, settings):
    result = evaluate(Scenario(signal_model=model, months=2, **settings))
    assert result.index == 0 and not result.values.any()


def test_a_geometry_limit_never_accepts_fewer_than_three_signals():
    one, three = (evaluate(Scenario(min_signals=count, gdop={"max": 1e9})).values for count in (1, 3))
    assert np.array_equal(one, three)


@settings(max_examples=25)
@given(st.sampled_from(MODELS), st.sampled_from("ABCDEFGH"), st.floats(0.01, 100), st.integers(1, 12))
def test_more_power_or_one_more_station_never_lowers_availability(model, station, power_kw, month):
    changes = [{"on": False}, {"power_kw": power_kw}, {"power_kw": 2 * power_kw}]
    values = [evaluate(Scenario(signal_model=model, months=month, stations={station: c})).values for c in changes]
    assert np.diff(values, axis=0).min() > -1e-6


@settings(max_examples=20)
@given(st.sampled_from(MODELS[1:]), st.integers(1, 12), st.floats(-9, 9), st.sampled_from([None, {"max": 2}]))
def test_the_random_models_tend_to_the_deterministic_one_as_the_spreads_shrink(model, month, noise_db, gdop):
    # Levels are stored in hundredths of a dB, and a signal exactly at the threshold would tend to a half.
    scenario = Scenario(months=month, noise_offset_db=round(noise_db, 2) + 0.001, gdop=gdop)
    limit = evaluate(scenario).cell_times
    shrunk = ({"signal_model": model, "spreads": {"signal_scale": s, "noise_scale": s}} for s in (1, 0.1, 0.01, 1e-6))
    gaps = [np.abs(evaluate(scenario.with_settings(each)).cell_times - limit).mean() for each in shrunk]
    assert gaps == sorted(gaps, reverse=True) and gaps[0] > 1e-3 and gaps[-1] < 1e-9


@pytest.mark.parametrize(("word", "pick"), [("worst", min), ("best", max)])
def test_the_mixed_statistics_against_loops(word, pick):
    scenario = Scenario(weights="europe", months=[1, 4, 8], hours=[2, 9, 14, 20])
    by_month = evaluate(scenario).time_index.tolist()
    by_hour = list(zip(*by_month, strict=True))
    literal = {
        f"{word}-hour-each-month": fmean(map(pick, by_month)),
        f"{word}-month-each-hour": fmean(map(pick, by_hour)),
        f"{word}-month": pick(map(fmean, by_month)),
        f"{word}-hour": pick(map(fmean, by_hour)),
    }
    for statistic, index in literal.items():
        result = evaluate(scenario.with_settings({"statistic": statistic}))
        assert result.index == pytest.approx(index, abs=1e-12) and result.extreme_time is None
        assert np.sum(time_shares(result.time_index, statistic) * result.time_index) == pytest.approx(index, abs=1e-12)
        assert word in index_detail(result) and "without" not in index_detail(result)
        noise_db, mean_db = (each.layer("noise").values for each in (result, evaluate(scenario)))
        assert ((noise_db >= mean_db - 1e-4) if word == "worst" else (noise_db <= mean_db + 1e-4)).all()
