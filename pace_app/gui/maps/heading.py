"""The two lines over a map: its name, its index and its verdict, then its conditions and what the index means."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from pace_app.figures.colours import PANE_COLOURS, VERDICT_COLOURS
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.labels import ElidedLabel, emphasise, mute, plain_label, plain_tip
from pace_app.presentation.panel import Panel

NEUTRAL = "#555b63"
_PADDING_PX = 4
_LEAST_NAME_IN_DIGITS = 9  # in a narrow pane the verdict is cut short first


class VerdictLabel(ElidedLabel):
    """Whether a pane meets the requirement and by what margin, in white on green or red. Hidden if there is none."""

    def __init__(self) -> None:
        super().__init__()
        self._colour = NEUTRAL
        self.setObjectName("verdict")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.hide()

    def show_verdict(self, panel: Panel) -> None:
        self._colour = VERDICT_COLOURS[bool(panel.meets)]
        self.show_text(panel.verdict)
        self.setToolTip(plain_tip(panel.full_verdict))
        self.setVisible(bool(panel.verdict))
        self.update()

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(2 * _PADDING_PX, 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setOpacity(1 if self.isEnabled() else 0.4)
            painter.fillRect(self.rect(), QColor(self._colour))
            painter.setPen(QColor("white"))
            shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() - _PADDING_PX)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, shown)


class Heading(QWidget):
    """One panel's heading. A click on it makes its pane the one that is edited. `pane` is None for the difference."""

    def __init__(self, workspace: Workspace, pane: int | None) -> None:
        super().__init__()
        self._workspace, self._pane = workspace, pane
        self._letter = "B − A" if pane is None else PANES[pane]
        self.badge, self.headline = plain_label(self._letter), plain_label()
        self.verdict = VerdictLabel()
        self.name, self.conditions, self.detail = ElidedLabel(), ElidedLabel(), ElidedLabel()
        for label in (self.badge, self.name, self.headline):
            emphasise(label, 1.1)
        for label in (self.conditions, self.detail):
            mute(label)
        self.name.setMinimumWidth(_LEAST_NAME_IN_DIGITS * self.fontMetrics().horizontalAdvance("0"))
        self.detail.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        colour = PANE_COLOURS.get(self._letter, NEUTRAL)
        self.badge.setStyleSheet(f"background: {colour}; color: white; border-radius: 3px; padding: 0 5px")
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 2, 4, 1)
        column.setSpacing(0)
        for widgets in ((self.badge, self.name, self.headline, self.verdict), (self.conditions, self.detail)):
            line = QHBoxLayout()
            line.setSpacing(8)
            for widget in widgets:
                line.addWidget(widget, int(widget in (self.name, self.conditions)))
            column.addLayout(line)
        if pane is not None:
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        workspace.view_changed.connect(self._show_target)
        self._show_target()

    def show_panel(self, panel: Panel) -> None:
        self.name.show_text(panel.name)
        self.headline.setText(panel.headline)
        self.headline.setToolTip(plain_tip(f"{panel.measure}, for the average user in the region"))
        self.verdict.show_verdict(panel)
        self.detail.show_text(panel.detail)
        self.conditions.show_text(" · ".join(filter(None, (panel.contrast, panel.conditions))))

    def clear(self) -> None:
        for label in (self.name, self.headline, self.conditions, self.detail):
            label.clear()
        self.verdict.hide()

    def set_stale(self, is_stale: bool) -> None:
        for label in (self.headline, self.verdict, self.detail):
            label.setEnabled(not is_stale)

    def _show_target(self) -> None:
        is_edited = self._pane is not None and self._workspace.is_edited(self._pane)
        self.badge.setText(f"{self._letter} · editing" if is_edited else self._letter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._pane is not None:
            self._workspace.choose_target(self._letter)
