"""Up to three journeys as plots: the profile, each station's usable stretches, and the index by departure."""

from collections.abc import Sequence

import numpy as np

from pace_app.analysis.route import Departure, Journey
from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.earth.route import Route
from pace_app.earth.sun import month_text
from pace_app.presentation import describe
from pace_app.presentation.places.points import lettered
from pace_app.presentation.places.route import finding_lines, method_lines, route_title
from pace_app.presentation.plot import Curve, Plot, PlotSheet, Role, Style, value_range
from pace_app.systems import statistics
from pace_app.systems.naming import title_of
from pace_app.systems.times import selected_times

_DISTANCE_LABEL = "Distance along the route, km"
_ROW_HEIGHT_IN = 3.1
_LONE_HALF_WIDTH_H = 0.3


def profile_plot(journeys: Sequence[Journey], title: str = "") -> Plot:
    """Return a plot of each journey's availability against distance."""
    route = journeys[0].route
    curves = tuple(
        Curve(f"{pane}: {title_of(each.result.scenario)}", each.route.km, each.values, pane, is_dashed=pane == "B")
        for pane, each in lettered(journeys)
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


def _by_month_and_hour(journey: Journey) -> tuple[Sequence[int | None], Floats, Floats]:
    """Return a journey's months of leaving, its hours of leaving, and the route's index by month and hour."""
    months, hours = selected_times(journey.result.scenario)
    indices = np.reshape([each.route_index for each in journey.departures], (len(months), len(hours)))
    return months, np.array(hours, dtype=float), indices


def _range_bands(pane: Role, hours: Floats, indices: Floats, breaks: Ints) -> list[Curve]:
    """Return a band from the lowest month to the highest, over each unbroken run of hours."""
    bands: list[Curve] = []
    for run in np.split(np.arange(len(hours)), breaks):
        x = hours[run]
        if len(run) == 1:  # or its band would have no width
            run, x = run.repeat(2), x + np.array([-_LONE_HALF_WIDTH_H, _LONE_HALF_WIDTH_H])
        lowest, highest = (statistics.reduce(indices[:, run], end, 0) for end in ("min", "max"))
        bands.append(value_range("" if bands else f"{pane}: their range", x, lowest, highest, pane))
    return bands


def _best_and_worst(pane: Role, journey: Journey) -> list[Curve]:
    """Return marks on the best and the worst departures, unless they are all alike."""
    best, worst = journey.best_departures(), journey.worst_departures()
    if len(best) == len(journey.departures):
        return []
    marks = []
    kinds: tuple[tuple[str, list[Departure], Style], ...] = (
        ("best", best, "triangles"),
        ("worst", worst, "triangles down"),
    )
    for name, tied, style in kinds:
        hours, indices = np.array([each.hour for each in tied], float), np.array([each.route_index for each in tied])
        marks.append(Curve(f"{pane}: {name}", hours, indices, pane, style=style))
    return marks


def departures_plot(journeys: Sequence[Journey]) -> Plot:
    """Return a plot of the route's index against the hour of leaving, with the best and the worst departures marked.

    Several months are drawn as their mean and their range. The plot's CSV has every departure.
    """
    curves, every_departure = [], []
    for pane, journey in lettered(journeys):
        months, hours, indices = _by_month_and_hour(journey)
        name = f"{pane}: {title_of(journey.result.scenario)}"
        mean = statistics.reduce(indices, "mean", 0)
        breaks = np.flatnonzero(np.diff(hours) > 1) + 1  # where hours are not selected
        x, y = np.insert(hours, breaks, np.nan), np.insert(mean, breaks, np.nan)
        label = f"{pane}: mean of {len(months)} months" if len(months) > 1 else name
        curves.append(Curve(label, x, y, pane, is_dashed=pane == "B"))
        curves.append(Curve("", hours, mean, pane, style="dots"))  # an hour on its own makes no line
        if len(months) > 1:
            curves += _range_bands(pane, hours, indices, breaks)
        curves += _best_and_worst(pane, journey)
        for month, of_month in zip(months, indices, strict=True):
            every_departure.append(Curve(f"{name}, {month_text(month)}" if month else name, hours, of_month, pane))
    is_by_clock = all(journey.departures[0].month for journey in journeys)
    x_label = "Hour of leaving, UT" if is_by_clock else "Hour of leaving"
    return Plot(
        "By departure",
        x_label,
        "The route's index",
        tuple(curves),
        x_range=(0.5, 24.5),
        legend="below",
        csv_curves=tuple(every_departure),
    )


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
