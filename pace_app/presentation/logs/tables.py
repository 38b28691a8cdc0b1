"""One or two logs' findings as tables."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from pace_app.analysis.logs.findings import Findings
from pace_app.presentation.logs.wording import bound_fields, bound_texts, log_fields
from pace_app.presentation.plot import lettered
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text


def bounds_table(found: Sequence[Findings]) -> TextTable:
    """Return a table of the logs' availability and runs, with a column for each bound and log."""
    headings, columns = [], []
    for number in range(len(found[0].bounds)):
        for pane, log in lettered(found):
            prefix = f"{pane}: " if len(found) > 1 else ""
            headings.append(f"{prefix}≤ {log.bounds[number].bound_m:g} m")
            columns.append(bound_texts(log.bounds[number]))
    rows = tuple(zip(columns[0], *(column.values() for column in columns), strict=True))
    return TextTable(("Error", *headings), rows, "<" + ">" * len(columns), stressed=frozenset([0]))


def bounds_csv(found: Sequence[Findings]) -> str:
    """Return CSV text with a row for each log and bound. Its columns are the JSON's fields, except the lists."""
    rows = []
    for log in found:
        of_log = {key: value for key, value in log_fields(log).items() if not isinstance(value, list)}
        rows += [of_log | bound_fields(bound) for bound in log.bounds]
    return csv_text(list(rows[0]), (list(row.values()) for row in rows))


def _run_rows(log: Findings) -> Iterator[tuple[object, ...]]:
    for bound in log.bounds:
        lengths_s = bound.runs.epochs * bound.runs.interval_s
        starts_s = np.cumsum(lengths_s) - lengths_s
        for works, start_s, length_s in zip(bound.runs.is_working, starts_s.tolist(), lengths_s.tolist(), strict=True):
            yield log.name, bound.bound_m, "working" if works else "failed", round(start_s, 6), round(length_s, 6)


def runs_csv(found: Sequence[Findings]) -> str:
    """Return CSV text with a row for every working and failed run of each log at each bound."""
    return csv_text(("file", "bound_m", "state", "start_s", "length_s"), chain.from_iterable(map(_run_rows, found)))
