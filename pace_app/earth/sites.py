"""Named places, where stations of any system stand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats


class Site(NamedTuple):
    """Where one station stands, with its id and its name."""

    id: str
    name: str
    lat_deg: float
    lon_deg: float

    @property
    def place_deg(self) -> tuple[float, float]:
        return self.lat_deg, self.lon_deg


def site_positions_deg(sites: Sequence[Site]) -> tuple[Floats, Floats]:
    """Return the sites' latitudes and longitudes, as two arrays."""
    return np.array([site.lat_deg for site in sites]), np.array([site.lon_deg for site in sites])
