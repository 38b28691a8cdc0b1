import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, compare_options, evaluate, evaluate_at
from pace_app.analysis.sensitivity import sensitivity
from pace_app.earth.sphere import RADIUS_KM
from pace_app.earth.sun import HOURS
from pace_app.models.loran.network import MOST_STATIONS, NETWORKS
from pace_app.systems.layer_names import layer_titles
from pace_app.systems.result import solution_of
from pace_app.vlf.noise import atmospheric_noise
from tests import literal_loran as literal
from tests.literal import bearing_deg

LORAN = Scenario(system="loran")
COARSE = LORAN.with_settings({"grid_deg": 2.5, "hours": [3, 15], "months": [1, 2, 7]})
OFF_HARWICH = 52.0, 2.0


def own_network(*places, **settings):
    stations = {f"S{n}": {"lat": lat, "lon": lon, "power_kw": 250, "gri": 5000} for n, (lat, lon) in enumerate(places)}
    return Scenario(system="loran", network="none", stations=stations, hours=12, months=1).with_settings(settings)


def figures_at(scenario, place):
    return solution_of(evaluate_at(scenario, [place])).remark(0).figures


@pytest.mark.parametrize("corrections", ["repeatable", "differential", "modelled", "none"])
def test_a_places_value_follows_from_its_printed_signals(pace, write, corrections):
    limit_m = {"repeatable": 15, "differential": 25, "modelled": 300, "none": 900}[corrections]
    write(
        "s.toml",
        f"system = 'loran'\nmonths = 7\nhours = 22\n[loran]\ncorrections = '{corrections}'\nlimit_m = {limit_m}\n"
        "references = [[52.5, 2.0], [40, 2]]\njitter_m = 3\nintegration_s = 2\nnoise_credit_db = 2\nloss_db = 9\n"
        "snr_db = -4\n[stations.Sylt]\nunscheduled_off_air = 0.1\ngri = 9000\n[stations.Ejde]\non = false",
    )
    (place,) = json.loads(pace("place", "s.toml", "--at", "52 N 2 E", "--json").out)["places"]
    signals = {name: np.array([each[name] for each in place["signals"]]) for name in place["signals"][0]}
    assert signals["station"].tolist() == ["Anthorn", "Lessay", "Soustons", "Sylt", "Vaerlandet"]
    assert signals["azimuth_deg"][3] == pytest.approx(bearing_deg(*OFF_HARWICH, 54.80833, 8.29357))
    median_db, spread_db = np.ravel(atmospheric_noise(np.array([52.0]), np.array([2.0]), 7, [22], 100))
    noise_db = median_db + 10 * np.log10(300) - 2
    assert signals["snr_db"] == pytest.approx(signals["field_db"] - 5.91 - noise_db, abs=1e-4)
    assert place["noise_spread_db"] == pytest.approx(spread_db)

    drift_m, asf_m = 0.1 * np.radians(0.5) * RADIUS_KM, 299.79 * signals["asf_us"]
    residual_m = {"repeatable": 0, "differential": np.hypot(2, drift_m), "modelled": 110, "none": asf_m}
    case = {
        **signals,
        "spread_db": spread_db,
        "outages": ([0.001, 0.001, 0.001, 0.1, 0.001], [0] * 5),
        "pulses": 8 * 2 / (np.array([6731, 6731, 6731, 9000, 7499]) * 1e-5),
        "floor_m": np.hypot(3, residual_m[corrections]) * np.ones(5),
        "limit_m": limit_m,
        "threshold_db": -4,
    }
    assert 0.05 < place["value"] < 0.99 and place["value"] == pytest.approx(literal.enumerated(case), abs=5e-5)


def test_over_the_open_sea_the_field_is_lfmfs_and_there_is_no_asf():
    scenario = own_network((0, -150), **{"stations.S0.power_kw": 100})
    (signal,) = solution_of(evaluate_at(scenario, [(0, -150 + 1000 / 111.195)])).remark(0).lists["signals"]
    assert signal["field_db"] == pytest.approx(39.57 + 20, abs=0.05) and abs(signal["asf_us"]) < 0.02


@settings(max_examples=8)
@given(st.sampled_from(["mean", "min", "worst-month"]), st.sampled_from([8, 20, 500]), st.integers(3, 5))
def test_the_causes_of_loss_and_the_availability_add_up_to_one(statistic, limit_m, needed):
    outage = {"stations.Sylt.maintenance_month": 2, "stations.Sylt.maintenance_off_air": 0.3}
    changes = {"statistic": statistic, "loran.limit_m": limit_m, "min_signals": needed}
    result = evaluate(COARSE.with_settings(outage | changes))
    losses = solution_of(result).diagnosis.losses
    assert (losses >= 0).all() and losses.sum(axis=0) + result.values == pytest.approx(1, abs=1e-6)


ROUND = (3, -150), (-2, -153), (-2, -147)


@pytest.mark.parametrize(
    ("cause", "scenario"),
    [
        ("out of range", own_network(*ROUND[:2], (30, -150))),
        ("weak signal", own_network(*ROUND, **{"loran.loss_db": 70})),
        ("outage", own_network(*ROUND, **{"stations.S0.unscheduled_off_air": 0.5})),
        ("geometry", own_network((3, -150), (3, -149.5), (3, -150.5))),
        ("accuracy", own_network(*ROUND, **{"loran.jitter_m": 20})),
    ],
)
def test_each_cause_is_named_where_it_is_the_only_one(cause, scenario):
    result = evaluate_at(scenario, [(0, -150)])
    assert result.layer("cause").text(0) == cause and cause in solution_of(result).main_loss(0).lower()


def test_a_grids_cell_has_the_value_of_the_place_at_its_centre_in_every_month():
    scenario = COARSE.with_settings({"stations.Sylt.unscheduled_off_air": [0.2] + [0.001] * 11})
    result = evaluate(scenario)
    cells = np.flatnonzero(result.values > 0)[::7]
    for row, month in enumerate(scenario.months):
        alone = evaluate_at(scenario.with_settings({"months": month}), np.column_stack([result.lat, result.lon])[cells])
        assert alone.cell_times[0] == pytest.approx(result.cell_times[row][:, cells], abs=1e-6)
    assert (result.time_index[0] < result.time_index[1]).all()


def test_the_error_map_is_within_the_limit_where_95_percent_of_the_time_is():
    reliable = {f"stations.{each.site.id}.unscheduled_off_air": 0 for each in LORAN.transmitters}
    result = evaluate(COARSE.with_settings(reliable))
    is_clear = np.abs(result.values - 0.95) > 1e-3
    assert (result.values > 0.95).any()
    assert np.array_equal((result.layer("error-95").values <= 20)[is_clear], (result.values > 0.95)[is_clear])


def test_every_layer_is_made_and_a_station_that_is_off_has_no_signal():
    result = evaluate(scenario := COARSE.with_settings({"stations.Sylt.on": False}))
    empty = [name for name in layer_titles([scenario]) if np.isnan(result.layer(name).values).all()]
    assert empty == ["field:Sylt", "snr:Sylt"]
    near_sylt = np.argmin(np.hypot(result.lat - 54.8, result.lon - 8.3))
    assert result.layer("cause:Sylt").text(near_sylt) == "switched off"


def test_stations_in_a_line_and_a_place_on_top_of_one():
    line = own_network((0, -153), (0, -150), (0, -147), (0, -144), **{"loran.limit_m": 500})
    result = evaluate_at(line, [(0, -151), (0, -150), (0, -160), (3, -149)])
    assert result.values[:3].tolist() == [0, 0, 0] and result.values[3] > 0.5
    assert solution_of(result).place_table(1).rows[0][:2] == ("S1", "too near")
    assert not any(np.isnan(result.layer(name).values).any() for name in ("error-95", "hdop", "usable-stations"))


def test_stations_out_of_range_change_nothing_and_there_is_a_limit_on_them():
    def with_far_stations(count):
        return LORAN.with_settings({f"stations.F{n}": {"lat": -50, "lon": n} for n in range(count)})

    full = with_far_stations(MOST_STATIONS - len(LORAN.transmitters))
    assert evaluate_at(full, [OFF_HARWICH]).index == evaluate_at(LORAN, [OFF_HARWICH]).index
    with pytest.raises(InputError, match="stations: expected at most 100"):
        with_far_stations(MOST_STATIONS)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"stations.Sylt.gri": 3999}, "stations.Sylt.gri: expected a whole number from 4000 to 9999"),
        ({"stations.Sylt.gri": 10_000}, "stations.Sylt.gri"),
        ({"loran.limit_m": 0}, "loran.limit_m: expected a number above 0"),
        ({"loran.corrections": "differential"}, "loran.references: differential corrections need"),
        ({"loran.references": ["Xyzzy"]}, "loran.references"),
        ({"loran.references": [[95, 0]]}, "loran.references"),
        ({"stations.Inta": {}}, "stations.Inta.power_kw: none is known for Inta"),
        ({"stations.Korla.power_kw": 500}, "stations.Korla.gri: none is known for Korla"),
        ({"network": "omega"}, "network: expected 'europe'"),
    ],
)
def test_bad_settings_are_refused_by_name(changes, message):
    with pytest.raises(InputError, match=message):
        LORAN.with_settings(changes)


def test_the_bundled_networks():
    counts = {name: len(network.stations) for name, network in NETWORKS.items()}
    assert [counts[name] for name in ("europe", "north-america", "saudi-arabia", "none")] == [9, 29, 4, 0]
    added = LORAN.with_settings({"stations.slonim": {}}).transmitters[-1]
    assert (added.site.name, added.power_kw, added.gri) == ("Slonim", 1150, 8000)


def notices_of(scenario, place=OFF_HARWICH):
    return " ".join(evaluate_at(scenario, [place]).notices)


def test_a_result_says_what_is_assumed_and_what_is_left_out():
    said = notices_of(LORAN.with_settings({"stations.NEW.place": "Aberdeen"}))
    for words in ("modelled", "13 dB", "4 m of jitter", "power of Anthorn", "(GRI 6731) of Aberdeen", "continuity"):
        assert words in said
    assert "Anthorn;" not in notices_of(LORAN.with_settings({"stations.Anthorn.power_kw": 300}))
    chayka = Scenario(system="loran", network="chayka")
    assert "known: Inta, Norilsk and Tumanny" in notices_of(chayka)
    assert "known: Norilsk and Tumanny" in notices_of(chayka.with_settings({"stations.Inta.power_kw": 500}))
    assert "The network East Asia (east-asia) reaches there" in notices_of(LORAN, (37.4, 126.5))


def test_the_variants_move_the_index_the_way_that_they_should():
    (found,) = sensitivity([COARSE]).indices
    given = found.pop("As given")
    assert found.pop("12 dB clipping credit") > given > max(found.values())
    assert set(found) == {"13 dB more loss", "Poorer ground", "6 m jitter"}
    unlike = sensitivity([COARSE, COARSE.with_settings({"loran.jitter_m": 3})])
    assert "6 m jitter" not in unlike.changes and "already differ" in unlike.trial.remarks[0]


def test_a_users_ground_and_outage_table_are_used(write):
    wet = write("ground.csv", "south,north,west,east,conductivity_s_m,permittivity\n49,60,-8,3,5,80")
    before, after = (
        solution_of(evaluate_at(each, [OFF_HARWICH])).remark(0).lists["signals"][0]
        for each in (LORAN, LORAN.with_settings({"ground": wet}))
    )
    assert before["asf_us"] > 1 and after["asf_us"] == pytest.approx(0, abs=1e-3)
    table = write("outages.csv", "station,month,unscheduled\njan mayen,3,0.5\nLessay,3,0.5")
    off_air = LORAN.with_settings({"outages": table, "months": 3, "hours": HOURS[:2]})
    assert figures_at(off_air, OFF_HARWICH)["lost_outage"] > 10 * figures_at(LORAN, OFF_HARWICH)["lost_outage"]


def test_another_systems_file_has_no_word_of_loran(pace, write):
    pace("plan", "maintenance", "--set", "months=2", "--set", "hours=6", "-o", "omega.toml")
    text = write("empty", "").with_name("omega.toml").read_text()
    assert "stations" in text and "loran" not in text and "gri" not in text.replace("grid", "")


@pytest.mark.parametrize(
    ("changes", "is_alike"),
    [
        ({"loran.corrections": "modelled"}, True),
        ({"loran.corrections": "repeatable"}, False),
        ({"loran.limit_m": 10}, False),
    ],
)
def test_an_easier_question_is_not_ranked_as_a_better_option(changes, is_alike):
    uncorrected = COARSE.with_settings({"loran.corrections": "none"})
    assert (
        compare_options([uncorrected, uncorrected.with_settings(changes)], quick=True)[1]["is_comparable"] == is_alike
    )
