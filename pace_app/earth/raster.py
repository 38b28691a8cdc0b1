"""Maps of the whole globe in equal squares, from north to south and eastward from 180°W."""

import numpy as np

from pace_app.base.arrays import Floats, Ints


def square_at(shape: tuple[int, ...], lat_deg: Floats, lon_deg: Floats) -> tuple[Ints, Ints]:
    """Return the row and the column of the square that holds each point, in a raster of this shape."""
    rows, columns = shape
    row = np.minimum(((90 - lat_deg) * rows / 180).astype(int), rows - 1)
    return row, ((lon_deg + 180) * columns / 360).astype(int) % columns


def raster_at(raster: Ints, lat_deg: Floats, lon_deg: Floats) -> Ints:
    """Return the value of the raster's square that holds each point."""
    return raster[square_at(raster.shape, lat_deg, lon_deg)]
