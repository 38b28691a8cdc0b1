"""What the monitor stations see of each satellite, and the smallest range accuracy (MMU) that they can vouch for."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth import ellipsoid, sphere
from pace_app.earth.sites import site_positions_deg
from pace_app.models.gps import footprint
from pace_app.models.gps.bundled import MonitorStation
from pace_app.models.gps.orbits import EPOCH_COUNT, EPOCH_S, Satellite, orbits
from pace_app.models.gps.range_errors import code_sigma_m, troposphere_variance_m2

FEWEST_STATIONS, MOST_SNAPSHOTS = 4, 4
GOAL_M = 0.7
_LEAD_IN_EPOCHS = 24  # two hours, for the tracking ages
_TIMES_S = EPOCH_S * np.arange(-_LEAD_IN_EPOCHS, EPOCH_COUNT)
_WORST_CONDITION = 1e13  # beyond it, the stations do not fix all four unknowns in float64


class Monitor(NamedTuple):
    """The satellites, the stations that watch them, and the monitor's settings."""

    satellites: tuple[Satellite, ...]
    stations: tuple[MonitorStation, ...]  # those that are on
    masks_deg: tuple[float, ...]  # one for each station
    snapshots: int = 1
    detection: footprint.Detection = footprint.Detection()
    clock_sigma_m: float = 0.0  # of each station

    @property
    def shortage(self) -> str:
        """A phrase saying that there are too few stations or satellites to monitor anything, or "" if not."""
        if len(self.stations) < FEWEST_STATIONS:
            return f"too few monitor stations ({len(self.stations)} on, {FEWEST_STATIONS} needed)"
        return "" if self.satellites else "too few satellites (none on)"

    def window(self, epoch: int | Ints) -> list[Ints]:
        """Return the indices of an epoch's snapshots on the time axis of `Ranges`, the earliest first."""
        return [np.asarray(epoch) + _LEAD_IN_EPOCHS - back for back in reversed(range(self.snapshots))]


class Ranges(NamedTuple):
    """What the stations measure of the satellites, by time, satellite and station."""

    lines: Floats  # rows of H
    weights: Floats  # Eq. 32, and 0 below the mask


def tracking_age_s(elevation: Floats, times_s: Floats) -> Floats:
    """Return the time since each satellite last rose, or since the first time if it has not. Time is the first axis."""
    time_s = times_s.reshape(-1, *[1] * (elevation.ndim - 1))
    before, after = elevation[:-1], elevation[1:]
    rises = (before < 0) & (after >= 0)
    crossing_s = time_s[1:] - np.diff(time_s, axis=0) * after / np.where(rises, after - before, 1)
    acquired_s = np.full(elevation.shape, times_s[0])
    acquired_s[1:][rises] = crossing_s[rises]
    return time_s - np.maximum.accumulate(acquired_s, axis=0)


def ranges(monitor: Monitor) -> Ranges:
    """Compute each station's line of sight to each satellite, and the weight of its range, through the day."""
    lat_deg, lon_deg = site_positions_deg(tuple(station.site for station in monitor.stations))
    places_m = ellipsoid.position_m(lat_deg, lon_deg, [station.height_m for station in monitor.stations])
    position_m, axes = orbits(monitor.satellites, _TIMES_S)
    direction = position_m[:, :, None] - places_m
    direction /= np.sqrt(sphere.dot(direction, direction))[..., None]
    sin_elevation = sphere.dot(direction, sphere.unit_vector(lat_deg, lon_deg)).clip(-1, 1)
    elevation_deg = np.degrees(np.arcsin(sin_elevation))
    variance_m2 = code_sigma_m(tracking_age_s(elevation_deg, _TIMES_S)) ** 2 + troposphere_variance_m2(sin_elevation)
    lines = footprint.with_clock(direction @ axes.swapaxes(-1, -2))
    return Ranges(lines, (elevation_deg >= monitor.masks_deg) / (variance_m2 + monitor.clock_sigma_m**2))


@dataclass(frozen=True, eq=False)
class Monitoring:
    """Each satellite's MMU and error covariance, by epoch and satellite. NaN marks one that is unmonitored."""

    station_count: Ints  # at the first snapshot
    covariance_m2: Floats
    mmu_m: Floats

    @property
    def is_monitored(self) -> Bools:
        return ~np.isnan(self.mmu_m)


@lru_cache(maxsize=6)  # the user's mask, the alert limit and the weights change nothing here
def monitoring(monitor: Monitor) -> Monitoring:
    """Compute each satellite's error covariance and MMU at each epoch.

    The covariance is the inverse of the snapshots' summed HᵀWH, which is what the recursion of Eq. 24 to 27 gives.
    """
    lines, weights = ranges(monitor)
    window = monitor.window(np.arange(EPOCH_COUNT))
    information = (lines * weights[..., None]).swapaxes(-1, -2) @ lines
    strengths, directions = np.linalg.eigh(sum(information[snapshot] for snapshot in window))
    count = np.count_nonzero(weights[window[0]], axis=-1)
    solved = (count >= FEWEST_STATIONS) & (strengths[..., 0] * _WORST_CONDITION > strengths[..., -1])

    covariance_m2 = np.full((*count.shape, 4, 4), np.nan)
    mmu_m = np.full(count.shape, np.nan)
    covariance_m2[solved] = directions[solved] / strengths[solved, None] @ directions[solved].swapaxes(-1, -2)
    mmu_m[solved] = footprint.protection_level_mmu_m(covariance_m2[solved], monitor.detection)
    return Monitoring(count, covariance_m2, mmu_m)
