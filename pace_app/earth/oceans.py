"""The oceans' limits. Each outline runs overland wherever it can, so that it is the coast that bounds the sea.

The limits across water are close to those of the International Hydrographic Organization's Limits of Oceans and Seas.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Floats
from pace_app.earth.outline import Outline, Ring

# Lines of longitude and latitude that two oceans share, each from north to south.
_CENTRAL_AMERICA = [
    (-100, 45), (-100, 20), (-94.8, 17), (-91, 15.5), (-87, 14), (-85, 11.5), (-83, 9.3), (-81, 8.5), (-79.7, 9.1),
    (-78.8, 9.2), (-77.6, 8.2), (-77, 7), (-76.5, 3.5), (-78, 0),
]  # fmt: skip
_SOUTH_AMERICA = [(-78, 0), (-68, -15), (-70, -30), (-72, -50), (-70, -53), (-67.3, -55), (-67.3, -60)]
_ASIA_AND_AUSTRALIA = [
    (98, 25), (99, 12), (98.7, 10), (99.5, 8), (101.5, 5), (103.5, 1.4), (104, -3), (106, -6.5), (114, -8),
    (125, -8.8), (130.5, -12.5), (135, -25), (146.8, -37.5), (146.8, -60),
]  # fmt: skip
# As on the reports' cells, the North Atlantic takes in the Nordic seas, the Baltic and the Mediterranean.
_ROUND_THE_NORTH_ATLANTIC = [
    (20, 0), (20, 20), (32.5, 30.5), (42, 37), (45, 45), (35, 62), (25, 68), (15, 67), (15, 75), (-80, 75), (-75, 66),
    (-66, 63), (-64.6, 60.3), (-70, 52),
]  # fmt: skip
_ROUND_THE_BERING_SEA = [(-145, 66), (-170, 66), (180, 67), (120, 60)]


@cache
def _outlines() -> dict[str, Outline]:
    rings: dict[str, Ring] = {
        "atlantic": [*_CENTRAL_AMERICA, *_SOUTH_AMERICA, (20, -60), *_ROUND_THE_NORTH_ATLANTIC],
        "indian": [(20, -60), (20, 20), (32.5, 30.5), (48, 33), *_ASIA_AND_AUSTRALIA],
        "pacific": [*_ROUND_THE_BERING_SEA, *_ASIA_AND_AUSTRALIA, *_SOUTH_AMERICA[::-1], *_CENTRAL_AMERICA[::-1]],
    }
    return {name: Outline([[ring]]) for name, ring in rings.items()}


def oceans_at(lat_deg: Floats, lon_deg: Floats) -> NDArray[np.str_]:
    """Return the ocean whose limits hold each point, even on land, such as "north-atlantic". Give "" for none."""
    inside = {name: outline.holds(lat_deg, lon_deg) for name, outline in _outlines().items()}
    is_northern = lat_deg >= 0
    limits = {
        "southern-ocean": lat_deg < -60,
        "north-atlantic": inside["atlantic"] & is_northern,
        "south-atlantic": inside["atlantic"],
        "indian-ocean": inside["indian"],
        "north-pacific": inside["pacific"] & is_northern,
        "south-pacific": inside["pacific"],
        "arctic-ocean": lat_deg > 50,
    }
    return np.select(list(limits.values()), list(limits), default="")
