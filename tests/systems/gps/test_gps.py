import json
import shutil

import numpy as np
import pytest

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.analysis.ranking import rank_stations
from pace_app.figures.export import Export
from pace_app.models.gps.bundled import monitor_stations, nominal_constellation
from pace_app.presentation.gps import monitor_plots, user_plots
from pace_app.presentation.panel import view_panels
from pace_app.study.view import View
from pace_app.systems.layer_names import layer_titles
from tests.validation import REFERENCE

NAMES = [station.label for station in monitor_stations()]
SLOTS = [satellite.name for satellite in nominal_constellation()]


def gps(**settings):
    return Scenario(system="gps", gps=settings)


@pytest.fixture(scope="module")
def baseline():
    return evaluate(gps())


def test_the_index_and_the_layers(baseline):
    assert baseline.index == pytest.approx(0.867, abs=5e-4) == baseline.values.mean()
    layers = {name: baseline.layer(name).values for name in layer_titles([baseline.scenario])}
    each = np.array([layers[name] for name in ("vpl", "fault-present", "fault-free-4m", "fault-free-10m")])
    assert (baseline.values <= each.min(axis=0) + 1e-12).all()
    assert (baseline.values >= 1 - (1 - each).sum(axis=0) - 1e-12).all()
    assert 6 < layers["monitored-satellites"].min() < layers["monitored-satellites"].max() < 11
    assert np.isnan(baseline.layer("noise").values).all() and np.isnan(evaluate(Scenario()).layer("vpl").values).all()


def test_weights_count_and_omegas_times_do_not(baseline):
    result = evaluate(Scenario(system="gps", weights="europe", months=2, statistic="min"))
    assert result.index == pytest.approx(baseline.values[result.weights > 0].mean()) and "Omega" in result.notices[0]


@pytest.mark.parametrize(
    ("settings", "direction"),
    [
        ({"stations_off": "tahiti"}, -1),
        ({"stations": {"St. Paul I.": {"lat": -38.7, "lon": 77.5}}}, 1),
        ({"stations": {"tahiti": {"lat": 40, "lon": -100}}}, -1),
        ({"snapshots": 4}, 1),
        ({"station_mask_deg": {"nga": 15}}, -1),
        ({"mask_deg": 15}, -1),
        ({"satellites_off": ["a1"]}, -1),
        ({"k_t": 4}, 1),
        ({"alert_limit_m": 15}, -1),
        ({"weighting": "fault-free"}, -1),
        ({"fault_probability": 1e-2}, -1),
        ({"range_error_m": 0.5}, -1),
        ({"station_clock_error_m": 0.3}, -1),
        ({"satellite_outage_probability": 0.002}, -1),
    ],
)
def test_each_setting_acts_and_is_saved(settings, direction, baseline, tmp_path):
    scenario = gps(**settings)
    assert np.sign(evaluate(scenario).index - baseline.index) == direction
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"stations_off": NAMES}, "monitor stations"),
        ({"stations_off": NAMES[3:]}, "monitor stations"),
        ({"satellites_off": SLOTS}, "satellites"),
        ({"satellites_off": SLOTS[3:]}, "satellites"),
        ({"mask_deg": 90}, "monitored satellites"),
        ({"station_mask_deg": 90}, "monitored satellites"),
        ({"stations": {name: {"lat": 0, "lon": 0, "height_m": 0} for name in NAMES}}, "monitored satellites"),
    ],
)
def test_too_few_gives_zero_and_the_reason(settings, reason, pace, tmp_path):
    result = evaluate(gps(**settings))
    assert result.index == 0 and not result.values.any() and f"too few {reason}" in result.notices[0]
    assert (
        monitor_plots.tracks_sheet([result]).csv()
        and user_plots.place_sheet([result], user_plots.spot_named("7").places).csv()
    )
    save_scenario(result.scenario, tmp_path / "s.toml")
    assert json.loads(pace("monitor", "s.toml", "--json").out)["tables"]["6"]["rows"]["Miami"]["all four"] == 0


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"stations_off": ["Tahitti"]}, "gps.stations_off: .* did you mean 'Tahiti'"),
        ({"stations": {"Qito": {"lat": 1}}}, "gps.stations.Qito: .* did you mean 'Quito'"),
        ({"stations": {"Quito": {}, "QUITO": {}}}, "given twice"),
        ({"station_mask_deg": {"NGO": 5}}, "did you mean 'NGA'"),
        ({"station_mask_deg": {"NGA": -1}}, "gps.station_mask_deg: expected a number from 0 to 90"),
        ({"snapshots": 5}, "gps.snapshots: expected a whole number from 1 to 4"),
        ({"satellites_off": ["B1"]}, "gps.satellites_off: .* did you mean"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(InputError, match=message):
        evaluate(gps(**settings))


def test_an_almanac_is_found_beside_its_scenario(write, tmp_path):
    path = write("in/s.toml", 'system = "gps"\n[gps]\nalmanac = "mine.alm"\nsatellites_off = [1, "G02"]')
    shutil.copy(REFERENCE / "made_up.alm", tmp_path / "in" / "mine.alm")
    result = evaluate(load_scenario(path))
    assert "3 on" in result.notices[0] and "unhealthy: PRN 9" in result.notices[1]
    save_scenario(result.scenario, path)
    assert 'almanac = "mine.alm"' in path.read_text()


def test_ranking_switches_monitor_stations_off():
    result = evaluate(gps(stations_off=NAMES[:5], satellites_off=SLOTS[::3]))
    losses = rank_stations(result)
    assert {loss.station.label for loss in losses} == set(NAMES[5:])
    without = result.scenario.with_settings({"gps.stations_off": [*NAMES[:5], losses[0].station.label]})
    assert losses[0].index == evaluate(without).index < result.index


def test_beside_omega_every_header_says_so_and_everything_exports(baseline):
    results = [evaluate(Scenario()), baseline]
    for view in (View(), View(layout="difference", layer_a="cause:A")):
        assert all("measure different things" in panel.contrast for panel in view_panels(results, view))
        assert all(Export(results, view, 50).content(suffix) for suffix in (".png", ".csv", ".geojson"))
    assert Export(results, View(), is_report=True).content(".pdf").startswith(b"%PDF")


def test_the_commands(pace, baseline, tmp_path):
    printed = json.loads(pace("monitor", "--json").out)
    assert list(printed["mmu_percentiles_m"]) == ["0", "20", "30", "40", "50", "60", "70", "80", "90", "95", "100"]
    assert printed["unmonitored_percent"] == pytest.approx(2.66, abs=0.005)
    four = json.loads(pace("monitor", "--json", "--set", "gps.snapshots=4").out)
    assert four["mmu_percentiles_m"]["50"] == printed["tables"]["2"]["rows"]["50"]["4 snapshots"]
    assert "Table 9." in pace("monitor", "--fault", "a2", "--epoch", "40", "-o", "fault.csv").out
    assert "its estimate" in (tmp_path / "fault.csv").read_text(encoding="utf-8")
    assert "Sydney" in pace("monitor", "--place", "Sydneyy", "-o", "sky.png").err
    run = json.loads(pace("run", "--set", "system=gps", "--json").out)
    assert run["index"] == baseline.index == pytest.approx(np.mean([time["index"] for time in run["times"]]))
    for command in ("plan maintenance", "sensitivity", "coverage export -o c.csv"):
        assert "is for Omega" in pace(*command.split(), "--set", "system=gps").err


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"k_t": 1}, "False alerts are not counted"),
        ({"snapshots": 4}, "§2.7"),
        ({"fault_probability": 1e-6}, "better satellites"),
        ({"range_error_m": 0.1}, "better satellites"),
        ({"mask_deg": 0}, "Terrain"),
        ({"station_mask_deg": {"NGA": 0}}, "Terrain"),
    ],
)
def test_a_gain_whose_cost_is_not_modelled_says_so(settings, words, baseline):
    result = evaluate(gps(**settings))
    assert result.index > baseline.index and words in " ".join(result.notices) and not baseline.notices


def test_losing_a_station_never_raises_the_leading_share(pace):
    before, after = (
        json.loads(pace("monitor", "--json", *given).out) for given in ([], ["--set", "gps.stations_off=Diego Garcia"])
    )
    assert after["within_goal_percent"] > before["within_goal_percent"]
    assert after["within_goal_of_all_percent"] <= before["within_goal_of_all_percent"]
    out = pace("monitor", "--set", "weights=north-atlantic", "--set", "grid_deg=5").out
    assert out.index("of all satellite-epochs") < out.index("Monitored only") and "Atlantic" not in out


def test_any_airport_has_a_vpl_and_a_verdict(pace):
    boston, cape_town = json.loads(pace("place", "--at", "KBOS", "--at", "CPT", "--set", "system=gps", "--json").out)[
        "places"
    ]
    assert boston["meets_goal"] and not cape_town["meets_goal"]  # Tables 6 and 7 have 1 and 0.622
    assert boston["vpl_median_m"] < boston["vpl_max_m"] < 35 and cape_town["value"] == pytest.approx(0.622, abs=0.1)
    assert json.loads(pace("monitor", "--place", "KBOS", "--json").out)["place"] == boston
    assert "Misses the goal of more than 0.99. VPL: median" in pace("monitor", "--place", "FACT").out
