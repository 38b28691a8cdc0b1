"""Today's transmitters, and stations with frequencies of their own."""

import json

import numpy as np
import pytest
from scipy.special import ndtr

import pace_app
from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.analysis.planning.siting import read_candidates
from pace_app.coverage import on_demand
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.omega.network import gain_db
from pace_app.scenario.scenario import frequencies_khz
from pace_app.systems.omega.coverage_source import coverage_for
from pace_app.vlf.noise import atmospheric_noise
from tests.readers.every_reader import STORED

TODAY = Scenario(network="today")
CELL = 130


@pytest.mark.parametrize("model", ["empirical", "lwpc"])
def test_the_bundled_coverage_needs_no_physics_and_is_what_the_physics_gives(model, monkeypatch, maps_steps):
    monkeypatch.setattr(on_demand, "_compute", lambda *_: pytest.fail("it was computed"))
    coverage = coverage_for(TODAY.with_settings({"ionosphere.model": model}))
    place, times = (REPORT_CELLS.lat_deg[CELL], REPORT_CELLS.lon_deg[CELL]), ["2025-05-15T03:00", "2025-05-15T15:00"]
    for number, station in list(enumerate(TODAY.transmitters))[:: 3 if model == "lwpc" else 1]:
        direct = pace_app.signal(station.site.id, place, times, ionosphere=model)
        held_db = coverage.signal_db[number, 4, [2, 14], CELL] + 10 * np.log10(station.power_kw / 10)
        assert held_db == pytest.approx(direct.amplitude_db, abs=0.011)
        noise_db = atmospheric_noise(*np.array(place)[:, None], 5, [3, 15], station.frequency_khz)[0][:, 0]
        assert coverage.noise_db[number, 4, [2, 14], CELL] == pytest.approx(noise_db, abs=0.006)


def test_the_defaults_and_what_every_result_says():
    assert len(set(frequencies_khz(TODAY))) == 12 and TODAY.field_year == 2025 and not TODAY.near_field_km
    for scenario in (
        TODAY,
        Scenario().with_settings({"network": "today"}),
        Scenario(network="today", criteria={"SNR_db": 0}),
    ):
        assert not scenario.criteria.require_mode_1 and scenario.criteria.phase_deviation_cec > 50
    assert TODAY.with_settings({"network": "omega"}).criteria == Scenario().criteria
    said = " ".join(evaluate(TODAY).notices)
    assert all(words in said for words in ("not navigation signals", "VTX, JJI, NML and TBB", "outages are assumed"))


def test_omega_against_today_is_not_like_for_like(pace, write):
    printed = json.loads(pace("compare", write("a.toml", ""), write("b.toml", 'network = "today"'), "--json").out)
    assert not printed["measure_the_same_thing"]


@pytest.mark.parametrize("model", ["random-noise", "random"])
def test_each_station_meets_the_spread_of_its_own_noise(model):
    """With one signal needed, the chance is an integral over one normal variable, which moves every station's noise."""
    stations = {each.site.id: {"unscheduled_off_air": 0} for each in TODAY.transmitters}
    criteria = {"snr_db": 35, "long_path_db": 1000, "terminator_deg": -1}
    scenario = Scenario(
        network="today", months=8, hours=20, min_signals=1, signal_model=model, stations=stations, criteria=criteria
    )
    coverage, z = coverage_for(scenario), np.linspace(-7, 7, 28_001)[:, None]
    found, gains_db = evaluate(scenario).values, np.array([gain_db(each) for each in scenario.transmitters])
    for cell in range(0, 444, 37):
        at = ..., 7, 19, cell
        margin_db = coverage.signal_db[at] + gains_db - coverage.noise_db[at] - coverage.noise_sigma_db[at] * z - 35
        heard = ndtr(margin_db / coverage.signal_sigma_db[at]) if model == "random" else margin_db > 0
        literal = np.average(1 - np.prod(1 - heard, axis=1), weights=np.exp(-(z[:, 0] ** 2) / 2))
        assert found[cell] == pytest.approx(literal, abs=3e-4)
    assert 0.05 < found.mean() < 0.95


@pytest.mark.parametrize("name", ["today.csv", "today.npz"])
def test_a_coverage_file_carries_each_stations_frequency_and_noise(name, pace, tmp_path):
    settings = {"network": "today", "months": 2, "hours": 6, "signal_model": "random", "criteria.snr_db": 10}
    assert (
        pace("coverage", "export", *(f"--set={key}={value}" for key, value in settings.items()), "-o", name).code == 0
    )
    modelled = Scenario().with_settings(settings)
    from_file = modelled.with_settings({"coverage": tmp_path / name})
    assert evaluate(from_file).values == pytest.approx(evaluate(modelled).values, abs=1e-6)
    if name.endswith("npz"):
        with pytest.raises(InputError, match="frequency_khz 24 at NAA, not 30"):
            evaluate(from_file.with_settings({"stations.NAA.frequency_khz": 30}))


def test_the_stored_coverage_of_format_2_opens():
    scenario = Scenario(network="today", coverage=STORED / "coverage-2.npz", months=2, hours=6)
    coverage = coverage_for(scenario)
    assert coverage.has_data.sum() == 1 and len(set(coverage.noise_db[:, 1, 5, CELL])) == 12


def test_a_call_sign_works_wherever_a_transmitter_is_asked_for(write, tmp_path):
    by_id, by_place = (Scenario(stations=each).transmitters[-1] for each in ({"jxn": {}}, {"X": {"place": "JXN"}}))
    for station in (by_id, by_place):
        assert (station.site.name, station.site.lat_deg, station.frequency_khz, station.power_kw) == (
            "JXN",
            66.9744,
            16.4,
            50,
        )
    assert by_id.site.id == "JXN" and read_candidates(write("c.csv", "name\nJXN"))[0].lat_deg == 66.9744
    swapped = TODAY.with_settings({"stations.dho.removed": True, "stations.NRK.power_kw": 70})
    assert frequencies_khz(swapped)[-1] == 37.5 and 23.4 not in frequencies_khz(swapped)
    save_scenario(swapped, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == swapped


def test_a_station_that_an_earlier_release_named_like_a_call_sign_keeps_its_meaning():
    own = Scenario(stations={"NAA": {"lat": 10, "lon": 20}})
    assert own.transmitters[-1].power_kw == 10 and set(frequencies_khz(own)) == {10.2}


def test_an_omega_station_on_the_other_frequency_has_that_frequencys_signal_and_noise():
    mixed, low, high = map(
        coverage_for, (Scenario(stations={"B": {"frequency_khz": 13.6}}), Scenario(), Scenario(frequency_khz=13.6))
    )
    for number, alone in enumerate((low, high)):
        assert np.array_equal(mixed.signal_db[number], alone.signal_db[number])
        assert np.array_equal(mixed.signal_sigma_db[number], alone.signal_sigma_db[number])
        assert np.array_equal(mixed.noise_db[number], alone.noise_db)


def test_every_layer_of_today_has_values():
    result = evaluate(Scenario(network="today", months=2, hours=6, accuracy={}))
    for name in ("availability", "noise", "usable-signals", "v-gdop", "snr:NAA", "cause:DHO38", "cep"):
        assert not np.isnan(result.layer(name).values).any()
