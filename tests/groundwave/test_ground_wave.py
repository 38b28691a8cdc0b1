"""The ground wave against NTIA's LFMF, against Millington's sums of its values, and against direct paths."""

import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.groundwave import radials
from pace_app.groundwave.ground import coastal_ground_map
from pace_app.groundwave.millington import mixed_wave, waves_along
from pace_app.groundwave.radials import Source, arrivals_at
from pace_app.groundwave.uniform import DELAY, SEA, field_db, uniform_wave
from pace_app.vlf.ground import Ground
from pace_app.vlf.ground_file import read_ground_map
from tests.validation import loran

HEADER = "id,start_km,end_km,conductivity_s_m,permittivity\n"
GROUNDS = st.builds(Ground, st.floats(-7, 3).map(lambda power: 10**power), st.floats(1, 100))
SYLT = 54.80833, 8.29357


def test_uniform_ground_matches_lfmf():
    field_error_db, delay_error_us = loran.uniform_errors()
    assert field_error_db < 0.05
    assert delay_error_us < 0.005


def test_the_command_matches_the_mixed_paths(pace, write):
    rows, lines = loran.table("mixed"), []
    for number, row in enumerate(rows):
        grounds, end_km = loran.segments(row)
        starts_km = [0, *end_km[:-1]]
        lines += [f"{number},{a},{b},{g[0]},{g[1]}\n" for a, b, g in zip(starts_km, end_km, grounds, strict=True)]
    outcome = pace("groundwave", write("paths.csv", HEADER + "".join(lines)))
    printed = list(csv.DictReader(io.StringIO(outcome.out)))
    assert list(printed[0]) == ["id", "range_km", "field_db", "delay_us", "asf_us"]
    for row, found in zip(rows, printed, strict=True):
        assert float(found["field_db"]) == pytest.approx(float(row["field_dbuv_m"]), abs=0.05)
        for name in ("delay_us", "asf_us"):
            assert float(found[name]) == pytest.approx(float(row[name]), abs=0.005)


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        ("a,5,100,4,81\n", "line 2: start_km: expected 0"),
        ("a,0,100,4,81\na,120,200,4,81\n", "line 3: start_km: expected 100"),
        ("a,0,0,4,81\n", "end_km: expected more"),
        ("a,0,20000,4,81\n", "end_km: expected a number from 0 to 10000"),
        ("a,0,100,0,81\n", "conductivity_s_m"),
        (",0,100,4,81\n", "id: expected a name"),
    ],
)
def test_a_bad_segment_is_refused_by_its_line(pace, write, rows, complaint):
    outcome = pace("groundwave", write("paths.csv", HEADER + rows))
    assert outcome.code == 2
    assert complaint in outcome.err


@given(GROUNDS)
def test_the_two_methods_meet_and_the_delay_never_slips_a_cycle(ground):
    below, above = uniform_wave(ground, [49.9999, 50]).T
    assert below == pytest.approx(above, abs=0.005)
    densely = uniform_wave(ground, np.linspace(0, 10_000, 2001))
    assert np.abs(np.diff(densely[DELAY])).max() < 4
    assert uniform_wave(ground, 10_000) == pytest.approx(densely[:, -1])


@given(st.lists(st.integers(0, 2), min_size=1, max_size=12))
def test_a_mixed_path_is_reciprocal_and_the_convolution_equals_the_sum(kinds):
    grounds, end_km = (SEA, Ground(3e-3, 15), Ground(1e-5, 5)), 40.0 * np.arange(1, len(kinds) + 1)
    path = [grounds[kind] for kind in kinds]
    assert mixed_wave(path[::-1], end_km) == pytest.approx(mixed_wave(path, end_km))
    along = waves_along(grounds, np.array([kinds]), 40)[:, 0]
    for count in {1, len(kinds) // 2 + 1, len(kinds)}:
        assert along[:, count - 1] == pytest.approx(mixed_wave(path[:count], end_km[:count]), abs=1e-8)


def direct_path(ground_map, start_deg, end_deg):
    arc = sphere.Arc.between(sphere.unit_vector(*start_deg), sphere.unit_vector(*end_deg))
    edges = np.linspace(0, 1, int(arc.length_km) + 2)
    kinds = ground_map.kind_at(*sphere.lat_lon_deg(arc.point(arc.angle_rad * (edges[1:] + edges[:-1]) / 2)))
    ends = np.flatnonzero(np.diff(kinds, append=99))
    attenuation_db, delay_us = mixed_wave([ground_map.grounds[k] for k in kinds[ends]], edges[ends + 1] * arc.length_km)
    return field_db(attenuation_db, arc.length_km), delay_us - uniform_wave(SEA, arc.length_km)[DELAY]


@pytest.mark.parametrize("station_deg", [SYLT, (52.83, 173.18)], ids=["Sylt", "across 180°"])
def test_radials_stand_for_direct_paths(station_deg):
    ground, spread = coastal_ground_map(0.003), np.random.default_rng(1).uniform(-1, 1, (2, 40))
    places = Places(station_deg[0] + 9 * spread[0], station_deg[1] + 14 * spread[1])
    found = arrivals_at(Source(station_deg, ground, 1500), places)
    direct = [direct_path(ground, station_deg, place) for place in zip(places.lat_deg, places.lon_deg, strict=True)]
    errors = np.array([found.field_db, found.asf_us]).T - direct
    assert (np.sqrt(np.mean(errors**2, axis=0)) < (0.12, 0.08)).all()


def test_a_station_is_not_heard_from_on_top_of_it_or_past_its_range():
    km_in_a_degree = np.radians(sphere.RADIUS_KM)
    places = Places(SYLT[0] + np.array([0, 4.9, 5.1, 999, 1001]) / km_in_a_degree, SYLT[1])
    found = arrivals_at(Source(SYLT, coastal_ground_map(0.003), 1000), places)
    assert found.places.tolist() == [2, 3]
    assert np.abs(np.degrees(found.azimuth_rad)) == pytest.approx(180)


def test_radials_are_solved_once_for_each_site_and_ground(cache, monkeypatch):
    solved, solve = [], radials._solve
    monkeypatch.setattr(radials, "_solve", lambda source: solved.append(source) or solve(source))
    places = Places(52, 13)
    first, again, poorer = (
        arrivals_at(Source(SYLT, coastal_ground_map(cap), km), places)
        for cap, km in ((0.003, 1500), (0.003, 900), (0.001, 1500))
    )
    assert len(solved) == 2
    assert first.field_db == again.field_db > poorer.field_db + 3


def test_the_coasts_are_fine_and_only_the_maps_own_land_is_capped(write):
    def conductivity(ground_map, lat_deg, lon_deg):
        return ground_map.grounds[ground_map.kind_at(np.array(lat_deg), np.array(lon_deg))].conductivity_s_m

    ground = coastal_ground_map(0.003)
    assert conductivity(ground, 51.0, 1.45) == 4  # the Strait of Dover
    assert conductivity(ground, 47.7, -87.5) <= 0.003  # Lake Superior is fresh
    assert conductivity(ground, 48.5, 2.0) == 0.003
    own = write("own.csv", "south,north,west,east,conductivity_s_m,permittivity\n48,49,1,3,0.03,15\n")
    assert conductivity(read_ground_map(own, ground), 48.5, 2.0) == 0.03
