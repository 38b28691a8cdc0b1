"""Every export of a decision among many options."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from pace_app.analysis.options.choosing import Entry, choose, nearest
from pace_app.analysis.options.decision import Brief, Decision, Standing
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.work import Progress, silent
from pace_app.base.writing import write_bytes
from pace_app.figures.export import DECK_SUFFIX, DEFAULT_DPI, METADATA_KEYS, checked_suffix
from pace_app.presentation.options.records import options_csv
from pace_app.presentation.slides.decision import final_answer
from pace_app.study.file import STUDY_SUFFIX, lone_scenario_text, study_text
from pace_app.study.options import distinct_titles, name_key
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.tables.write import spreadsheet_bytes

if TYPE_CHECKING:
    from pace_app.figures.decision.contents import Contents

SUFFIXES = [".csv", ".xlsx", DECK_SUFFIX, ".pdf", ".png", ".svg", STUDY_SUFFIX]
_PREVIEW_DPI = 96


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


def usual_comparisons(decision: Decision) -> tuple[int, ...]:
    """Return the key of the option to set against the reference: the answer's own, or else the next best.

    There is none if no other option is ranked.
    """
    subject, others = decision.subject, decision.comparable[1:]
    if subject and subject is not decision.reference:
        return (subject.option.key,)
    entries = [Entry(each.option.key, each.outcome.index, each.option.cost, each.verdict) for each in others]
    runner_up = choose(entries) or nearest(entries)
    return (runner_up.key,) if runner_up else ()


@dataclass(frozen=True)
class DecisionExport:
    """A decision to write as a deck, a report, a picture, a table or a study."""

    decision: Decision
    source: Study | None = None  # the study that it came from, whose view and pair on show are kept
    compared: Sequence[int] | None = None  # keys of the options that get a slide against the first; None for the usual
    headline: str = ""  # in place of the answer's own
    dpi: float = DEFAULT_DPI
    keeps_zoom: bool = False  # the maps show what the source's view does, and not the whole region

    def study(self) -> Study:
        """Return the options as a study. Unless it came from one, the reference and the answer's option are on show."""
        options, requirement, cost_unit = self.decision.brief
        if self.source:
            return replace(self.source, requirement=requirement)
        subject = self.decision.subject
        other = subject.option if subject and subject is not self.decision.reference else options[1]
        return Study(tuple(options), (options[0].key, other.key), View(), requirement, cost_unit)

    def _scenarios_text(self) -> str:
        """Return the TOML that a file carries, from which it can be made again."""
        if len(self.decision.standings) == 1:
            return lone_scenario_text(self.decision.reference.option.scenario)
        return study_text(self.study(), None)

    def _metadata(self, suffix: str) -> dict[str, str]:
        title = final_answer(self.decision, self.headline).headline
        return {"Title": title, METADATA_KEYS[suffix]: self._scenarios_text()}

    def _contents(self) -> "Contents":
        from pace_app.figures.decision.contents import Contents
        from pace_app.figures.decision.maps import Framing

        decision = self.decision
        keys = usual_comparisons(decision) if self.compared is None else dict.fromkeys(self.compared)
        others = {each.option.key: each for each in decision.standings[1:]}
        if not others.keys() >= set(keys):
            raise InputError("compared: expected options that come after the first, which they are set against")
        framing = Framing(self.source.view if self.source else View(), self.keeps_zoom)
        return Contents(decision, [others[key] for key in keys], framing, self.headline)

    def _pair(self) -> tuple[Standing, Standing] | None:
        if len(self.decision.standings) == 1:
            return None
        a, b = self.study().shown
        return self.decision.standing(a), self.decision.standing(b)

    def _drawn(self, suffix: str, progress: Progress, with_pair: bool) -> bytes:
        """Return the bytes of any file that needs a library to draw it. Each is imported only when it is needed."""
        if suffix == ".xlsx":
            from pace_app.figures.decision.workbook import decision_xlsx

            return decision_xlsx(self.decision, self.headline)
        if suffix == DECK_SUFFIX:
            from pace_app.figures.decision.deck import decision_pptx

            return decision_pptx(self._contents(), self._scenarios_text(), self.dpi, progress)
        if suffix == ".pdf":
            from pace_app.figures.decision.report import decision_pdf

            pair = self._pair() if with_pair else None
            return decision_pdf(self._contents(), pair, self._metadata(suffix), progress)
        from pace_app.figures.decision.picture import decision_page

        page = decision_page(self.decision, self.headline, progress)
        return page.rendered(suffix[1:], self.dpi, self._metadata(suffix))

    def preview(self, progress: Progress = silent) -> bytes:
        """Return a quick PNG of the answer, the table and the plot. It evaluates nothing, and draws no map."""
        from pace_app.figures.decision.picture import decision_page

        return decision_page(self.decision, self.headline, progress).rendered("png", _PREVIEW_DPI, {})

    def content(self, suffix: str, progress: Progress = silent) -> bytes:
        """Return the bytes of the picture, the deck, the report or the workbook that a file's suffix names."""
        return self._drawn(suffix, progress, with_pair=False)

    def write(self, path: Path, progress: Progress = silent, with_pair: bool = False) -> None:
        """Write the file that a path's suffix names. `with_pair` ends a PDF with the report on the study's A and B."""
        suffix = check_decision_destination(path, self.decision.brief)
        progress(0)
        if suffix == STUDY_SUFFIX:
            data = study_text(self.study(), path.parent).encode()
        elif suffix == ".csv":
            data = spreadsheet_bytes(options_csv(self.decision))
        else:
            data = self._drawn(suffix, progress, with_pair)
        progress(1)  # the last chance to cancel
        write_bytes(path, data)
