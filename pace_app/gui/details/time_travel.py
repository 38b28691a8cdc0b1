"""Showing one month and hour in both panes, and going back to the times that were selected before."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QToolButton

from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.study.study import Pair
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic

_HOUR_MS = 500
_Times = list[dict[str, tuple[int, ...]]]


def _times(scenarios: Pair) -> _Times:
    """Return each pane's months and hours as settings, which are empty for a system that has no times to choose."""
    return [{"months": s.months, "hours": s.hours} if can_ask(s, Topic.TIMES) else {} for s in scenarios]


class TimeTravel(QObject):
    """The controller that sets both panes to one month and hour, plays the hours, and restores the earlier times.

    A run of visits is undone as one step.
    """

    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._home: _Times | None = None
        self._visiting: _Times | None = None
        self._clock = QTimer(self, interval=_HOUR_MS)
        self._clock.timeout.connect(self._next_hour)
        workspace.scenarios_changed.connect(self._notice_other_edits)

    @property
    def is_away(self) -> bool:
        """Whether a single time is being visited, so that there are earlier times to go back to."""
        return self._home is not None

    @property
    def is_playing(self) -> bool:
        return self._clock.isActive()

    def visit(self, month: int, hour: int) -> None:
        """Set both panes to one month and hour, and remember the times that were selected before the first visit."""
        self._home = self._home or _times(self._workspace.scenarios)
        visiting: _Times = [times and {"months": (month,), "hours": (hour,)} for times in self._home]
        self._visiting = visiting
        self._workspace.edit_each(visiting.__getitem__, self._home)
        self.changed.emit()

    def go_back(self) -> None:
        if home := self._home:
            self._workspace.edit_each(home.__getitem__)
        self.stop()

    def toggle_play(self) -> None:
        if self.is_playing:
            self._clock.stop()
            self.changed.emit()
        elif Topic.TIMES in self._workspace.system.topics:
            self._clock.start()
            self.visit(self._workspace.scenario.months[0], self._workspace.scenario.hours[0])

    def _next_hour(self) -> None:
        if self._visiting and self._workspace.is_settled:  # a slow model slows the clock, and never skips an hour
            times = next(filter(None, self._visiting))
            self.visit(times["months"][0], times["hours"][0] % 24 + 1)

    def _notice_other_edits(self) -> None:
        if self._visiting and _times(self._workspace.scenarios) != self._visiting:
            self.stop()

    def stop(self) -> None:
        """Stop playing and forget the earlier times, leaving the panes at the times that they show."""
        self._home = self._visiting = None
        self._clock.stop()
        self.changed.emit()


def back_button(travel: TimeTravel) -> QToolButton:
    """Return a button that restores the earlier times, and is enabled only during a visit."""
    back = button("Back to my times", "Return to the months and hours that were selected before", travel.go_back)
    back.setEnabled(False)
    travel.changed.connect(lambda: back.setEnabled(travel.is_away))
    return back
