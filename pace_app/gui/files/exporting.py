"""Exporting from the window. Everything is drawn in the worker, from results and never from widgets."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QWidget

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.options.decision import Brief, decide
from pace_app.analysis.route import Journey
from pace_app.analysis.sensitivity import Sensitivity
from pace_app.base.work import Progress, part
from pace_app.figures.decision.export import DecisionExport, usual_comparisons
from pace_app.figures.export import ROUTE_SUFFIXES, About, Export, sheet_content, write_route, write_sheet
from pace_app.figures.framing import whole_region
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.export_dialog import DECK, OPTIONS_REPORT, PNG, REPORT, SLIDE, Drawn, ExportDialog, Kind, Order
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.presentation import describe
from pace_app.presentation.options.answer import answer
from pace_app.presentation.plot import PlotSheet
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic
from pace_app.tables.write import write_csv

_PREVIEW_DPI = 130


def _shows_a_change(comparison: Comparison | None) -> bool:
    if not (comparison and measure_the_same_thing(comparison.a.scenario, comparison.b.scenario)):
        return False
    return comparison.worse_count + comparison.better_count > 0


def _panes(order: Order) -> list[int]:
    letter = order.subject.removeprefix("stations ")
    return [PANES.index(letter)] if letter in tuple(PANES) else [0, 1]


def _about(order: Order) -> About:
    if order.subject.startswith("stations"):
        return "stations"
    return "pin" if order.subject == "pin" else "region"


class Exporter:
    """The commands that save and copy maps, plots and tables."""

    def __init__(
        self,
        workspace: Workspace,
        worker: Worker,
        dialogs: FileDialogs,
        parent: QWidget,
        known_sensitivity: Callable[[], Sensitivity | None],
    ) -> None:
        self._workspace, self._worker, self._dialogs, self._parent = workspace, worker, dialogs, parent
        self._known_sensitivity = known_sensitivity
        self._last = Order()
        self.is_reading_options: Callable[[], bool] = lambda: False
        self.being_read: Callable[[], About] = lambda: "region"  # what the finding on screen is of

    def _on_screen(self) -> Order:
        return self._last._replace(subject="difference" if self._workspace.view.layout == "difference" else "both")

    def _slide_subjects(self) -> list[str]:
        """List the subjects with a finding of their own that the study has."""
        panes = zip(PANES, self._workspace.scenarios, strict=True)
        ranked = [f"stations {pane}" for pane, scenario in panes if can_ask(scenario, Topic.STATIONS)]
        return ["pin", *ranked] if self._workspace.view.pin else ranked

    def _prefers_the_difference(self) -> bool:
        """Return whether a slide should map B − A. Two maps that look alike do not show a finding."""
        workspace = self._workspace
        is_of_availability = set(workspace.view.shown_layers) == {"availability"}
        return workspace.view.layout == "difference" or (is_of_availability and _shows_a_change(workspace.comparison))

    def _slide_subject(self) -> str:
        """Return the subject that a slide starts with, which is that of the finding on screen."""
        about = self.being_read()
        usual = "difference" if self._prefers_the_difference() else "both"
        return next((subject for subject in self._slide_subjects() if subject.startswith(about)), usual)

    def ask(self, kind: Kind | None = None) -> None:
        """Open the export dialog, and then save or copy what the user chose.

        `kind` is the kind of file to start with.
        """
        order = self._on_screen()._replace(kind=kind or self._usual_kind(), headline="", is_whole_region=None)
        if order.kind.is_slide:
            order = order._replace(subject=self._slide_subject())
        dialog = ExportDialog(
            self._parent, order, self._slide_subjects(), self._workspace.study, self._worker, self._previewing
        )

        def finished(choice: int) -> None:
            self._parent.activateWindow()
            if choice:
                self._last = dialog.order
                (self.copy if choice == ExportDialog.COPY else self.save)(self._last)

        dialog.finished.connect(finished)
        dialog.open()

    def ask_for_deck(self) -> None:
        self.ask(DECK)

    def ask_for_report(self) -> None:
        self.ask(OPTIONS_REPORT if self._workspace.study.is_a_decision else REPORT)

    def _usual_kind(self) -> Kind:
        """Return the kind of file to start with: the last, unless the user has since turned to or from the options."""
        if self.is_reading_options() == self._last.kind.is_of_options:
            return self._last.kind
        return DECK if self.is_reading_options() else SLIDE

    def _deciding(self, order: Order) -> Callable[[Progress], DecisionExport]:
        """Capture the study now, and return a task that makes the export of its options later."""
        study, known = self._workspace.study, self._workspace.outcomes

        def prepare(progress: Progress) -> DecisionExport:
            decision = decide(Brief.of(study), order.is_quick, progress, known)
            return DecisionExport(decision, study, order.compared, order.headline, order.dpi)

        return prepare

    def _previewing_options(self, order: Order) -> Callable[[Progress], Drawn]:
        prepare = self._deciding(order)

        def draw(progress: Progress) -> Drawn:
            export = prepare(part(progress, 0, 0.9))
            headline, compared = answer(export.decision).headline, usual_comparisons(export.decision)
            return Drawn(export.preview(part(progress, 0.9, 1)), headline, compared)

        return draw

    def _previewing(self, order: Order) -> Callable[[Progress], Drawn]:
        """Return the worker's task that draws an order's preview."""
        if order.kind.is_of_options:
            return self._previewing_options(order)
        prepare = self._snapshot(order)

        def draw(progress: Progress) -> Drawn:
            export = prepare(progress)
            slide = export.slide(progress) if order.kind.is_slide else None
            return Drawn(
                export.page(progress, slide).rendered("png", _PREVIEW_DPI, {}), slide.headline if slide else ""
            )

        return draw

    def _snapshot(self, order: Order) -> Callable[[Progress], Export]:
        """Capture the results and view on screen now, and return a task that makes an `Export` of them later.

        The task first computes any pane that was out of date.
        """
        workspace = self._workspace
        view = self._workspace.view
        panes = _panes(order)
        wanted = [(workspace.current_result(pane), workspace.scenarios[pane]) for pane in panes]
        layers = view.shown_layers
        about = _about(order)
        is_difference = order.subject == "difference" or (about == "pin" and self._prefers_the_difference())
        layout = "difference" if is_difference else view.layout.replace("difference", "side-by-side")
        view = view.changed(layout=layout, layer_a=layers[panes[0]], layer_b=layers[panes[-1]], aspect=workspace.aspect)
        sensitivity = self._known_sensitivity() if len(panes) == 2 else None

        requirement = workspace.study.requirement

        def prepare(progress: Progress) -> Export:
            results = [result or evaluate(scenario, progress=progress) for result, scenario in wanted]
            shown = whole_region(view, results) if order.shows_whole_region else view
            kind = order.kind
            return Export(
                results,
                shown,
                order.dpi,
                kind.is_report,
                kind.is_slide,
                order.headline,
                sensitivity,
                about,
                requirement,
            )

        return prepare

    def save(self, order: Order) -> None:
        name = " vs ".join(self._workspace.scenarios[pane].name for pane in _panes(order)[::-1])
        if order.kind.is_of_options:
            name = f"options {describe.region_text(self._workspace.scenario)}"
        if path := self._dialogs.to_save("Export", name, order.kind.title, order.kind.suffix):
            prepare = self._deciding(order) if order.kind.is_of_options else self._snapshot(order)
            self._write(path, lambda progress: prepare(part(progress, 0, 0.3)).write(path, part(progress, 0.3, 1)))

    def save_sheet(self, sheet: PlotSheet, failed: Callable[[str], None] | None = None) -> None:
        if path := self._dialogs.to_save("Export the plot", sheet.title, "Plots", ".png", ".svg", ".pdf", ".csv"):
            self._write(path, lambda _: write_sheet(sheet, path, self._last.dpi), failed)

    def save_route(self, journeys: Sequence[Journey], sheet: PlotSheet) -> None:
        if path := self._dialogs.to_save("Export the route", journeys[0].route.title, "Routes", *ROUTE_SUFFIXES):
            self._write(path, lambda _: write_route(journeys, sheet, path))

    def save_csv(self, name: str, text: Callable[[], str], failed: Callable[[str], None]) -> None:
        if path := self._dialogs.to_save("Export the table", name, "Tables", ".csv"):
            self._write(path, lambda _: write_csv(path, text()), failed)

    def _write(
        self, path: Path, write: Callable[[Progress], None], failed: Callable[[str], None] | None = None
    ) -> None:
        job = Job(
            slot=("export", path),
            title=f"Exporting {path.name}",
            work=write,
            done=lambda _: self._workspace.announce(f"Saved {path}"),
            failed=failed or self._workspace.tell,
            finish_at_exit=True,
        )
        self._worker.submit(job)

    def copy(self, order: Order | None = None) -> None:
        """Copy a picture to the clipboard: that of `order`, or by default the maps on screen."""
        order = order or Order(self._on_screen().subject, PNG, self._last.dpi)
        prepare = self._deciding(order) if order.kind.is_of_options else self._snapshot(order)
        self._copy(lambda progress: prepare(progress).content(".png", progress))

    def copy_sheet(self, sheet: PlotSheet) -> None:
        self._copy(lambda _: sheet_content(sheet, ".png", self._last.dpi))

    def _copy(self, draw: Callable[[Progress], bytes]) -> None:
        def done(png: bytes) -> None:
            QApplication.clipboard().setImage(QImage.fromData(png))
            self._workspace.announce("The picture is on the clipboard.")

        self._worker.submit(Job("copy", "Drawing", draw, done, self._workspace.tell))
