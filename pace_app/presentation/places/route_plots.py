"""One or two journeys as plots: the profile, each station's usable stretches, and the index by departure."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pace_app.analysis.route import Journey
from pace_app.base.arrays import Bools, Floats
from pace_app.earth.route import Route
from pace_app.presentation import describe
from pace_app.presentation.places.route import finding_lines, method_lines, route_title
from pace_app.presentation.plot import Curve, Plot, PlotSheet, lettered
from pace_app.systems.naming import title_of

_DISTANCE_LABEL = "Distance along the route, km"
_ROW_HEIGHT_IN = 3.1


def profile_plot(journeys: Sequence[Journey], title: str = "") -> Plot:
    """Return a plot of each journey's availability against distance."""
    route = journeys[0].route
    curves = tuple(
        Curve(f"{pane}: {title_of(journey.result.scenario)}", route.km, journey.values, pane, is_dashed=pane == "B")
        for pane, journey in lettered(journeys)
    )
    name = describe.index_name(*(journey.result.scenario for journey in journeys))
    return Plot(title, _DISTANCE_LABEL, name, curves, x_range=(0, route.length_km))


def _strip_points(is_of_cause: Bools, route: Route) -> tuple[Floats, Floats]:
    """Return the x in km and the y of horizontal lines over each run of marked points, with NaN between lines.

    `is_of_cause` is by row and point, and a line's y is its row.
    """
    changes = np.diff(is_of_cause.astype(int), axis=1, prepend=0, append=0)
    rows, starts = np.nonzero(changes == 1)
    ends = np.nonzero(changes == -1)[1]
    breaks = np.full(len(rows), np.nan)
    x_km = np.column_stack([route.edges_km[starts], route.edges_km[ends], breaks])
    return x_km.ravel(), np.column_stack([rows, rows, breaks]).ravel()


def causes_plot(journey: Journey, title: str = "") -> Plot:
    """Return a plot with a strip for each station: where it is usable, and elsewhere its main cause of loss."""
    causes = np.array([layer.values for layer in journey.causes])
    curves = []
    for cause in np.unique(causes).astype(int).tolist():
        scale = journey.causes[0].scale
        x_km, row = _strip_points(causes == cause, journey.route)
        curves.append(Curve(scale.names[cause], x_km, row, style="strip", step=(scale, cause)))
    rows = tuple(layer.title[:22] for layer in journey.causes)
    return Plot(
        title, _DISTANCE_LABEL, "", tuple(curves), x_range=(0, journey.route.length_km), legend="below", rows=rows
    )


def departures_plot(journeys: Sequence[Journey]) -> Plot:
    """Return a plot of the route's index against the hour of leaving, with a line for each selected month."""
    curves = []
    for pane, journey in lettered(journeys):
        x, y = [], []
        for before, departure in pairwise([journey.departures[0], *journey.departures]):
            if departure.hour != before.hour + 1:  # a new month, or hours that are not selected
                x.append(np.nan)
                y.append(np.nan)
            x.append(departure.hour)
            y.append(departure.route_index)
        hours, indices = np.array(x), np.array(y)
        curves.append(
            Curve(f"{pane}: {title_of(journey.result.scenario)}", hours, indices, pane, is_dashed=pane == "B")
        )
        curves.append(Curve("", hours, indices, pane, style="dots"))
    has_months = any(len({each.month for each in journey.departures}) > 1 for journey in journeys)
    title = "By departure, with a line for each month" if has_months else "By departure"
    is_by_clock = all(journey.departures[0].month for journey in journeys)
    x_label = "Hour of leaving, UT" if is_by_clock else "Hour of leaving"
    return Plot(title, x_label, "The route's index", tuple(curves), x_range=(0.5, 24.5))


def route_sheet(journeys: Sequence[Journey], when: str = "", shown: Sequence[Journey] = ()) -> PlotSheet:
    """Return a route's profile, its strips of causes and, with a speed, its plot by departure.

    If `shown` is given, the profile and the strips are of those journeys, whose one departure `when` names.
    """
    plots = [profile_plot(shown or journeys, when)]
    for pane, journey in lettered(shown or journeys):
        if journey.causes:
            plots.append(causes_plot(journey, f"{pane}: where each is usable, or its main cause of loss"))
    if journeys[0].speed_kt:
        plots.append(departures_plot(journeys))
    lines, notes = tuple(finding_lines(journeys)), tuple(method_lines(journeys))
    return PlotSheet(route_title(journeys[0]), lines, tuple(plots), notes, columns=1, row_height_in=_ROW_HEIGHT_IN)
