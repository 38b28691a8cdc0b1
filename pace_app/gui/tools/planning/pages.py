"""The questions that the planning tool can ask. Each page turns its controls into work for the worker."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFormLayout, QPlainTextEdit

from pace_app.analysis import sensitivity, sweep
from pace_app.analysis.planning import power, siting
from pace_app.analysis.planning.closures import ClosureSearch
from pace_app.analysis.planning.maintenance import best_maintenance
from pace_app.analysis.planning.plan import Plan
from pace_app.base.words import capitalised
from pace_app.base.work import Progress
from pace_app.gui.widgets.fitting import ScrollingPage
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.presentation.setting_names import plain_name
from pace_app.scenario.scenario import Scenario, is_regional, rules_of
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.study.study import Pair
from pace_app.systems.registry import can_ask, require_variants, system_of
from pace_app.systems.system import System, Topic

_CANDIDATES_HEADER, _EXAMPLE_CANDIDATES = "name, lat, lon\n", "Cape Town,,\nEaster Island, -27.1, -109.4\n"

Found = Plan | ClosureSearch | sweep.Sweep | sensitivity.Sensitivity
Work = Callable[[Progress], Found]


class Page(ScrollingPage):
    """One question of the planning tool, with its controls."""

    title = explanation = ""

    def __init__(self) -> None:
        super().__init__()
        self.form = QFormLayout(self.body)
        self.form.setVerticalSpacing(3)
        self.explanation_label = plain_label(self.explanation, wrap=True)
        self.form.addRow(self.explanation_label)

    def suits(self, scenarios: Pair) -> bool:
        """Return whether the page is offered for A and B. A search starts from A, and needs its transmitters."""
        return can_ask(scenarios[0], Topic.TRANSMITTERS)

    def add_number(self, label: str, box: NumberBox, value: float, tip: str) -> NumberBox:
        box.setValue(value)
        box.setObjectName(label)
        box.setToolTip(plain_tip(tip))
        self.form.addRow(label, box)
        return box

    def follow(self, present: Scenario) -> None:
        """Update the controls for the scenario that a search would start from."""

    def follow_requirement(self, index: float) -> None:
        """Take note of a new required index."""

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        """Return the worker's task for this page's question. `present` is A, and `scenarios` are A and B."""
        raise NotImplementedError


class PowerPage(Page):
    """The controls of the search for the least power."""

    title = "Least power"
    explanation = (
        "The least total power that keeps the index at the target, within each station's limits. To close stations as "
        "well, start from an option that has them off."
    )

    def __init__(self) -> None:
        super().__init__()
        self._target = self.add_number("Target", NumberBox(0, 1, step=0.005), 0.95, "The index to keep.")
        self._step = self.add_number("Step", NumberBox(0.01, 1000, " kW"), 1, "Between the powers tried.")
        self._rules: TransmitterRules | None = None  # the rules whose step was put in the box
        self._limits: dict[str, tuple[NumberBox, NumberBox]] = {}

    def follow_requirement(self, index: float) -> None:
        self._target.show_value(index)

    def follow(self, present: Scenario) -> None:
        if self._rules is not rules_of(present):
            self._rules = rules_of(present)
            self._step.setValue(self._rules.power_step_kw)
        stations = [station for station in present.transmitters if station.on]
        if [station.site.id for station in stations] == list(self._limits):
            return
        for _ in self._limits:
            self.form.removeRow(self.form.rowCount() - 1)
        self._limits = {s.site.id: (NumberBox(0.001, 1e4, " kW"), NumberBox(0.001, 1e4, " kW")) for s in stations}
        for station, boxes in zip(stations, self._limits.values(), strict=True):
            for box, kw, end in zip(
                boxes, power.default_limits_kw(present, station), ("lowest", "highest"), strict=True
            ):
                box.show_value(kw)
                box.setToolTip(plain_tip(f"The {end} power to try for {station.site.name}"))
            self.form.addRow(plain_label(station.site.name[:24]), row(boxes[0], plain_label("to"), boxes[1]))

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        limits_kw = {key: (lowest.value(), highest.value()) for key, (lowest, highest) in self._limits.items()}
        return partial(power.least_power, present, self._target.value(), limits_kw, self._step.value())


class MaintenancePage(Page):
    """The page of the search for maintenance months."""

    title = "Maintenance"
    explanation = "The months for annual maintenance, one station a month, that make the worst selected month best."

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        return partial(best_maintenance, present)


class SitePage(Page):
    """The candidates and the power for one more station."""

    title = "New site"
    explanation = (
        f"The best site for one more station. Type or paste up to {siting.MOST_CANDIDATES} rows under the header, "
        "with north and east positive. A city needs only its name. Each takes a few seconds the first time."
    )

    def __init__(self) -> None:
        super().__init__()
        self._text = QPlainTextEdit()
        self._text.setObjectName("candidates")
        self._text.setTabChangesFocus(True)
        self.form.addRow(self._text)
        self._power = self.add_number("Power", NumberBox(0.001, 1e4, " kW"), 1, "Of the new station.")
        self._rules: TransmitterRules | None = None  # the rules whose usual power was put in the box

    def follow(self, present: Scenario) -> None:
        if self._rules is not rules_of(present):
            self._rules = rules_of(present)
            self._power.setValue(self._rules.usual_power_kw)
            if not self._text.document().isModified():  # no example would suit every regional network
                self._text.setPlainText(_CANDIDATES_HEADER + ("" if is_regional(present) else _EXAMPLE_CANDIDATES))

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        data = self._text.toPlainText().encode()
        power_kw = self._power.value()
        return lambda progress: siting.best_site(
            present, siting.parse_candidates(data, Path("Candidates"), present.system), power_kw, progress
        )


class SweepPage(Page):
    """The setting to sweep, and its range."""

    title = "Sweep"
    explanation = (
        "The index of A and B as one setting changes. Choose one, or type the key of any other from the manual."
    )

    def __init__(self) -> None:
        super().__init__()
        self._ranges: dict[str, tuple[float, float]] = {}
        self._keys: dict[str, str] = {}  # by title
        self._system: System | None = None  # the system whose setting is in the box
        self._key = QComboBox(editable=True)
        self._key.setObjectName("Setting")
        self._key.textActivated.connect(self._suggest_range)
        self.form.addRow("Setting", self._key)
        self._start = self.add_number("From", NumberBox(-1e6, 1e6), -10, "In the setting's own unit.")
        self._end = self.add_number("To", NumberBox(-1e6, 1e6), 10, "In the setting's own unit.")
        self._steps = self.add_number("Values", NumberBox(2, sweep.MOST_STEPS, decimals=0), 11, "How many to compute.")

    def suits(self, scenarios: Pair) -> bool:
        return True

    def _suggest_range(self, title: str) -> None:
        if title in self._ranges:
            start, end = self._ranges[title]
            self._start.setValue(start)
            self._end.setValue(end)

    def follow(self, present: Scenario) -> None:
        by_key = sweep.suggested_ranges(present)
        self._keys = {capitalised(plain_name(key, present)): key for key in by_key}
        if (ranges := {title: by_key[key] for title, key in self._keys.items()}) != self._ranges:
            self._ranges = ranges
            typed = self._key.currentText()
            self._key.clear()
            self._key.addItems(list(ranges))
            is_own = self._system is system_of(present)
            self._system = system_of(present)
            self._key.setCurrentText(typed if typed and is_own else self._key.currentText())
            if not is_own:
                self._suggest_range(self._key.currentText())

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        limits, typed = (self._start.value(), self._end.value()), self._key.currentText().strip()
        return partial(sweep.sweep, scenarios, self._keys.get(typed, typed), *limits, int(self._steps.value()))


class SensitivityPage(Page):
    """The page that tries A and B under other assumptions."""

    title = "Sensitivity"

    def suits(self, scenarios: Pair) -> bool:
        return sensitivity.share_variants(*scenarios)

    def follow(self, present: Scenario) -> None:
        self.explanation_label.setText(require_variants(present, "this page").explanation)

    def work(self, present: Scenario, scenarios: Pair) -> Work:
        return partial(sensitivity.sensitivity, scenarios)
