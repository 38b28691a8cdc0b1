"""The tool that plots availability over time from typed rates."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QGridLayout, QWidget

from pace_app.analysis.renewal import UNIT_NAMES, RenewalQuestion
from pace_app.base.errors import InputError
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.logs.renewal import renewal_sheet, renewal_table
from pace_app.presentation.plot import PlotSheet

_RATES = {
    "failure_rate": ("Failure rate, λ", "One over the mean working run.", (0.002, 0.0005)),
    "renewal_rate": ("Renewal rate, μ", "One over the mean outage.", (0.03, 0.05)),
}


class RenewalTool(QDialog):
    """A dialog that takes one or two pairs of rates, and shows their availability over time."""

    def __init__(self, export: Callable[[PlotSheet], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Availability from failure and renewal rates")
        resize_within_screen(self, 1000, 600)
        self._form = QFormLayout()
        self._unit = Choice(UNIT_NAMES, lambda _: self._show(), "The unit of the rates and of the times")
        self._unit.setObjectName("unit")
        self._form.addRow("Rates are per", self._unit)
        self._first = self._add_pair(0)
        self._has_second = QCheckBox("Compare with a second pair")
        self._has_second.setObjectName("second pair")
        self._has_second.clicked.connect(self._show)
        self._form.addRow(self._has_second)
        self._second = self._add_pair(1)
        self._job = self._add_box("A job lasts", "job", 600, "For the chance of working right through it.")
        self._export = button("Export…", "As PNG, SVG, PDF or CSV", lambda: export(renewal_sheet(self._question())))
        self._form.addRow(self._export)
        self.words, self.view, self.table = plain_label(wrap=True), PlotView(), TableView()
        self.table.setAccessibleName("Availability over time")
        grid = QGridLayout(self)
        grid.addWidget(self.words, 0, 0, 1, 2)
        grid.addLayout(self._form, 1, 0)
        grid.addWidget(self.table, 2, 0)
        grid.addWidget(self.view, 1, 1, 2, 1)
        grid.setColumnStretch(0, 4)
        grid.setColumnStretch(1, 5)
        grid.setRowStretch(2, 1)
        self._show()

    def _add_box(self, label: str, name: str, start: float, tip: str) -> NumberBox:
        box = NumberBox(0, 1e9, step=start / 10, decimals=12)
        box.setValue(start)
        box.setObjectName(name)
        box.setToolTip(plain_tip(tip))
        box.valueChanged.connect(self._show)
        self._form.addRow(label, box)
        return box

    def _add_pair(self, number: int) -> dict[str, NumberBox]:
        return {
            key: self._add_box(label, f"{key} {number + 1}", starts[number], tip)
            for key, (label, tip, starts) in _RATES.items()
        }

    def _question(self) -> RenewalQuestion:
        used = [self._first, self._second] if self._has_second.isChecked() else [self._first]
        pairs = [{key: box.value() for key, box in boxes.items()} for boxes in used]
        return RenewalQuestion(pairs=pairs, unit=self._unit.value, job=self._job.value())

    def _show(self) -> None:
        self._job.setSuffix(f" {self._unit.value}")
        for box in self._second.values():
            box.setEnabled(self._has_second.isChecked())
        try:
            question = self._question()
        except InputError:
            question = None
        for widget in (self._export, self.table, self.view):
            widget.setEnabled(question is not None)
        if not question:
            self.words.setText("λ and μ cannot both be 0.")
            return
        sheet = renewal_sheet(question)
        self.words.setText(" ".join(sheet.lines))
        self.view.show_plot(sheet.plots[0])
        self.table.show_table(renewal_table(question))
