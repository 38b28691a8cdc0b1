"""Which country, if any, lies at each point: Natural Earth's at 1:50 million, in squares of an eighth of a degree."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Floats, Ints
from pace_app.base.folders import resource
from pace_app.earth.raster import raster_at


class Countries(NamedTuple):
    """The countries by number, and a map of them. Number 0 is the sea."""

    names: NDArray[np.str_]
    continents: NDArray[np.str_]  # GeoNames' two letters, such as EU
    raster: Ints  # from north to south, and eastward from 180°W
    # Islands and states that hold no square's centre: rows of number, latitude, longitude and share of the globe.
    specks: Floats

    def number_at(self, lat_deg: Floats, lon_deg: Floats) -> Ints:
        """Return the number of the country at each point, or 0 at sea."""
        return raster_at(self.raster, lat_deg, lon_deg)


@cache
def countries() -> Countries:
    with np.load(resource("countries.npz")) as stored:
        return Countries(stored["name"], stored["continent"], stored["raster"], stored["specks"])
