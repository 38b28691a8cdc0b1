"""The planning tool. A search starts from A and puts its answer in B, as one step to undo."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QGridLayout, QPushButton, QStackedWidget, QTabWidget, QWidget

from pace_app.analysis.planning.plan import Plan
from pace_app.analysis.sweep import Sweep
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.tools.planning import pages
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.comparison.sensitivity import sensitivity_summary, sensitivity_table
from pace_app.presentation.plans import plan_words
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.setting_names import plain_name, without_keys
from pace_app.presentation.sweep import sweep_sheet
from pace_app.study.study import Pair
from pace_app.systems.naming import title_of
from pace_app.tables.text_table import TextTable

_ADVICE = (
    "The three searches start from A, and their answer replaces B, which Undo brings back. "
    "Sweep and Sensitivity compare A with B, and change neither."
)
_OUT_OF_DATE = "Out of date: A or B has changed since this was computed. Press Compute."


class PlanningTool(QDialog):
    """A dialog with a page for each search or study, beside its answer."""

    def __init__(
        self, workspace: Workspace, worker: Worker, export: Callable[[PlotSheet], None], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Plan")
        resize_within_screen(self, 1180, 480)
        self._workspace, self._worker = workspace, worker
        self._sheet: PlotSheet | None = None
        self._answered: tuple[Pair, str] | None = None  # the scenarios behind the answer on show, and its text
        kinds = pages.PowerPage, pages.MaintenancePage, pages.SitePage, pages.SweepPage, pages.SensitivityPage
        self._pages = [kind() for kind in kinds]
        self.tabs = QTabWidget()
        for page in self._pages:
            self.tabs.addTab(page, page.title)
        self.tabs.setFixedWidth(self.tabs.tabBar().sizeHint().width() + 6)
        start = QPushButton("Compute")
        start.clicked.connect(self._start)
        self.words = plain_label(wrap=True)
        self.table = TableView()
        self.view = PlotView()
        self.words.setText(_ADVICE)
        self._answers = QStackedWidget()
        self._answers.addWidget(self.table)
        self._answers.addWidget(self.view)
        self._export = button(
            "Export this plot…", "As PNG, SVG, PDF or CSV", lambda: export(self._sheet) if self._sheet else None
        )
        self._export.setEnabled(False)
        grid = QGridLayout(self)
        grid.addWidget(self.tabs, 0, 0, 2, 1)
        grid.addWidget(start, 2, 0)
        for line, widget in enumerate((self.words, self._answers, self._export)):
            grid.addWidget(widget, line, 1)
        grid.setRowStretch(1, 1)
        workspace.scenarios_changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        scenarios = self._workspace.scenarios
        for number, page in enumerate(self._pages):
            self.tabs.setTabVisible(number, page.suits(scenarios))
            if page.suits(scenarios):
                page.follow(scenarios[0])
        self._mark_if_stale()

    def _mark_if_stale(self) -> None:
        if self._answered:
            scenarios, words = self._answered
            is_current = scenarios == self._workspace.scenarios
            self.words.setText(words if is_current else _OUT_OF_DATE)
            self._answers.setEnabled(is_current)

    def _start(self) -> None:
        page = self._pages[self.tabs.currentIndex()]
        asked = self._workspace.scenarios
        self._answered = None
        self._answers.setEnabled(True)
        self._show("Computing… The status bar shows progress, and can cancel.", TextTable(()))
        work = page.work(asked[0], asked)
        self._worker.submit(Job(self, page.title, work, lambda found: self._done(asked, found), self._failed))

    def _failed(self, why: str) -> None:
        self.words.setText(without_keys(why, self._workspace.scenario))

    def _done(self, asked: Pair, found: pages.Found) -> None:
        if isinstance(found, Plan):
            asked = asked[0], found.scenario
            self._workspace.replace(asked)
            words = plan_words(found)
            self._show(f"{words.summary} It is now in pane B.", words.table)
        elif isinstance(found, Sweep):
            sheet = sweep_sheet(found, plain_name(found.key, asked[0]))
            self._show("\n".join(sheet.lines), sheet)
        else:
            labels = [f"{pane}: {title_of(scenario)}" for pane, scenario in zip(PANES, asked, strict=True)]
            self._show(
                f"{sensitivity_summary(found)} Ctrl+C copies the table.".strip(), sensitivity_table(found, labels)
            )
        self._answered = asked, self.words.text()
        self._mark_if_stale()

    def _show(self, words: str, answer: PlotSheet | TextTable) -> None:
        self.words.setText(words)
        self._sheet = answer if isinstance(answer, PlotSheet) else None
        self._export.setEnabled(self._sheet is not None)
        self._answers.setCurrentWidget(self.view if self._sheet else self.table)
        if isinstance(answer, PlotSheet):
            self.view.show_plot(answer.plots[0])
        else:
            self.table.show_table(answer)
