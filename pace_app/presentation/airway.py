"""An airway's safety as words, JSON and plots."""

from typing import Any

import numpy as np

from pace_app.analysis.airway import AirwayAnswer, AirwayQuestion, answers_by_shape
from pace_app.base.arrays import Floats
from pace_app.base.numbers import safe_side_text
from pace_app.base.words import joined_by_and
from pace_app.base.work import Progress, silent
from pace_app.models.airway.collision import error_density, vor_coefficient
from pace_app.models.airway.errors import Aircraft, NavigationError
from pace_app.presentation.plot import Curve, Plot, PlotSheet
from pace_app.tables.text_table import TextTable

_LOWEST_PLOTTED_K = 1e-30
_PAST_PEAK = (
    "The errors are past K's peak. They are so wide that the aircraft are not on the airway at all, and K is low "
    "only because they are spread thin."
)


def _size_text(size_nmi: float, is_largest: bool) -> str:
    return safe_side_text(size_nmi, upwards=False) if is_largest else f"{size_nmi:.4g}"


def _error_text(error: NavigationError, is_largest: bool) -> str:
    bound = f" (bound {_size_text(error.bound_nmi, is_largest)})" if error.is_bounded else ""
    return f"{error.shape} error of σ {_size_text(error.sigma_nmi, is_largest)}{bound}"


def _aircraft_text(aircraft: Aircraft, largest_nmi: float | None) -> str:
    errors = [_error_text(each, each.sigma_nmi == largest_nmi) for each in aircraft.navigation_errors]
    return joined_by_and([*errors, f"pilotage {aircraft.pilotage_nmi:g} nmi"])


def _main_error(found: AirwayAnswer) -> NavigationError:
    return NavigationError(found.question.shape, found.sigma_nmi or 0)


def airway_fields(found: AirwayAnswer) -> dict[str, Any]:
    """Return an answer's figures, for JSON."""
    question, main = found.question, _main_error(found)
    return {
        "k": found.k,
        "is_safe": found.is_safe,
        "is_past_peak": found.is_past_peak,
        "limit": question.limit,
        "shape": question.shape,
        "sigma_nmi": found.sigma_nmi,
        "bound_nmi": main.bound_nmi if main.is_bounded else None,
        "further_errors": [each.error._asdict() for each in question.further],
        "pilotage_nmi": question.pilotage_nmi,
        "separation_nmi": question.separation_nmi,
        "smallest_separation_nmi": found.smallest_separation_nmi,
        "vor_k": vor_coefficient(question.separation_nmi),
        "notice": found.notice or None,
    }


def shapes_fields(question: AirwayQuestion) -> dict[str, Any]:
    """Return the answers for each shape of the main error, for JSON."""
    return {
        shape: {"largest": airway_fields(largest), "given": given and airway_fields(given)}
        for shape, (largest, given) in answers_by_shape(question).items()
    }


def _verdict(found: AirwayAnswer, k: float) -> str:
    question = found.question
    where = f"at {question.separation_nmi:g} nmi"
    if k > question.limit:
        return f"Not safe: K = {safe_side_text(k, upwards=True)} {where}, over the limit of {question.limit:g}."
    if found.is_past_peak:
        return f"Not safe, though K = {k:.4g} {where} is under the limit of {question.limit:g}. {_PAST_PEAK}"
    return f"K = {k:.4g} {where}, within the limit of {question.limit:g}."


def airway_lines(found: AirwayAnswer) -> list[str]:
    """Return an answer as sentences, ending with a VOR airway's K for comparison."""
    question, lines = found.question, []
    if found.sigma_nmi is not None and (k := found.k) is not None:
        largest_nmi = None if question.given_sigma_nmi else found.sigma_nmi
        first, second = (_aircraft_text(each, largest_nmi) for each in question.pair(found.sigma_nmi))
        lines.append(_verdict(found, k))
        lines += [f"Both aircraft: {first}."] if first == second else [f"First: {first}.", f"Second: {second}."]
        if largest_nmi is not None:
            lines.insert(0, f"The largest safe navigation error is σ = {_size_text(largest_nmi, True)} nmi.")
        elif (smallest_nmi := found.smallest_separation_nmi) is not None:
            lines.append(f"The smallest safe separation is {safe_side_text(smallest_nmi, upwards=True)} nmi.")
    apart_nmi = question.separation_nmi
    vor = f"An idealised VOR airway has a mean K of {vor_coefficient(apart_nmi):.3g} at {apart_nmi:g} nmi."
    return [*lines, *filter(None, [found.notice]), vor]


def shapes_table(question: AirwayQuestion) -> TextTable:
    """Return a table that compares the four shapes of the main error, as the report's Table 2 does."""
    header, rows = ["Shape", "Largest safe σ, nmi", "Its bound, nmi"], []
    if sigma_nmi := question.given_sigma_nmi:
        header += [f"K at σ {sigma_nmi:.4g}", "Safe", "Smallest separation, nmi"]
    for shape, (largest, given) in answers_by_shape(question).items():
        main = _main_error(largest)
        row = [shape.title(), _size_text(main.sigma_nmi, True) if main.sigma_nmi else "none"]
        row.append(_size_text(main.bound_nmi, True) if main.is_bounded else "none")
        if given:
            smallest_nmi = given.smallest_separation_nmi
            row += [f"{given.k:.4g}", "yes" if given.is_safe else "no"]
            row.append(safe_side_text(smallest_nmi, upwards=True) if smallest_nmi else "none")
        rows.append(tuple(row))
    return TextTable(tuple(header), tuple(rows), "<>>>>>")


def airway_sheet(found: AirwayAnswer, with_shapes: bool, progress: Progress = silent) -> PlotSheet:
    """Return a sheet of two plots: both aircraft's error densities across the tracks, and K against separation."""
    question, sigma_nmi = found.question, found.sigma_nmi or 0
    apart_nmi = question.separation_nmi
    pair = question.pair(sigma_nmi)
    densities = []
    for aircraft, side, label in zip(pair, (-1, 1), ("First aircraft", "Second aircraft"), strict=True):
        x_nmi = np.linspace(-1.05, 1.05, 300) * aircraft.reach_nmi(4)
        density = np.array([error_density([aircraft], x) for x in x_nmi.tolist()])
        densities.append(Curve(label, x_nmi + side * apart_nmi / 2, density, "A" if side < 0 else "B"))
    separations_nmi = np.linspace(0.02, 1.5, 120) * max(apart_nmi, found.smallest_separation_nmi or 0)
    ours = np.empty_like(separations_nmi)
    for i, separation_nmi in enumerate(separations_nmi.tolist()):
        progress(i / len(ours))
        ours[i] = question.k(sigma_nmi, separation_nmi)

    def shown(k: Floats) -> Floats:
        return np.where(k >= min(_LOWEST_PLOTTED_K, question.limit), k, np.nan)

    curves = (
        Curve("These aircraft", separations_nmi, shown(ours)),
        Curve("VOR airway", separations_nmi, shown(np.array(list(map(vor_coefficient, separations_nmi)))), "reference"),
        Curve("Limit", separations_nmi[[0, -1]], np.full(2, question.limit), "reference", is_dashed=True),
    )
    plots = (
        Plot("Where the aircraft are", "Across the tracks, nmi", "Probability density, per nmi", tuple(densities)),
        Plot("Collision coefficient", "Track separation, nmi", "K, per nmi", curves, log_y=True),
    )
    lines = *airway_lines(found), "Modelled, with all the errors independent."
    return PlotSheet("Airway safety", lines, plots, table=shapes_table(question) if with_shapes else None)
