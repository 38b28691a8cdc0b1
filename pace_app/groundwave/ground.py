"""The ground for 100 kHz: the climate map's kinds of land, within coasts at an eighth of a degree."""

from functools import cache, lru_cache

import numpy as np
from scipy import ndimage

from pace_app.base.arrays import Ints
from pace_app.earth.countries import countries
from pace_app.vlf.ground import GroundMap, climate_ground_map

_SEA_KIND = 0
_WRAPPED_COLUMNS = 40  # so that land is found across 180°


@cache
def _kinds_within_coasts() -> Ints:
    """Return the raster of the countries, with each square of land given the climate map's nearest kind of land."""
    is_land = countries().raster > 0
    coarse = np.pad(climate_ground_map().kind, ((0, 0), (_WRAPPED_COLUMNS, _WRAPPED_COLUMNS)), mode="wrap")
    rows, columns = ndimage.distance_transform_edt(coarse == _SEA_KIND, return_distances=False, return_indices=True)
    nearest_land = coarse[rows, columns][:, _WRAPPED_COLUMNS:-_WRAPPED_COLUMNS]
    finer = len(is_land) // len(coarse)
    return np.where(is_land, nearest_land.repeat(finer, axis=0).repeat(finer, axis=1), _SEA_KIND)


@lru_cache(maxsize=4)
def coastal_ground_map(land_cap_s_m: float) -> GroundMap:
    """Return the map of the ground, on which no land conducts better than the cap."""
    capped = [
        ground if kind == _SEA_KIND else ground._replace(conductivity_s_m=min(ground.conductivity_s_m, land_cap_s_m))
        for kind, ground in enumerate(climate_ground_map().grounds)
    ]
    distinct = tuple(dict.fromkeys(capped))
    renumbered = np.array([distinct.index(ground) for ground in capped], np.uint8)
    return GroundMap(distinct, renumbered[_kinds_within_coasts()])
