"""The table of what is lost from A to B at some places: where, when and why."""

from collections.abc import Iterable

from pace_app.analysis.comparison import Comparison
from pace_app.base.numbers import probability_text, small_change_text
from pace_app.systems.registry import same_system, system_of
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.tables.text_table import TextTable


def _when_and_why(a: Result, b: Result, place: int) -> tuple[str, str]:
    if not same_system(a.scenario, b.scenario):
        return "", "the systems differ"
    if not b.values[place] < a.values[place]:
        return "", ""
    return solution_of(b).losses(solution_of(a), place)


def losses_table(comparison: Comparison, places: Iterable[int]) -> TextTable:
    """A row for each of these places, with the time and the cause wherever B is worse."""
    a, b = comparison.a, comparison.b
    rows = []
    for place in places:
        before, after = a.values[place], b.values[place]
        figures = probability_text(before), probability_text(after), small_change_text(after - before)
        rows.append((places_of(b).text(place), *figures, *_when_and_why(a, b, place)))
    header = "Where", "A", "B", "B − A", "Worst time", system_of(b.scenario).loss_heading
    return TextTable(header, tuple(rows), "<>>>")


def worst_cells_table(comparison: Comparison, most: int) -> TextTable:
    """The same for up to `most` weighted cells, the greatest loss first."""
    return losses_table(comparison, comparison.worst_cells(most).tolist())
