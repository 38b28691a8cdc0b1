"""The index's coverage elements and reliability factors, as a sentence, a table and JSON."""

from collections.abc import Sequence
from typing import Any

from pace_app.analysis.elements import Term
from pace_app.base.numbers import probability_text, share_text
from pace_app.base.words import joined_by_and
from pace_app.presentation import describe
from pace_app.systems.naming import title_of
from pace_app.systems.registry import measure_of
from pace_app.systems.result import Result
from pace_app.tables.text_table import TextTable


def _state_text(term: Term) -> str:
    if term.off_air is None:
        return "any other set"
    return joined_by_and([station.site.name for station in term.off_air]) if term.off_air else "none"


def elements_finding(result: Result, terms: Sequence[Term]) -> str:
    """Say what the index is made of, and how much of its shortfall remains with no station off air."""
    name, service = describe.index_name(result.scenario), measure_of(result.scenario).service
    text = (
        f"{name} {probability_text(result.index)} is the sum of Q × R. R is the chance that just those stations are "
        f"off air, and Q is {name} when they are."
    )
    if terms[0].off_air == () and (shortfall := 1 - result.index) > 1e-9:
        share = share_text(terms[0].loss / shortfall)
        text += f" Of the time without {service}, {share} comes with no station off air."
    return text


def elements_table(terms: Sequence[Term]) -> TextTable:
    rows = tuple(
        (
            _state_text(term),
            f"{term.coverage_element:.4f}",
            *(f"{each:z.6f}" for each in (term.reliability_factor, term.product, term.loss)),
        )
        for term in terms
    )
    return TextTable(("Off air", "Coverage, Q", "Reliability, R", "Q × R", "Loss, (1 − Q) R"), rows, "<>>>>")


def elements_text(result: Result, terms: Sequence[Term]) -> str:
    """Return the text that `pace elements` prints."""
    heading = f"{title_of(result.scenario)}: {describe.standing_line(result.scenario)}"
    return f"{heading}\n{elements_finding(result, terms)}\n\n{elements_table(terms)}"


def elements_fields(result: Result, terms: Sequence[Term]) -> dict[str, Any]:
    """Return the JSON of `pace elements`."""
    records = [
        {
            "off_air": None if term.off_air is None else [station.site.id for station in term.off_air],
            "coverage_element": term.coverage_element,
            "reliability_factor": term.reliability_factor,
            "product": term.product,
        }
        for term in terms
    ]
    scenario = result.scenario
    return {"name": scenario.name, "index": result.index, "conditions": describe.conditions(scenario), "terms": records}
