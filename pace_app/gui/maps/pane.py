"""A map under its name, index and conditions."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.maps.canvas import MapCanvas
from pace_app.gui.widgets import ElidedLabel, emphasise, plain_label, plain_tip
from pace_app.gui.workspace import PANES, Workspace
from pace_app.presentation.panel import Panel

_STALE_AFTER_MS = 150  # an answer that comes sooner would only make the mark flicker
_NEUTRAL = "#555b63"


class Pane(QWidget):
    """One map with its heading and footnote. `pane` is 0 for A, 1 for B, and None for their difference."""

    def __init__(self, workspace: Workspace, pane: int | None) -> None:
        super().__init__()
        self._workspace, self._pane = workspace, pane
        self._letter = "B − A" if pane is None else PANES[pane]
        self._colour = PANE_COLOURS.get(self._letter, _NEUTRAL)
        self._panes = (0, 1) if pane is None else (pane,)
        self._is_edited = False
        self.panel: Panel | None = None
        self.canvas = MapCanvas(workspace, pane)
        self.badge = plain_label(self._letter)
        self.headline = plain_label()
        self.detail = plain_label()
        self.name, self.conditions, self.contrast, self.footnote = (ElidedLabel() for _ in range(4))
        self.status = plain_label(wrap=True)
        self._stale_timer = QTimer(self, singleShot=True, interval=_STALE_AFTER_MS)
        self._stale_timer.timeout.connect(self._mark_as_waiting)
        self._lay_out()
        workspace.view_changed.connect(self._show_target)
        for event in (workspace.scenarios_changed, workspace.answers_changed, workspace.view_changed):
            event.connect(self._show_status)
        self._show_target()
        self._show_status()

    def _lay_out(self) -> None:
        for label in (self.badge, self.name, self.headline):
            emphasise(label, 1.15)
        self.badge.setStyleSheet(f"background: {self._colour}; color: white; border-radius: 3px; padding: 0 5px")
        self.headline.setToolTip(
            plain_tip(
                "The chance that a user in the weighted cells has a fix (P_SA), one within the radius (P_SAA), "
                "or GPS good enough for an LPV200 approach."
            )
        )
        self.status.setStyleSheet("background: #fff4ce; color: #3b2f00; border: 1px solid #b8960b; padding: 6px")
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.status.hide()
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 5, 6, 3)
        column.setSpacing(1)
        for widgets in ((self.badge, self.name, self.headline), (self.contrast, self.detail), (self.conditions,)):
            line = QHBoxLayout()
            line.setSpacing(8)
            for widget in widgets:
                line.addWidget(widget, int(isinstance(widget, ElidedLabel)))
            column.addLayout(line)
        overlay = QGridLayout()
        overlay.addWidget(self.canvas, 0, 0)
        overlay.addWidget(self.status, 0, 0, Qt.AlignmentFlag.AlignTop)
        column.addLayout(overlay, 1)
        column.addWidget(self.footnote)

    def show_panel(self, panel: Panel) -> None:
        self.panel = panel
        self.name.show_text(panel.name)
        self.headline.setText(panel.headline)
        self.detail.setText(panel.detail)
        self.conditions.show_text(panel.conditions)
        self.contrast.show_text(panel.contrast)
        self.footnote.show_text(" ".join([f"{panel.source}.", *panel.notes]))
        self.canvas.show_panel(panel)

    def _mark_as_waiting(self) -> None:
        if all(map(self._workspace.is_previewed, self._panes)):
            self._mark("These are the reports' cells. The finer map is on its way.", is_stale=False)
        else:
            self._mark("Out of date. Computing…" if self.panel else "Computing…")

    def _show_status(self) -> None:
        workspace, panes = self._workspace, self._panes
        if failure := next(filter(None, (workspace.answers[pane].failure for pane in panes)), ""):
            self._stale_timer.stop()
            is_previewed = all(map(workspace.is_previewed, panes))
            shown = "These are the reports' cells. " if is_previewed else "This map is out of date. " * bool(self.panel)
            self._mark(f"{failure}\n{shown}Press F5 to try again.", is_stale=not is_previewed)
        elif self._pane is None and workspace.is_settled and not workspace.comparison:
            self._stale_timer.stop()
            self._mark("A and B are on different grids. Choose one grid above to compare them.")
        elif all(workspace.current_result(pane) and workspace.drawable_result(pane) for pane in panes):
            self._stale_timer.stop()
            self._mark("")
        elif not self._stale_timer.isActive():
            self._stale_timer.start()

    def _mark(self, status: str, is_stale: bool = True) -> None:
        self.status.setText(status)
        self.status.setVisible(bool(status))
        self.canvas.set_stale(bool(status) and is_stale)
        for label in (self.headline, self.detail):
            label.setEnabled(not (status and is_stale))

    def _show_target(self) -> None:
        is_edited = self._pane is not None and self._workspace.is_edited(self._pane)
        if is_edited != self._is_edited:
            self._is_edited = is_edited
            self.badge.setText(f"{self._letter} · editing" if is_edited else self._letter)
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._pane is not None:
            self._workspace.choose_target(self._letter)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setBrush(self.palette().base())
            painter.setPen(QPen(QColor(self._colour), 2) if self._is_edited else QPen(self.palette().mid(), 1))
            painter.drawRect(self.rect().adjusted(1, 1, -1, -1))
