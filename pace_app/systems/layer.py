"""A value for each cell, with what is needed to draw it."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.numbers import number_text, probability_text


@dataclass(frozen=True)
class Scale:
    """Steps of colour. Step i runs from edges[i] up to edges[i + 1], and the end steps take what is beyond.

    With `names`, step i is instead the value i.
    """

    kind: Literal["amount", "change", "categories"]
    edges: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    more_is_better: bool = True
    palette: int = 0  # scales of one kind that are on show together each need their own

    @property
    def step_count(self) -> int:
        return len(self.names) or len(self.edges) - 1


@dataclass(frozen=True, eq=False)
class Layer:
    """A map layer: one value for each place, with its title, its unit and its scale of colours."""

    title: str
    unit: str
    values: Floats  # NaN where there is no data
    scale: Scale
    decimals: int
    is_numbered: bool = False  # the value is written in each cell that has room

    @property
    def caption(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title

    def in_palette(self, palette: int) -> "Layer":
        """Return this layer with its scale in another palette."""
        return self if palette == self.scale.palette else replace(self, scale=replace(self.scale, palette=palette))

    def text(self, cell: int) -> str:
        """Format one cell's value, without its unit."""
        value = self.values[cell]
        if np.isnan(value):
            return "no data"
        if self.scale.names:
            return self.scale.names[int(value)]
        if self.scale.edges in (NINES.edges, ACCURATE.edges):
            return probability_text(value)
        return number_text(value, self.decimals, signed=self.scale.kind == "change")


NINES = Scale("amount", (0, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999, 1))
ACCURATE = Scale("amount", (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99, 0.999, 1))  # P_SAA spans more
WEIGHTS = Scale("amount", tuple(range(11)), more_is_better=False, palette=1)  # so that the heaviest stands out
MOSTLY = 0.9  # the share of the times for which a signal must be usable, for a layer of causes to call it so
NO_CHANGE = 1e-6  # the random model's accuracy
_CHANGE_LEVELS = 5


def change_scale(change: Floats, more_is_better: bool = True, least: float = NO_CHANGE) -> Scale:
    """Return a scale for these changes: symmetric about zero, in steps of 1, 3, 10 and so on up to the largest.

    Changes under `least` are never told from none.
    """
    largest = np.abs(change[np.isfinite(change)]).max(initial=0)
    ladder = [float(f"{digit}e{power}") for power in range(-6, 17) for digit in (1, 3)]
    ladder = [level for level in ladder if level >= least]
    top = min(max(int(np.searchsorted(ladder, largest)), _CHANGE_LEVELS), len(ladder) - 1)
    levels = ladder[top - _CHANGE_LEVELS : top + 1]
    return Scale("change", (*(-level for level in levels[::-1]), *levels), more_is_better=more_is_better)


def difference(a: Layer, b: Layer, counted: Bools | bool = True) -> Layer:
    """Return the layer B − A, with a scale that fits the `counted` cells.

    For layers of categories, it shows B's category where that differs from A's, and "same" elsewhere.
    """
    title = b.title if a.title == b.title else f"{b.title} against {a.title[0].lower()}{a.title[1:]}"
    if a.scale.names or b.scale.names:
        changed = np.where(a.values == b.values, len(b.scale.names), b.values) + 0 * a.values
        return Layer(
            f"{b.title} in B, where it differs from A", "", changed, replace(b.scale, names=(*b.scale.names, "same")), 0
        )
    change = np.subtract(b.values, a.values, out=np.zeros(len(a.values)), where=a.values != b.values)  # ∞ − ∞ is 0 here
    direction = "" if b.scale == WEIGHTS else "; red is worse"
    scale = change_scale(np.where(counted, change, 0), b.scale.more_is_better)
    return Layer(f"{title}: B − A{direction}", b.unit, change, scale, b.decimals)
