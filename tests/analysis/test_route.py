"""Routes, against literal loops and pyproj's geodesics."""

from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pyproj import Geod

from pace_app import InputError, Scenario
from pace_app.analysis.places import at_places
from pace_app.analysis.route import travel
from pace_app.earth.places import Places
from pace_app.earth.route import Route

WGS_84 = Geod(ellps="WGS84")
POLAR = Route(Places([51.5, 78, 64], [0, -40, -150]))
POINTS = st.tuples(st.integers(-90, 90), st.integers(-180, 180))


@given(st.lists(POINTS, min_size=2, max_size=5))
def test_points_are_at_most_100_km_apart_and_follow_the_geodesics(waypoints):
    lat, lon = np.array(waypoints, dtype=float).T
    legs_km = np.array(WGS_84.line_lengths(lon, lat)) / 1e3
    assume(legs_km.sum() > 1 and legs_km.max() < 19_500)
    route = Route(Places(lat, lon))
    assert route.length_km == pytest.approx(legs_km.sum(), rel=0.006)
    assert max(WGS_84.line_lengths(route.points.lon_deg, route.points.lat_deg)) <= 100_100
    assert route.stretch_km.sum() == pytest.approx(route.length_km)


@pytest.mark.parametrize("settings", [{"months": [1, 7], "hours": [3, 22]}, {"system": "gps", "gps.mask_deg": 20}])
def test_each_departure_meets_each_point_at_its_own_hour(settings):
    scenario = Scenario().with_settings({"stations.A.on": False, **settings})
    journey = travel(scenario, POLAR, speed_kt=300)
    whole_day = at_places(scenario.with_settings({"hours": None}), POLAR.points).cell_times
    assert journey.duration_h == pytest.approx(POLAR.length_km / (300 * 1.852))
    assert len(journey.departures) == (4 if scenario.system == "omega" else 24)
    for month, hour, index, gap_min in journey.departures:
        day = whole_day[scenario.months.index(month) if month else 0]
        met = [day[(hour - 1 + round(km / (300 * 1.852))) % 24, point] for point, km in enumerate(POLAR.km)]
        by_trapezium = sum((a + b) / 2 * step for (a, b), step in zip(pairwise(met), np.diff(POLAR.km), strict=True))
        runs = groupby(zip(met, POLAR.stretch_km, strict=True), key=lambda pair: pair[0] < 0.5)
        gap_km = max([sum(km for _, km in run) for is_gap, run in runs if is_gap], default=0)
        assert (index, gap_min) == pytest.approx((by_trapezium / POLAR.length_km, 60 * gap_km / (300 * 1.852)))
    assert any(each.longest_gap_min for each in journey.departures)
    assert journey.best_departures()[0].route_index > journey.index > journey.worst_departures()[0].route_index


def test_without_a_speed_each_point_has_its_places_value():
    scenario = Scenario(months=2, signal_model="random", gdop={})
    journey = travel(scenario, POLAR)
    assert journey.values[[0, -1]] == pytest.approx(at_places(scenario, POLAR.waypoints[[0, 2]]).values)
    assert not journey.departures and journey.duration_h is None


@pytest.mark.parametrize(
    ("lat", "lon", "message"),
    [
        ([10, -10], [20, -160], "antipodal"),
        ([5, 5], [5, 5], "the same place"),
        ([5], [5], "from 2 to 50,000 waypoints"),
    ],
)
def test_waypoints_that_make_no_route_are_refused(lat, lon, message):
    with pytest.raises(InputError, match=message):
        Route(Places(lat, lon))
