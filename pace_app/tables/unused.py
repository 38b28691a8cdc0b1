"""Telling the user which of a table's columns were not read."""

import difflib
from collections.abc import Sequence
from pathlib import Path

from pace_app.base.errors import quoted
from pace_app.base.words import first_few, folded

_LEAST_LIKENESS = 0.8


def nearest_name(heading: str, names: Sequence[str]) -> str | None:
    """Return the column's name that a heading is a slight misspelling of, or None."""
    return next(iter(difflib.get_close_matches(folded(heading[:100]), names, n=1, cutoff=_LEAST_LIKENESS)), None)


def unused_notice(path: Path, headings: Sequence[str], absent: Sequence[str] = ()) -> str:
    """Return a sentence that names the columns that were not read, or "" if there are none.

    `absent` has the names of optional columns that the table lacks. A heading that is nearly one of them comes first.
    """
    if not headings:
        return ""
    near, others = [], []
    for heading in headings:
        if name := nearest_name(heading, absent):
            near.append(f"{quoted(heading, 40)} (is it meant as {name}?)")
        else:
            others.append(quoted(heading, 40))
    if len(headings) == 1:
        return f"{path.name}: the column {first_few(near + others)} is not used."
    return f"{path.name}: the columns {first_few(near + others, most=max(len(near), 8))} are not used."
