"""The paper's Tables 2 to 9, for any [gps] table."""

import math
from collections.abc import Sequence
from typing import NamedTuple, get_args

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.numbers import number_text
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.models.gps import integrity
from pace_app.models.gps.approach import Weighting, directions
from pace_app.models.gps.bundled import cities, city_places
from pace_app.models.gps.footprint import missed_detection_multiplier
from pace_app.models.gps.monitor import GOAL_M, MOST_SNAPSHOTS, Monitor, monitoring
from pace_app.models.gps.service import Service
from pace_app.systems.gps.layers import requirement_titles
from pace_app.tables.text_table import TextTable

PERCENTILES = (0, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100)
_CITY_PERCENTILES = (0, 20, 40, 50, 60, 80, 90, 95, 99, 100)
_EPOCHS_IN_AN_UPLOAD = 3  # 15 minutes


class Figures(NamedTuple):
    """A table of numbers, with NaN for one that does not exist."""

    row_heading: str
    columns: Sequence[str]
    rows: dict[str, Sequence[float]]

    @property
    def text(self) -> TextTable:
        def written(value: float) -> str:
            return "none" if math.isnan(value) else str(value) if isinstance(value, int) else number_text(value, 3)

        rows = tuple((label, *map(written, values)) for label, values in self.rows.items())
        return TextTable((self.row_heading, *self.columns), rows, "<" + ">" * len(self.columns))


class MmuSummary(NamedTuple):
    """How a set of MMUs is spread, and how many of them meet the goal."""

    unmonitored_percent: float
    within_goal_percent: float  # of the monitored
    percentiles_m: list[float]
    sample_count: int

    @classmethod
    def of(cls, mmu_m: Floats, percentiles: Sequence[int] = PERCENTILES) -> "MmuSummary":
        known = mmu_m[~np.isnan(mmu_m)]
        unmonitored = 100 * (1 - known.size / mmu_m.size) if mmu_m.size else math.nan
        if not known.size:
            return cls(unmonitored, math.nan, [math.nan] * len(percentiles), mmu_m.size)
        within = 100 * float(np.mean(known <= GOAL_M))
        return cls(unmonitored, within, np.percentile(known, percentiles).tolist(), mmu_m.size)

    @property
    def within_goal_of_all_percent(self) -> float:
        """The share within the goal when the unmonitored count as outside it, so that losing a station cannot help."""
        monitored = 1 - self.unmonitored_percent / 100
        return self.within_goal_percent * monitored if monitored else 0.0

    @property
    def text(self) -> str:
        if math.isnan(self.within_goal_percent):
            return "No satellite is ever monitored."
        return (
            f"{self.within_goal_of_all_percent:.1f}% of all satellite-epochs are within the {GOAL_M:g} m goal, and "
            f"{self.unmonitored_percent:.2f}% are unmonitored. "
            f"Monitored only, as the paper counts: {self.within_goal_percent:.1f}% are within it."
        )


def sampled_epochs(monitor: Monitor) -> slice:
    """Return the epochs that statistics are taken over: all of them, or with several snapshots one for each upload.

    Several snapshots make only one decision for each upload.
    """
    return slice(None, None, 1 if monitor.snapshots == 1 else _EPOCHS_IN_AN_UPLOAD)


def worldwide(monitor: Monitor) -> MmuSummary:
    """Summarise the MMUs of all the satellites through the day."""
    return MmuSummary.of(monitoring(monitor).mmu_m[sampled_epochs(monitor)])


def _city_summaries(monitor: Monitor, in_view: Bools) -> list[MmuSummary]:
    sample = sampled_epochs(monitor)
    return [MmuSummary.of(monitoring(monitor).mmu_m[sample][seen.T[sample]], _CITY_PERCENTILES) for seen in in_view]


def _of_cities(columns: Sequence[str], rows: Sequence[Sequence[float]], *groups: str) -> Figures:
    return Figures("City", columns, {c.name: row for c, row in zip(cities(), rows, strict=True) if c.group in groups})


def _mmu_tables(service: Service, places: Places) -> dict[int, Figures]:
    one, four = (service.monitor._replace(snapshots=count) for count in (1, MOST_SNAPSHOTS))
    in_view = directions(places, service.position_m)[2] >= np.sin(np.radians(service.aircraft.mask_deg))
    world = zip(worldwide(one).percentiles_m, worldwide(four).percentiles_m, strict=True)
    columns = (*(f"{percent}%" for percent in _CITY_PERCENTILES), "Unmonitored, %", "Samples")
    rows = [
        (*s.percentiles_m, s.unmonitored_percent, s.sample_count) for s in _city_summaries(service.monitor, in_view)
    ]
    middle = _CITY_PERCENTILES.index(50)
    ratios = []
    for of_one, of_four in zip(_city_summaries(one, in_view), _city_summaries(four, in_view), strict=True):
        one_m, four_m = of_one.percentiles_m[middle], of_four.percentiles_m[middle]
        ratios.append((one_m, four_m, four_m / one_m))
    return {
        2: Figures("Percentile", ("1 snapshot", "4 snapshots"), dict(zip(map(str, PERCENTILES), world, strict=True))),
        3: _of_cities(columns, rows, "US"),
        4: _of_cities(columns, rows, "non-US"),
        5: _of_cities(("1 snapshot", "4 snapshots", "Ratio"), ratios, "US", "non-US"),
    }


def _availability_tables(service: Service, places: Places) -> dict[int, Figures]:
    limit_m = service.aircraft.alert_limit_m
    by_weighting = {
        name: service._replace(aircraft=service.aircraft._replace(weighting=name)).at(places)
        for name in get_args(Weighting)
    }
    rows = by_weighting[service.aircraft.weighting].chances.mean(axis=1).tolist()
    columns = (*requirement_titles(limit_m).values(), "all four")
    both = [
        each.requirement_chances[name] for name in ("fault-free-4m", "fault-free-10m") for each in by_weighting.values()
    ]
    weightings = "4 m, W_I", "4 m, W_ff", "10 m, W_I", "10 m, W_ff"
    return {
        6: _of_cities(columns, rows, "US"),
        7: _of_cities(columns, rows, "non-US", "pole"),
        8: _of_cities(weightings, np.mean(both, axis=-1).T.tolist(), "US", "non-US", "pole"),
    }


def _over_bounding_table(k_t: float) -> Figures:
    user = integrity.unit_user(k_t)
    rows = dict[str, Sequence[float]]()
    for probability in (1, 1e-2, 1e-3, 1e-4):
        k_md = missed_detection_multiplier(probability)
        margin = integrity.over_bounding_margin(user, probability)
        rows[f"{probability:g}"] = k_md, user.protection_level_mmu_m(k_md), margin
    return Figures("P_fault", ("K_md", "MMU", "Over-bounding margin (holds from 1)"), rows)


def paper_tables(service: Service, progress: Progress = silent) -> dict[int, Figures]:
    """Compute the paper's Tables 2 to 9, by number. Tables 2 and 5 compare one snapshot with four."""
    places = city_places(cities())
    tables = _mmu_tables(service, places)
    progress(0.8)
    return tables | _availability_tables(service, places) | {9: _over_bounding_table(service.monitor.detection.k_t)}
