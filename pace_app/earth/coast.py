"""Natural Earth's coastlines."""

from functools import cache

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource


@cache
def coastlines_deg() -> Floats:
    """Rows of longitude and latitude, with a row of NaN between lines. Lines may cross 180°."""
    with np.load(resource("coastlines.npz")) as stored:
        return stored["lon_lat_deg"].astype(float)
