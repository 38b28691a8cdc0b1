"""Boxes for a date and for a time of day. Qt's own editors lose characters when the whole text is typed over."""

import re

import numpy as np
from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QCalendarWidget, QHBoxLayout, QLineEdit, QMenu, QToolButton, QWidget, QWidgetAction

from pace_app.analysis.signal.times import one_day
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.scenario.scenario import YEAR_RANGE

_CLOCK = re.compile(r"([01]?\d|2[0-3])(?:[:.h]?([0-5]\d))?\s*(?:utc?|z)?", re.IGNORECASE)


class DayBox(QWidget):
    """A date, typed or picked from a calendar."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.text = QLineEdit(str(np.datetime64("today")), placeholderText="2024-06-24")
        self.text.editingFinished.connect(self.changed)
        self.calendar = QCalendarWidget()
        self.calendar.setDateRange(QDate(YEAR_RANGE[0], 1, 1), QDate(YEAR_RANGE[1], 12, 31))
        self.calendar.clicked.connect(self._pick)
        self.calendar.activated.connect(self._pick)
        self._menu = QMenu(self)
        holder = QWidgetAction(self._menu)
        holder.setDefaultWidget(self.calendar)
        self._menu.addAction(holder)
        self._menu.aboutToShow.connect(
            lambda: self.calendar.setSelectedDate(QDate.fromString(self.text.text(), Qt.DateFormat.ISODate))
        )
        opener = QToolButton()
        opener.setText("Calendar")
        opener.setMenu(self._menu)
        opener.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.text, 1)
        layout.addWidget(opener)

    def _pick(self, date: QDate) -> None:
        self._menu.hide()
        self.text.setText(date.toString(Qt.DateFormat.ISODate))
        self.changed.emit()

    def show_day(self, day_utc: np.datetime64) -> None:
        self.text.setText(str(day_utc.astype("datetime64[D]")))

    @property
    def day_utc(self) -> np.datetime64:
        """The first moment of the typed day. Reading it raises InputError if the text is not a valid date."""
        return one_day(self.text.text(), "Date")


class ClockBox(NumberBox):
    """A time of day in UTC, whose value is in minutes. Its arrows step by half an hour."""

    def __init__(self, minute: int) -> None:
        super().__init__(0, 24 * 60 - 1, step=30, decimals=0)
        self.setWrapping(True)
        self.setValue(minute)

    def textFromValue(self, value: float) -> str:
        return "{:02}:{:02} UT".format(*divmod(round(value), 60))

    def valueFromText(self, text: str) -> float:
        parts = _CLOCK.fullmatch(text.strip())
        return 60 * int(parts[1]) + int(parts[2] or 0) if parts else self.value()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        is_time = _CLOCK.fullmatch(text.strip())
        return QValidator.State.Acceptable if is_time else QValidator.State.Intermediate, text, position
