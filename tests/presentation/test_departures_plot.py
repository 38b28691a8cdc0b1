"""The plot of a route's index by departure."""

import csv
import io
from statistics import fmean

import numpy as np
import pytest

from pace_app import Scenario, evaluate
from pace_app.analysis.route import Journey
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.earth.sun import month_text
from pace_app.figures.plots import plot_page
from pace_app.presentation.places.route_plots import departures_plot
from pace_app.presentation.plot import PlotSheet

ROUTE = Route(Places([50, 52], [0, -5]))


def journey(name, months, hours, seed):
    met = np.random.default_rng(seed).uniform(size=(len(months), len(hours), len(ROUTE.km)))
    return Journey(ROUTE, evaluate(Scenario(name=name, months=months, hours=hours)), 480, met, [])


@pytest.mark.parametrize(("months", "hours"), [((2, 5, 8), (1, 2, 3, 9, 23, 24)), ((2,), (4, 5, 6))])
def test_every_mark_is_in_the_key_and_every_departure_in_the_csv(months, hours):
    journeys = [journey(name, months, hours, seed) for seed, name in enumerate(("Now", "Then"))]
    sheet = PlotSheet("", (), (plot := departures_plot(journeys),), row_height_in=3.1)
    rows = {(row["curve"], float(row["x"])): float(row["y"]) for row in csv.DictReader(io.StringIO(sheet.csv()))}
    assert len(rows) == 2 * len(months) * len(hours)
    for pane, each in zip("AB", journeys, strict=True):
        line, *_, best, worst = [curve for curve in plot.curves if curve.role == pane and curve.label]
        bands = [curve for curve in plot.curves if curve.role == pane and curve.style == "range"]
        for hour in hours:
            indices = [leaving.route_index for leaving in each.departures if leaving.hour == hour]
            assert line.y[line.x == hour] == pytest.approx([fmean(indices)])
            edges = {y for band in bands for y in band.y[abs(band.x - hour) < 0.5]}
            assert edges == ({min(indices), max(indices)} if len(months) > 1 else set())
        assert np.nanmax(np.diff(line.x)) == 1  # no line crosses hours that are not selected
        for mark, pick in ((best, max), (worst, min)):
            picked = pick(each.departures, key=lambda leaving: leaving.route_index)
            assert (*mark.x, *mark.y) == (picked.hour, picked.route_index)
        for leaving in each.departures:
            name = f"{pane}: {each.result.scenario.name}, {month_text(leaving.month)}"
            assert rows[name, leaving.hour] == pytest.approx(leaving.route_index)
    figure = plot_page(sheet).figure
    key = figure.axes[0].get_legend()
    assert len(key.get_texts()) == (8 if len(months) > 1 else 6)
    figure.draw_without_rendering()
    assert all(figure.bbox.contains(*corner) for corner in key.get_window_extent().corners())
