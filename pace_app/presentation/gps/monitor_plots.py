"""What the monitor sees: MMU along the ground tracks, and the fault test of §2.8."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, suggestion
from pace_app.earth import ellipsoid
from pace_app.earth.coast import feature_deg
from pace_app.models.gps import footprint, integrity
from pace_app.models.gps.fault import inject_fault
from pace_app.models.gps.monitor import FEWEST_STATIONS, GOAL_M, MOST_SNAPSHOTS, Monitor, monitoring
from pace_app.models.gps.service import Service
from pace_app.presentation import describe, headlines
from pace_app.presentation.gps.tables import sampled_epochs, worldwide
from pace_app.presentation.gps.user_plots import HOURS, HOURS_LABEL
from pace_app.presentation.plot import Curve, Plot, PlotSheet, Role, level
from pace_app.scenario.gps.table import satellite_name
from pace_app.systems.gps.phrases import clock_text
from pace_app.systems.gps.solution import gps_model
from pace_app.systems.layer import Scale
from pace_app.systems.naming import title_of
from pace_app.systems.result import Result
from pace_app.systems.system import Topic

_MMU = Scale("amount", (0, GOAL_M, 1, 2, 5, math.inf), more_is_better=False)


def _coast() -> Curve:
    lon_deg, lat_deg = feature_deg("coast_110m").T
    return Curve("", np.where(np.abs(np.diff(lon_deg, prepend=0)) > 180, np.nan, lon_deg), lat_deg, "reference")


def _tracks_plot(title: str, service: Service) -> Plot:
    sample = sampled_epochs(service.monitor)
    curves = []
    lat_deg, lon_deg = ellipsoid.lat_lon_deg(service.position_m[sample])
    mmu_m = monitoring(service.monitor).mmu_m[sample]
    for step, (low, high) in enumerate(pairwise(_MMU.edges)):
        label = f"≤ {high:g} m" if high < math.inf else f"> {low:g} m"
        chosen = (mmu_m > low) & (mmu_m <= high)
        curves.append(Curve(label, lon_deg[chosen], lat_deg[chosen], style="dots", step=(_MMU, step)))
    is_unmonitored = np.isnan(mmu_m)
    lat, lon = np.reshape([station.site.place_deg for station in service.monitor.stations], (-1, 2)).T
    curves += [
        _coast(),
        Curve("unmonitored", lon_deg[is_unmonitored], lat_deg[is_unmonitored], "alert", style="crosses"),
        Curve("station", wrapped_deg(lon), lat, "ink", style="triangles"),
    ]
    return Plot(
        title,
        "°E",
        "°N",
        tuple(curves),
        is_square=True,
        x_range=(-180, 180),
        y_range=(-80, 80),
        has_axes=False,
        legend="below",
    )


def tracks_sheet(results: Sequence[Result]) -> PlotSheet:
    """Return a map for each GPS result of the satellites' ground tracks, coloured by MMU."""
    panes = headlines.panes_of(results, Topic.MONITOR)
    lines = tuple(f"{pane}: {worldwide(gps_model(result).service.monitor).text}" for pane, result in panes)
    plots = tuple(
        _tracks_plot(f"{pane}: {title_of(result.scenario)}", gps_model(result).service) for pane, result in panes
    )
    return PlotSheet("Ground tracks, coloured by MMU", lines, plots, headlines.pane_lines(panes), columns=1)


class Fault(NamedTuple):
    """A fault to put in one satellite, and how to look at it."""

    satellite: str
    epoch: int | None = None  # None for a typical one: that of its median MMU
    bias_m: tuple[float, ...] = (5, 5, 5, 0)  # in H, C, L and clock; the paper's is 5 m on each axis
    elevation_deg: float = 5  # of the ring of users that is plotted


def _mmu_plot(monitor: Monitor, satellite: int, epoch: int) -> Plot:
    curves = []
    for count in sorted({1, monitor.snapshots, MOST_SNAPSHOTS}):
        mmu_m = monitoring(monitor._replace(satellites=(monitor.satellites[satellite],), snapshots=count)).mmu_m[:, 0]
        label = f"{count} snapshot{'s' if count > 1 else ''}"
        curves.append(Curve(label, HOURS, mmu_m, "ink" if count == monitor.snapshots else "reference", count == 4))
    curves += [level("goal", HOURS, GOAL_M, "third"), Curve("", HOURS[[epoch, epoch]], np.array([0.0, 5]), "alert")]
    return Plot("", HOURS_LABEL, "MMU, m", tuple(curves), x_range=(0, 24), y_range=(0, 5), legend="below")


def _ring_plot(monitor: Monitor, satellite: int, epoch: int, fault: Fault) -> tuple[Plot, list[str]]:
    test = inject_fault(monitor, satellite, epoch, fault.bias_m)
    mmu_m = monitoring(monitor).mmu_m[epoch, satellite]
    azimuth_deg = np.arange(361.0)
    lines = footprint.sight_lines(footprint.central_angle_deg(fault.elevation_deg), azimuth_deg)
    limits: dict[tuple[str, Role], Floats] = {
        ("± threshold", "third"): test.threshold_m(lines),
        (f"± {footprint.K_I} MMU", "alert"): np.full(azimuth_deg.shape, footprint.K_I * mmu_m),
    }
    curves = [
        Curve("error", azimuth_deg, lines @ test.error_m, "ink"),
        Curve("its estimate", azimuth_deg, lines @ test.estimate_m, "A"),
    ]
    for (label, role), limit_m in limits.items():
        mirrored = np.r_[azimuth_deg, np.nan, azimuth_deg], np.r_[limit_m, np.nan, -limit_m]
        curves.append(Curve(label, *mirrored, role, is_dashed=True))
    user = integrity.highest_threshold_user(test.covariance_m2, monitor.detection)
    model_mmu_m = integrity.model_mmu_m(user, monitor.detection.fault_probability)
    words = [
        f"The monitor raises {'an' if test.raises_alert else 'no'} alert. The largest error in the footprint is "
        f"{test.worst_error_m:.2f} m, against {footprint.K_I} MMU = {footprint.K_I * mmu_m:.2f} m.",
        f"MMU_PL is {mmu_m:.3f} m and MMU_model {model_mmu_m:.3f} m; the worst user's threshold is "
        f"{user.threshold_m:.2f} m. The fault-free errors are one seeded simulation.",
    ]
    x_label = f"Azimuth round the footprint at {fault.elevation_deg:g}° elevation, °"
    return Plot("", x_label, "Range error, m", tuple(curves), legend="below", width=1.6), words


def fault_sheet(result: Result, fault: Fault) -> PlotSheet:
    """Return plots of one satellite's MMU through the day, and of the monitor's test of a fault put into it."""
    monitor = gps_model(result).service.monitor
    name = satellite_name(fault.satellite)
    names = [satellite.name for satellite in monitor.satellites]
    if name not in names:
        hint = suggestion(name, names) if names else "every one is off"
        raise InputError(f"satellite: {name[:60]!r} is not one that is on; {hint}")
    satellite = names.index(name)
    seen = monitoring(monitor)
    typical = np.argsort(seen.mmu_m[:, satellite])[seen.is_monitored[:, satellite].sum() // 2]  # NaN goes last
    epoch = int(typical) if fault.epoch is None else fault.epoch
    when = clock_text(epoch)
    plots = [_mmu_plot(monitor, satellite, epoch)]
    if seen.is_monitored[epoch, satellite]:
        ring, lines = _ring_plot(monitor, satellite, epoch, fault)
        plots.insert(0, ring)
    else:
        count = seen.station_count[epoch, satellite]
        lines = [
            f"{name} is unmonitored at {when}. Stations in view: {count}; {FEWEST_STATIONS} distinct ones are needed."
        ]
    bias = "Fault of {:g} m in H, {:g} m in C, {:g} m in L and {:g} m in the clock.".format(*fault.bias_m)
    notes = bias, describe.standing_line(result.scenario)
    return PlotSheet(f"A fault in {name} at {when}", tuple(lines), tuple(plots), notes)
