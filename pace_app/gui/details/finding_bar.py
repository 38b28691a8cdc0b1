"""The finding under the maps. A remark on how sure it is follows, once the worker has tried other assumptions."""

import html

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.sensitivity import Sensitivity, how_sure, is_worth_trying
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.tab import Tab
from pace_app.gui.maps.pane_status import DIFFERENT_GRIDS
from pace_app.gui.state.events import Event
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import highlighted
from pace_app.presentation.comparison.finding import Finding, finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.setting_names import without_keys
from pace_app.study.question import question_of, share_question
from pace_app.systems.parts.wording import Remark
from pace_app.systems.registry import same_system
from pace_app.systems.result import Result

_CHECKING = "Checking how sure that is…"
_PAUSE_MS = 300  # so that a run of edits does not keep restarting the check of other assumptions


class FindingBar(Tab):
    """The bar with one sentence on how B differs from A, any warning, and a button that acts on the warning."""

    def __init__(self, workspace: Workspace, worker: Worker) -> None:
        super().__init__(workspace)
        self._sure = SideWork(worker, "Trying other assumptions", self._show, is_idle_work=True)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._ask)
        self._asked: tuple[Result, Result] | None = None
        self._remark = Remark()
        self._text = ""
        self.label = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setAccessibleName("The finding")
        self.action = QPushButton()
        self.action.clicked.connect(self._act)
        line = QHBoxLayout(self)
        line.setContentsMargins(6, 0, 2, 1)
        line.addWidget(self.label, 1)
        line.addWidget(self.action)
        self.action.hide()
        self.text_changed = Event()
        workspace.scenarios_changed.connect(self._sure.drop)

    def text(self) -> str:
        return self._text

    @property
    def is_behind(self) -> bool:
        return super().is_behind or self._pause.isActive()

    @property
    def sensitivity(self) -> Sensitivity | None:
        """The results on screen under other assumptions, from `how_sure`, or None until they have been computed."""
        return self._sure.answer[0] if self._sure.answer and self._asked == tuple(self.settled_results()) else None

    def refresh(self) -> None:
        self._show()
        self._pause.start()

    def _ask(self) -> None:
        if not (results := self.settled_results()):
            return
        comparison = Comparison(*results)
        self._asked = comparison.a, comparison.b
        self._sure.want(self._asked, lambda progress: [how_sure(comparison, progress)])

    def _sureness(self, comparison: Comparison) -> str:
        if self.sensitivity or not is_worth_trying(comparison):
            return sureness(comparison, self.sensitivity)
        if self._sure.failure and self._asked == (comparison.a, comparison.b):
            return f"No other assumptions were tried. {without_keys(self._sure.failure)}"
        return _CHECKING

    def _show(self) -> None:
        workspace = self.workspace
        why_provisional = workspace.why_provisional
        is_current = workspace.is_settled or bool(why_provisional)
        self.setEnabled(is_current)
        if not is_current:
            return
        if not (comparison := workspace.comparison):
            self._say(Finding(DIFFERENT_GRIDS), "")
        elif why_provisional:
            self._say(finding(comparison, None), why_provisional)
        else:
            self._say(finding(comparison, self.sensitivity), self._sureness(comparison))

    def _say(self, words: Finding, sure: str) -> None:
        a, b = self.workspace.scenarios
        self._remark = words.caution if words.caution.action else words.remedy
        if not share_question(a, b):
            self._remark = Remark(
                action=f"Ask both as {self.workspace.view.editing}", settings=question_of(self.workspace.scenario)
            )
        self._text = words.text(sure)
        parts = (
            highlighted(words.caution.text),
            f"<b>{html.escape(words.headline)}</b>",
            html.escape(words.figures),
            html.escape(sure),
        )
        self.label.setText(" ".join(parts))
        self.action.setText(self._remark.action)
        self.action.setVisible(bool(self._remark.action))
        self.text_changed.emit()

    def _act(self) -> None:
        """Act on the remark. A model goes to all the options of its system, so that they can still be compared."""
        workspace, settings = self.workspace, self._remark.settings
        if "system" in settings:
            workspace.edit_each(lambda _: settings, linked=True)
        else:
            workspace.edit_all(lambda scenario: settings if same_system(scenario, workspace.scenarios[1]) else {})
