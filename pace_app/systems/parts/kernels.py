"""A system's compiled code. A system that has any lists it as `KERNEL_SETS`, in its folder's kernels.py."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple


class StandIn(NamedTuple):
    """A simpler model, whose map the window shows as provisional while some kernels are compiled."""

    settings: Mapping[str, object]  # dotted keys, which make a scenario do without the kernels
    source: str  # it completes "These figures are …"


@dataclass(frozen=True, eq=False)
class KernelSet:
    """Kernels that are needed together, and so are compiled together."""

    title: str  # such as "the random model"
    prefixes: tuple[str, ...]  # each kernel's full dotted name starts with one of these
    exercise: Callable[[], object]  # a small computation that calls each kernel as real work does
    stand_in: StandIn | None = None
