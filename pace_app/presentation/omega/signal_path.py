"""One station's signal along its path to a cell."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from pace_app.analysis.signal.solve import station_trace
from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, suggestion
from pace_app.base.work import Progress, silent
from pace_app.earth.places import Places
from pace_app.models.omega.network import gain_db
from pace_app.presentation.plot import Band, Curve, Plot, PlotSheet, lettered
from pace_app.scenario.scenario import Scenario, rules_of
from pace_app.scenario.transmitters.stations import station_id
from pace_app.systems.naming import title_of
from pace_app.systems.registry import can_ask, require
from pace_app.systems.system import Topic
from pace_app.systems.times import time_text

if TYPE_CHECKING:
    from pace_app.vlf.globe import Trace

_GROUNDS = ((1, "sea"), (2e-3, "land"), (1e-4, "poor ground"), (0, "ice"))  # each from this conductivity up, in S/m


def _runs(end_km: Floats, kinds: Sequence[str]) -> list[Band]:
    bands, start_km = [], 0.0
    for kind, run in groupby(zip(kinds, end_km.tolist(), strict=True), key=lambda pair: pair[0]):
        bands.append(Band(kind, start_km, list(run)[-1][1]))
        start_km = bands[-1].end
    return [band for band in bands if band.kind]


def _ground_name(conductivity_s_m: float) -> str:
    return next(name for least_s_m, name in _GROUNDS if conductivity_s_m >= least_s_m)


def path_bands(path: "Trace") -> tuple[Band, ...]:
    """Return the bands that mark on a plot where a path is dark, and what ground it crosses."""
    grounds = [_ground_name(conductivity_s_m) for conductivity_s_m in path.conductivity_s_m]
    return *_runs(path.end_km, ["night" if dark else "" for dark in path.is_dark]), *_runs(path.end_km, grounds)


def path_sheet(
    scenarios: Sequence[Scenario],
    station_name: str,
    receiver: Places,
    month: int,
    hour: int,
    progress: Progress = silent,
) -> PlotSheet:
    """Return plots of a station's signal on its way to one place, for each scenario that has the station.

    The ground and the night are marked for the last of them.
    """
    amplitudes, deviations, lines, label = [], [], [], ""
    panes = [pair for pair in lettered(scenarios) if can_ask(pair[1], Topic.VLF)]
    if not panes:
        require(scenarios[0], Topic.VLF, "a signal's path")
    for pane, scenario in panes:
        wanted = station_id(station_name, scenario.transmitters, rules_of(scenario))
        for station in (each for each in scenario.transmitters if each.site.id == wanted):
            path = station_trace(scenario, station, receiver, month, hour, progress)
            name = f"{pane}: {title_of(scenario)}" + ("" if station.on else " (were it on)")
            label = station.site.name
            amplitudes.append(
                Curve(name, path.end_km, path.arrival.amplitude_db[:, 0] + gain_db(station), pane, pane == "B")
            )
            deviations.append(Curve(name, path.end_km, path.arrival.phase_deviation_cec[:, 0], pane, pane == "B"))
            lines.append(f"{pane}: {station.power_kw:g} kW at {station.frequency_khz or scenario.frequency_khz:g} kHz.")
    if not label:
        known = {station.site.id for scenario in scenarios for station in scenario.transmitters}
        raise InputError(f"station: there is no {station_name!r}; {suggestion(station_name, sorted(known))}")
    bands = path_bands(path)
    when = time_text(month, hour)
    plots = (
        Plot("", "Range, km", "Amplitude, dB(µV/m)", tuple(amplitudes), bands=bands),
        Plot("", "Range, km", "Phase deviation, cec", tuple(deviations), bands=bands),
    )
    lines.append(f"Modelled directly for {when}, so it may differ from an interpolated month or a coverage file.")
    return PlotSheet(f"{label} to {receiver.text(0)}, {when}", tuple(lines), plots)
