"""Every projection with every grid, on paper: a value has its legend's colour on land and at sea, night or day."""

import io

import numpy as np
import pytest
from PIL import Image

from pace_app.earth.sun import sun_direction
from pace_app.figures import colours
from pace_app.figures.frame import PX_PER_IN, Frame
from pace_app.figures.map_drawing import draw_map
from pace_app.figures.page import Page
from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.study.view import View
from pace_app.systems.layer import NINES
from tests.figures.made_up_maps import GRIDS, made_up_panel, seam_darkness, wrong_colours

SCALE = 2  # so that the patterns' lines, which are smoothed, leave most pixels alone


def drawn(view, panel, size_in=5):
    frame = Frame.on_paper(view, size_in, size_in)
    page = Page(frame.width_px / PX_PER_IN, frame.height_px / PX_PER_IN)
    draw_map(page, 0, 0, frame, panel, view)
    image = np.array(Image.open(io.BytesIO(page.rendered("png", SCALE * PX_PER_IN, {}))).convert("RGB"))
    return image, Frame(frame.flat, frame.middle, frame.units_per_px / SCALE, *image.shape[1::-1])


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("projection", PROJECTION_TITLES)
def test_each_value_has_its_legends_colour(projection, grid):
    image, frame = drawn(View(projection=projection), made_up_panel(GRIDS[grid], sun_direction(6, 12)))
    assert not wrong_colours(image, frame, GRIDS[grid], colours.step_colours(NINES))


@pytest.mark.parametrize("grid", ["the 444", "5°"])
@pytest.mark.parametrize("month", [6, 12])
@pytest.mark.parametrize("projection", ["north-polar", "south-polar"])
def test_the_night_leaves_no_seam_along_180(projection, month, grid):
    view = View(projection=projection)  # it is too small for a graticule
    assert abs(seam_darkness(*drawn(view, made_up_panel(GRIDS[grid], sun_direction(month, 12)), 4))) < 6


def test_land_and_night_can_be_told_from_sea_and_day():
    image, frame = drawn(View(), made_up_panel(GRIDS["5°"], sun_direction(3, 12)))

    def marked_share(lat, lon):
        x_px, y_px = frame.pixels_of(lat, lon)[0].astype(int)
        patch = image[y_px - 9 : y_px + 9, x_px - 9 : x_px + 9].sum(axis=-1)
        return (patch < patch.max() - 30).mean()

    assert marked_share(15, -45) == 0 and 0.03 < marked_share(20, 15) < 0.4 and 0.03 < marked_share(15, -135) < 0.4
