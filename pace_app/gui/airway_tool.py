"""The airway safety tool: two aircraft on parallel tracks."""

from collections.abc import Callable
from functools import partial
from typing import get_args

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QGridLayout, QWidget

from pace_app.base.work import Progress
from pace_app.gui.details.tab import SideWork
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.plot_view import PlotView
from pace_app.gui.widgets import Choice, NumberBox, button, plain_label, plain_tip
from pace_app.gui.worker import Worker
from pace_app.models.airway.collision import SAFE_K, USUAL_PILOTAGE_NMI, USUAL_SEPARATION_NMI, Shape
from pace_app.presentation.plot import PlotSheet

_SHAPE_TIP = (
    "Gaussian errors come from many small causes. Triangular and uniform ones come from drift after a known start, "
    "and arcsine ones from a second waveguide mode. Default: Gaussian."
)


def _sheet(settings: dict[str, object], progress: Progress) -> PlotSheet:
    from pace_app.analysis.airway import AirwayQuestion, answer  # scipy's optimisers load slowly
    from pace_app.presentation.airway import airway_sheet

    return airway_sheet(answer(AirwayQuestion(**settings)), progress)


class AirwayTool(QDialog):
    """A dialog that asks about two parallel tracks, and plots the answer."""

    def __init__(self, worker: Worker, export: Callable[[PlotSheet], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Airway safety")
        resize_within_screen(self, 1100, 520)
        self._work = SideWork(worker, "Computing airway safety", self._show)
        self._form = QFormLayout()
        self._controls: dict[str, NumberBox | Choice] = {}
        self._add_number("Track separation", "separation_nmi", USUAL_SEPARATION_NMI, "Between the two tracks.")
        limit = NumberBox(1e-12, 1, "", 1e-4, decimals=12)
        self._add_number("Collision limit (K)", "limit", SAFE_K, "The largest safe coefficient, per nmi.", limit)
        self._add_aircraft("", 1.5)
        self._solve = self._add_switch("Find the largest safe error", "solve")
        self._unlike = self._add_switch("The second aircraft differs", "unlike")
        self._add_aircraft("other_", 1.7)
        self._export = button("Export…", "As PNG, SVG, PDF or CSV", lambda: export(self._work.answer))
        self._form.addRow(self._export)
        self.words = plain_label(wrap=True)
        self.views = [PlotView(), PlotView()]
        grid = QGridLayout(self)
        grid.addLayout(self._form, 0, 0, 2, 1)
        grid.addWidget(self.words, 0, 1, 1, 2)
        grid.setRowStretch(1, 1)
        for column, view in enumerate(self.views, 1):
            grid.addWidget(view, 1, column)
            grid.setColumnStretch(column, 1)

    def _add(self, label: str, key: str, control: NumberBox | Choice) -> None:
        control.setObjectName(key)
        self._controls[key] = control
        self._form.addRow(label, control)

    def _add_number(self, label: str, key: str, default: float, tip: str, box: NumberBox | None = None) -> None:
        box = box or NumberBox(0 if "pilotage" in key else 0.001, 1000, " nmi", 0.05 if default < 1 else 0.1)
        box.setValue(default)
        box.setToolTip(plain_tip(f"{tip} Default: {default:g}{box.suffix()}."))
        box.valueChanged.connect(self._ask)
        self._add(label, key, box)

    def _add_aircraft(self, prefix: str, sigma_nmi: float) -> None:
        shapes = {shape: shape.title() for shape in get_args(Shape)}
        self._add("Shape of error", f"{prefix}shape", Choice(shapes, lambda _: self._ask(), _SHAPE_TIP))
        self._add_number("Navigation error (σ)", f"{prefix}sigma_nmi", sigma_nmi, "Its standard deviation.")
        self._add_number("Pilotage error", f"{prefix}pilotage_nmi", USUAL_PILOTAGE_NMI, "Gaussian, one sigma.")

    def _add_switch(self, label: str, name: str) -> QCheckBox:
        switch = QCheckBox(label)
        switch.setObjectName(name)
        switch.clicked.connect(self._ask)
        self._form.addRow(switch)
        return switch

    def _ask(self) -> None:
        settings: dict[str, object] = {}
        for key, control in self._controls.items():
            is_used = self._unlike.isChecked() if "other" in key else key != "sigma_nmi" or not self._solve.isChecked()
            control.setEnabled(is_used)
            if is_used:
                settings[key] = control.value if isinstance(control, Choice) else control.value()
        self._work.want(settings, partial(_sheet, settings))
        self._show()

    def _show(self) -> None:
        sheet = self._work.answer
        for widget in (self._export, self.words):
            widget.setEnabled(sheet is not None)
        if self._work.failure:
            self.words.setText(self._work.failure)
        elif sheet:
            self.words.setText("\n".join(sheet.lines))
            for view, plot in zip(self.views, sheet.plots, strict=True):
                view.show_plot(plot)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._ask()
