"""The logs' plots in rows, with a line that can be dragged on each plot that shows the error bound."""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from pace_app.figures.colours import CURVE_COLOURS
from pace_app.gui.widgets.plot_row import PlotRow
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.presentation.plot import PlotSheet


class LogPlots(QWidget):
    """The logs' plots.

    Dragging the bound's line calls `dragged` with the bound in metres and whether the drag ended.
    """

    def __init__(self, dragged: Callable[[float, bool], None]) -> None:
        super().__init__()
        self._dragged = dragged
        self.rows = [PlotRow() for _ in range(3)]  # A, B, and what they share
        self.handles: dict[PlotView, pg.InfiniteLine] = {}
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        for each in self.rows:
            column.addWidget(each, 1)

    def _handle(self, view: PlotView, is_upright: bool) -> pg.InfiniteLine:
        if view not in self.handles:
            pens = {name: pg.mkPen(CURVE_COLOURS["alert"], width=px) for name, px in (("pen", 2), ("hoverPen", 5))}
            self.handles[view] = line = pg.InfiniteLine(angle=90 if is_upright else 0, movable=True, **pens)
            line.setCursor(Qt.CursorShape.SizeHorCursor if is_upright else Qt.CursorShape.SizeVerCursor)
            line.addMarker("<|>", 0.97, 9)
            line.setZValue(10)
            line.sigDragged.connect(lambda: self._dragged(line.value(), False))
            line.sigPositionChangeFinished.connect(lambda: self._dragged(line.value(), True))
            view.axes.getViewBox().addItem(line, ignoreBounds=True)  # not to the axes, which each new plot clears
        return self.handles[view]

    def show_sheet(self, sheet: PlotSheet | None, bound_m: float, top_m: float) -> None:
        plots = sheet.plots if sheet else ()
        for number, (each, pair) in enumerate(zip(self.rows, (plots[:2], plots[2:-2], plots[-2:]), strict=True)):
            each.setVisible(bool(pair))
            if pair:
                each.show_plots(pair)
                is_shared = number == 2
                line = self._handle(each.views[0 if is_shared else 1], is_upright=is_shared)
                with QSignalBlocker(line):
                    line.setBounds((top_m / 1000, top_m))
                    if not line.moving:
                        line.setValue(bound_m)
