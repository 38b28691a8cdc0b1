from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.earth import sphere
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import sun_direction
from tests import literal

LATITUDES, LONGITUDES = st.floats(-90, 90), st.floats(-180, 180)


def test_the_grid_is_table_2_1_2():
    sizes = Counter(
        zip(
            REPORT_CELLS.bounds.north_deg - REPORT_CELLS.bounds.south_deg,
            REPORT_CELLS.bounds.east_deg - REPORT_CELLS.bounds.west_deg,
            strict=True,
        )
    )
    assert sizes == {(10, 10): 288, (10, 15): 96, (15, 15): 48, (15, 60): 12}
    assert REPORT_CELLS.text(0) == "Off Canada (82.5°N 150°W, cell 0)"
    assert REPORT_CELLS.text(443) == "In Antarctica (82.5°S 150°E, cell 443)"
    assert REPORT_CELLS.area_fraction.sum() == pytest.approx(1)


@given(LATITUDES, st.floats(-720, 720))
def test_every_point_lies_in_its_cell(lat, lon):
    cell = REPORT_CELLS.cell_at(lat, lon)
    assert REPORT_CELLS.bounds.south_deg[cell] <= lat <= REPORT_CELLS.bounds.north_deg[cell]
    assert (
        abs((lon - REPORT_CELLS.lon_deg[cell] + 180) % 360 - 180)
        <= (REPORT_CELLS.bounds.east_deg - REPORT_CELLS.bounds.west_deg)[cell] / 2 + 1e-9
    )


@given(LATITUDES, LONGITUDES, LATITUDES, LONGITUDES)
def test_both_ways_round_reach_the_far_end(lat, lon, to_lat, to_lon):
    start = sphere.unit_vector(lat, lon)
    for end in (sphere.unit_vector(to_lat, to_lon), start, -start):
        short = sphere.Arc.between(start, end)
        for arc in (short, short.long_way()):
            assert arc.point(arc.angle_rad) == pytest.approx(end, abs=1e-6)


def test_bearings_agree_with_spherical_trigonometry():
    for lat, lon, to_lat, to_lon in np.random.default_rng(1).uniform(-89, 89, (50, 4)) * (1, 2, 1, 2):
        ours = sphere.bearing_rad(sphere.unit_vector(lat, lon), sphere.unit_vector(to_lat, to_lon))
        assert np.degrees(ours) == pytest.approx(literal.bearing_deg(lat, lon, to_lat, to_lon))


@pytest.mark.parametrize(
    ("month", "declination", "minutes_fast"), [(2, -12.7, -14.2), (6, 23.3, -0.3), (11, -18.5, 15.4)]
)
def test_the_noon_sun_follows_the_declination_and_the_equation_of_time(month, declination, minutes_fast):
    assert sphere.lat_lon_deg(sun_direction(month, 12)) == pytest.approx((declination, -minutes_fast / 4), abs=0.1)
