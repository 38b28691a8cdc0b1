import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.text import Text

from pace_app import InputError, Scenario, evaluate, evaluate_at
from pace_app.figures import colours

FEBRUARY = Scenario(months=2)
GPS = Scenario(system="gps")


@pytest.fixture(autouse=True)
def _no_figure_left_open():
    yield
    plt.close("all")


def texts_of(axes):
    return [text for text in axes.findobj(Text) if text.get_text() and text.get_visible()]


def share_in_their_colours(result, axes):
    """Of the places that count, by the pixel at each one's longitude and latitude. Coasts and labels hide some."""
    axes.figure.canvas.draw()
    image, layer, counted = np.asarray(axes.figure.canvas.buffer_rgba()), result.layer(), result.weights > 0
    west_deg = axes.get_xlim()[0]
    points_deg = np.column_stack([(result.lon - west_deg) % 360 + west_deg, result.lat])[counted]
    found = [to_hex(image[len(image) - 1 - int(y), int(x)] / 255) for x, y in axes.transData.transform(points_deg)]
    steps = np.digitize(result.values[counted], layer.scale.edges[1:-1])
    assert len(set(steps)) > 1
    return np.mean(np.array(colours.step_colours(layer.scale))[steps] == found)


@pytest.mark.parametrize("scenario", [FEBRUARY, Scenario(system="gps", grid_deg=2.5, extent=[-70, -30, 150, -120])])
def test_a_map_has_each_value_at_its_longitude_and_latitude(scenario):
    result = evaluate(scenario)
    axes = result.plot()
    assert plt.gcf() is axes.figure and share_in_their_colours(result, axes) > 0.6
    said = " ".join(text.get_text() for text in texts_of(axes))
    assert all(part in said for part in ("Modelled", f"{result.index:.2%}", result.layer().title, "0.95"))


@pytest.mark.parametrize("layout", ["none", "constrained"])
def test_two_side_by_side_keep_to_their_own_halves(layout):
    figure, both = plt.subplots(1, 2, figsize=(10, 4), layout=layout)
    result = evaluate(FEBRUARY.with_settings({"weights": "pacific", "name": "Cut $5 to $3 " * 6}))
    assert [result.plot(layer, axes) for layer, axes in zip(("availability", "noise"), both, strict=True)] == list(both)
    assert share_in_their_colours(result, both[0]) > 0.6 and plt.get_fignums() == [figure.number]
    left, right = (axes.get_tightbbox() for axes in both)
    assert 0 <= left.x0 < left.x1 < right.x0 < right.x1 <= figure.bbox.x1
    assert 0 <= left.y0 < left.y1 <= figure.bbox.y1 and not both[0].title.get_parse_math()


def test_places_are_named_points_in_their_colours():
    result = evaluate_at(GPS, ["Oslo", "Hobart", (-70, 20)])
    axes = result.plot()
    said = [text.get_text() for text in texts_of(axes)]
    assert share_in_their_colours(result, axes) == 1
    assert f"Hobart: {result.values[1]:.4f}" in said and not any("Globe" in text for text in said)


def test_bad_arguments_are_refused_before_a_figure_is_made():
    result = evaluate(FEBRUARY)
    for arguments, message in ((["noize"], "did you mean 'noise'"), (["vpl"], "unknown layer"), (["noise", 3], "ax: ")):
        with pytest.raises(InputError, match=message):
            result.plot(*arguments)
    assert not plt.get_fignums()
