import shutil
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.presentation import describe
from pace_app.scenario.file import parse_setting, read_scenario
from pace_app.scenario.regions import PRESETS
from pace_app.scenario.weights import cell_weights, write_weights
from pace_app.study.documents import read_document
from pace_app.study.file import study_text
from pace_app.study.study import Study
from pace_app.study.view import View

STATION_CHANGES = st.fixed_dictionaries(
    {}, optional={"on": st.booleans(), "power_kw": st.floats(1e-3, 1e3), "name": st.text(max_size=9)}
)
PLACES = st.fixed_dictionaries({"lat": st.floats(-90, 90), "lon": st.floats(-180, 180)})
GPS_TABLES = st.fixed_dictionaries(
    {},
    optional={
        "snapshots": st.integers(1, 4),
        "station_mask_deg": st.floats(0, 90) | st.dictionaries(st.sampled_from(["USAF", "NGA"]), st.floats(0, 90)),
        "stations": st.dictionaries(st.sampled_from(["Tahiti", "St. John's", 'Ré "union"']), PLACES),
        "stations_off": st.lists(st.just("Tahiti"), max_size=1),
        "satellites_off": st.lists(st.sampled_from(["A1", 4]), max_size=2),
        "almanac": st.just("sub/now.alm"),
        "k_t": st.floats(1, 20),
    },
)
VIEWS = st.builds(
    View,
    layer_b=st.sampled_from(["availability", "snr:C", "vpl"]),
    zoom=st.floats(1, 20),
    x=st.floats(-1, 1),
    cell=st.none() | st.integers(0, 443),
)
SCENARIOS = st.builds(
    Scenario,
    name=st.text(max_size=40),
    months=st.sets(st.integers(1, 12), min_size=1),
    hours=st.sets(st.integers(1, 24), min_size=1),
    statistic=st.sampled_from(["mean", "min", "max"]),
    weights=st.sampled_from([*PRESETS, "w.csv", "sub/weights"]) | st.floats(0, 10).map(lambda w: [w, 0, 10] * 148),
    noise_offset_db=st.floats(-50, 50),
    accuracy=st.none()
    | st.fixed_dictionaries({}, optional={"phase_errors": st.just("p.csv"), "radius_nmi": st.floats(0.1, 9)}),
    airway=st.fixed_dictionaries({"heading_deg": st.floats(0, 360)}),
    ground=st.sampled_from([None, "g.csv"]),
    direct_months=st.booleans(),
    ionosphere=st.sampled_from([{}, {"event": "polar-cap"}, {"night_h_prime_km": 85}]),
    spreads=st.sampled_from([{}, {"noise_scale": 2}, {"signal_db": 1}]),
    coverage=st.sampled_from([None, "c.csv", "globe"]),
    gdop=st.none() | st.fixed_dictionaries({"measure": st.sampled_from("SV"), "max": st.floats(0.1, 99)}),
    stations=st.dictionaries(st.sampled_from("ABCH"), STATION_CHANGES),
    system=st.sampled_from(["omega", "gps"]),
    gps=st.just({}) | GPS_TABLES,
    receivers=st.lists(
        st.fixed_dictionaries({"share": st.floats(0.1, 9), "availability": st.floats(0, 1)}), max_size=2
    ),
)


@given(SCENARIOS)
def test_save_then_load_is_the_identity(tmp_path, scenario):
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario == scenario.with_settings({})


@given(SCENARIOS, SCENARIOS, VIEWS, st.booleans())
def test_save_then_load_is_the_identity_for_a_study(write, tmp_path, a, b, view, is_portable):
    study = Study.of((a, b), view)
    assert read_document(write("s.pace", study_text(study, tmp_path if is_portable else None))) == study


@given(st.lists(st.floats(0, 10), min_size=3, max_size=3))
def test_save_then_load_is_the_identity_for_weights(tmp_path, pattern):
    write_weights(weights := np.array([*pattern, 1] * 111), tmp_path / "w.csv")
    assert np.array_equal(cell_weights(tmp_path / "w.csv"), weights)


def test_files_are_found_beside_the_scenario_wherever_it_moves(write, tmp_path):
    weights = write("first/w.csv", "cell,weight\n7,2.5\n")
    save_scenario(Scenario(weights=weights), tmp_path / "first/s.toml")
    shutil.move(tmp_path / "first", tmp_path / "second")
    result = evaluate(load_scenario(str(tmp_path / "second/s.toml")))
    assert result.weights.sum() == 2.5 and result.index == pytest.approx(result.values[7])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_scenarios_as_people_type_them(write, encoding):
    text = (
        'Name = "Réunion"\r\nSignal_Model = "Random_Noise"\r\nmonths = ["jan", 12]\r\n[Stations.hawaii]\r\nON = false'
    )
    expected = Scenario(name="Réunion", signal_model="random-noise", months=[1, 12], stations={"C": {"on": False}})
    assert load_scenario(write("s.toml", text.encode(encoding))) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("frequncy_khz = 10.2", "frequncy_khz: unknown key; did you mean 'frequency_khz'"),
        ("[criteria]\nsnr = 1", "criteria.snr: unknown key; did you mean 'snr_db'"),
        ("[stations.B]\npower = 1", "stations.B.power: unknown key; did you mean 'power_kw'"),
        ("format = 3\nnovel = 1", "newer release"),
        ("months = [1, 13]", "months: expected a whole number from 1 to 12, found 13"),
        ("months = []", "months: expected a list with at least one item"),
        ("hours = [0]", "hours: expected a whole number from 1 to 24"),
        ("min_signals = 13", "min_signals: expected a whole number from 1 to 12"),
        ("min_signals = true", "min_signals: expected a whole number"),
        ("noise_offset_db = nan", "noise_offset_db: expected a number"),
        ('statistic = "median"', "statistic: expected 'mean', 'min', 'max', 'worst-hour-each-month', "),
        ('weights = "glob"', "weights: .*did you mean 'globe'"),
        ("weights = [1, 2]", "weights: expected .* 444 numbers"),
        ("criteria = 3", "criteria: expected a table"),
        ("coverage = 3", "coverage: expected the name of a file"),
        ("[stations.B]\npower_kw = 0", "stations.B.power_kw: expected a number above 0"),
        ('[stations.B]\non = "no"', "stations.B.on: expected true or false"),
        ("[stations.Hawai]\non = false", "stations.Hawai: .*needs lat and lon.*did you mean 'Hawaii'"),
        ("[stations.C]\n[stations.c]", "stations.c: is given twice"),
        ("[stations.B]\nmaintenance_month = 8", "A and B both have maintenance in August"),
        ("[stations.B]\nscheduled_off_air = 0.5", "scheduled_off_air: .* in September"),
        ("".join(f"[stations.X{n}]\nlat = 0\nlon = 0\n" for n in range(5)), "stations: expected at most 12"),
        ("[gdop]\nmax = -1", "gdop.max: expected a number above 0"),
        ("[[receivers]]\nmtbf_hours = 1\nmttr_hours = 2", "receivers.mttr_hours: expected at most mtbf_hours"),
        ("name = 1\nname = 2", "not valid TOML.*line 2"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_scenarios_name_the_file_the_key_and_what_was_expected(write, text, message):
    with pytest.raises(InputError, match=rf"bad\.toml: .*{message}"):
        load_scenario(write("bad.toml", text))


VALUES = st.recursive(
    st.one_of(st.booleans(), st.integers(), st.floats(), st.text(max_size=4), st.dates()),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["C", "on", "max", "self"]), inner),
    max_leaves=3,
)
KEYS = [*Scenario.model_fields, "format", "self", "stations.C", "stations.C.on", "gdop.max", "months.x", "", "."]


@settings(max_examples=400)
@given(st.sampled_from(KEYS), VALUES)
def test_any_setting_gives_a_scenario_or_our_own_error(key, value):
    with suppress(InputError):
        assert describe.conditions(read_scenario(None, {key: value}))


def test_settings_override_the_file(write):
    path = write("s.toml", "[stations.C]\npower_kw = 5")
    settings = ["stations.hawaii.on=false", "signal_model=random", "months = [2, 5]", "name=a=b"]
    assert read_scenario(path, dict(map(parse_setting, settings))) == Scenario(
        name="a=b", signal_model="random", months=[2, 5], stations={"C": {"on": False, "power_kw": 5}}
    )
    with pytest.raises(InputError, match=r"^--set months: expected"):
        read_scenario(path, {"months": 0})


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,1\n1,2", "line 3: duplicate row"),
        ("1,11", "line 2: weight"),
        ("1,0\n2,0", "lines 2 to 3: every weight is zero"),
    ],
)
def test_bad_weights_files(write, rows, message):
    with pytest.raises(InputError, match=rf"w\.csv, {message}"):
        evaluate(Scenario(weights=write("w.csv", f"cell,weight\n{rows}")))


def test_conditions_and_differences_are_in_plain_words():
    scenario = Scenario(months=[12, 1, 2, 6], hours=[23, 24, 1], gdop={}, stations={"A": {"power_kw": 5}})
    expected = "Globe · Jun, Dec–Feb · 23–01 UT · 10.2 kHz · deterministic · Norway 5 kW · V′ ≤ 2"
    assert describe.conditions(scenario) == expected
    assert describe.differences(scenario, Scenario()) == ["Norway 10 kW", "all year", "all hours", "no geometry limit"]


@given(SCENARIOS, SCENARIOS, st.sampled_from(sorted(set(Scenario.model_fields) - {"name", "stations", "gps"})))
def test_no_differing_setting_goes_unmentioned(first, donor, key):
    first = first.model_copy(update={"system": "omega"})
    second = first.model_copy(update={key: getattr(donor, key)})
    assert bool(describe.differences(first, second)) == (first != second)
