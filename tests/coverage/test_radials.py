"""Solving only the radials that some places need, and keeping them."""

import shutil

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from pace_app import Scenario
from pace_app.base.work import CancelledError, silent
from pace_app.coverage import radials, sampling
from pace_app.earth import sphere
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.places import Places
from pace_app.systems.omega.coverage_source import environment_of, prepare_everywhere, transmitter_sites
from pace_app.vlf import globe
from pace_app.vlf.mode_sum import Arrival

STATIONS, ENVIRONMENT = transmitter_sites(Scenario()), environment_of(Scenario())
NORWAY, FEBRUARY = STATIONS[0], (2,)


def signals(stations, places, progress=silent):
    blocks = sampling.sampled_coverage(stations, places, [ENVIRONMENT] * len(stations), progress, FEBRUARY)
    return np.concatenate([block.signals for block in blocks], axis=-1)


def solve_the_world(stations):
    sampling.prepare_radials(sampling.radial_caches(stations, [ENVIRONMENT] * len(stations), FEBRUARY), silent)


def test_a_few_radials_give_exactly_what_the_whole_world_does(own_guides, tmp_path, monkeypatch):
    here = Places([80, -5, 64.1], [13, 100, -21.9])  # the first is nearly due north
    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "few"))
    of_a_few = signals((STATIONS[1], NORWAY), here)[1:]
    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "whole"))
    solve_the_world((NORWAY,))
    monkeypatch.setattr(sampling, "solve_radials", None)
    assert np.array_equal(signals((NORWAY,), here), of_a_few)


@pytest.fixture
def solved(cache, monkeypatch):
    """The segments of each solving. In place of the physics, a path's level is its end's sine of latitude, in 100 dB,
    less a dB for every 1,000 km of its length.
    """
    counts = []

    def made_up(arcs, sun, environment, progress, take):
        progress(0.5)
        segments = np.ceil(arcs.length_km / 100).astype(int)
        counts.append(segments.sum())
        path = np.repeat(np.arange(len(segments)), segments)
        end_km = np.minimum(np.concatenate([100 * np.arange(1, n + 1) for n in segments]), arcs.length_km[path])
        level_db = 100 * arcs[path].point(end_km / sphere.RADIUS_KM)[:, 2] - end_km / 1000
        field_uv_m = np.repeat(10 ** (level_db[:, None] / 20) + 0j, len(sun), axis=1)
        take(0, Arrival(field_uv_m, field_uv_m, np.zeros(field_uv_m.shape, np.uint8)))

    monkeypatch.setattr(globe, "propagate_all_along", made_up)
    return counts


_PLACES = st.lists(st.tuples(st.floats(-90, 90), st.floats(-180, 180)), min_size=1, max_size=4)


@settings(max_examples=15)
@given(st.lists(_PLACES, min_size=1, max_size=3))
@example([[(60, 0)], [(60.1, 0.1), (59, -1)], [(-NORWAY.lat_deg, NORWAY.lon_deg - 180), NORWAY.place_deg]])
def test_whatever_was_asked_before_each_place_gets_its_own_paths_once(solved, cache, questions):
    shutil.rmtree(cache, ignore_errors=True)
    asked = [Places(*zip(*question, strict=True)) for question in questions]
    answers = [signals(STATIONS[:2], places) for places in asked]
    for places, answer in zip(asked, answers, strict=True):
        solved.clear()
        assert np.array_equal(signals(STATIONS[:2], places), answer) and not solved
        for station, (level, long_less_short, *_) in zip(STATIONS, answer[:, 0, :, 0] / 100, strict=False):
            km = sphere.Arc.between(sphere.unit_vector(*station.place_deg), places.points).length_km
            is_past_first = km >= 100  # a nearer place takes the first sample
            assert np.allclose(level, 100 * places.points[:, 2] - km / 1000, atol=np.where(is_past_first, 0.03, 2))
            assert np.allclose(long_less_short[is_past_first], (2 * km[is_past_first] - 40_000) / 1000, atol=0.03)


def test_a_place_or_a_region_solves_little_and_a_global_grid_solves_all(solved, cache):
    signals(STATIONS, Places(64.1, -21.9))
    (together,) = solved
    assert together < len(STATIONS) * 2 * 410  # two radials each, which reach the place by both ways round
    signals((NORWAY,), fine_grid(0.5, Extent(50, 62, -5, 10)))
    assert solved[-1] < radials.SEGMENTS_IN_ALL / 4
    signals((NORWAY,), fine_grid(5, Extent()))
    assert len(list(cache.glob("radials-*"))) == radials.SECTOR_COUNT
    solved.clear()
    signals((NORWAY,), Places([0, 30, -60], [-120, 0, 170]))
    solve_the_world((NORWAY,))
    assert not solved


def test_a_cache_with_no_room_changes_no_value_and_a_cancel_stores_no_wrong_one(solved, monkeypatch):
    def cancel(fraction):
        if fraction > 0.1:
            raise CancelledError

    places = fine_grid(2.5, Extent(0, 60, -60, 0))
    with pytest.raises(CancelledError):
        signals(STATIONS[:2], places, cancel)
    with monkeypatch.context() as patch:
        patch.setenv("PACE_CACHE_MB", "0")
        with_no_room = signals(STATIONS[:2], places)
    assert np.array_equal(with_no_room, signals(STATIONS[:2], places))


@pytest.mark.parametrize(("limit_mb", "transmitters"), [(700, 0), (800, 8), (900, 9), (2000, 17)])
def test_work_ahead_of_need_takes_half_the_cache_at_most(cache, monkeypatch, limit_mb, transmitters):
    prepared = []
    monkeypatch.setattr("pace_app.systems.omega.coverage_source.prepare_radials", lambda c, _: prepared.extend(c))
    monkeypatch.setenv("PACE_CACHE_MB", str(limit_mb))
    scenarios = [Scenario(), Scenario(stations={"C": {"lat": 0, "lon": 0}}), Scenario(frequency_khz=13.6)]
    prepare_everywhere(scenarios, silent)
    assert len(prepared) == transmitters  # each takes 46 MB


def test_nothing_is_solved_ahead_of_need_if_it_cannot_be_kept(solved, write, monkeypatch):
    monkeypatch.setenv("PACE_CACHE_DIR", str(write("a file", "") / "cache"))
    prepare_everywhere([Scenario()], silent)
    assert not solved
