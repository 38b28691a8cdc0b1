"""The planning tool's pages for the stations that are best closed, or reopened."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox

from pace_app.analysis.planning.closure_limit import TooManyClosuresError
from pace_app.analysis.planning.closures import ClosureSearch, best_closures, closable, most_closures
from pace_app.analysis.planning.reopenings import best_reopenings, reopenable
from pace_app.base.errors import InputError
from pace_app.base.words import first_few
from pace_app.base.work import Progress
from pace_app.gui.tools.planning.pages import Page, Work
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import no_mnemonic, plain_label
from pace_app.scenario.scenario import Scenario
from pace_app.study.study import Pair
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic

_MOST_NAMED = 12
_NONE_OFF = "No station is off in the option that this starts from. Switch off those that are in question first."


def _search(present: Scenario, count: int | None, keep: Sequence[str], progress: Progress) -> ClosureSearch:
    try:
        return best_closures(present, count, keep, progress)
    except TooManyClosuresError as error:
        raise InputError(error.for_window) from None


def _offer_counts(choice: Choice, most: int) -> None:
    chosen = choice.value if choice.count() else None
    counts = {count: f"Exactly {count}" for count in range(1, most + 1)}
    choice.offer({None: "The best of each size", **counts})
    choice.show_value(chosen if chosen in counts else None)


class ClosePage(Page):
    """How many stations to close, and which must stay."""

    title = "Closures"
    explanation = (
        "Tries every set of stations that could close, and adds the best to the study as options. To turn the rest "
        "down as well, choose a closure under Start from, and go to Least power."
    )

    def __init__(self) -> None:
        super().__init__()
        self._count = Choice({}, lambda _: None, "The best closure of each size, or every closure of one size")
        self._count.setObjectName("How many")
        self.form.addRow("How many", self._count)
        self.form.addRow(plain_label("Tick any that must stay on air:"))
        self._kept: dict[tuple[str, str], QCheckBox] = {}  # by id and name

    def suits(self, scenarios: Pair) -> bool:
        return can_ask(scenarios[0], Topic.STATIONS)

    def follow(self, present: Scenario) -> None:
        _offer_counts(self._count, most_closures(present))
        stations = [(station.site.id, station.site.name) for station in closable(present)]
        if stations == list(self._kept):
            return
        ticked = {station for station, box in self._kept.items() if box.isChecked()}
        for box in self._kept.values():
            self.form.removeRow(box)
        self._kept = {station: QCheckBox(no_mnemonic(station[1][:40])) for station in stations}
        for station, box in self._kept.items():
            box.setObjectName(f"keep {station[0]}")
            box.setChecked(station in ticked)
            self.form.addRow(box)

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        keep = [station_id for (station_id, _), box in self._kept.items() if box.isChecked()]
        return partial(_search, present, self._count.value, keep)


class ReopenPage(Page):
    """How many of the stations that are off to switch on."""

    title = "Reopen"
    explanation = "Tries every set of the stations that are off, and adds the best to the study as options."

    def __init__(self) -> None:
        super().__init__()
        self._count = Choice({}, lambda _: None, "The best set of each size, or every set of one size")
        self._count.setObjectName("How many to reopen")
        self.form.addRow("How many", self._count)
        self._off = plain_label(wrap=True)
        self.form.addRow(self._off)

    def suits(self, scenarios: Pair) -> bool:
        return can_ask(scenarios[0], Topic.STATIONS)

    def follow(self, present: Scenario) -> None:
        names = [station.site.name for station in reopenable(present)]
        _offer_counts(self._count, len(names))
        self._off.setText(f"Off now: {first_few(names, _MOST_NAMED)}." if names else _NONE_OFF)

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        return partial(best_reopenings, present, self._count.value)
