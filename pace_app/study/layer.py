"""A value for each cell, with what is needed to draw it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pace_app.base.arrays import Floats


@dataclass(frozen=True)
class Scale:
    """Steps of colour. Step i runs from edges[i] up to edges[i + 1], and the end steps take what is beyond.

    With `names`, step i is instead the value i.
    """

    kind: Literal["amount", "change", "categories"]
    edges: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    more_is_better: bool = True

    @property
    def step_count(self) -> int:
        return len(self.names) or len(self.edges) - 1


@dataclass(frozen=True, eq=False)
class Layer:
    title: str
    unit: str
    values: Floats  # NaN where there is no data
    scale: Scale
    decimals: int
    is_numbered: bool = False  # the value is written in each cell that has room

    @property
    def caption(self) -> str:
        return f"{self.title}, {self.unit}" if self.unit else self.title

    def text(self, cell: int) -> str:
        value = self.values[cell]
        if np.isnan(value):
            return "no data"
        if self.scale.names:
            return self.scale.names[int(value)]
        return number_text(value, self.decimals, signed=self.scale.kind == "change")


def number_text(value: float, decimals: int, signed: bool = False) -> str:
    return f"{value:{'+' if signed else ''}z.{decimals}f}".replace("-", "−").replace("inf", "∞")


NINES = Scale("amount", (0, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999, 1))
