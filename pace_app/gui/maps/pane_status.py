"""The strip along a map's edge that says why it is out of date, with the work's progress and a way to stop it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar

from pace_app.gui.background.recompute import Recomputer
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.rows import TintedBar
from pace_app.presentation.setting_names import without_keys

DIFFERENT_GRIDS = "A and B are on different grids. Choose one grid above to compare them."
_POLL_MS = 150  # an answer that comes sooner would only make the strip flicker


class PaneStatus(TintedBar):
    """The status strip of one or both panes. It calls `set_stale` with whether the map under it should be dimmed."""

    def __init__(
        self, workspace: Workspace, recomputer: Recomputer, panes: Sequence[int], set_stale: Callable[[bool], None]
    ) -> None:
        label, bar = plain_label(wrap=True), QProgressBar(textVisible=False)
        cancel = button("Cancel", "Stop this work. The last map stays.", lambda: recomputer.cancel(panes))
        retry = button("Try again", "Compute it afresh (F5)", recomputer.again)
        super().__init__(self.AMBER, label, bar, cancel, retry)
        self._workspace, self._recomputer, self._panes, self._set_stale = workspace, recomputer, panes, set_stale
        self.label, self._bar, self.cancel, self._retry = label, bar, cancel, retry
        self.why_undrawn: Callable[[], str] = str  # returns why valid results give no map, or ""
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        label.setMinimumWidth(40)
        bar.setFixedSize(70, 10)
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._show_progress)
        for event in (workspace.scenarios_changed, workspace.answers_changed, workspace.view_changed):
            event.connect(self._follow)
        self.hide()
        self._follow()

    def text(self) -> str:
        return self.label.text()

    def _say(self, text: str, is_stale: bool, is_working: bool = False, can_retry: bool = False) -> None:
        self.label.setText(text)
        self._bar.setVisible(is_working)
        self.cancel.setVisible(is_working)
        self._retry.setVisible(can_retry)
        self.setVisible(bool(text))
        self._set_stale(is_stale)

    def _show_progress(self) -> None:
        preview = self._workspace.shared_preview(self._panes)
        if preview:
            text = f"Provisional: {preview.reason}."
        elif all(self._workspace.answers[pane].result for pane in self._panes):
            text = "Out of date. Computing…"
        else:
            text = "Computing…"
        self._say(text, not preview, is_working=True)
        fraction = self._recomputer.fraction(self._panes)
        self._bar.setValue(int(100 * fraction))
        if preview and not fraction:  # compiling has no progress to show, and the words need the room
            self._bar.hide()

    def _follow(self) -> None:
        workspace, panes = self._workspace, self._panes
        if failure := next(filter(None, (workspace.answers[pane].failure for pane in panes)), ""):
            self._poll.stop()
            preview = workspace.shared_preview(panes)
            has_map = all(workspace.answers[pane].result for pane in panes)
            if preview:
                shown = f"This map is provisional: {preview.source}."
            elif has_map:
                shown = "This map is out of date."
            else:
                shown = ""
            self._say(f"{without_keys(failure)}\n{shown}".strip(), not preview, can_retry=True)
        elif all(workspace.current_result(pane) and workspace.drawable_result(pane) for pane in panes):
            self._poll.stop()
            self._say(self.why_undrawn(), bool(self.why_undrawn()))
        else:
            has_new_preview = any(workspace.answers[pane].preview for pane in panes)
            if has_new_preview and workspace.shared_preview(panes):  # at once, so that it never lacks its mark
                self._show_progress()
            if not self._poll.isActive():
                self._poll.start()
