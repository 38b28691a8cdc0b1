import os
import threading

import numpy as np
import pytest

from pace_app import InputError, Scenario, evaluate
from pace_app.base import disk_cache, source_checksum
from pace_app.base.work import silent
from pace_app.coverage import on_demand, physics_version
from pace_app.coverage.database import QUANTITIES
from pace_app.coverage.signal_key import SignalKey
from pace_app.earth import sphere
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.earth.sun import sun_direction
from pace_app.models.omega.network import OMEGA
from pace_app.systems.omega.coverage_source import coverage_for, environment_of
from pace_app.vlf.globe import propagate
from pace_app.vlf.ground_file import read_ground_map
from pace_app.vlf.ionosphere import MODELS

CELL = 200  # the one that the `computed` fixture computes
NEW = Site("X", "X", -33.9, 18.4)
GROUND = "south,north,west,east,conductivity_s_m,permittivity\n"


def signals(sites=(NEW,), months=(2,), **settings):
    found = on_demand.signals_for(sites, REPORT_CELLS, months, environment_of(Scenario(**settings)), silent)
    return np.array([found[SignalKey.of(*site.place_deg, month)] for site in sites for month in months])


def test_only_what_changed_is_computed(computed):
    first = signals((*(station.site for station in OMEGA), NEW), (2, 5))
    assert np.array_equal(signals([NEW._replace(id="Y", name="Renamed")], (2, 5)), first[-2:])
    signals([OMEGA[0].site, NEW], (2, 3))
    assert computed == [(["X"], (2, 5)), (["A", "X"], (3,))]


def test_a_place_has_one_key_however_it_is_typed(computed):
    for lat, lon in ((10, 200), (10.0, -160), (np.float64(10), -160.0)):
        signals([Site("X", "X", lat, lon)])
    assert len(computed) == 1


def test_every_input_is_in_the_key(computed, write, monkeypatch):
    ground = write("g.csv", GROUND + "-60,60,-180,180,0.001,15")
    arctic = Site("X", "X", 70, -30)  # so that a polar-cap event touches the path
    changes = [{}, {"frequency_khz": 10.3}, {"ground": ground}, {"sites": [arctic._replace(lon_deg=-30.5)]}]
    changes += [{"ionosphere": table} for table in ({"day_h_prime_km": 72}, {"night_beta_per_km": 0.4})]
    changes += [{"year": 2020}, {"ionosphere": {"model": "lwpc"}}, {"ionosphere": {"flare_class": "M2"}}]
    changes += [{"ionosphere": {"event": event}} for event in ("solar-flare", "polar-cap")]
    assert len({signals(**{"sites": [arctic]} | change).tobytes() for change in changes}) == len(changes)
    assert len(computed) == len(changes)
    monkeypatch.setattr(on_demand, "physics_version", lambda: 0)
    signals([arctic])
    assert len(computed) == len(changes) + 1


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:99] + b"???" + data[102:]]
)
def test_damaged_entries_are_rebuilt(computed, cache, caplog, damage):
    sound = signals()
    for path in cache.iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert np.array_equal(signals(), sound) and np.array_equal(signals(), sound) and len(computed) == 2
    assert caplog.text.count(f"cache in {cache} was damaged") == 1


def test_cached_guides_change_no_result(computed, own_guides, cache):
    signals([NEW._replace(lat_deg=-30)])
    with_shared_guides = signals()
    for path in cache.iterdir():
        path.unlink()
    assert np.array_equal(signals(), with_shared_guides)


def test_a_cache_that_cannot_be_written_is_only_slower(computed, cache, caplog):
    cache.write_text("a file where the folder should be")
    assert np.array_equal(signals(), signals()) and len(computed) == 2
    assert caplog.text.count(f"cache in {cache} cannot be written") == 1


def test_the_cache_keeps_within_its_limit_and_drops_working_data_first(cache, monkeypatch):
    monkeypatch.setenv("PACE_CACHE_MB", "1")
    keys = ["signals old", "signals unused", "signals new", "working newest"]
    for age, key in enumerate(keys):
        disk_cache.store(key, bytes(400_000))
        os.utime(disk_cache._path(key), (age, age))
    (cache / "notes.txt").write_text("not ours")
    disk_cache.fetch("signals old")
    disk_cache.trim()
    assert [key for key in keys if disk_cache.fetch(key)] == ["signals old", "signals new"] and (
        cache / "notes.txt"
    ).exists()


def test_writers_that_share_an_entry_never_show_a_reader_half_of_it(cache):
    seen = set()

    def use(byte):
        for _ in range(60):
            disk_cache.store("shared entry", byte * 200_000)
            seen.add(bytes(disk_cache.fetch("shared entry") or b""))
            disk_cache.trim()

    threads = [threading.Thread(target=use, args=(byte,)) for byte in (b"a", b"b")]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    assert seen <= {b"a" * 200_000, b"b" * 200_000} and seen


def test_alpha_at_its_own_frequency_with_its_assumptions_shown(computed):
    result = evaluate(Scenario(network="alpha", stations={"revda": {"removed": True}}, accuracy={}, gdop={"max": 50}))
    assert result.scenario.frequency_khz == 11.905 and computed == [(["NO", "KR", "KH", "SE"], (2, 5, 8, 11))]
    assert np.isfinite(result.values).all() and "assumptions" in result.notices[0]


def test_direct_months_keep_the_four_and_compute_the_rest(computed):
    three = {name: {"removed": True} for name in "DEFGH"}
    direct, usual = (coverage_for(Scenario(stations=three, direct_months=flag)) for flag in (True, False))
    assert computed == [(["A", "B", "C"], (1, 3, 4, 6, 7, 9, 10, 12))]
    assert all(np.array_equal(direct[q][..., 1, :, :], usual[q][..., 1, :, :]) for q in QUANTITIES)
    assert not np.array_equal(direct.signal_db[:, 5, :, CELL], usual.signal_db[:, 5, :, CELL])


@pytest.mark.parametrize("settings", [{}, {"signal_model": "random", "gdop": {}}, {"accuracy": {}}])
def test_stations_in_awkward_places_give_finite_results(computed, settings):
    lat, lon = REPORT_CELLS.lat_deg[CELL], REPORT_CELLS.lon_deg[CELL]
    places = {"W": (90, 0), "X": (lat, lon), "Y": (-lat, lon + 180), "Z": OMEGA[0].site[2:]}
    stations = {key: {"lat": lat, "lon": lon} for key, (lat, lon) in places.items()}
    result = evaluate(Scenario(stations=stations, months=2, hours=[6, 18], **settings))
    assert np.isfinite(result.cell_times).all() and not np.isnan(result.layer("cep").values).any()


def field_uv_m(start, end, hour, **ionosphere):
    arc = sphere.Arc.between(sphere.unit_vector(*start), sphere.unit_vector([end[0]], [end[1]]))
    return propagate(arc, sun_direction(3, [hour]), environment_of(Scenario(ionosphere=ionosphere))).field_uv_m.item()


@pytest.mark.parametrize("model", MODELS)
def test_a_flare_touches_only_sunlit_paths_and_protons_only_polar_ones(model):
    def change(path, hour, event):
        return field_uv_m(*path, hour, model=model, event=event) / field_uv_m(*path, hour, model=model)

    tropical, over_greenland = ((6, -11), (-20, -20)), ((66, 13), (62, -70))
    assert change(tropical, 1, "solar-flare") == pytest.approx(1) == change(tropical, 1, "polar-cap")
    assert 20 < np.angle(change(tropical, 13, "solar-flare"), deg=True) < 120  # a lower ionosphere advances the phase
    assert -150 < 20 * np.log10(abs(change(over_greenland, 1, "polar-cap"))) < -10


@pytest.mark.parametrize("khz", [10.2, 13.6])
@pytest.mark.parametrize(("model", "h_prime_km"), [("empirical", 70.55), ("lwpc", 74)])
def test_neither_model_makes_anyone_wait(computed, khz, model, h_prime_km):
    evaluate(Scenario(frequency_khz=khz, year=1990, ionosphere={"model": model, "day_h_prime_km": h_prime_km}))
    assert not computed


@pytest.mark.parametrize("sides", ["170,-170", "170,190"])
def test_a_users_ground_is_laid_over_the_climates_across_180(write, sides):
    ground = read_ground_map(write("g.csv", f"{GROUND}0,10,{sides},0.002,12\n0,5,175,180,4,81"))
    kinds = ground.kind_at(np.array([7, 7, 2, 11, 7, 25]), np.array([179, -171, 179, 179, -169, 10]))
    assert [ground.grounds[kind].conductivity_s_m for kind in kinds] == [0.002, 0.002, 4, 4, 4, 0.01]


@pytest.mark.parametrize(
    ("rows", "message"),
    [("10,0,0,5,1,10", "line 2: expected north above south"), ("0,5,0,5,0,10", "line 2: conductivity_s_m"),
     ("".join(f"0,5,0,5,{n + 5},10\n" for n in range(30)), "line 19: more than 24 kinds")],
)  # fmt: skip
def test_bad_ground_maps(write, rows, message):
    with pytest.raises(InputError, match=message):
        evaluate(Scenario(ground=write("g.csv", GROUND + rows)))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"stations": {"X": {"lat": 91, "lon": 0}}}, "stations.X.lat"),
        ({"frequency_khz": 9}, "frequency_khz"),
        ({"network": "beta"}, "network"),
        *(({"year": year}, "year: expected a whole number from 1800 to 2200") for year in (90, 1990.5, "1990", True)),
        ({"ionosphere": {"model": "iri"}}, "ionosphere.model: expected 'empirical' or 'lwpc'"),
        *(({"ionosphere": {"flare_class": text}}, "flare_class") for text in ("Q5", "M0", "M15", "X99", "M", "", 5)),
        ({"ionosphere": {"flare_class": "M5", "event": "polar-cap"}}, "because there is a flare_class"),
        ({"criteria": {"min_range_km": -1}}, "criteria.min_range_km"),
        ({"spreads": {"noise_model": "itu"}}, "spreads.noise_model"),
        ({"ionosphere": {"night_h_prime_km": 300}}, "ionosphere.night_h_prime_km"),
        ({"stations": {name: {"lat": 0, "lon": 0} for name in "VWXYZ"}}, "at most 12, found 13; Z is one too many"),
        ({"stations": {name: {"removed": True} for name in "ABCDEF"}}, "at least 3"),
    ],
)
def test_an_impossible_world_is_refused_by_name(settings, message):
    with pytest.raises(InputError, match=message):
        Scenario(**settings)


def test_the_physics_version_follows_the_release_where_there_are_no_source_files(monkeypatch, tmp_path):
    """The desktop bundle has none, and a mend to the solver need not change the bundled database."""
    monkeypatch.setattr(source_checksum, "__file__", str(tmp_path / "base" / "source_checksum.py"))
    monkeypatch.setattr(physics_version, "source_checksum", source_checksum.source_checksum.__wrapped__)
    before = physics_version.physics_version()
    monkeypatch.setattr(source_checksum, "__version__", "later")
    assert physics_version.physics_version() != before
