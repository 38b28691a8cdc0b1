"""What an approach sees through the day: the index, and one place's VPL and sky."""

from collections.abc import Sequence

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.gps.approach import FAULT_PRESENT_LIMIT_M, K_FAULT_PRESENT, K_VPL, LARGEST_MMU_M, directions
from pace_app.models.gps.bundled import cities, city_places
from pace_app.models.gps.monitor import monitoring
from pace_app.models.gps.orbits import EPOCHS_S
from pace_app.models.gps.service import Service
from pace_app.presentation import headlines
from pace_app.presentation.plot import Curve, Pane, Plot, PlotSheet, circle, level
from pace_app.scenario.place_list import PlaceList, typed_places
from pace_app.scenario.settings import canonical
from pace_app.systems import statistics
from pace_app.systems.gps.layers import requirement_titles
from pace_app.systems.gps.phrases import clock_text
from pace_app.systems.gps.solution import approach_remark, gps_model
from pace_app.systems.naming import title_of
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Topic

HOURS = EPOCHS_S / 3600
HOURS_LABEL = "Hours from t = 0"


def spot_named(word: str) -> PlaceList:
    """Find the place that a word names: a cell's number, a city of the paper, or any city, airport or coordinates."""
    if word.isdecimal() and len(word) <= 3:
        if int(word) >= len(REPORT_CELLS):
            raise InputError(f"place: expected a cell from 0 to {len(REPORT_CELLS) - 1}, found {word}")
        return PlaceList(REPORT_CELLS.single(int(word)))
    known = {city.name: city for city in cities()}
    city = known.get(str(canonical(word, known)))
    return PlaceList(city_places([city])) if city else typed_places([word], "place")


def day_sheet(results: Sequence[Result]) -> PlotSheet:
    """Return a plot of the weighted share of the cells that have LPV200 at each epoch, for each GPS result."""
    curves = []
    panes = headlines.panes_of(results, Topic.MONITOR)
    for pane, result in panes:
        index = statistics.weighted_mean(
            gps_model(result).approaches.availability.T.astype(float), solution_of(result).case.index_weights
        )
        curves.append(Curve(f"{pane}: {title_of(result.scenario)}", HOURS, index, pane, is_dashed=pane == "B"))
    plot = Plot("", HOURS_LABEL, "Share of the weight", tuple(curves))
    return PlotSheet("Where LPV200 is available, through the day", headlines.pane_lines(panes), (plot,))


def _sky_plot(pane: Pane, service: Service, spot: Places, epoch: int) -> Plot:
    """Return a plot of the satellites over a place. The radius is the angle from the zenith, and north is up."""
    east, north, up = directions(spot, service.position_m)[:, 0]
    from_zenith_deg = np.degrees(np.arccos(up.clip(-1, 1)))
    azimuth = np.arctan2(east, north)
    x, y = (
        np.where(from_zenith_deg <= 90 - service.aircraft.mask_deg, from_zenith_deg * f(azimuth), np.nan)
        for f in (np.sin, np.cos)
    )
    mmu_m = monitoring(service.monitor).mmu_m[epoch]
    names = [satellite.name.removeprefix("PRN ") for satellite in service.monitor.satellites]
    texts = np.array([name if np.isnan(m) else f"{name}: {m:.1f}" for name, m in zip(names, mmu_m, strict=True)])
    used, left_out = (~np.isnan(x[:, epoch]) & each for each in (mmu_m <= LARGEST_MMU_M, ~(mmu_m <= LARGEST_MMU_M)))

    def tracks(values: Floats) -> Floats:
        return np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan).ravel()

    curves = (
        Curve("", tracks(x), tracks(y), "faint"),
        *(circle("", radius, "reference") for radius in (30, 60, 90)),
        Curve(
            "",
            np.array([0.0, 95, 0, -95]),
            np.array([90.0, -8, -107, -8]),
            "reference",
            style="texts",
            texts=(*"NESW",),
        ),
        Curve("Used", x[used, epoch], y[used, epoch], pane, style="points", texts=tuple(texts[used])),
        Curve(
            "Left out", x[left_out, epoch], y[left_out, epoch], "alert", style="crosses", texts=tuple(texts[left_out])
        ),
    )
    limits = (-108, 108)
    return Plot(
        f"{pane}: sky at {clock_text(epoch)}",
        "East of the zenith, °",
        "North of the zenith, °",
        curves,
        is_square=True,
        x_range=limits,
        y_range=limits,
        has_axes=False,
        legend="none",
    )


def place_sheet(results: Sequence[Result], spot: Places, epoch: int | None = None) -> PlotSheet:
    """Return plots of one place's VPL through the day, and of its sky at an epoch.

    With no epoch, the sky is shown when the last pane's VPL is highest.
    """
    panes = headlines.panes_of(results, Topic.MONITOR)
    curves = []
    lines = []
    for pane, result in panes:
        service = gps_model(result).service
        found = service.at(spot)
        limit_m = service.aircraft.alert_limit_m
        vpl_m = found.vpl_m[0]
        is_lost = found.availability[0] < 0.5
        titles = requirement_titles(limit_m)
        curves += [
            Curve(f"{pane}: VPL", HOURS, vpl_m, pane, is_dashed=pane == "B"),
            Curve(f"{pane}: unavailable", HOURS[is_lost], vpl_m[is_lost], pane, style="dots"),
        ]
        shares = ", ".join(f"{titles[key]} {met.mean():.3f}" for key, met in found.requirement_chances.items())
        lines.append(
            f"{pane}: availability {found.availability.mean():.3f} ({shares}). {approach_remark(found, 0).text}"
        )
    limits_m = sorted({result.scenario.gps.alert_limit_m for _, result in panes})
    curves += [level(f"Alert limit, {limit_m:g} m", HOURS, limit_m, "alert") for limit_m in limits_m]
    curves.append(level("Fault-present limit", HOURS, FAULT_PRESENT_LIMIT_M * K_VPL / K_FAULT_PRESENT, "reference"))
    top_m = 1.4 * max(*limits_m, 20)
    plot = Plot("", HOURS_LABEL, "VPL, m", tuple(curves), y_range=(0, top_m), legend="below", width=2.6)
    epoch = int(vpl_m.argmax()) if epoch is None else epoch
    lines.append(
        f"The sky gives each satellite's MMU in m. A cross is left out, as unmonitored or over {LARGEST_MMU_M:g} m."
    )
    skies = (_sky_plot(pane, gps_model(result).service, spot, epoch) for pane, result in panes)
    return PlotSheet(f"LPV200 at {spot.text(0)}", tuple(lines), (plot, *skies), headlines.pane_lines(panes))
