"""Availability over time from typed rates, as a table, a plot and JSON."""

from typing import Any

import numpy as np

from pace_app.analysis.renewal import UNIT_NAMES, Rates, RenewalQuestion
from pace_app.base.numbers import probability_text
from pace_app.presentation.plot import Curve, Plot, PlotSheet, Role, level
from pace_app.tables.text_table import TextTable

_ROLES: tuple[Role, ...] = ("A", "B", "third", "alert", "ink", "reference")
ASSUMPTION = (
    "Modelled from the rates given, not measured. Working and failed runs are taken as exponential, "
    "and the receiver is working at time 0."
)


def _name(pair: Rates) -> str:
    return f"λ {pair.failure_rate:g}, μ {pair.renewal_rate:g}"


def renewal_table(question: RenewalQuestion) -> TextTable:
    """Return a table of mean runs and availabilities, with a column for each pair of rates."""
    pairs, unit = question.pairs, question.unit

    def mean_text(rate: float) -> str:
        return f"{1 / rate:.4g} {unit}" if rate else "endless"

    rows = [
        ("Mean working run, 1/λ", *(mean_text(pair.failure_rate) for pair in pairs)),
        ("Mean outage, 1/μ", *(mean_text(pair.renewal_rate) for pair in pairs)),
        ("Limit, μ/(λ + μ)", *(probability_text(pair.limit) for pair in pairs)),
    ]
    if (job := question.job) is not None:
        rows.append(
            (f"Right through a {job:g} {unit} job", *(probability_text(pair.job_chance(job)) for pair in pairs))
        )
    curves = [pair.availability(question.shown_times) for pair in pairs]
    for time, *values in zip(question.shown_times, *curves, strict=True):
        rows.append((f"Availability at {time:g} {unit}", *map(probability_text, values)))
    return TextTable((f"Rates per {UNIT_NAMES[unit]}", *map(_name, pairs)), tuple(rows), "<" + ">" * len(pairs))


def renewal_sheet(question: RenewalQuestion) -> PlotSheet:
    settling = [pair.settling_time for pair in question.pairs]
    is_wide = max(settling) > 30 * min(settling)
    times = (
        np.geomspace(min(settling) / 30, 8 * max(settling), 300) if is_wide else np.linspace(0, 6 * max(settling), 300)
    )
    curves = []
    for pair, role in zip(question.pairs, _ROLES, strict=False):
        curves += [Curve(_name(pair), times, pair.availability(times), role), level("", times, pair.limit, role)]
    x_label = f"{UNIT_NAMES[question.unit].title()}s since it was known to be working"
    plot = Plot("", x_label, "Availability", tuple(curves), log_x=is_wide, legend="below")
    lines = ASSUMPTION, f"Rates are per {UNIT_NAMES[question.unit]}. Each dashed line is a limit."
    return PlotSheet("Availability over time", lines, (plot,), table=renewal_table(question))


def renewal_fields(question: RenewalQuestion) -> dict[str, Any]:
    """Return the figures that `pace renewal` prints as JSON."""
    pairs = [
        {
            "failure_rate": pair.failure_rate,
            "renewal_rate": pair.renewal_rate,
            "limiting_availability": pair.limit,
            "job_chance": None if question.job is None else pair.job_chance(question.job),
            "availability": pair.availability(question.shown_times).tolist(),
        }
        for pair in question.pairs
    ]
    return {"unit": question.unit, "times": question.shown_times.tolist(), "job": question.job, "pairs": pairs}
