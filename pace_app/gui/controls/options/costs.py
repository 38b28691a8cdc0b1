"""Typing costs: in the sidebar for one option, or in a dialog for them all."""

from PySide6.QtWidgets import QWidget

from pace_app.base.errors import InputError, quoted
from pace_app.gui.controls.editor import Editor
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NameBox, NumberBox
from pace_app.gui.widgets.labels import ElidedLabel, plain_label
from pace_app.gui.widgets.rows import row
from pace_app.presentation.options.costs import is_currency_sign
from pace_app.study.options import HIGHEST_COST, LONGEST_COST_UNIT, checked_cost, running_cost
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic
from pace_app.tables.amounts import amount_in

_EXPLANATION = (
    "Type what each option costs, in any one unit. PACE knows no costs of its own. An option that is left blank cannot "
    "be named the cheapest."
)


class CostBox(NameBox):
    """A box for a cost, which may be blank."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setAccessibleName(name)
        self.setPlaceholderText("none")
        self.setFixedWidth(9 * self.fontMetrics().horizontalAdvance("0"))

    def show_cost(self, cost: float | None) -> None:
        self.setText("" if cost is None else f"{cost:.15g}")
        self.setCursorPosition(0)

    def typed(self, title: str, unit: str) -> tuple[float | None, str]:
        """Return the typed cost, and the study's unit, which a currency sign sets if it is blank."""
        text = self.text().strip()
        if not text:
            return None, unit
        amount = amount_in(text)
        sign = f"{amount.before}{amount.after}".replace("-", "").strip() if amount else ""
        if not amount or (sign and not (sign in unit if unit else is_currency_sign(sign))):
            expected = f"a number of {unit}" if unit else "a number; its unit is set under Costs in the Options tab"
            raise InputError(f"Cost of {quoted(title)}: expected {expected}, found {quoted(text)}")
        size = float(amount.size("."))
        return checked_cost(-size if "-" in amount.before + amount.after else size, title), unit or sign


class CostsEditor(Editor):
    """A dialog with every option's cost, and their unit."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Costs", _EXPLANATION)
        self.setWindowTitle("Costs")
        study = workspace.study
        self._unit = NameBox(study.cost_unit, maxLength=LONGEST_COST_UNIT, placeholderText="such as $M a year")
        self._unit.setObjectName("cost unit")
        self._unit.setAccessibleName("Unit of the costs")
        self.grid.addWidget(plain_label("Unit"), 0, 0)
        self.grid.addWidget(self._unit, 0, 1)
        self.grid.setColumnMinimumWidth(0, 40 * self.fontMetrics().horizontalAdvance("0"))
        self.grid.setColumnStretch(0, 1)
        self._titles, self._boxes = study.titles, dict[int, CostBox]()
        previous: QWidget = self._unit
        for line, option in enumerate(study.options, 1):
            label, box = ElidedLabel(), CostBox(f"cost {line}")
            label.show_text(self._titles[option.key])
            box.setAccessibleName(f"Cost of {self._titles[option.key]}")
            box.show_cost(option.cost)
            box.setFixedWidth(self._unit.sizeHint().width())
            self.grid.addWidget(label, line, 0)
            self.grid.addWidget(box, line, 1)
            self.setTabOrder(previous, previous := box)
            self._boxes[option.key] = box
        self._add_rule()
        self._unit.setFocus()

    def _add_rule(self) -> None:
        """Add the controls that work out every option's cost from its stations, if they all have stations."""
        scenarios = self.workspace.study.scenarios
        self._per_station, self._per_kw = NumberBox(0, HIGHEST_COST), NumberBox(0, HIGHEST_COST)
        rule: list[QWidget] = [plain_label("Or: each station on air costs"), self._per_station]
        if all(can_ask(each, Topic.TRANSMITTERS) for each in scenarios):
            rule += [plain_label("and each kW"), self._per_kw]
        for name, box in (("Cost of a station", self._per_station), ("Cost of a kW", self._per_kw)):
            box.setObjectName(name)
            box.setAccessibleName(name)
            box.valueChanged.connect(self._fill_in)  # or Return would close the dialog and lose the figure
            box.setFixedWidth(12 * self.fontMetrics().horizontalAdvance("0"))
        if all(can_ask(each, Topic.STATIONS) for each in scenarios):
            fill = button("Fill in", "Work out every option's cost from these figures", self._fill_in)
            self.column.insertWidget(1, row(*rule, fill, None))

    def _fill_in(self) -> None:
        for option in self.workspace.study.options:
            cost = running_cost(option.scenario, self._per_station.value(), self._per_kw.value())
            if box := self._boxes.get(option.key):
                box.show_cost(cost)

    def restore_defaults(self) -> None:
        for box in (self._unit, *self._boxes.values()):
            box.clear()

    def apply(self) -> bool:
        costs, unit = {}, self._unit.text().strip()
        for key, box in self._boxes.items():
            costs[key], unit = box.typed(self._titles[key], unit)
        return option_list.set_costs(self.workspace, costs, unit)
