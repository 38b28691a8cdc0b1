"""The map layers that a system offers."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Layers:
    """The titles of a system's layers in the menus, by name. Its `Solution` makes the layers themselves."""

    titles: Mapping[str, str]  # these must include "availability" and "weights"
    station_titles: Mapping[str, str] = field(default_factory=dict)  # of those that each station has, as in snr:A
    slow: frozenset[str] = frozenset()  # those that take over a few frames, which the window's worker makes

    @property
    def names(self) -> tuple[str, ...]:
        """Every layer's name. One that each station has ends in :STATION."""
        return (*self.titles, *(f"{kind}:STATION" for kind in self.station_titles))
