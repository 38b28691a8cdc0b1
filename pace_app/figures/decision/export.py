"""Every export of a decision among many options."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pace_app.analysis.options.decision import Brief, Decision
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.work import Progress, silent
from pace_app.base.writing import write_bytes
from pace_app.figures.export import checked_suffix
from pace_app.presentation.options.records import options_csv
from pace_app.study.file import STUDY_SUFFIX, study_text
from pace_app.study.options import distinct_titles, name_key
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.tables.write import spreadsheet_bytes

SUFFIXES = [".csv", STUDY_SUFFIX]


def check_decision_destination(path: Path, brief: Brief) -> str:
    """Return the suffix of a file for a decision, or refuse a file that cannot be written or cannot hold it."""
    suffix = checked_suffix(path, SUFFIXES)
    if suffix == STUDY_SUFFIX and len(brief.options) < 2:
        raise InputError(f"{path}: a study needs at least two options, and there is only one")
    return suffix


def chosen_keys(brief: Brief, names: Sequence[str]) -> tuple[int, ...]:
    """Return the keys of the options with these names, which are to be set against the first."""
    titles = distinct_titles([option.scenario for option in brief.options])[1:]
    keys = {name_key(title): option.key for title, option in zip(titles, brief.options[1:], strict=True)}
    for name in names:
        if name_key(name) not in keys:
            raise InputError(f"--compare: {quoted(name)} is not an option after the first; {suggestion(name, titles)}")
    return tuple(dict.fromkeys(keys[name_key(name)] for name in names))


@dataclass(frozen=True)
class DecisionExport:
    """A decision to write as a deck, a report, a picture, a table or a study."""

    decision: Decision
    source: Study | None = None  # the study that it came from, whose view and pair on show are kept
    compared: Sequence[int] | None = None  # keys of the options that get a slide against the first; None for the usual

    def study(self) -> Study:
        """Return the options as a study. Unless it came from one, the reference and the answer's option are on show."""
        options, requirement, cost_unit = self.decision.brief
        if self.source:
            return replace(self.source, requirement=requirement)
        subject = self.decision.subject
        other = subject.option if subject and subject is not self.decision.reference else options[1]
        return Study(tuple(options), (options[0].key, other.key), View(), requirement, cost_unit)

    def write(self, path: Path, progress: Progress = silent) -> None:
        suffix = check_decision_destination(path, self.decision.brief)
        if suffix == STUDY_SUFFIX:
            data = study_text(self.study(), path.parent).encode()
        else:
            data = spreadsheet_bytes(options_csv(self.decision))
        progress(1)  # the last chance to cancel
        write_bytes(path, data)
