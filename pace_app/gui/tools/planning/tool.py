"""The planning tool. A search starts from A and adds its answer as an option, as one step to undo."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QDialog, QGridLayout, QPushButton, QSizePolicy, QStackedWidget, QTabWidget, QWidget

from pace_app.analysis.planning import findings
from pace_app.analysis.planning.closures import ClosureSearch
from pace_app.analysis.planning.findings import Findings
from pace_app.analysis.planning.plan import Plan
from pace_app.analysis.planning.reopenings import can_only_reopen
from pace_app.analysis.sweep import Sweep
from pace_app.base.words import sentences
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.tools.planning import pages
from pace_app.gui.tools.planning.closing import ClosePage, ReopenPage
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.closures import allowance_text, closure_words
from pace_app.presentation.comparison.sensitivity import sensitivity_summary, sensitivity_table
from pace_app.presentation.plans import plan_words
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.setting_names import plain_name, without_keys
from pace_app.presentation.sweep import sweep_sheet
from pace_app.scenario.scenario import Scenario, differ_only_in_name
from pace_app.study.study import Pair
from pace_app.systems.naming import title_of
from pace_app.tables.text_table import TextTable

_ADVICE = (
    "Choose a question on the left, and press Compute. A search starts from A, and adds its answer to the study as an "
    "option. Sweep and Sensitivity compare A with B. Nothing is overwritten."
)
_OUT_OF_DATE = "Out of date: the options have changed since this was computed. Press Compute."


class PlanningTool(QDialog):
    """A dialog with a page for each search or study, beside its answer."""

    def __init__(self, workspace: Workspace, worker: Worker, exporter: Exporter, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Plan")
        resize_within_screen(self, 1180, 480)
        self._workspace, self._worker = workspace, worker
        self._sheet: PlotSheet | None = None
        self._answered: tuple[Sequence[Scenario], str] | None = None  # A, or A and B, behind the answer; and its text
        self._findings = Findings()
        self._required: float | None = None
        searches = ClosePage, ReopenPage, pages.PowerPage, pages.MaintenancePage, pages.SitePage
        self._pages = [kind() for kind in (*searches, pages.SweepPage, pages.SensitivityPage)]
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
            "Export this plot…",
            "As PNG, SVG, PDF or CSV",
            lambda: exporter.save_sheet(self._sheet) if self._sheet else None,
        )
        self._export.setEnabled(False)
        self._add = button("Add all as options", "One option for each row or point", self._add_all)
        self._add.setEnabled(False)
        self._deck = button("Export the deck…", "Of all the study's options", exporter.ask_for_deck)
        self._deck.clicked.connect(self.hide)  # or it would cover the export's own dialog
        self._origin = Choice({}, partial(workspace.show_option, 0), "The option that a search starts from, which is A")
        self._origin.setObjectName("Start from")
        self._origin.shrink_to(12)
        grid = QGridLayout(self)
        grid.addWidget(self.tabs, 0, 0, 2, 1)
        grid.addWidget(holder := row(plain_label("Start from"), self._origin, start), 2, 0)
        holder.setFixedWidth(self.tabs.width())
        self._origin.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        for line, widget in enumerate((self.words, self._answers, WrappingRow(self._add, self._deck, self._export))):
            grid.addWidget(widget, line, 1)
        grid.setRowStretch(1, 1)
        workspace.scenarios_changed.connect(self._follow)
        workspace.brief_changed.connect(self._follow_brief)
        self._follow()
        self._follow_brief()

    def show_closures(self) -> None:
        """Show the page of closures, or that of reopenings if A has stations off and none to spare."""
        self.tabs.setCurrentIndex(1 if can_only_reopen(self._workspace.scenarios[0]) else 0)

    def _follow_brief(self) -> None:
        self._origin.offer(self._workspace.study.titles)
        self._origin.show_value(self._workspace.study.shown[0])
        self._deck.setEnabled(self._workspace.study.is_a_decision)
        index = self._workspace.study.requirement.index
        if index is not None and index != self._required:
            for page in self._pages:
                page.follow_requirement(index)
        self._required = index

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
            is_current = all(map(differ_only_in_name, scenarios, self._workspace.scenarios))
            self.words.setText(words if is_current else _OUT_OF_DATE)
            self._answers.setEnabled(is_current)
            self._add.setEnabled(is_current and bool(self._findings.every))

    def _start(self) -> None:
        page = self._pages[self.tabs.currentIndex()]
        asked = self._workspace.scenarios
        self._answered = None
        self._answers.setEnabled(True)
        self._add.setEnabled(False)
        self._show("Computing… The status bar shows progress, and can cancel.", TextTable(()))
        work = page.work(asked[0], asked)
        self._worker.submit(Job(self, page.title, work, lambda found: self._done(asked, found), self._failed))

    def _failed(self, why: str) -> None:
        self.words.setText(without_keys(why, self._workspace.scenario))

    def _done(self, asked: Pair, found: pages.Found) -> None:
        self._findings, requirement = Findings(), self._workspace.study.requirement
        if isinstance(found, ClosureSearch):
            self._findings, words = findings.of_closures(found, requirement), closure_words(found)
            self._show(sentences(allowance_text(found, requirement.index) or words.finding, words.proof), words.table)
        elif isinstance(found, Plan):
            self._findings, words = findings.of_plan(found), plan_words(found)
            self._show(words.summary, words.table)
        elif isinstance(found, Sweep):
            self._findings, sheet = findings.of_sweep(found), sweep_sheet(found, plain_name(found.key, asked[0]))
            self._show("\n".join(sheet.lines), sheet)
        else:
            labels = [f"{pane}: {title_of(scenario)}" for pane, scenario in zip(PANES, asked, strict=True)]
            summary = sentences(sensitivity_summary(found), "Ctrl+C copies the table.")
            self._show(summary, sensitivity_table(found, labels))
        self._answered = asked[:1] if self._findings.usual else asked, self.words.text()
        self._mark_if_stale()
        # The answer to a question that has since changed would join the list as if it answered the new one.
        if self._findings.usual and self._answers.isEnabled():
            self._take(self._findings.usual, self._findings.first)

    def _add_all(self) -> None:
        self._take(self._findings.every, None)

    def _take(self, scenarios: Sequence[Scenario], shown: Scenario | None) -> None:
        news = option_list.add_answers(self._workspace, scenarios, shown)
        if self._answered:
            self.words.setText(f"{self._answered[1]}\n{news}")

    def _show(self, words: str, answer: PlotSheet | TextTable) -> None:
        self.words.setText(words)
        self._sheet = answer if isinstance(answer, PlotSheet) else None
        self._export.setEnabled(self._sheet is not None)
        self._answers.setCurrentWidget(self.view if self._sheet else self.table)
        if isinstance(answer, PlotSheet):
            self.view.show_plot(answer.plots[0])
        else:
            self.table.show_table(answer)
