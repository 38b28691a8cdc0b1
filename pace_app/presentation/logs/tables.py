"""One or two logs' findings as tables."""

from collections.abc import Sequence

import numpy as np

from pace_app.analysis.logs.findings import Findings
from pace_app.presentation.logs.wording import bound_fields, bound_texts, log_fields
from pace_app.presentation.plot import CURVE_PANES
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text


def bounds_table(found: Sequence[Findings]) -> TextTable:
    """A column for each bound and log."""
    columns = [
        (f"{f'{pane}: ' if len(found) > 1 else ''}≤ {bound.bound_m:g} m", bound_texts(bound))
        for same_bound in zip(*(each.bounds for each in found), strict=True)
        for pane, bound in zip(CURVE_PANES, same_bound, strict=False)
    ]
    rows = tuple((label, *(texts[label] for _, texts in columns)) for label in columns[0][1])
    return TextTable(
        ("Error", *(heading for heading, _ in columns)), rows, "<" + ">" * len(columns), stressed=frozenset([0])
    )


def bounds_csv(found: Sequence[Findings]) -> str:
    """A row for each log and bound, with the JSON's fields."""
    logs = ({key: value for key, value in log_fields(each).items() if not isinstance(value, list)} for each in found)
    rows = [log | bound_fields(bound) for log, each in zip(logs, found, strict=True) for bound in each.bounds]
    return csv_text(list(rows[0]), (list(row.values()) for row in rows))


def runs_csv(found: Sequence[Findings]) -> str:
    rows = (
        (each.name, bound.bound_m, "working" if works else "failed", round(start_s, 6), round(length_s, 6))
        for each in found
        for bound in each.bounds
        for lengths_s in [bound.runs.epochs * bound.runs.interval_s]
        for works, start_s, length_s in zip(
            bound.runs.is_working.tolist(), (np.cumsum(lengths_s) - lengths_s).tolist(), lengths_s.tolist(), strict=True
        )
    )
    return csv_text(("file", "bound_m", "state", "start_s", "length_s"), rows)
