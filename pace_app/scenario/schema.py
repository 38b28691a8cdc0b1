"""Which of a scenario's settings belong to a navigation system."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pace_app.scenario.settings import Settings
from pace_app.scenario.transmitters.rules import TRANSMITTER_KEYS, TransmitterRules

PLACE_KEYS = ("grid_deg", "extent", "weights", "area_weighted")
TIME_KEYS = ("months", "hours", "statistic")


class Regional(NamedTuple):
    """The usual grid of a system whose networks each serve one part of the world, for which no global grid will do."""

    step_deg: float
    reach_km: Callable[[Settings], float]  # of one station, given the system's own table


@dataclass(frozen=True, eq=False)
class Schema:
    """The settings that one system reads. Every system also reads the name, the region and the grid."""

    has_times: bool  # whether its index is a statistic over chosen months and hours, and not one day's mean
    transmitters: TransmitterRules | None = None  # their outages are by month, so they need `has_times`
    table: type[Settings] | None = None  # its own settings and their checks, under the system's name
    other_keys: tuple[str, ...] = ()  # any other keys of `Scenario` that it reads
    file_keys: tuple[str, ...] = ()  # those of its dotted keys whose value is a file's name
    regional: Regional | None = None  # with it, a scenario that names no grid gets one round its transmitters

    def __post_init__(self) -> None:
        if self.transmitters and not self.has_times:
            raise TypeError("a system of transmitters must have months and hours")

    @cached_property
    def keys(self) -> frozenset[str]:
        """The top-level keys that the system reads, apart from its own table."""
        keys = {"name", "system", *PLACE_KEYS, *self.other_keys}
        if self.has_times:
            keys.update(TIME_KEYS)
        if self.transmitters:
            keys.update(TRANSMITTER_KEYS)
        return frozenset(keys)
