"""Paths over the real earth, cut into segments that are each taken as uniform."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.earth import sphere
from pace_app.vlf import lattice
from pace_app.vlf.environment import Environment
from pace_app.vlf.magnetic import field_along_path
from pace_app.vlf.waveguide import SEGMENT_KM, WEAK_MODES_WITHIN_KM


class Cuts(NamedTuple):
    """The segments of some paths, one path after another."""

    path: Ints
    length_km: Floats
    from_transmitter_km: Floats  # to the far end
    middle: Floats
    dip_deg: Floats
    setting: Ints  # the magnetic field and the ground, as `lattice` numbers them

    def steps(self, sun: Floats, environment: Environment) -> Ints:
        """Return the index in `Environment.ionospheres` of the profile overhead, by segment and time."""
        cos_zenith = np.einsum("sx,xt->st", self.middle, np.ascontiguousarray(sun.T))
        return environment.ionosphere_at(cos_zenith, self.dip_deg[:, None])

    def split(self, parts: int, arcs: sphere.Arc) -> "Cuts":
        """Return the paths with each segment cut into equal parts, which keep its setting but have their own sun."""
        if parts == 1:
            return self
        shorter = Cuts._make(np.repeat(values, parts, axis=0) for values in self)
        length_km = shorter.length_km / parts
        end_km = shorter.from_transmitter_km - length_km * np.tile(np.arange(parts)[::-1], len(self.path))
        middle = arcs[shorter.path].point((end_km - length_km / 2) / sphere.RADIUS_KM)
        return shorter._replace(length_km=length_km, from_transmitter_km=end_km, middle=middle)


def cut(arcs: sphere.Arc, environment: Environment) -> Cuts:
    """Cut arcs into segments, each with the ground and the magnetic field at its middle."""
    counts = np.maximum(np.ceil(arcs.length_km / SEGMENT_KM), 1).astype(int)
    path = np.repeat(np.arange(len(counts)), counts)
    start_km = SEGMENT_KM * (np.arange(len(path)) - np.searchsorted(path, path))
    end_km = np.minimum(start_km + SEGMENT_KM, arcs.length_km[path])
    middle = arcs[path].point((start_km + end_km) / (2 * sphere.RADIUS_KM))
    field = field_along_path(middle, arcs.pole[path], environment.year)
    ground_kind = environment.ground.kind_at(*sphere.lat_lon_deg(middle))
    setting = lattice.settings_of(field, ground_kind, start_km < WEAK_MODES_WITHIN_KM, environment)
    return Cuts(path, end_km - start_km, end_km, middle, field[1], setting)
