"""Position error for A and B: the index against the radius, and one cell's errors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.numbers import number_text
from pace_app.base.work import Progress, part
from pace_app.models.omega.accuracy.measures import RADII_NMI, TypicalFix, error_measures, typical_fix
from pace_app.presentation import headlines
from pace_app.presentation.plot import Curve, Pane, Plot, PlotSheet, circle
from pace_app.systems import statistics
from pace_app.systems.naming import title_of
from pace_app.systems.omega.error_layers import error_title, error_values
from pace_app.systems.omega.layers import ERROR_TITLES
from pace_app.systems.omega.solution import omega_solution
from pace_app.systems.registry import source_text
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.systems.system import Topic
from pace_app.systems.times import time_text
from pace_app.tables.text_table import TextTable

_TURN = np.linspace(0, 2 * np.pi, 121)
_SIGMAS_FOR_95 = np.sqrt(-2 * np.log(0.05))


def radius_sheet(results: Sequence[Result], progress: Progress) -> PlotSheet:
    """Return a plot of P_SAA against the radius R_T.

    A scenario that asks for P_SA is given the default phase errors.
    """
    panes = headlines.panes_of(results, Topic.VLF)
    radii_nmi = [result.scenario.accuracy_or_default.radius_nmi for _, result in panes]
    shown = (min(0.2, min(radii_nmi) / 2) <= RADII_NMI) & (max(30, 2 * max(radii_nmi)) >= RADII_NMI)
    curves = []
    for number, (pane, result) in enumerate(panes):
        scenario = result.scenario
        within = omega_solution(result).error_measures(part(progress, number / 2, (number + 1) / 2)).weighted_within
        weight = ~np.isnan(result.cell_times) @ solution_of(result).case.index_weights
        index = statistics.reduce(
            statistics.ratio(within, np.broadcast_to(weight[..., None], within.shape)), scenario.statistic
        )
        curves.append(
            Curve(f"{pane}: {title_of(scenario)}", RADII_NMI[shown], index[shown], pane, is_dashed=pane == "B")
        )
    curves += [
        Curve(f"R_T = {r:g} nmi", np.full(2, r), np.arange(2.0), "reference", True) for r in sorted(set(radii_nmi))
    ]
    plot = Plot("", "Radius R_T, nmi", "P_SAA", tuple(curves), log_x=True)
    return PlotSheet("The chance of a fix within a radius", headlines.pane_lines(panes, "cep"), (plot,))


class CellErrors(NamedTuple):
    """One cell's position errors, as a table and a plot."""

    table: TextTable
    sheet: PlotSheet


def _ellipse(fix: TypicalFix, result: Result, pane: Pane) -> Curve:
    error = fix.error
    along = error.major_bias_nmi + _SIGMAS_FOR_95 * error.major_nmi * np.cos(_TURN)
    across = error.minor_bias_nmi + _SIGMAS_FOR_95 * error.minor_nmi * np.sin(_TURN)
    north_east = (along + 1j * across) * np.exp(1j * error.bearing_rad)
    ids = ",".join(station.site.id for n, station in enumerate(result.scenario.transmitters) if fix.stations >> n & 1)
    label = f"{pane}: {{{ids}}}, {time_text(fix.month, fix.hour)}"
    return Curve(label, north_east.imag, north_east.real, pane, is_dashed=pane == "B")


def cell_errors(results: Sequence[Result], cell: int, progress: Progress) -> CellErrors:
    columns = []
    curves = []
    panes = headlines.panes_of(results, Topic.VLF)
    for pane, result in panes:
        if np.isnan(result.values[cell]):
            columns.append(["no data"] * len(ERROR_TITLES))
            continue
        airway = result.scenario.airway
        model, within = omega_solution(result).locate(cell)
        asked = airway.heading_deg, result.scenario.radius_probability
        measures = error_measures(model, np.array([within]), np.ones(len(model.places)), *asked, progress)
        columns.append([number_text(error_values(measures, name, airway).item(), 2) for name in ERROR_TITLES])
        if fix := typical_fix(model, within, progress):
            curves.append(_ellipse(fix, result, pane))
    for radius_nmi in sorted({result.scenario.accuracy_or_default.radius_nmi for _, result in panes}):
        curves.append(circle(f"R_T = {radius_nmi:g} nmi", radius_nmi, "reference"))
    header = "Given a fix, nmi", *(pane for pane, _ in panes)
    titles = ["; ".join(dict.fromkeys(error_title(name, each.scenario) for _, each in panes)) for name in ERROR_TITLES]
    table = TextTable(header, tuple(zip(titles, *columns, strict=True)), "<>>")
    sources = "; ".join(dict.fromkeys(source_text(result.scenario, "cep") for _, result in panes))
    lines = (
        "Each ellipse holds 95% of the fixes from the likeliest set of signals, at the time of median error.",
        sources,
    )
    plot = Plot("", "East, nmi", "North, nmi", tuple(curves), is_square=True)
    return CellErrors(table, PlotSheet(f"Position error: {places_of(results[0]).text(cell)}", lines, (plot,)))
