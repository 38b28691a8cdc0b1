"""Files as releases wrote them. Add one for each new format, and never rewrite these."""

from pathlib import Path

import numpy as np
import pytest

from pace_app import Scenario, evaluate, load_scenario, save_scenario
from pace_app.study.documents import read_document
from pace_app.study.options import Option
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.systems.omega.coverage_source import coverage_for

STORED = Path(__file__).resolve().parent / "stored"
SCENARIO = Scenario(
    name="Réunion <b>",
    frequency_khz=13.6,
    months=[2, 3],
    hours=[6, 24],
    statistic="min",
    signal_model="random-noise",
    maintenance="off-air",
    min_signals=4,
    weights=[0, 2.5, 10] * 148,
    area_weighted=True,
    noise_offset_db=-9,
    criteria={"snr_db": -15, "require_mode_1": False},
    gdop={"measure": "S", "max": 1.5},
    stations={"C": {"on": False}, "E": {"power_kw": 5, "maintenance_month": 4, "scheduled_off_air": 0.01}},
    receivers=[{"name": "Air", "share": 3, "mtbf_hours": 100, "mttr_hours": 1}, {"availability": 0.9, "snr_db": -10}],
)
VIEW = View(layout="difference", layer_a="snr:E", projection="equal-area", centre_lon=60, zoom=2, x=0.25, cell=300)
GPS = Scenario(
    name="Tahiti off",
    system="gps",
    weights="south-pacific",
    gps={
        "snapshots": 4,
        "mask_deg": 7.5,
        "station_mask_deg": {"USAF": 10, "NGA": 15},
        "stations": {"St. John's": {"lat": 47.6, "lon": -52.7, "height_m": 140, "agency": "NGA"}},
        "stations_off": ["Tahiti"],
        "satellites_off": [9],
        "almanac": STORED.parent / "reference/made_up.alm",
        "k_t": 5.5,
        "alert_limit_m": 17,
        "weighting": "fault-free",
    },
)
ALPHA = Scenario(
    name="Every table",
    network="alpha",
    frequency_khz=12.649,
    coverage=STORED / "coverage-1.npz",
    ground=STORED / "ground.csv",
    direct_months=True,
    ionosphere={"event": "solar-flare", "night_h_prime_km": 85},
    spreads={"noise_scale": 2, "signal_db": 1},
    accuracy={
        "radius_nmi": 4,
        "estimator": "weighted",
        "phase_errors": STORED / "phase.csv",
        "phase_sigma_cec": 9,
        "phase_noise": True,
    },
    airway={"heading_deg": 45},
    stations={"SE": {"removed": True}, "X": {"name": "Cape Town", "lat": -33.9, "lon": 18.4}},
)


FORMAT_2 = SCENARIO.with_settings(
    {"year": 2012, "ionosphere.flare_class": "M5.2", "criteria.min_range_km": 1500, "spreads.noise_model": "report"}
)


def as_format_1(scenario):
    return scenario.with_settings({"ionosphere.model": "lwpc", "criteria.min_range_km": 0, "year": 1990})


def test_scenario_format_1():
    assert load_scenario(STORED / "scenario-1.toml") == as_format_1(SCENARIO)
    assert load_scenario(STORED / "scenario-1-gps.toml") == as_format_1(GPS)


@pytest.mark.parametrize("name", ["study-1.pace", "picture-1.png"])
def test_study_format_1(name):
    assert read_document(STORED / name) == Study.of([as_format_1(Scenario()), as_format_1(SCENARIO)], VIEW)


def test_study_format_1_with_the_other_tables():
    view = View(layer_b="vpl", layout="stacked", edit_both=True)
    assert read_document(STORED / "study-1-gps.pace") == Study.of([as_format_1(ALPHA), as_format_1(GPS)], view)


def test_scenario_format_2():
    assert load_scenario(STORED / "scenario-2.toml") == FORMAT_2


@pytest.mark.parametrize("name", ["study-2.pace", "picture-2.png"])
def test_study_format_2(name):
    assert read_document(STORED / name) == Study.of([Scenario(ionosphere={"model": "lwpc"}), SCENARIO], VIEW)


@pytest.mark.parametrize("name", ["study-3.pace", "picture-3.png"])
def test_study_format_3(name):
    closed = Scenario(name="Close Hawaii", months=2, hours=6, stations={"C": {"on": False}})
    options = Option(0, Scenario(name="Today", months=2, hours=6), 100), Option(1, FORMAT_2), Option(2, closed, 87.5)
    requirement = Requirement(index=0.95, place_value=0.9, share=0.8)
    assert read_document(STORED / name) == Study(options, (2, 0), VIEW, requirement, "M€ a year")


LORAN = Scenario(
    name="Every Loran key",
    system="loran",
    network="europe-today",
    ground=STORED / "ground.csv",
    loran={
        "limit_m": 10,
        "corrections": "differential",
        "references": [{"name": "Harwich", "lat": 51.94, "lon": 1.28}, [57.1, -2.1]],
        "snr_db": 0,
        "jitter_m": 6,
        "integration_s": 10,
        "max_range_km": 1200,
        "noise_credit_db": 12,
        "loss_db": 13,
        "land_cap_s_m": 0.001,
    },
    stations={"Jan Mayen": {"on": True, "gri": 9007}, "Inta": {"power_kw": 500}, "X": {"lat": 53, "lon": -9}},
)


def test_loran_in_scenario_format_2_and_study_format_3():
    assert load_scenario(STORED / "scenario-2-loran.toml") == LORAN
    study = read_document(STORED / "study-3-loran.pace")
    assert study.scenarios == (LORAN, LORAN.with_settings({"name": "Sylt too", "stations.Sylt.on": True}))
    assert study.view.layers == ("error-95", "asf:Jan Mayen")


def test_study_format_2_with_a_grid_a_pin_and_a_route():
    study = read_document(STORED / "study-2-places.pace")
    (a, b), view = study.scenarios, study.view
    assert a == b == Scenario(grid_deg=0.5, extent=[50, 62, 170, -170])
    assert (view.point.lat, view.pin.name, view.route.speed_kt) == (55.25, "Adak", 480)
    assert [(mark.name, mark.lon) for mark in view.route.waypoints] == [("Tōkyō", 139.7), ("", -149.9)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ("empirical", 1000, 1990)),
        ("format = 2\nnetwork = 'alpha'", ("empirical", 1000, 2025)),
        ("format = 1\nnetwork = 'alpha'", ("lwpc", 0, 1990)),
        ("FORMAT = 1\n[Ionosphere]\nevent = 'polar-cap'\n[CRITERIA]\nsnr_db = -9", ("lwpc", 0, 1990)),
        ("format = 1\nYear = 2000\nionosphere.Model = 'empirical'", ("empirical", 0, 2000)),
    ],
)
def test_a_files_format_sets_only_what_it_leaves_unsaid_and_saving_keeps_that(write, text, expected):
    path = write("s.toml", text)
    scenario = load_scenario(path)
    assert (scenario.ionosphere.model, scenario.near_field_km, scenario.field_year) == expected
    save_scenario(scenario, path)
    assert load_scenario(path) == scenario
    assert path.read_text().startswith("format = 2") and f'model = "{expected[0]}"' in path.read_text()


def test_format_1_is_offered_todays_assumptions_where_they_would_matter(write, pace):
    old = write("old.toml", "format = 1")
    assert "ionosphere.model = empirical" in pace("run", old).err
    for setting in ("ionosphere.model=empirical", "system=gps", f"coverage={STORED.as_posix()}/coverage-1.npz"):
        assert "ionosphere" not in pace("run", old, "--set", setting).err


def test_weights_table():
    assert evaluate(Scenario(weights=STORED / "weights-1.csv")).weights.tolist() == list(SCENARIO.weights)


def test_compact_coverage_format_1_and_its_table():
    compact, table = (coverage_for(Scenario(coverage=STORED / f"coverage-1.{kind}")) for kind in ("npz", "csv"))
    assert np.argwhere(compact.has_data).tolist() == [[1, 5, 200]]
    for name in ("signal_db", "noise_db", "phase_deviation_cec", "long_path_db", "terminator_deg"):
        assert np.allclose(getattr(compact, name), getattr(table, name), equal_nan=True)
