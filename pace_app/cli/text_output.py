"""Results as text for a terminal."""

import numpy as np

from pace_app.earth.grid import cell_text
from pace_app.study import describe
from pace_app.study.comparison import Comparison
from pace_app.study.coverage_source import source_text
from pace_app.study.result import Result

_LISTED_CELLS = 10


def _summary(result: Result, label: str = "") -> list[str]:
    detail = describe.index_detail(result)
    return [
        f"{label}{result.scenario.name}: {describe.index_text(result)}" + (f" ({detail})" if detail else ""),
        f"   {describe.conditions(result.scenario)}",
        f"   {source_text(result.scenario)}. {describe.map_caveat(result)}".rstrip(),
    ]


def result_text(result: Result) -> str:
    counted = np.flatnonzero((result.weights > 0) & ~np.isnan(result.values))
    lowest = counted[np.argsort(result.values[counted], kind="stable")][:_LISTED_CELLS]
    rows = [f"   {cell_text(cell):<28}{result.values[cell]:.4f}" for cell in lowest]
    return "\n".join([*_summary(result), "", "Lowest weighted cells (--json lists them all):", *rows])


def comparison_text(comparison: Comparison) -> str:
    a, b = comparison.a, comparison.b
    lines = [
        *_summary(a, "A  "),
        *_summary(b, "B  "),
        "",
        f"B differs: {', '.join(describe.differences(a.scenario, b.scenario)) or 'in nothing'}",
        f"B − A: {describe.change_text(a, b)}; {comparison.count_text}",
    ]
    if comparison.worse_count:
        lines += ["", f"{'Largest losses (--json lists all)':<34}{'A':>7}{'B':>9}{'B − A':>9}"]
    for cell in comparison.worst_cells(_LISTED_CELLS):
        figures = f"{a.values[cell]:7.4f}{b.values[cell]:9.4f}{comparison.cell_change[cell]:+9.4f}"
        lines.append(f"   {cell_text(cell):<31}{figures}")
    return "\n".join(lines)
