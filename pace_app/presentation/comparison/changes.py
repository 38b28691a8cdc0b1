"""What changes from A to B at some places: where, when and why, for gains as for losses."""

import numpy as np

from pace_app.analysis.causes import Step, steps_between
from pace_app.analysis.comparison import Comparison
from pace_app.base.arrays import Floats, Ints
from pace_app.base.numbers import probability_text
from pace_app.base.work import Progress, silent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import change_unit
from pace_app.systems.layer import NO_CHANGE
from pace_app.systems.phrases import spoken
from pace_app.systems.registry import same_system
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.systems.times import lowest_times_text, share_times
from pace_app.tables.text_table import TextTable

_LEAST_PART = 0.15  # a step is named as a cause if its effect is over this share of the largest
_MOST_NAMED = 3


def _step_text(step: Step, place: int) -> str:
    before, after = solution_of(step.before), solution_of(step.after)
    changed = [spoken(text) for text in describe.option_differences(step.before.scenario, step.after.scenario)]
    if len(changed) > _MOST_NAMED:
        changed = [*changed[:_MOST_NAMED], "…"]
    settings, detail = ", ".join(changed), after.cause(before, place)
    if step.name:
        return f"{step.name}: {settings}" + (f" ({detail})" if detail else "")
    if detail:
        return detail
    return f"{after.remaining_cause}: {settings}" if after.remaining_cause else settings


def _cause(steps: list[Step], place: int) -> str:
    changes = np.nan_to_num([step.after.values[place] - step.before.values[place] for step in steps])
    parts = changes * np.sign(changes.sum())
    main = [number for number in np.argsort(-parts) if parts[number] > _LEAST_PART * parts.max()]
    return "; ".join(_step_text(steps[number], place) for number in main)


def _time_of_change(comparison: Comparison, change: Floats, is_gain: bool) -> str:
    """Say at which month and hour a change is the greatest gain, or with `is_gain` false the greatest loss."""
    return lowest_times_text(comparison.b.scenario, -change if is_gain else change)


def changes_table(comparison: Comparison, places: Ints, progress: Progress = silent) -> TextTable:
    """Return a table of A, B and B − A at these places, with the cause and the time of any change."""
    a, b = comparison.a, comparison.b
    header = "Where", "A", "B", "B − A", "Cause", "Most at"
    is_comparable = same_system(a.scenario, b.scenario)
    steps, numbers = steps_between(comparison, places, progress) if is_comparable else ([], places)
    unit, rows = change_unit(a.scenario, b.scenario), []
    for place, number in zip(places.tolist(), numbers.tolist(), strict=True):
        change, when, why = b.values[place] - a.values[place], "", ""
        if is_comparable and abs(change) > NO_CHANGE:
            why = _cause(steps, number)
            if share_times(a.scenario, b.scenario):
                when = _time_of_change(comparison, b.cell_times[..., place] - a.cell_times[..., place], change > 0)
        figures = probability_text(a.values[place]), probability_text(b.values[place])
        change_text = unit.signed(change) if is_comparable and not np.isnan(change) else ""
        rows.append((places_of(b).text(place), *figures, change_text, why, when))
    return TextTable(header, tuple(rows), "<>>>")


def _apart(result: Result, cells: Ints) -> Ints:
    """Keep only the first of these cells in each of the reports' cells, so that one patch cannot fill a list."""
    holders = REPORT_CELLS.cells_at(result.lat[cells], result.lon[cells]) if result.scenario.grid_deg else cells
    return cells[np.sort(np.unique(holders, return_index=True)[1])]


def most_changed(comparison: Comparison, most: int) -> Ints:
    """Return up to `most` of the weighted cells that change most, or none if A and B are of different systems.

    Those that change in the same direction as the index come first. About a third of the list is kept for any that go
    the other way.
    """
    if not same_system(comparison.a.scenario, comparison.b.scenario):
        return np.array([], dtype=int)
    main, other = (
        _apart(comparison.b, ranked(len(comparison.b.values)))[:most]
        for ranked in (comparison.worst_cells, comparison.best_cells)
    )
    if comparison.index_change > 0:
        main, other = other, main
    main = main[: most - min(len(other), max(most // 3, 1))]
    return np.concatenate([main, other[: most - len(main)]])
