"""Fitting a view to a region, and panning round the globe."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.base.angles import wrapped_deg
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures.frame import Frame
from pace_app.figures.framing import panned, showing_all
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.scenario.regions import PRESETS
from pace_app.scenario.weights import cell_weights
from pace_app.study.view import View


@given(
    st.sampled_from(list(PRESETS)),
    st.sampled_from(list(PROJECTION_TITLES)),
    st.sampled_from([0, 100, -170]),
    st.sampled_from([(500, 500), (1000, 240), (300, 600)]),
)
def test_a_fitted_view_shows_the_whole_region_and_stays_as_it_is(region, projection, centre_lon, size_px):
    cells, aspect = cell_weights(region) > 0, size_px[0] / size_px[1]
    view = showing_all(View(projection=projection, centre_lon=centre_lon, zoom=9, x=0.8), REPORT_CELLS, cells, aspect)
    frame = Frame.of(view, *size_px)
    assert frame.holds(frame.pixels_of(REPORT_CELLS.lat_deg[cells], REPORT_CELLS.lon_deg[cells])).all()
    assert showing_all(view, REPORT_CELLS, cells, aspect) == view


def test_the_pacific_is_not_cut_in_two():
    view = showing_all(View(), REPORT_CELLS, cell_weights("north-pacific") > 0)
    assert abs(wrapped_deg(view.centre_lon - 190)) <= 10 and view.zoom > 1.7


@pytest.mark.parametrize("projection", ["plate-carree", "equal-area"])
@pytest.mark.parametrize("zoom", [1, 1.3, 6])
@pytest.mark.parametrize("eastward", [1, -1])
def test_panning_goes_right_round_the_globe_without_a_jump(projection, zoom, eastward):
    view, middle = View(projection=projection, zoom=zoom), np.zeros(2)
    for step in range(1, 61):
        frame = Frame.of(view, 600, 300)
        view, middle = panned(view, frame, middle + frame.flat.half_size * (eastward * 7 / 180, 0))
        lon_deg = Frame.of(view, 600, 300).place_at(300, 150)[1]
        assert abs(wrapped_deg(lon_deg - eastward * 7 * step)) < (2.6 if zoom == 1 else 0.01)


def test_a_polar_map_stops_at_its_edge():
    view = View(projection="north-polar", zoom=2)
    frame = Frame.of(view, 400, 400)
    moved, middle = panned(view, frame, 9 * frame.flat.half_size)
    assert (moved.centre_lon, moved.x, moved.y) == pytest.approx((0, 0.5, 0.5))
    assert middle == pytest.approx(frame.flat.half_size / 2)
