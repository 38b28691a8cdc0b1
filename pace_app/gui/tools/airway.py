"""The airway safety tool: two aircraft on parallel tracks."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, get_args

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QGridLayout, QWidget

from pace_app.base.work import Progress
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.table_view import TableView
from pace_app.models.airway.collision import SAFE_K, USUAL_PILOTAGE_NMI, USUAL_SEPARATION_NMI
from pace_app.models.airway.errors import Shape
from pace_app.presentation.plot import PlotSheet

_Control = NumberBox | Choice
_SHAPES = {shape: shape.title() for shape in get_args(Shape)}
_SIZES = {"sigma_nmi": "σ", "bound_nmi": "Bound"}
_FURTHER = ("second_", "third_")
_SHAPE_TIP = (
    "Gaussian errors come from many small causes. Triangular and uniform ones come from drift after a known start, "
    "and arcsine ones from a second waveguide mode."
)


def _sheet(settings: dict[str, object], progress: Progress) -> PlotSheet:
    from pace_app.analysis.airway import AirwayQuestion, answer  # scipy's optimisers load slowly
    from pace_app.presentation.airway import airway_sheet

    return airway_sheet(answer(AirwayQuestion(**settings)), True, progress)


class AirwayTool(QDialog):
    """A dialog that asks about two parallel tracks, and plots the answer."""

    def __init__(self, worker: Worker, export: Callable[[PlotSheet], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Airway safety")
        resize_within_screen(self, 1100, 640)
        self._work = SideWork(worker, "Computing airway safety", self._show)
        self._form = QFormLayout()
        self._controls: dict[str, _Control] = {}
        self._add_number("Track separation", "separation_nmi", USUAL_SEPARATION_NMI, "Between the two tracks.")
        limit = NumberBox(1e-12, 1, "", 1e-4, decimals=12)
        self._add_number("Collision limit (K)", "limit", SAFE_K, "The largest safe coefficient, per nmi.", limit)
        self._add_error("Navigation error", "", 1.5)
        self._solve = self._add_switch("Find the largest that is safe", "solve")
        for prefix in _FURTHER:
            self._add_error("    plus", prefix, 0.5, {None: "Nothing"} | _SHAPES)
        self._add_pilotage("")
        self._unlike = self._add_switch("The second aircraft differs", "unlike")
        self._add_error("Navigation error", "other_", 1.7)
        self._add_pilotage("other_")
        self._export = button("Export…", "As PNG, SVG, PDF or CSV", lambda: export(self._work.answer))
        self._form.addRow(self._export)
        self.words = plain_label(wrap=True)
        self.views = [PlotView(), PlotView()]
        grid = QGridLayout(self)
        self.shapes = TableView()
        self.shapes.setAccessibleName("The four shapes")
        self.shapes.setFixedHeight(7 * self.fontMetrics().height() + 12)
        grid.addLayout(self._form, 0, 0, 3, 1)
        grid.addWidget(self.shapes, 2, 1, 1, 2)
        grid.addWidget(self.words, 0, 1, 1, 2)
        grid.setRowStretch(1, 1)
        for column, view in enumerate(self.views, 1):
            grid.addWidget(view, 1, column)
            grid.setColumnStretch(column, 1)

    def _named(self, key: str, control: _Control) -> _Control:
        control.setObjectName(key)
        control.setAccessibleName(key.replace("_", " "))
        self._controls[key] = control
        return control

    def _box(self, key: str, default: float, tip: str, box: NumberBox | None = None) -> _Control:
        box = box or NumberBox(0 if "pilotage" in key else 0.001, 1000, " nmi", 0.05 if default < 1 else 0.1)
        box.setValue(default)
        box.setToolTip(plain_tip(f"{tip} Default: {default:g}{box.suffix()}."))
        box.valueChanged.connect(self._ask)
        return self._named(key, box)

    def _add_number(self, label: str, key: str, default: float, tip: str, box: NumberBox | None = None) -> None:
        self._form.addRow(label, self._box(key, default, tip, box))

    def _add_error(self, label: str, prefix: str, size_nmi: float, shapes: Mapping[Any, str] = _SHAPES) -> None:
        tip = "Whether the size is the error's standard deviation or its bound. A Gaussian has no bound."
        shape = self._named(f"{prefix}shape", Choice(shapes, lambda _: self._ask(), _SHAPE_TIP))
        measure = self._named(f"{prefix}measure", Choice(_SIZES, lambda _: self._ask(), tip))
        self._form.addRow(label, row(shape, measure, self._box(f"{prefix}size_nmi", size_nmi, "The error's size.")))

    def _add_pilotage(self, prefix: str) -> None:
        self._add_number("Pilotage error", f"{prefix}pilotage_nmi", USUAL_PILOTAGE_NMI, "Gaussian, one sigma.")

    def _add_switch(self, label: str, name: str) -> QCheckBox:
        switch = QCheckBox(label)
        switch.setObjectName(name)
        switch.clicked.connect(self._ask)
        self._form.addRow(switch)
        return switch

    def _value(self, key: str, is_used: bool = True) -> Any:
        """Return a control's value. If the question does not use the control, disable it and return None."""
        control = self._controls[key]
        control.setEnabled(is_used)
        if not is_used:
            return None
        return control.value if isinstance(control, Choice) else control.value()

    def _error(self, prefix: str, is_used: bool = True, has_size: bool = True) -> dict[str, object]:
        """Return the shape and size of the error whose controls' keys start with `prefix`, as settings."""
        shape = self._value(f"{prefix}shape", is_used)
        has_size = has_size and shape is not None
        measure = self._controls[f"{prefix}measure"]
        if shape == "gaussian" and isinstance(measure, Choice):
            measure.show_value("sigma_nmi")
        size_key = self._value(f"{prefix}measure", has_size and shape != "gaussian") or "sigma_nmi"
        return {"shape": shape, size_key: self._value(f"{prefix}size_nmi", has_size)}

    def _ask(self) -> None:
        is_unlike = self._unlike.isChecked()
        settings = {key: self._value(key) for key in ("separation_nmi", "limit", "pilotage_nmi")}
        settings |= self._error("", has_size=not self._solve.isChecked())
        settings["further"] = [error for error in map(self._error, _FURTHER) if error["shape"]]
        settings |= {f"other_{key}": value for key, value in self._error("other_", is_unlike).items()}
        settings["other_pilotage_nmi"] = self._value("other_pilotage_nmi", is_unlike)
        self._work.want(settings, partial(_sheet, settings))
        self._show()

    def _show(self) -> None:
        sheet = self._work.answer
        for widget in (self._export, self.words, self.shapes):
            widget.setEnabled(sheet is not None)
        if self._work.failure:
            self.words.setText(self._work.failure)
        elif sheet:
            self.words.setText("\n".join(sheet.lines))
            self.shapes.show_table(sheet.table)
            for view, plot in zip(self.views, sheet.plots, strict=True):
                view.show_plot(plot)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._ask()
