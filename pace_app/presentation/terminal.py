"""Results as text for a terminal."""

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.ranking import Loss
from pace_app.base.numbers import probability_text
from pace_app.presentation import describe, headlines
from pace_app.presentation.losses import worst_cells_table
from pace_app.presentation.ranking import ranking_table
from pace_app.systems.registry import source_text
from pace_app.systems.result import Result, places_of

_LISTED_CELLS = 10


def _summary(result: Result, label: str = "") -> list[str]:
    detail = headlines.index_detail(result)
    return [
        f"{label}{result.scenario.name}: {headlines.index_text(result)}" + (f" ({detail})" if detail else ""),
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


def comparison_text(comparison: Comparison) -> str:
    a, b = comparison.a, comparison.b
    lines = [
        *_summary(a, "A  "),
        *_summary(b, "B  "),
        "",
        f"B differs: {', '.join(describe.differences(a.scenario, b.scenario)) or 'in nothing'}",
        f"B − A: {headlines.change_text(a, b)}; {headlines.count_text(comparison)}",
    ]
    lines += filter(None, [describe.unlike_text(a.scenario, b.scenario)])
    if comparison.worse_count:
        lines += [
            "",
            "The cells that lose most (--json lists them all):",
            str(worst_cells_table(comparison, _LISTED_CELLS)),
        ]
    return "\n".join(lines)


def ranking_text(result: Result, losses: list[Loss]) -> str:
    return "\n".join([*_summary(result), "", str(ranking_table(result, losses))])
