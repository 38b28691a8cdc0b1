"""Colours that can be told apart, and labels that keep clear of one another."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_rgba_array

from pace_app import Scenario, evaluate
from pace_app.figures import basemap, colours
from pace_app.figures.frame import Frame
from pace_app.figures.labels import STYLES, map_labels
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.presentation.panel import Callout, view_panels
from pace_app.presentation.plot import Curve, Plot
from pace_app.presentation.time_chart import time_charts
from pace_app.study.marks import Mark
from pace_app.study.view import View
from pace_app.systems.layer import NINES, Scale, change_scale
from pace_app.systems.layer_names import layer_titles

# Machado, Oliveira and Fernandes, A Physiologically-based Model for Simulation of Color Vision Deficiency: severity 1.
VISION = {
    "usual": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
SCALES = [*(Scale("amount", NINES.edges, palette=n) for n in range(4)), change_scale(np.ones(1))]


def lab(rgb, vision="usual"):
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92) @ np.transpose(VISION[vision])
    to_xyz = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8728]]  # over the white's
    x, y, z = np.cbrt(np.clip(linear, 0.009, 1) @ np.transpose(to_xyz)).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def rgb_of(scale, on_dark=False):
    return to_rgba_array(colours.step_colours(scale, on_dark))[:, :3]


@pytest.mark.parametrize("on_dark", [False, True])
@pytest.mark.parametrize("vision", VISION)
@pytest.mark.parametrize("scale", SCALES)
def test_every_step_differs_from_every_other_for_any_reader(scale, vision, on_dark):
    """A difference of 2.3 can just be seen."""
    assert min(np.linalg.norm(a - b) for a, b in combinations(lab(rgb_of(scale, on_dark), vision), 2)) > 6


@pytest.mark.parametrize("on_dark", [False, True])
def test_good_coverage_is_the_quietest_and_the_nearest_to_the_background(on_dark):
    steps = lab(rgb_of(NINES, on_dark))
    assert (np.diff(steps[:, 0]) * (-1 if on_dark else 1) > 0).all()
    assert np.hypot(*steps[:, 1:].T).argmin() == len(steps) - 1


@pytest.mark.parametrize("on_dark", [False, True])
@pytest.mark.parametrize("scale", SCALES)
def test_what_is_outside_the_region_has_no_steps_colour(scale, on_dark):
    outside = colours.MAP_ON_DARK[colours.OUTSIDE] if on_dark else colours.OUTSIDE
    assert np.linalg.norm(lab(rgb_of(scale, on_dark)) - lab(to_rgba_array([outside])[:, :3]), axis=1).min() > 6


def test_one_colour_never_means_two_values_on_one_screen():
    a, b = evaluate(Scenario(hours=6)), evaluate(Scenario(hours=6, accuracy={}))
    names = [name for name in layer_titles([a.scenario]) if not name.startswith("cause")][:8]
    year = evaluate(Scenario())
    of_charts = {
        colour
        for chart in time_charts([year.scenario] * 2, [year] * 2)
        for colour in colours.step_colours(chart.layer.scale)
    }
    for first, second in [("availability",) * 2, *combinations(names[:6], 2)]:
        left, right = (
            set(colours.step_colours(p.layer.scale)) for p in view_panels([a, b], View(layer_a=first, layer_b=second))
        )
        assert not left & right and not (left | right) & of_charts, (first, second)


@given(
    st.sampled_from(list(PROJECTION_TITLES)),
    st.floats(1, 20),
    st.floats(-1, 1),
    st.floats(-1, 1),
    st.sampled_from(["omega", "gps"]),
)
def test_labels_stay_in_the_frame_and_clear_of_each_other_and_of_the_worst_place(projection, zoom, x, y, system):
    view = View(projection=projection).moved(zoom, x, y)
    frame = Frame.of(view, 700, 400)
    worst = [Callout(*frame.place_at(350, 200) or (0, 0), "Worst loss")]
    labels = map_labels(
        frame, Scenario(system=system).ground_stations, view, worst, lambda text, _: (7 * len(text), 14)
    )
    boxes = [label.box for label in labels if label.box]
    radius = STYLES["worst"].radius_px
    marks = [
        (each.x_px - radius, each.y_px - radius, 2 * radius, 2 * radius) for each in labels if each.kind == "worst"
    ]
    assert all(left >= 0 and top >= 0 and left + w <= 700 and top + h <= 400 for left, top, w, h in boxes)
    for (x1, y1, w1, h1), (x2, y2, w2, h2) in combinations(boxes + marks, 2):
        assert x1 >= x2 + w2 or x2 >= x1 + w1 or y1 >= y2 + h2 or y2 >= y1 + h1


@pytest.mark.parametrize(
    ("view", "place", "heading_deg"),
    [
        (View(zoom=4), (0, 120), 90),
        (View(zoom=4), (-70, 0), 180),
        (View(zoom=4, projection="equal-area"), (0, -120), -90),
        (View(projection="north-polar"), (-40, 0), 180),
    ],
)
def test_a_worst_place_that_is_out_of_sight_is_pointed_to(view, place, heading_deg):
    callouts = [Callout(*place, "Worst loss")]
    label = map_labels(Frame.of(view, 700, 400), (), view, callouts, lambda text, _: (7 * len(text), 14))[0]
    assert (label.kind, label.text) == ("out of sight", "Worst loss is off this map") and label.box
    assert (label.heading_deg - heading_deg + 180) % 360 == pytest.approx(180, abs=0.1)


def test_a_pin_where_a_station_stands_is_not_labelled_twice():
    stations = Scenario().ground_stations
    lat, lon = stations[0].site.place_deg
    for pin, count in ((Mark(lat=round(lat, 2), lon=round(lon, 2)), 0), (Mark(lat=lat + 1, lon=lon), 1)):
        labels = map_labels(Frame.of(View(), 700, 350), stations, View(pin=pin), (), lambda *_: (50, 14))
        assert [label.kind for label in labels].count("pin") == count


def test_the_names_of_areas_in_one_spot_all_find_room():
    callouts = [Callout(-68, 97, "Worst loss"), *(Callout(-68, 97, name, "area") for name in ("One", "Two", "Three"))]
    labels = map_labels(Frame.of(View(), 700, 350), (), View(), callouts, lambda *_: (120, 14))[:4]
    for (x1, y1, w1, h1), (x2, y2, w2, h2) in combinations([label.box for label in labels], 2):
        assert x1 >= x2 + w2 or x2 >= x1 + w1 or y1 >= y2 + h2 or y2 >= y1 + h1


def test_detail_comes_with_room_and_the_scale_is_true():
    world, europe = Frame.of(View(), 500, 250), Frame.of(View(zoom=10, x=0.05, y=2 / 3), 800, 400)
    assert len(basemap.land_shape(europe)) > 5 * len(basemap.land_shape(world)) and basemap.scale_bar(world) is None
    length_px, text = basemap.scale_bar(europe)
    assert text == "200 km at 60°N" and length_px == pytest.approx(200 / (111.2 / 2) * 800 / 36, rel=0.01)
    assert "Stockholm" in [label.text for label in map_labels(europe, (), View(), (), lambda *_: (50, 14))]


def test_a_curve_that_leaves_its_plot_is_marked_there():
    curve = Curve("VPL", np.arange(7.0), np.array([1, 9, np.inf, 9, 1, -3, 1]))
    _, above, below = Plot("", "", "", (curve,), y_range=(0, 5)).drawn_curves
    assert (above.x.tolist(), above.y.tolist(), above.label) == ([1, 3], [5, 5], "off the top")
    assert (below.x.tolist(), below.y.tolist(), below.style) == ([5], [0], "triangles down")
