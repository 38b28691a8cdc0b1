"""The ground's electrical constants, inferred from climate zones."""

import hashlib
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.base.folders import resource
from pace_app.earth.raster import raster_at

VACUUM_PERMITTIVITY_F_M = 8.8541878128e-12


class Ground(NamedTuple):
    """The ground's conductivity and relative permittivity."""

    conductivity_s_m: float
    permittivity: float

    def refractive_index_squared(self, frequency_khz: float) -> complex:
        omega = 2e3 * np.pi * frequency_khz
        return complex(self.permittivity, -self.conductivity_s_m / (omega * VACUUM_PERMITTIVITY_F_M))


@dataclass(frozen=True, eq=False)
class GroundMap:
    """A raster from north to south and eastward from 180°W, whose values index `grounds`."""

    grounds: tuple[Ground, ...]
    kind: Ints

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.grounds).encode() + self.kind.tobytes()).hexdigest()

    def kind_at(self, lat_deg: Floats, lon_deg: Floats) -> Ints:
        """Return the index in `grounds` of the ground at each point."""
        return raster_at(self.kind, lat_deg, lon_deg)


@cache
def climate_ground_map() -> GroundMap:
    with np.load(resource("ground.npz")) as stored:
        grounds = tuple(Ground(*pair) for pair in stored["conductivity_and_permittivity"].tolist())
        return GroundMap(grounds, stored["kind"])
