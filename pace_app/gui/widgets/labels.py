"""Labels and tooltips that show text as typed, and never as markup."""

import html

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import (
    QPainter,
    QPaintEvent,
    QPalette,
)
from PySide6.QtWidgets import (
    QLabel,
    QSizePolicy,
    QWidget,
)


def plain_tip(text: str) -> str:
    """Return text as the HTML of a tooltip that wraps, and shows any markup as typed."""
    return f'<p style="white-space: pre-wrap">{html.escape(text)}</p>' if text else ""


def highlighted(text: str) -> str:
    """Return a caution as HTML, on a tint that suits both themes."""
    return f'<span style="background: rgba(242, 183, 5, 25%)">{html.escape(text)}</span>' if text else ""


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    """Return a label that shows any markup as typed."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    return label


def no_mnemonic(text: str) -> str:
    """Return text with each & doubled, so that Qt shows it and does not make a shortcut of the next letter."""
    return text.replace("&", "&&")


def emphasise(widget: QWidget, scale: float = 1) -> None:
    """Make a widget's font bold, and multiply its size by `scale`."""
    font = widget.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)


def mute(label: QLabel, scale: float = 0.92) -> None:
    """Make a label's text grey and smaller, so that it stands out less than the text round it."""
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    font = label.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)


class ElidedLabel(QLabel):
    """A one-line label that cuts its text short and never widens the window. Its tooltip has the whole text."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str) -> None:
        self.setText(" ".join(text.split()))
        self.setToolTip(plain_tip(text))

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance(self.text()) + 2, self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.setPen(self.palette().color(self.foregroundRole()))
            painter.drawText(self.rect(), self.alignment(), shown)
