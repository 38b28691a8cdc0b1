"""Natural Earth's land, coasts and borders, at two levels of detail."""

from functools import cache
from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource

Feature = Literal["land_110m", "land_50m", "coast_110m", "coast_50m", "borders_50m"]
BREAK = np.iinfo(np.int16).min  # ends each line in the file, whose other values are hundredths of a degree


@cache
def feature_deg(name: Feature) -> Floats:
    """Return a map feature's lines as rows of longitude and latitude, with a row of NaN after each line.

    Lines may cross 180°. The land's rings are cut there, and a lake's ring winds opposite to the land's around it.
    """
    with np.load(resource("basemap.npz")) as stored:
        hundredths = stored[name]
    return np.where(hundredths == BREAK, np.nan, hundredths / 100)
