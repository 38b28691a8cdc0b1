"""Opening and saving. A file replaces what is on screen only once it has been read and evaluated without error."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.base.writing import write_text
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.format_1 import offer_todays_assumptions
from pace_app.gui.files.memory import Leftover, Memory
from pace_app.gui.maps.actions import zoom_to_region
from pace_app.gui.state.events import Event
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.scenario.file import read_scenario, save_scenario
from pace_app.scenario.scenario import Scenario, on_report_cells
from pace_app.scenario.settings import blaming
from pace_app.study import listing
from pace_app.study.documents import read_document
from pace_app.study.examples import Example, new_scenario
from pace_app.study.file import STUDY_SUFFIX, study_text
from pace_app.study.options import check_count
from pace_app.study.study import Study
from pace_app.systems.evaluation import indices_of


class Documents:
    """The commands that open and save studies and scenarios, and the record of whether there is unsaved work."""

    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs, memory: Memory) -> None:
        self._workspace, self._worker, self._dialogs, self._memory = workspace, worker, dialogs, memory
        self.path: Path | None = None  # where Save writes
        self._saved = workspace.work
        self.changed = Event()

    @property
    def has_unsaved_work(self) -> bool:
        """Whether the options, the pair on show, the requirement or the route have changed since saving.

        Panning and zooming do not count.
        """
        saved = self._saved
        return self._workspace.work._replace(pin=saved.pin, linked=saved.linked, daylight=saved.daylight) != saved

    def may_drop_work(self) -> bool:
        """Return whether the study may be replaced or closed, after offering to save any unsaved work."""
        if not self.has_unsaved_work:
            return True
        answer = self._dialogs.about_unsaved_work()
        return self.save() if answer == "save" else answer == "discard"

    def adopt(self, path: Path | None) -> None:
        """Mark the study on screen as saved. Save will write to `path` only if it has a study's suffix."""
        self.path = path if path and path.suffix.lower() == STUDY_SUFFIX else None
        self._saved = self._workspace.work
        self.changed.emit()

    def _show_study(self, study: Study, path: Path | None) -> bool:
        if not self.may_drop_work():
            return False
        self._workspace.load(study)
        self.adopt(path)
        return True

    def new(self) -> None:
        self._show_study(Study.of((new_scenario(), new_scenario())), None)

    def open(self, open_other: Callable[[Path], None]) -> None:
        """Ask for a file and open it. One without the suffix of a study, a scenario or a PNG goes to `open_other`."""
        if path := self._dialogs.to_open(
            "Open", f"Studies, scenarios and exported maps (*{STUDY_SUFFIX} *.toml *.png)"
        ):
            (self.open_path if path.suffix.lower() in (STUDY_SUFFIX, ".toml", ".png") else open_other)(path)

    def open_path(self, path: Path, pane: int | None = None) -> None:
        """Open a file. A study replaces the one on screen, and a scenario goes to this pane or the one being edited.

        Among more than two options, or costs, a scenario is a new option and replaces none.
        """
        pane = self._workspace.editing if pane is None else pane
        key = self._workspace.study.shown[pane]

        def with_opened(study: Study, scenario: Scenario) -> Study:
            if len(study.options) == 2 and key in study.shown and study.option(key).cost is None:
                return listing.with_scenario(study, key, scenario)
            return listing.showing_the_newest(listing.with_added(study, [(scenario, None)]), pane)

        def show(document: Study | Scenario) -> None:
            if isinstance(document, Scenario):
                self._workspace.change_study(lambda study: with_opened(study, document))
            elif not self._show_study(document, path):
                return
            self._memory.remember(path)
            offer_todays_assumptions(self._workspace)

        self._read(path, show)

    def add_scenarios(self, paths: Sequence[Path]) -> None:
        """Read some scenarios' files in the worker, and add each as an option."""

        def read(_: Progress) -> list[listing.Newcomer]:
            check_count(len(paths))
            return [(read_scenario(path), None) for path in paths]

        def add(newcomers: list[listing.Newcomer]) -> None:
            if self._workspace.change_study(lambda study: listing.with_added(study, newcomers)):
                self._workspace.options_wanted.emit()

        self._worker.submit(Job(paths[0], f"Opening {len(paths)} scenarios", read, add, self._workspace.tell))

    def open_example(self, example: Example) -> None:
        def show(study: Study) -> None:
            if self._show_study(study, None):
                if study.view.zoom == 1:
                    zoom_to_region(self._workspace)
                self._workspace.make_offer(Offer(f"{example.question} {example.advice}"))

        self._read(example.path, show)

    def offer_leftover(self, only_from_crash: bool = False) -> None:
        """Offer to restore the study that a crash or the last run left behind, if there is one."""
        self._memory.recent_files()  # damage is reported at the start, not when a menu opens
        leftover = self._memory.leftover()
        if leftover and (leftover.is_from_crash or not only_from_crash):
            crashed = "PACE did not close properly. The study that was open has been recovered."
            text = crashed if leftover.is_from_crash else "Carry on with the study from last time?"
            offer = Offer(text, "Restore", lambda: self.restore(leftover), lambda: self._memory.settle(leftover))
            self._workspace.make_offer(offer)

    def restore(self, leftover: Leftover) -> None:
        """Open a study that a crash or the last run left behind, as unsaved work."""

        def show(document: Study | Scenario) -> None:
            if isinstance(document, Study) and self.may_drop_work():
                self._workspace.load(document)  # it stays unsaved
                self._memory.settle(leftover)
                self.path = None
                self.changed.emit()
                offer_todays_assumptions(self._workspace)

        # Not evaluated first: it is the only copy, and must open even if a file that it names has gone.
        self._read(leftover.path, show, must_compute=False)

    def _read(self, path: Path, show: Callable[[Any], None], must_compute: bool = True) -> None:
        """Read a file in the worker, and pass it to `show`. If `must_compute`, first check that it has maps."""

        def read(progress: Progress) -> Study | Scenario:
            document = read_document(path)
            scenarios = document.pair if isinstance(document, Study) else [document]
            if must_compute:
                with blaming(path):
                    indices_of([on_report_cells(scenario) for scenario in scenarios], progress)
            return document

        self._worker.submit(Job(path, f"Opening {path.name}", read, show, self._workspace.tell))

    def save(self) -> bool:
        """Save the study, asking for a path if it has none, and return whether it was saved."""
        return self._save_study(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        name = self.path.stem if self.path else self._workspace.scenarios[1].name
        path = self._dialogs.to_save("Save the study", name, "Studies", STUDY_SUFFIX)
        return path is not None and self._save_study(path)

    def _save_study(self, path: Path) -> bool:
        if is_saved := self._write(path, lambda: write_text(path, study_text(self._workspace.study, path.parent))):
            self.adopt(path)
        return is_saved

    def save_scenario(self) -> None:
        scenario, title = self._workspace.scenario, f"Save scenario {self._workspace.view.editing}"
        if path := self._dialogs.to_save(title, scenario.name, "Scenarios", ".toml"):
            self._write(path, lambda: save_scenario(scenario, path))

    def _write(self, path: Path, write: Callable[[], None]) -> bool:
        try:
            write()
        except InputError as error:
            self._workspace.tell(str(error))
            return False
        self._memory.remember(path)
        self._workspace.announce(f"Saved {path}")
        return True
