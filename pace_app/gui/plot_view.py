"""A line plot on screen."""

import html
from typing import Literal

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from pace_app.figures.colours import BAND_COLOURS, CURVE_COLOURS, GROUND_STRIP_SHARE, INK
from pace_app.study.plot import Plot

_LOG_TICKS = [(np.log10(digit) + power, f"{digit * 10.0**power:g}") for power in range(-4, 7) for digit in (1, 2, 5)]


class PlotView(pg.GraphicsLayoutWidget):
    """On white whatever the desktop, like the export, so that the panes' colours keep their contrast."""

    def __init__(self, legend: Literal["inside", "beside", "none"] = "inside") -> None:
        super().__init__()
        self.plot: Plot | None = None
        self.setBackground("white")
        self.setMinimumSize(160, 110)
        self.setAcceptDrops(False)
        self._item = self.addPlot(enableMenu=False)
        self._item.setMouseEnabled(False, False)
        self._item.hideButtons()
        self._item.showGrid(True, True, 0.15)
        self._legend = pg.LegendItem(labelTextColor=INK, verSpacing=-6, brush=(255, 255, 255, 200))
        if legend == "beside":
            self.addItem(self._legend)
            self.ci.layout.setAlignment(self._legend, Qt.AlignmentFlag.AlignTop)
            self.ci.layout.setColumnStretchFactor(0, 1)
        elif legend == "inside":
            self._legend.setParentItem(self._item.getViewBox())
            self._legend.anchor((0, 1), (0, 1), (4, -4))
        for side in ("left", "bottom"):
            axis = self._item.getAxis(side)
            axis.setPen(INK)
            axis.setTextPen(INK)
            axis.enableAutoSIPrefix(False)

    def show_plot(self, plot: Plot) -> None:
        if plot is self.plot:
            return
        self.plot, item = plot, self._item
        item.clear()
        self._legend.clear()
        item.setTitle(html.escape(plot.title) or None, color=INK)
        item.setLabels(bottom=html.escape(plot.x_label), left=html.escape(plot.y_label))
        item.setLogMode(plot.log_x, plot.log_y)
        item.setAspectLocked(plot.is_square)
        for curve in plot.curves:
            if np.isfinite(curve.y).any():
                style = Qt.PenStyle.DashLine if curve.is_dashed else Qt.PenStyle.SolidLine
                pen = pg.mkPen(CURVE_COLOURS[curve.role], width=1.2 if curve.role == "reference" else 2, style=style)
                line = item.plot(curve.x, curve.y, pen=pen, connect="finite", antialias=True)
                self._legend.addItem(line, html.escape(curve.label[:40]))
        for kind, start, end in plot.bands:
            span = 0, 1 if kind == "night" else GROUND_STRIP_SHARE
            region = pg.LinearRegionItem(
                (start, end), brush=BAND_COLOURS[kind], pen=pg.mkPen(None), movable=False, span=span
            )
            region.setZValue(-10)
            item.addItem(region, ignoreBounds=True)
        for kind in dict.fromkeys(band.kind for band in plot.bands):
            self._legend.addItem(pg.ScatterPlotItem(symbol="s", size=11, pen=None, brush=BAND_COLOURS[kind]), kind)
        self._legend.setMaximumHeight((self.fontMetrics().height() + 8) * len(self._legend.items))
        item.getViewBox().setDefaultPadding(0.06 if plot.bands else 0.02)
        item.getAxis("bottom").setTicks([_LOG_TICKS] if plot.log_x else None)
        item.enableAutoRange()
