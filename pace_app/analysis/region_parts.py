"""A region divided into named parts: the oceans and continents, or a smaller region's countries, seas or quarters."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats, Ints
from pace_app.base.words import capitalised
from pace_app.earth import sphere
from pace_app.earth.countries import countries
from pace_app.earth.named.areas import area_named
from pace_app.earth.named.footprint import seas_at
from pace_app.earth.oceans import oceans_at
from pace_app.earth.places import Places
from pace_app.scenario.regions import CONTINENTS, preset_title, true_outline
from pace_app.scenario.weights import Weights, is_within

_POINTS_WANTED, _MOST_POINTS_ALONG_A_CELL = 12_000, 12
_FEWEST_CELLS_TO_CUT = 12  # with fewer, the parts of one cell would pass for detail that the model does not have
_LARGEST_PART = 0.7  # of the region's weight; a division with a larger part says too little
_SMALLEST_SEA = 0.01  # of the region's weight; a smaller sea is left with the open water
_ELONGATED = 2.5  # a region this many times as long as it is wide has two ends and a middle, and no quarters
_ROUND_A_POLE = 0.3  # the length of the longitudes' mean as unit vectors, under which a region has no east and west

Names = NDArray[np.str_]


class PartName(NamedTuple):
    """What a part of a region is called."""

    name: str  # such as "North Pacific"
    phrase: str  # within a sentence, such as "the North Pacific"


class RegionParts(NamedTuple):
    """Points spread over a region's cells, each of which stands for a share of one cell in one part."""

    names: tuple[PartName, ...]
    points: Places
    part: Ints  # each point's, as a row of `names`
    cell: Ints
    share: Floats  # of its cell

    def totals(self, by_cell: Floats) -> Floats:
        """Share out an amount for each cell, and return each part's total."""
        return np.bincount(self.part, self.share * by_cell[self.cell], len(self.names)).astype(float)

    def largest_cell_share(self, part: int, by_cell: Floats) -> float:
        """Return the share of a part's amounts, by size, that its largest cell gives. It is 0 if they are all 0."""
        own = self.part == part
        sizes = np.bincount(self.cell[own], self.share[own] * np.abs(by_cell[self.cell[own]]))
        return float(sizes.max() / sizes.sum()) if sizes.any() else 0

    def middle_deg(self, part: int, by_cell: Floats) -> tuple[float, float]:
        """Return the point of a part that is nearest to the centre of mass of some amounts, one for each cell."""
        own = np.flatnonzero(self.part == part)
        centre = (self.share[own] * np.abs(by_cell[self.cell[own]])) @ self.points.points[own]
        nearest = own[np.argmax(self.points.points[own] @ centre)]
        return float(self.points.lat_deg[nearest]), float(self.points.lon_deg[nearest])


def _points_within(places: Places, cells: Ints) -> tuple[Places, Ints]:
    """Return a lattice of points in each of some cells, and each point's cell."""
    along = int(np.clip(np.sqrt(_POINTS_WANTED / len(cells)), 1, _MOST_POINTS_ALONG_A_CELL))
    lat_deg, lon_deg = places.bounds.lattice_deg((np.arange(along) + 0.5) / along, cells)
    return Places(lat_deg, wrapped_deg(lon_deg)), np.repeat(cells, along**2)


def _shares(points: Places, cell: Ints, region: Weights) -> Floats:
    """Return each point's share of its cell, by area. Points outside the region get none, if any is inside."""
    is_inside = is_within(region, points)
    has_any_inside = np.bincount(cell, is_inside) > 0
    area = np.cos(np.radians(points.lat_deg)) * (is_inside | ~has_any_inside[cell])
    return area / np.bincount(cell, area)[cell]


def _oceans_and_continents(points: Places) -> Names:
    """Name each point's continent, or else its ocean. An island far from any continent counts with its ocean."""
    names = oceans_at(points.lat_deg, points.lon_deg).astype(object)
    for continent in CONTINENTS:
        names[true_outline(continent, points)] = continent
    return names.astype(str)


def _ocean_or_continent_name(key: str) -> PartName:
    if not key:
        return PartName("Inland seas", "the inland seas")
    title = preset_title(key)
    return PartName(title, title if key in CONTINENTS else f"the {title}")


def _countries(points: Places) -> Names:
    return countries().names[countries().number_at(points.lat_deg, points.lon_deg)]


def _country_name(name: str) -> PartName:
    return PartName(name.removeprefix("the "), name) if name else PartName("At sea", "the waters")


def _compass_parts(lat_deg: Floats, lon_deg: Floats, weights: Floats) -> Names:
    """Name each place by where it lies from the middle of them all, such as "north-east"."""
    mean = weights @ np.exp(1j * np.radians(lon_deg)) / weights.sum()
    if abs(mean) < _ROUND_A_POLE:
        sectors = ("180° to 90°W", "90°W to 0°", "0° to 90°E", "90°E to 180°")
        return np.array([f"sector from {each}" for each in sectors])[((lon_deg + 180) // 90).astype(int) % 4]
    north_deg = lat_deg - np.average(lat_deg, weights=weights)
    east_deg = wrapped_deg(lon_deg - np.degrees(np.angle(mean))) * np.cos(np.radians(lat_deg))
    tall_deg, wide_deg = (np.sqrt(np.average(each**2, weights=weights)) for each in (north_deg, east_deg))
    if tall_deg > _ELONGATED * wide_deg:
        return np.select([north_deg > tall_deg / 2, north_deg < -tall_deg / 2], ["north", "south"], "middle")
    if wide_deg > _ELONGATED * tall_deg:
        return np.select([east_deg > wide_deg / 2, east_deg < -wide_deg / 2], ["east", "west"], "middle")
    return np.char.add(np.where(north_deg > 0, "north-", "south-"), np.where(east_deg > 0, "east", "west"))


def _compass_name(key: str) -> PartName:
    return PartName(capitalised(key), f"the {key}")


def _whole_cells_by_compass(points: Places, cell: Ints, share: Floats, weights: Floats) -> Names:
    """Name each point by the compass, taking all of a cell's points together."""
    cells, of_point = np.unique(cell, return_inverse=True)
    middles = np.column_stack([np.bincount(of_point, share * axis) for axis in points.points.T])
    lat_deg, lon_deg = sphere.lat_lon_deg(middles / np.linalg.norm(middles, axis=1, keepdims=True))
    return _compass_parts(lat_deg, lon_deg, weights[cells])[of_point]


def _notable_seas(points: Places, weights: Floats) -> Names:
    """Name each point's sea, if the region is nearly all water and that sea is neither a speck nor most of it."""
    is_land = countries().number_at(points.lat_deg, points.lon_deg) > 0
    if weights[is_land].sum() > (1 - _LARGEST_PART) * weights.sum():
        return np.full(len(points), "")
    seas, of_point = np.unique(seas_at(points.lat_deg, points.lon_deg), return_inverse=True)
    shares = np.bincount(of_point, weights) / weights.sum()
    return np.where((shares >= _SMALLEST_SEA) & (shares <= _LARGEST_PART), seas, "")[of_point]


def _sea_or_open_water_name(key: str) -> PartName:
    if sea := area_named(key):
        return PartName(sea.title, sea.spoken_name)
    # Not "the south" alone, which in the North Atlantic reads as the South Atlantic.
    return PartName(f"Open water, {key}", f"the {key} of its open water")


_DIVISIONS: tuple[tuple[Callable[[Places], Names], Callable[[str], PartName]], ...] = (
    (_oceans_and_continents, _ocean_or_continent_name),
    (_countries, _country_name),
)


@lru_cache(maxsize=4)
def _region_parts(places: Places, region: Weights, packed_weights: bytes) -> RegionParts:
    weights = np.frombuffer(packed_weights)
    cells = np.flatnonzero(weights)
    points, cell = _points_within(places, cells)
    share = _shares(points, cell, region)
    counted = np.flatnonzero(share)
    points, cell, share = points[counted], cell[counted], share[counted]
    if len(cells) == 1:
        return RegionParts((PartName("The whole region", "the region"),), points, np.zeros_like(cell), cell, share)
    for divide, name in _DIVISIONS if len(cells) >= _FEWEST_CELLS_TO_CUT else ():
        keys, part = np.unique(divide(points), return_inverse=True)
        parts = RegionParts(tuple(map(name, keys.tolist())), points, part, cell, share)
        if parts.totals(weights).max() <= _LARGEST_PART * weights.sum():
            return parts
    by_compass = _whole_cells_by_compass(points, cell, share, weights)
    seas = _notable_seas(points, share * weights[cell])
    if len(cells) >= _FEWEST_CELLS_TO_CUT and (seas != "").any():
        halves = np.char.partition(by_compass, "-")[:, 0]  # "south" for "south-east", or there would be too many
        keys, part = np.unique(np.where(seas == "", halves, seas), return_inverse=True)
        return RegionParts(tuple(map(_sea_or_open_water_name, keys.tolist())), points, part, cell, share)
    keys, part = np.unique(by_compass, return_inverse=True)
    return RegionParts(tuple(map(_compass_name, keys.tolist())), points, part, cell, share)


def region_parts(places: Places, region: Weights, weights: Floats) -> RegionParts:
    """Divide the cells that have weight into the oceans and continents.

    A region that lies mostly in one of those is divided into its countries, and one that lies mostly in one country,
    or at sea, by the compass. Any seas within it stand apart from its open water.
    """
    return _region_parts(places, region, np.asarray(weights, dtype=float).tobytes())


@lru_cache(maxsize=32)
def point_in_region(places: Places, cell: int, region: Weights) -> tuple[float, float]:
    """Return a cell's centre, or if that is outside the region, a point in the middle of the part that is inside."""
    points, _ = _points_within(places, np.array([cell]))
    inside = points.points[is_within(region, points)]
    if not len(inside) or is_within(region, places[[cell]])[0]:
        return float(places.lat_deg[cell]), float(places.lon_deg[cell])
    lat_deg, lon_deg = sphere.lat_lon_deg(inside[np.argmax(inside @ inside.sum(axis=0))])
    return float(lat_deg), float(lon_deg)
