"""A key that the chosen system ignores is named in a notice, unless it is at its default."""

import numpy as np
import pytest

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.presentation.panel import result_panel
from pace_app.scenario.file import read_scenario
from pace_app.scenario.ignored import ignored_keys
from pace_app.scenario.registry import schema_named
from pace_app.scenario.scenario import rules_of
from pace_app.scenario.transmitters.station_table import outage_settings
from pace_app.systems.ignored import ignored_notices

NOT_FOR_GPS = {
    "network": "today",
    "frequency_khz": 100,
    "year": 2000,
    "months": 3,
    "hours": 4,
    "statistic": "min",
    "signal_model": "random",
    "maintenance": "on-air",
    "min_signals": 20,
    "noise_offset_db": 3,
    "coverage": "absent.csv",
    "ground": "absent.csv",
    "direct_months": True,
    "ionosphere.model": "lwpc",
    "spreads.noise_scale": 2,
    "criteria.snr_db": -10,
    "gdop.max": 3,
    "accuracy": {},
    "radius_probability": 0.5,
    "airway.heading_deg": 10,
    "stations.A.maintenance_month": 2,
    "receivers": [{"availability": 0.5}],
}


@pytest.mark.parametrize("key", NOT_FOR_GPS)
def test_each_key_that_gps_ignores_is_named_and_no_other(key):
    scenario = read_scenario(None, {"system": "gps", key: NOT_FOR_GPS[key]})
    [notice] = ignored_notices(scenario)
    assert ignored_keys(scenario) == [key] and key in notice


def test_those_are_all_the_keys_that_gps_ignores_and_it_does_ignore_them():
    assert {key.partition(".")[0] for key in NOT_FOR_GPS} == set(Scenario.model_fields) - schema_named("gps").keys - {
        "gps"
    }
    plain, cluttered = Scenario(system="gps"), {key: value for key, value in NOT_FOR_GPS.items() if key != "network"}
    assert np.array_equal(evaluate(plain.with_settings(cluttered)).cell_times, evaluate(plain).cell_times)


def test_omega_reads_every_key_but_the_gps_table():
    assert schema_named("omega").keys == set(Scenario.model_fields) - {"gps"}
    assert evaluate(Scenario(gps={"snapshots": 2, "k_t": 5})).notices == (
        "Omega ignores these settings: gps.snapshots; gps.k_t.",
    )


def test_omegas_checks_wait_until_it_is_chosen():
    scenario = Scenario(system="gps", stations={"A": {"maintenance_month": 2}})
    with pytest.raises(InputError, match="A and B both have maintenance in February"):
        scenario.with_settings({"system": "omega"})


def test_defaults_get_no_notice_though_they_are_written_out(tmp_path):
    save_scenario(Scenario(system="gps", noise_offset_db=0, criteria={"snr_db": -20}), tmp_path / "gps.toml")
    assert "noise_offset_db" in (tmp_path / "gps.toml").read_text()
    assert ignored_keys(load_scenario(tmp_path / "gps.toml")) == []


@pytest.mark.parametrize("network", ["omega", "alpha", "today"])
def test_a_stations_own_figures_get_no_notice_though_they_are_written_out(network):
    usual = Scenario(system="gps", network=network)
    restated = {
        station.site.id: rules_of(usual).station_table.adding(station)
        | outage_settings(station.outages)
        | {"on": True, "removed": False}
        for station in usual.transmitters
    }
    scenario, first = Scenario(system="gps", network=network, stations=restated), usual.transmitters[0].site.id
    assert ignored_keys(scenario) == ignored_keys(usual)
    for key, value in {"power_kw": 2, "on": False}.items():
        changed = scenario.with_settings({f"stations.{first}.{key}": value})
        assert ignored_keys(changed) == [*ignored_keys(usual), f"stations.{first}.{key}"]


def test_what_reading_an_old_file_adds_gets_no_notice(write):
    assert ignored_keys(load_scenario(write("old.toml", "format = 1\nsystem = 'gps'"))) == []
    assert ignored_keys(load_scenario(write("old.toml", "format = 1\nsystem = 'gps'\nmin_signals = 2"))) == [
        "min_signals"
    ]


def test_a_table_with_many_keys_is_named_whole():
    assert ignored_keys(Scenario(system="gps", stations={key: {"on": False} for key in "ABCD"})) == ["stations"]


def test_the_command_names_the_key_and_the_map_puts_it_in_words(pace):
    outcome = pace("run", "--set", "system=gps", "--set", "noise_offset_db=3")
    assert outcome.code == 0 and outcome.err == "Notice: GPS ignores this setting: noise_offset_db.\n"
    result = evaluate(Scenario(system="gps", stations={"C": {"on": False}}))
    assert result_panel(result, "availability", "A").notes == (
        "GPS ignores this setting: Hawaii transmitter on or off.",
    )


def test_a_later_system_and_its_table_are_treated_alike(beacon):
    assert ignored_keys(Scenario(beacon={"reach_deg": 20})) == ["beacon.reach_deg"]
    assert ignored_keys(Scenario(system="beacon", beacon={"reach_deg": 20}, year=2000, min_signals=2)) == ["year"]
