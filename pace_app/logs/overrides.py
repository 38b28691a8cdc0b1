"""The user's corrections to how a log is read."""

from dataclasses import dataclass
from typing import Literal

from pace_app.base.errors import InputError
from pace_app.tables.positions import UNIT_TEXTS, AngleUnit

TimeUnit = Literal["s", "ms", "us", "ns", "minutes", "hours", "hhmmss", "days"]
PositionUnit = AngleUnit | Literal["baselines"]
NO_COLUMN = "none"
POSITION_TEXTS = {str(unit): text for unit, text in UNIT_TEXTS.items()} | {"baselines": "RTKLIB's baselines"}
SHORTEST_INTERVAL_S, LONGEST_INTERVAL_S = 0.001, 1e7


@dataclass(frozen=True)
class Overrides:
    """The columns, units and interval that a user has given; the rest are blank.

    A column goes by its heading, or by its number from 1.
    """

    time_column: str = ""
    time_as: TimeUnit | None = None
    lat_column: str = ""
    lon_column: str = ""
    position_as: PositionUnit | None = None
    fix_column: str = ""  # or NO_COLUMN
    no_fix: tuple[str, ...] = ()  # the codes in that column that mean no fix
    interval_s: float | None = None

    def __post_init__(self) -> None:
        if self.interval_s is not None and not SHORTEST_INTERVAL_S <= self.interval_s <= LONGEST_INTERVAL_S:
            limits = f"{SHORTEST_INTERVAL_S:g} to {LONGEST_INTERVAL_S:,.0f}"
            raise InputError(f"interval: expected seconds from {limits}, found {self.interval_s:g}")

    @property
    def are_for_a_table(self) -> bool:
        return bool(self.time_column or self.lat_column or self.lon_column or self.fix_column or self.no_fix)


NO_OVERRIDES = Overrides()
