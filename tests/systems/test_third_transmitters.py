"""A made-up system of transmitters has its own settings, and gets everything that Omega's transmitters have."""

import json
import math
import pickle
from itertools import permutations, product

import pytest

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.earth.report_cells import REPORT_CELLS

pytestmark = pytest.mark.usefixtures("beacon")
SET = ("--set", "system=beacon")


def beacons(**settings):
    return Scenario(system="beacon", **settings)


def literal_index(stations, needed=3, reach_deg=70):
    """The index in a month without maintenance, by trying every state. A station is (lat, lon, kW, off air)."""
    total = 0
    for (lat, lon), shrink in product(zip(REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg, strict=True), (1, 0.8)):
        in_reach = []
        for its_lat, its_lon, power_kw, off_air in stations:
            a, b, apart = map(math.radians, (lat, its_lat, lon - its_lon))
            range_deg = math.degrees(math.acos(math.sin(a) * math.sin(b) + math.cos(a) * math.cos(b) * math.cos(apart)))
            if range_deg < reach_deg * shrink * math.sqrt(power_kw / 100):
                in_reach.append(off_air)
        for state in product((True, False), repeat=len(in_reach)):
            if sum(state) >= needed:
                total += math.prod(1 - off if on else off for on, off in zip(state, in_reach, strict=True))
    return total / (2 * len(REPORT_CELLS))


SQUARE = {"Z": (0, 0, 100, 0.02), "N": (40, 0, 100, 0.1), "E": (0, 50, 100, 0.05), "NE": (40, 50, 100, 0.01)}


@pytest.mark.parametrize(
    ("settings", "omegas_complaint"),
    [
        ({"frequency_khz": 100}, "from 10 to 60"),
        ({"stations": {f"S{n}": {"lat": -10, "lon": 10 * n} for n in range(5)}}, "at most 12"),
        (
            {"stations": {"X": {"lat": 1, "lon": 2, "maintenance_month": "October", "maintenance_off_air": 0.1}}},
            "both have maintenance in October",
        ),
        ({"min_signals": 13}, "from 1 to 12"),
        ({"stations": {"X": {"lat": 1, "lon": 2, "mast_m": 200}}}, "stations.X.mast_m: unknown key"),
    ],
)
def test_it_may_have_what_omega_may_not(settings, omegas_complaint):
    assert evaluate(beacons(**settings)).notices == ("Made up.",)
    with pytest.raises(InputError, match=omegas_complaint):
        Scenario(**settings)


def test_it_has_maintenance_in_norways_month():
    august, norway = beacons().transmitters[0].outages, Scenario().transmitters[0].outages
    assert august.maintenance_month == norway.maintenance_month
    assert evaluate(beacons(months=8)).index < evaluate(beacons(months=7)).index


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"frequency_khz": 10.2}, "frequency_khz: expected a number from 90 to 110"),
        ({"network": "alpha"}, "network: expected 'square' or 'lone'"),
        ({"stations": {"Hawaii": {"on": False}}}, "stations.Hawaii: is not a station of Square"),
        ({"stations": {"North": {"frequency_khz": 20}}}, "stations.N.frequency_khz: unknown key"),
        ({"stations": {"North": {"mast_m": 900}}}, "stations.N.mast_m: expected a number from 1 to 500"),
        ({"stations": {"North": {"maintenance_month": 8}}}, "Z and N both have maintenance in August"),
        ({"stations": {f"S{n}": {"lat": 0, "lon": n} for n in range(11)}}, "expected at most 14, found 15"),
        ({"network": "lone", "stations": {"Z": {"removed": True}}}, "expected at least 1"),
        ({"beacon": {"reach_deg": 200}}, "beacon.reach_deg: expected a number from 1 to 180"),
        ({"Beacon": {"reach": 20}}, "beacon.reach: unknown key"),
        ({"beacon": 3}, "beacon: expected a table of keys"),
        ({"becon": {}}, "becon: unknown key; .*beacon"),
    ],
)
def test_its_own_checks_hold(settings, complaint):
    with pytest.raises(InputError, match=complaint):
        beacons(**settings)


def test_its_own_table_and_station_keys_are_saved_and_read_back(tmp_path):
    scenario = beacons(
        beacon={"reach_deg": 50, "chart": tmp_path / "chart.csv"}, stations={"north": {"mast_m": 120}, "spare": {}}
    )
    save_scenario(scenario, tmp_path / "b.toml")
    assert 'chart = "chart.csv"' in (tmp_path / "b.toml").read_text()
    assert load_scenario(tmp_path / "b.toml") == scenario == pickle.loads(pickle.dumps(scenario))
    assert scenario.stations["N"].mast_m == 120 and scenario.transmitters[-1].power_kw == 400
    assert scenario.with_settings({"beacon.reach_deg": None, "beacon.chart": None, "stations": {}}) == beacons()


def test_its_table_leaves_other_systems_files_alone(tmp_path):
    save_scenario(beacons().with_settings({"system": "omega"}), tmp_path / "omega.toml")
    assert "beacon" not in (tmp_path / "omega.toml").read_text()
    assert load_scenario(tmp_path / "omega.toml") == Scenario()


@pytest.mark.parametrize(("first", "second"), list(permutations(("omega", "gps", "beacon"), 2)))
def test_a_change_of_system_keeps_the_question_and_only_stations_that_it_can_have(first, second):
    station = "North" if first == "beacon" else "Hawaii"
    before = Scenario(system=first, weights="europe", stations={station: {"on": False}})
    after = before.with_settings({"system": second})
    stations = {} if "beacon" in (first, second) else before.stations
    assert after == Scenario(system=second, weights="europe", stations=stations)


def test_powers_and_outages_set_the_index():
    scenario = beacons(months=1, stations={"East": {"power_kw": 200, "unscheduled_off_air": 0.3}})
    assert evaluate(scenario).index == pytest.approx(literal_index((SQUARE | {"E": (0, 50, 200, 0.3)}).values()))


def test_a_table_of_outages_is_read(write):
    table = write("outages.csv", "station,month,unscheduled_hours\nCorner,January,372")
    expected = literal_index((SQUARE | {"NE": (40, 50, 100, 0.5)}).values())
    assert evaluate(beacons(months=1, outages=table)).index == pytest.approx(expected)


def test_its_stations_are_ranked(pace):
    ranked = json.loads(pace("rank", *SET, "--set", "months=1", "--json").out)["stations"]
    expected = {key: literal_index([SQUARE[other] for other in SQUARE if other != key]) for key in SQUARE}
    assert {each["station"]: each["index"] for each in ranked} == pytest.approx(expected)
    assert [each["station"] for each in ranked] == sorted(expected, key=expected.get)


def test_a_lone_station_is_said_to_matter(pace):
    assert "Zero matters most worldwide" in pace("rank", *SET, "--set", "network=lone", "--set", "min_signals=1").out


def test_its_index_is_taken_apart(pace):
    found = json.loads(pace("elements", *SET, "--set", "months=1", "--json").out)
    assert found["terms"][0]["reliability_factor"] == pytest.approx(0.98 * 0.9 * 0.95 * 0.99)
    assert sum(term["product"] for term in found["terms"]) == pytest.approx(literal_index(SQUARE.values()))


def test_the_least_power_is_found(pace):
    lone = *SET, "--set", "network=lone", "--set", "min_signals=1", "--set", "months=1"
    found = json.loads(pace("plan", "power", *lone, "--target", 0.1, "--json").out)
    least_kw = next(kw for kw in range(1, 101) if literal_index([(0, 0, kw, 0.02)], needed=1) >= 0.1)
    assert found["is_proven_best"] and found["plan"] == [
        {"Station": "Z Zero", "Now, kW": "100", "Planned, kW": str(least_kw)}
    ]


def test_maintenance_is_moved_out_of_the_months_that_count(pace):
    found = json.loads(pace("plan", "maintenance", *SET, "--set", "months=[7, 8]", "--json").out)
    assert found["plan"][0]["Planned"] not in ("Jul", "Aug") and found["plan"][1]["Planned"] == "Mar"
    assert found["b"]["index"] == pytest.approx(literal_index(SQUARE.values()))


def test_the_best_site_is_found_at_the_systems_usual_power(pace, write):
    write("sites.csv", "name,lat,lon\nFar,-40,-140\nSpare,,\n")
    found = json.loads(pace("plan", "site", *SET, "--set", "months=1", "--candidates", "sites.csv", "--json").out)
    assert found["b"]["name"] == "Beacon, Spare added"
    assert found["b"]["index"] == pytest.approx(literal_index([*SQUARE.values(), (-20, 25, 100, 0.001)]))


@pytest.fixture
def files(tmp_path):
    save_scenario(beacons(months=1), tmp_path / "a.toml")
    save_scenario(beacons(months=1, stations={"Zero": {"on": False}}), tmp_path / "b.toml")
    save_scenario(Scenario(months=1), tmp_path / "omega.toml")


def test_its_own_variants_are_tried_in_its_own_words(files, pace):
    found = json.loads(pace("sensitivity", "a.toml", "b.toml", "--json").out)
    stations = list(SQUARE.values())
    expected = {
        name: literal_index(stations[1:], reach_deg=reach_deg) - literal_index(stations, reach_deg=reach_deg)
        for name, reach_deg in (("Short", 63), ("Long", 77), ("As given", 70))
    }
    assert found["changes"] == pytest.approx(expected) and found["matters_most"] == "the reach"
    printed = pace("sensitivity", "a.toml", "b.toml").out
    assert "A shorter reach" in printed and "a tenth shorter" in printed and "ionosphere" not in printed
    finding = pace("compare", "a.toml", "b.toml").out
    assert "With Zero off, the average user worldwide is without a bearing for an extra" in finding
    assert "It is a loss under every assumption tried" in finding


def test_two_systems_are_not_tried_under_one_set_of_variants(files, pace):
    outcome = pace("sensitivity", "omega.toml", "a.toml")
    assert outcome.code == 2 and "one system at a time, and these scenarios are of Omega and Beacon" in outcome.err


def test_its_stations_reach_the_map_and_the_report(files, pace, tmp_path):
    assert pace("export", "a.toml", "b.toml", "-o", "map.svg").code == 0
    assert "Zero off" in (tmp_path / "map.svg").read_text()
    for other in ("b.toml", "omega.toml"):
        assert pace("export", "a.toml", other, "--report", "-o", "report.pdf").code == 0
