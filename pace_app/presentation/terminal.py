"""Results as text for a terminal."""

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import how_sure, what_is_hidden
from pace_app.base.numbers import probability_text
from pace_app.base.work import Progress, silent
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.ranking import ranking_finding, ranking_table
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import title_of
from pace_app.systems.registry import same_system, source_text
from pace_app.systems.result import Result, places_of

_LISTED_CELLS = 10


def _summary(result: Result, label: str = "", other: Scenario | None = None) -> list[str]:
    detail = headlines.index_detail(result)
    return [
        f"{label}{title_of(result.scenario, other)}: {headlines.index_text(result)}"
        + (f" ({detail})" if detail else ""),
        f"   {describe.conditions(result.scenario)}",
        f"   {source_text(result.scenario)}. {headlines.map_caveat(result)}".rstrip(),
    ]


def result_text(result: Result) -> str:
    counted = np.flatnonzero((result.weights > 0) & ~np.isnan(result.values))
    lowest = counted[np.argsort(result.values[counted], kind="stable")][:_LISTED_CELLS]
    names = [places_of(result).text(cell) for cell in lowest]
    width = max(map(len, names), default=0)
    rows = [
        f"   {name:<{width}}   {probability_text(result.values[cell])}"
        for name, cell in zip(names, lowest, strict=True)
    ]
    return "\n".join([*_summary(result), "", "Lowest weighted cells (--json lists them all):", *rows])


def comparison_text(comparison: Comparison, progress: Progress = silent, is_quick: bool = False) -> str:
    """Return the text that `pace compare` prints. With `is_quick`, the finding has no range."""
    a, b = comparison.a, comparison.b
    found = (what_is_hidden if is_quick else how_sure)(comparison, progress)
    words = finding(comparison, found).text("" if is_quick else sureness(comparison, found))
    lines = [words, "", *_summary(a, "A  ", b.scenario), *_summary(b, "B  ", a.scenario)]
    if same_system(a.scenario, b.scenario):
        lines += ["", f"B − A: {headlines.change_text(a, b)}; {headlines.count_text(comparison)}"]
    if len(cells := most_changed(comparison, _LISTED_CELLS)):
        lines += ["", "The cells that change most (--json lists them all):", str(changes_table(comparison, cells))]
    return "\n".join(lines)


def ranking_text(result: Result, losses: list[Loss]) -> str:
    return "\n".join([*_summary(result), "", ranking_finding(result, losses), "", str(ranking_table(result, losses))])
