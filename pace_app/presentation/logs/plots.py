"""A log's plots. The scatter and the time series are for the first bound."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from pace_app.analysis.logs.errors import LogErrors
from pace_app.analysis.logs.findings import AtBound, Findings
from pace_app.base.arrays import Floats
from pace_app.models.renewal.process import exponential_availability
from pace_app.models.renewal.runs import Runs
from pace_app.presentation.logs.tables import bounds_table
from pace_app.presentation.logs.wording import log_summary
from pace_app.presentation.plot import Curve, Pane, Plot, PlotSheet, Role, circle, lettered, level

_MOST_POINTS, _BINS = 4000, 500
_ROLES: dict[Pane, tuple[Role, ...]] = {"A": ("A", "third", "ink"), "B": ("B", "alert", "reference")}


def reach_m(found: Sequence[Findings]) -> float:
    """Return a round limit for the error axes, which holds every bound and 99.5% of each log's fixes."""
    spreads_m = [each.errors.radius_m(0.995) for each in found]
    bounds_m = [bound.bound_m for each in found for bound in each.bounds]
    largest_m = 1.15 * max(spreads_m + bounds_m)
    decade = 10.0 ** math.floor(math.log10(largest_m))
    return next(step * decade for step in (1, 1.5, 2, 3, 4, 5, 7, 10) if step * decade >= largest_m)


def _scatter(pane: Pane, found: Findings, top_m: float) -> Plot:
    errors, bound_m = found.errors, found.bounds[0].bound_m
    every = math.ceil(len(errors.error_m) / _MOST_POINTS)
    (east_m, north_m), error_m = errors.east_north_m[::every].T, errors.error_m[::every]
    within = error_m <= bound_m
    beyond = error_m > bound_m
    curves = (
        Curve("within", east_m[within], north_m[within], pane, style="dots"),
        Curve("beyond", east_m[beyond], north_m[beyond], "reference", style="dots"),
        circle(f"{bound_m:g} m", bound_m, "alert"),
    )
    title = f"{pane}: fixes" + (f", 1 in {every:,}" if every > 1 else "")
    limits = (-top_m, top_m)
    return Plot(title, "East, m", "North, m", curves, is_square=True, x_range=limits, y_range=limits, legend="none")


@lru_cache(maxsize=2)  # it does not change with the bound
def _envelope(errors: LogErrors) -> tuple[Floats, Floats]:
    """Return the epochs and errors of the line to plot, with NaN at gaps.

    A long log is cut into bins, and gives two lines: the least and the greatest error in each bin.
    """
    epochs = errors.epochs.astype(float)
    error_m = errors.error_m
    width = 1.0 if len(epochs) <= _MOST_POINTS else errors.counted_epochs / _BINS
    lines = [error_m]
    if width > 1:
        starts = np.flatnonzero(np.diff(epochs // width, prepend=-1))
        epochs = epochs[starts] // width * width
        lines = [pick.reduceat(error_m, starts) for pick in (np.fmin, np.fmax)]
    breaks = np.append(np.flatnonzero(np.diff(epochs) > 1.5 * width) + 1, len(epochs))
    x = np.insert(epochs, breaks, epochs[breaks - 1]) + width / 2
    return np.tile(x, len(lines)), np.concatenate([np.insert(line, breaks, np.nan) for line in lines])


def _shading(runs: Runs, unit_s: float, top_m: float) -> Curve:
    """Return the shading of the failed runs. If there are too many to see, its height is each bin's failed share."""
    if len(runs.epochs) <= _BINS:
        label = "failed"
        edges = np.append(0.0, np.cumsum(runs.epochs))
        share = ~runs.is_working * 1.0
    else:
        label = "share failed"
        edges = np.linspace(0, runs.epoch_count, _BINS + 1)
        share = np.diff(runs.failed_before(edges)) / np.diff(edges)
    return Curve(
        label, np.repeat(edges, 2)[1:-1] * runs.interval_s / unit_s, np.repeat(share * top_m, 2), "alert", style="shade"
    )


def _series(pane: Pane, found: Findings, top_m: float) -> Plot:
    errors, first = found.errors, found.bounds[0]
    span_s = errors.counted_epochs * errors.log.interval_s
    unit, unit_s = ("Hours", 3600) if span_s > 7200 else ("Minutes", 60) if span_s > 300 else ("Seconds", 1)
    epochs, error_m = _envelope(errors)
    curves = (
        _shading(first.runs, unit_s, top_m),
        Curve(
            "error" if len(errors.error_m) <= _MOST_POINTS else "least and greatest error",
            epochs * errors.log.interval_s / unit_s,
            error_m,
            pane,
        ),
        level(f"bound, {first.bound_m:g} m", np.array([0, span_s / unit_s]), first.bound_m, "alert"),
    )
    x_label = f"{unit} from the start" + (", without the gaps" if errors.skips_gaps else "")
    return Plot(f"{pane}: {found.name}", x_label, "Error, m", curves, y_range=(0, top_m), legend="below", width=2)


def _against_bound(found: Sequence[Findings], top_m: float) -> Plot:
    bounds_m, curves = np.linspace(0, top_m, 400), []
    for pane, each in lettered(found):
        asked_m = np.array([bound.bound_m for bound in each.bounds])
        curves += [
            Curve(f"{pane}: measured", bounds_m, each.errors.availability(bounds_m), pane),
            Curve("", asked_m, each.errors.availability(asked_m), pane, style="points"),
        ]
    title = "Availability against the bound"
    return Plot(title, "Bound, m", "Availability", tuple(curves), x_range=(0, top_m), y_range=(0, 1), legend="below")


def _with_curves(found: Findings) -> list[AtBound]:
    return [bound for bound in found.bounds if bound.modelled][: len(_ROLES["A"])]


def undrawn_notices(found: Findings) -> list[str]:
    """Return sentences that say which bounds have no curve of availability over time, and why."""
    causes = {
        False: "it needs both a failure and a renewal",
        True: f"the plot holds {len(_ROLES['A'])} for each log. Ask for the others alone",
    }
    notices = []
    for is_modelled, cause in causes.items():
        undrawn = [each for each in found.bounds if each not in _with_curves(found)]
        if listed := ", ".join(f"{each.bound_m:g} m" for each in undrawn if bool(each.modelled) == is_modelled):
            notices.append(f"There is no curve of availability over time for {listed}, because {cause}.")
    return notices


def _over_time(found: Sequence[Findings]) -> Plot:
    spans_s = (each.errors.counted_epochs * each.errors.log.interval_s for each in found)
    t_s = np.geomspace(min(each.errors.log.interval_s for each in found) / 2, max(spans_s), 160)
    curves = []
    for pane, each in lettered(found):
        for role, bound in zip(_ROLES[pane], _with_curves(each), strict=False):
            if bound.modelled:
                runs = bound.runs
                name = f"{pane} {bound.bound_m:g} m"
                closed_form = exponential_availability(runs.failure_rate_per_s, runs.renewal_rate_per_s, t_s)
                curves += [
                    Curve(f"{name}, {bound.question.model}", t_s, bound.modelled.availability(t_s), role),
                    Curve(f"{name}, exp.", t_s, closed_form, role, is_dashed=True),
                ]
    title = (
        "Availability over time, modelled" if curves else "No availability over time without a failure and a renewal"
    )
    x_label = "Seconds since a working run began"
    return Plot(title, x_label, "Availability", tuple(curves), log_x=bool(curves), legend="below", width=2)


def log_sheet(found: Sequence[Findings], top_m: float | None = None) -> PlotSheet:
    """Return a sheet with each log's scatter and time series, then availability against the bound and over time."""
    top_m = top_m or reach_m(found)
    panes = lettered(found)
    own = (draw(pane, each, top_m) for pane, each in panes for draw in (_scatter, _series))
    plots = *own, _against_bound(found, top_m), _over_time(found)
    lines = tuple(
        f"{pane}: {' '.join(log_summary(each) + each.notices() + undrawn_notices(each))}" for pane, each in panes
    )
    return PlotSheet("Availability of a position error", lines, plots, columns=2, table=bounds_table(found))
