"""Which way round the globe a polygon's long edges go.

RFC 7946, §3.1.1, makes an edge a straight line in longitude, so that one from −100 to 120 is 220° long. But many
files cross 180° by going from 170 to −170, and mean the short way. An edge of over 180° is therefore read as drawn only
where something shows that to be meant.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth.outline import closed, eastward_steps_deg, enclosed_pole_deg

Span = tuple[float, float]
"""A range of longitude, from its west to its east."""

_ROUNDING_DEG = 0.01
_BBOX_ROUNDING_DEG = 0.5
_WIDEST_SLIVER_DEG, _SLIVER_ASPECT, _SHORTEST_SLIVER_DEG = 2, 5, 1
_PLAUSIBLE_GAPS_DEG = (0.1, 90)  # a short way of this length could well have been meant


class Doubt(NamedTuple):
    """A ring that could have meant another area."""

    taken: Literal["short way", "as drawn", "north cap", "south cap"]
    edge_deg: tuple[float, float]  # the lower and the higher longitude of its longest edge
    can_be_as_drawn: bool = False  # it was taken the short way, but the other reading makes a sound polygon


class _Ring:
    """A closed ring, with its edges under both readings."""

    def __init__(self, vertices: Floats) -> None:
        self.points = closed(vertices)
        self.lon_deg, self.lat_deg = self.points.T
        self.drawn_deg = np.diff(self.lon_deg)
        self.short_deg = eastward_steps_deg(self.lon_deg, self.lat_deg)
        self.pole_deg = enclosed_pole_deg(self.short_deg, self.lat_deg)
        is_at_a_pole = np.abs(self.lat_deg) == 90
        self.is_rerouted: Bools = np.abs(self.drawn_deg - self.short_deg) > 180
        # An edge along a pole has no length, so its way makes no difference.
        self.is_long: Bools = self.is_rerouted & ~(is_at_a_pole[:-1] & is_at_a_pole[1:])

    @property
    def short_span(self) -> Span:
        unwrapped_deg = self.lon_deg[0] + np.append(0, np.cumsum(self.short_deg))
        return (0, 360) if self.pole_deg else (unwrapped_deg.min(), unwrapped_deg.max())

    @property
    def drawn_span(self) -> Span:
        return self.lon_deg.min(), self.lon_deg.max()

    @property
    def gap_deg(self) -> float:
        """How far the longest of the long edges goes if it takes the short way."""
        return float(np.abs(self.short_deg[self.is_long]).max())

    @property
    def is_plainly_a_cap(self) -> bool:
        """Whether it circles one pole, in steps of which that across the map's side is no longer than is usual."""
        is_in_one_hemisphere = bool((self.lat_deg * self.pole_deg > 0).all())
        return is_in_one_hemisphere and self.gap_deg <= 1.5 * np.abs(self.short_deg[~self.is_long]).max(initial=0)

    @property
    def can_be_as_drawn(self) -> bool:
        """Whether, as drawn, it has an area and does not cross itself."""
        import shapely

        return len(self.points) > 3 and shapely.Polygon(self.points).is_valid

    @property
    def leaves_a_sliver(self) -> bool:
        """Whether the short way squeezes all of it, or the part between two of its sides, to almost no width."""
        west_deg, east_deg = self.short_span
        if _is_sliver(east_deg - west_deg, np.ptp(self.lat_deg)):
            return True
        is_side = (np.abs(self.short_deg) <= _ROUNDING_DEG) & ~self.is_long
        # How far north each run of sides goes. Run 0 is at the ring's start, and so is the end of the last run.
        rise_deg = np.bincount(np.cumsum(~is_side), np.diff(self.lat_deg) * is_side)
        rise_deg[0] = rise_deg[-1] = rise_deg[0] + rise_deg[-1]
        before_deg, after_deg = rise_deg[:-1], rise_deg[1:]
        height_deg = np.where(before_deg * after_deg < 0, np.minimum(np.abs(before_deg), np.abs(after_deg)), 0)
        return bool((_is_sliver(np.abs(self.short_deg[~is_side]), height_deg) & self.is_long[~is_side]).any())

    def as_drawn(self) -> Floats:
        """Return its vertices with more along each long edge, so that the short way follows that edge."""
        pieces = np.where(np.abs(self.drawn_deg) > 180, np.ceil(np.abs(self.drawn_deg) / 90), 1).astype(int)
        old = np.append(0, np.cumsum(pieces))
        return np.column_stack([np.interp(np.arange(old[-1] + 1), old, each) for each in self.points.T])

    def doubt(self, is_as_drawn: bool) -> Doubt:
        longest = int(np.argmax(np.abs(self.drawn_deg) * self.is_long))
        low_deg, high_deg = sorted(self.lon_deg[longest : longest + 2].tolist())
        if is_as_drawn:
            return Doubt("as drawn", (low_deg, high_deg))
        is_open = self.can_be_as_drawn and not self.is_plainly_a_cap
        if not self.pole_deg:
            return Doubt("short way", (low_deg, high_deg), is_open)
        return Doubt("north cap" if self.pole_deg > 0 else "south cap", (low_deg, high_deg), is_open)


def _is_sliver(width_deg: Floats | float, height_deg: Floats | float) -> Bools:
    tall_deg = np.maximum(_SLIVER_ASPECT * width_deg, _SHORTEST_SLIVER_DEG)
    return np.logical_and(width_deg <= _WIDEST_SLIVER_DEG, height_deg >= tall_deg)


def _fits(span: Span, limits: Span) -> bool:
    """Return whether a range of longitude lies within another, which crosses 180° if its east is the lower."""
    west_deg, east_deg = limits[0] - _BBOX_ROUNDING_DEG, limits[1] + _BBOX_ROUNDING_DEG
    width_deg = east_deg - west_deg + (360 if limits[1] < limits[0] else 0)
    return width_deg >= 360 or (span[0] - west_deg) % 360 + span[1] - span[0] <= width_deg


def _settled(ring: _Ring, limits: Span | None, is_straight: bool) -> tuple[Floats, Span, Doubt | None]:
    """Return a ring's vertices such that every edge takes the short way, its span, and any doubt about the reading.

    It is known to lie within `limits`. `is_straight` says that there is other evidence for the drawn reading.
    """
    if not ring.is_long.any():
        return (ring.as_drawn() if ring.is_rerouted.any() else ring.points), ring.drawn_span, None
    fits_short, fits_drawn = (not limits or _fits(span, limits) for span in (ring.short_span, ring.drawn_span))
    if fits_short and not fits_drawn:
        return ring.points, ring.short_span, None
    is_shown = (is_straight or (fits_drawn and not fits_short)) and not ring.is_plainly_a_cap
    if (is_shown or ring.leaves_a_sliver) and ring.can_be_as_drawn:
        is_in_doubt = _PLAUSIBLE_GAPS_DEG[0] < ring.gap_deg <= _PLAUSIBLE_GAPS_DEG[1]
        return ring.as_drawn(), ring.drawn_span, ring.doubt(is_as_drawn=True) if is_in_doubt else None
    return ring.points, ring.short_span, ring.doubt(is_as_drawn=False)


def settled_polygon(
    vertices: Sequence[Floats], bbox: Span | None, is_meant_as_drawn: bool = False
) -> tuple[list[Floats], list[Doubt]]:
    """Return a polygon's rings as `Outline` takes them, and the doubts about their reading. The first is the outer.

    `is_meant_as_drawn` is the user's word that long edges are straight.
    """
    rings = [_Ring(each) for each in vertices]
    if len(rings) > 1 and rings[0].pole_deg and rings[0].pole_deg == rings[1].pole_deg:
        # Some maps give Antarctica as a ring round the pole with its coast as a hole. The land lies between the two.
        rings[:2] = sorted(rings[:2], key=lambda ring: -np.abs(ring.lat_deg - ring.pole_deg).max())
    is_straight = is_meant_as_drawn or any(np.abs(ring.lon_deg).max() > 180 + _ROUNDING_DEG for ring in rings)
    outer, span, doubt = _settled(rings[0], bbox, is_straight)
    holes = [_settled(ring, span, is_straight) for ring in rings[1:]]
    doubts = [doubt, *(each for _, _, each in holes)]
    return [outer, *(hole for hole, _, _ in holes)], [each for each in doubts if each]
