"""The controls that add, move and remove the flares on a recording."""

from collections.abc import Callable
from functools import partial

from pace_app.analysis.signal.screened import Screened
from pace_app.gui.tools.signal import flare_marks
from pace_app.gui.tools.signal.when import ClockBox
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.labels import mute, plain_label
from pace_app.gui.widgets.rows import labelled
from pace_app.tables.times import DAY_S


class MarkingRow(WrappingRow):
    """A row of controls, which holds the user's marks.

    After each edit, `changed` is called with the number of the flare to show, or None for the strongest.
    """

    def __init__(self, changed: Callable[[int | None], None]) -> None:
        self._start, self._peak, self._hint = ClockBox(0), ClockBox(0), plain_label()
        self._remove = button("Remove", "The flare that is on show", self._remove_flare)
        self._restore = button("Restore the candidates", "Undo all of your marks", lambda: self._mark(None, None))
        super().__init__(
            button("Add a flare", "Or double-click its peak on the recording", self.add_flare),
            labelled("Start", self._start, "flare start", "The last quiet minute. Or drag its green line."),
            labelled("Peak", self._peak, "flare peak", "Or drag its green line."),
            self._remove,
            self._restore,
            self._hint,
            spacing_px=8,
        )
        self._changed = changed
        self.own_marks: flare_marks.Marks | None = None  # None stands for the recording's candidates
        self._screened: Screened | None = None
        self._marks: flare_marks.Marks = ()  # those on show, with any edits that are not yet fitted
        self._picked: int | None = None
        mute(self._hint)
        for box in (self._start, self._peak):
            box.setSingleStep(1)
            box.valueChanged.connect(partial(self._take_clock, box is self._peak))

    def show_marks(self, screened: Screened | None, marks: flare_marks.Marks = (), picked: int | None = None) -> None:
        """Show the times of the picked flare. With no recording, the row is disabled."""
        self._screened, self._marks, self._picked = screened, marks, picked
        self.setEnabled(screened is not None)
        for control in (self._start, self._peak, self._remove):
            control.setEnabled(bool(marks))
        self._restore.setVisible(self.own_marks is not None)
        self._hint.setText("Drag the green lines, or double-click a peak." if marks else "Or double-click its peak.")
        if marks and picked is not None:
            for box, time_s in zip((self._start, self._peak), marks[picked], strict=False):
                box.show_value(time_s % DAY_S // 60)

    def _mark(self, marks: flare_marks.Marks | None, picked: int | None) -> None:
        self.own_marks, self._picked = marks, picked
        if self._screened:
            self._marks = tuple(self._screened.search.candidates) if marks is None else marks
        self._changed(picked)

    def add_flare(self, peak_s: float | None = None) -> None:
        if self._screened:
            self._mark(*flare_marks.with_added(self._marks, self._screened, peak_s))

    def _remove_flare(self) -> None:
        if self._picked is not None:
            self._mark(flare_marks.without(self._marks, self._picked), None)

    def move_flare(self, is_peak: bool, time_s: float) -> None:
        """Move the start or the peak of the flare that is on show."""
        if self._picked is not None:
            self._mark(*flare_marks.with_moved(self._marks, self._picked, is_peak, time_s))

    def _take_clock(self, is_peak: bool, minute: float) -> None:
        if self._screened and self._picked is not None:
            near_s = self._marks[self._picked].peak_s
            self.move_flare(is_peak, flare_marks.nearest_time_s(minute, near_s, self._screened))
