"""The table of the cells that lose most from A to B: where, when and why."""

from pace_app.analysis.comparison import Comparison
from pace_app.base.numbers import probability_text, small_change_text
from pace_app.systems.registry import same_system, system_of
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.tables.text_table import TextTable


def _when_and_why(a: Result, b: Result, cell: int) -> tuple[str, str]:
    if not same_system(a.scenario, b.scenario):
        return "", "the systems differ"
    return solution_of(b).losses(solution_of(a), cell)


def worst_cells_table(comparison: Comparison, most: int) -> TextTable:
    """A row for each of up to `most` weighted cells, the greatest loss first."""
    a, b = comparison.a, comparison.b
    rows = []
    for cell in comparison.worst_cells(most).tolist():
        figures = (
            probability_text(a.values[cell]),
            probability_text(b.values[cell]),
            small_change_text(b.values[cell] - a.values[cell]),
        )
        rows.append((places_of(b).text(cell), *figures, *_when_and_why(a, b, cell)))
    lost = system_of(b.scenario).loss_heading
    return TextTable(("Where", "A", "B", "B − A", "Worst time", lost), tuple(rows), "<>>>")
