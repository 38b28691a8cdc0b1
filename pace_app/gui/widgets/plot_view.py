"""Plots on screen."""

import html
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QMouseEvent, QShowEvent, QTextOption, QWheelEvent
from PySide6.QtWidgets import QGraphicsPathItem

from pace_app.figures.colours import (
    BAND_COLOURS,
    CURVE_COLOURS,
    GROUND_STRIP_SHARE,
    INK,
    SHADE_OPACITY,
    curve_colour,
    line_width_px,
    picture_colours,
    step_colours,
)
from pace_app.gui.look.theme import plot_colour
from pace_app.gui.widgets.shapes import path_through, translucent
from pace_app.presentation.plot import Curve, LegendPlace, Moment, Plot

_KEY_MARKS = {
    "line": "━",
    "crosses": "✕",
    "triangles": "▲",
    "triangles down": "▼",
    "shade": "▒",
    "range": "▒",
    "strip": "■",
}
_SIDE_MARGINS_PX = 10
_SYMBOLS = {
    "dots": ("o", 3.5),
    "points": ("o", 7),
    "crosses": ("x", 7),
    "triangles": ("t1", 11),
    "triangles down": ("t", 11),
    "texts": ("o", 0),
}


def _log_ticks(plot: Plot) -> list[list[tuple[float, str]]]:
    x = np.concatenate([curve.x for curve in plot.curves])
    digits = (1, 2, 5) if x.max() < 3000 * x.min() else (1,)
    return [[(np.log10(digit) + power, f"{digit * 10.0**power:g}") for power in range(-4, 9) for digit in digits]]


def _unbroken(text: str) -> str:
    """Return text as HTML that a line's end does not split."""
    return html.escape(text).replace(" ", "&nbsp;")


def _square(colour: object) -> pg.ScatterPlotItem:
    """Return a coloured square for the legend."""
    return pg.ScatterPlotItem(symbol="s", size=11, pen=None, brush=colour)


class PlotView(pg.GraphicsLayoutWidget):
    """One plot on screen, in the colours of the window's light or dark theme."""

    pointed = Signal(float)  # the x under the mouse, or NaN once it has left
    pressed = Signal(float, float)  # the x and y that were clicked
    pressed_twice = Signal(float)
    moment_moved = Signal(int, float)  # which of the plot's moments was dragged, and the x at which it was dropped

    def __init__(self, legend: LegendPlace = "inside", has_x_axis: bool = True) -> None:
        """Make an empty view. One that stands on another with the same x axis can do without its own."""
        super().__init__()
        self._has_x_axis = has_x_axis
        self._cursor = pg.InfiniteLine()
        self._cursor.hide()
        self.plot: Plot | None = None
        self.legend_place = legend
        self.setMinimumSize(120, 110)
        self.setAcceptDrops(False)
        self.ci.setContentsMargins(2, 2, 6, 0)
        self.ci.setSpacing(0)
        self._legend = pg.LegendItem(verSpacing=-6)
        self._key = self.addLabel("", row=1, col=0, size="8pt") if legend == "below" else None
        self._left_in_digits = 0
        self.has_movable_moments = False

    @cached_property
    def axes(self) -> pg.PlotItem:
        """The axes. They are slow to make, and most plots are on tabs that are never opened, so they wait for a use."""
        axes = self.addPlot(row=0, col=0, enableMenu=False)
        axes.setMouseEnabled(False, False)
        axes.hideButtons()
        axes.showGrid(True, True, 0.15)
        for side in ("left", "bottom"):
            # Only here: on an axis that has a label and a range, this call would rescale the ticks for good.
            axes.getAxis(side).enableAutoSIPrefix(False)
        if self.legend_place == "beside":
            self.addItem(self._legend, row=0, col=1)
            self.ci.layout.setAlignment(self._legend, Qt.AlignmentFlag.AlignTop)
            self.ci.layout.setColumnStretchFactor(0, 1)
        elif self.legend_place == "inside":
            self._legend.setParentItem(axes.getViewBox())
            self._legend.anchor((0, 1), (0, 1), (4, -4))
        self._take_colours(axes)
        return axes

    @property
    def _ink(self) -> str:
        return plot_colour(INK, self)

    def _take_colours(self, axes: pg.PlotItem) -> None:
        paper = self.palette().base().color()
        self.setBackground(paper)
        self._legend.setBrush(translucent(paper.name(), 0.8))
        self._legend.setLabelTextColor(self._ink)
        self._cursor.setPen(self._ink)
        for side in ("left", "bottom"):
            axis = axes.getAxis(side)
            axis.setPen(self._ink)
            axis.setTextPen(self._ink)

    def showEvent(self, event: QShowEvent) -> None:
        self.axes.show()  # a view with no plot yet shows empty axes
        super().showEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "axes" in vars(self):
            self._take_colours(self.axes)
            plot, self.plot = self.plot, None
            if plot:
                self.show_plot(plot, self._left_in_digits)

    def _add_curve(self, plot: Plot, curve: Curve) -> object:
        """Draw a curve, and return what stands for it in the legend."""
        colour = plot_colour(curve_colour(curve), self)
        y = plot.drawn_y(curve)
        for text, place in zip(curve.texts, zip(curve.x, y, strict=True), strict=False):
            label = pg.TextItem(html=f'<span style="font-size: 7pt; color: {self._ink}">{html.escape(text)}</span>')
            label.setAnchor((0.5, 0.85))
            label.setPos(*place)
            self.axes.addItem(label, ignoreBounds=True)
        if curve.style == "shade":
            fill = translucent(colour, SHADE_OPACITY)
            self.axes.plot(curve.x, y, pen=None, fillLevel=0, brush=fill)
            return _square(fill)
        if curve.style == "range":
            area = QGraphicsPathItem(path_through(np.column_stack([curve.x, y])))
            area.setPen(pg.mkPen(None))
            area.setBrush(fill := translucent(colour, SHADE_OPACITY))
            self.axes.addItem(area)
            return _square(fill)
        if curve.style == "strip":
            x, row = curve.x.reshape(-1, 3), y[::3]  # each stretch is its two ends and a break
            self.axes.addItem(
                pg.BarGraphItem(x0=x[:, 0], x1=x[:, 1], y=row, height=0.8, pen=pg.mkPen(None), brush=colour)
            )
            return _square(colour)
        if curve.style == "line":
            style = Qt.PenStyle.DashLine if curve.is_dashed else Qt.PenStyle.SolidLine
            pen = pg.mkPen(colour, width=line_width_px(curve), style=style)
            return self.axes.plot(curve.x, y, pen=pen, connect="finite", antialias=len(y) < 10_000)
        symbol, size_px = _SYMBOLS[curve.style]
        points = pg.ScatterPlotItem(curve.x, y, symbol=symbol, size=size_px, pen=None, brush=colour)
        self.axes.addItem(points)
        return points

    def _add_moment(self, plot: Plot, moment: Moment) -> None:
        colour = plot_colour(CURVE_COLOURS["reference"], self)
        anchor = 0, 0.15 if moment.is_text_after or plot.is_near_left_edge(moment.x) else 0.85
        along = {"rotateAxis": (1, 0), "position": 0.02, "color": colour, "anchors": [anchor] * 2}
        pen = pg.mkPen(colour, style=Qt.PenStyle.DotLine)
        line = pg.InfiniteLine(
            moment.x, pen=pen, label=moment.text.replace("{", "{{").replace("}", "}}"), labelOpts=along
        )
        if moment.text:
            font = self.font()
            font.setPointSizeF(0.8 * font.pointSizeF())
            line.label.setFont(font)
        if self.has_movable_moments:
            line.setMovable(True)
            line.setPen(pg.mkPen(plot_colour(CURVE_COLOURS["third"], self), width=2))
            line.setCursor(Qt.CursorShape.SizeHorCursor)
            line.sigPositionChangeFinished.connect(partial(self._drop_moment, plot.moments.index(moment)))
        self.axes.addItem(line, ignoreBounds=True)

    def _drop_moment(self, number: int, line: pg.InfiniteLine) -> None:
        self.moment_moved.emit(number, float(line.value()))

    def _add_picture(self, plot: Plot) -> list[tuple[object, str]]:
        """Draw a plot's picture if it has one, and return its entries in the legend, the highest first."""
        if not (plot.picture and plot.x_range and plot.y_range):
            return []
        (left, right), (foot, top), scale = plot.x_range, plot.y_range, plot.picture.scale
        image = pg.ImageItem(picture_colours(plot.picture), axisOrder="row-major", levels=(0, 255))
        image.setRect(left, foot, right - left, top - foot)
        image.setZValue(-20)
        self.axes.addItem(image)
        inner = [f"{edge:g}".replace("-", "−") for edge in scale.edges[1:-1]]
        labels = [f"under {inner[0]}", *(f"{low} to {high}" for low, high in pairwise(inner)), f"over {inner[-1]}"]
        return [(_square(colour), label) for colour, label in zip(step_colours(scale), labels, strict=True)][::-1]

    def _show_key(self, curves: Sequence[Curve], band_kinds: Iterable[str]) -> None:
        """Write the legend as running text under the plot, to save height, if this view has its legend below."""
        marks = ("┅" if curve.is_dashed else _KEY_MARKS.get(curve.style, "●") for curve in curves)
        colours = (plot_colour(curve_colour(curve), self) for curve in curves)
        entries = (
            f'<span style="color: {colour}">{mark}</span>&nbsp;{_unbroken(curve.label[:40])}'
            for curve, mark, colour in zip(curves, marks, colours, strict=True)
        )
        bands = (
            f'<span style="color: {plot_colour(BAND_COLOURS[kind], self)}">■</span>&nbsp;{_unbroken(kind)}'
            for kind in band_kinds
        )
        if self._key:
            self._key.setText("&nbsp;&nbsp; ".join([*entries, *bands]), color=self._ink)
            self._wrap_key()

    def _wrap_key(self) -> None:
        if self._key:
            self._key.item.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignHCenter))
            self._key.item.setTextWidth(self.width() - _SIDE_MARGINS_PX)
            self._key.resizeEvent(None)  # which measures its text again

    def _set_axes(self, plot: Plot) -> None:
        axes = self.axes
        axes.setTitle(html.escape(plot.title[:60]) or None, color=self._ink, size="9pt")
        axes.titleLabel.setMinimumWidth(0)
        axes.setLabels(bottom=html.escape(plot.x_label), left=html.escape(plot.y_label))
        axes.showAxis("left", plot.has_axes)
        axes.showAxis("bottom", plot.has_axes and self._has_x_axis)
        axes.setLogMode(plot.log_x, plot.log_y)
        axes.setAspectLocked(plot.is_square)
        axes.getViewBox().setDefaultPadding(0.06 if plot.bands else 0.02)
        axes.invertY(bool(plot.rows))
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * (0.85 if plot.rows else 1))
        axes.getAxis("left").setTickFont(font)
        axes.getAxis("left").setTicks([list(enumerate(plot.rows))] if plot.rows else None)
        axes.getAxis("left").setStyle(
            hideOverlappingLabels=not plot.rows, textFillLimits=[(0, 9 if plot.rows else 0.7)]
        )
        axes.getAxis("bottom").setTicks(_log_ticks(plot) if plot.log_x else [plot.x_ticks] if plot.x_ticks else None)

    def _set_ranges(self) -> None:
        self.axes.enableAutoRange()
        if self.plot and (self.plot.x_range or self.plot.y_range):
            self.axes.setRange(xRange=self.plot.x_range, yRange=self.plot.y_range, padding=0.02)

    def resizeEvent(self, event: object) -> None:
        has_plot = getattr(self, "plot", None) is not None  # pyqtgraph calls this before the view is made
        if has_plot:
            self._wrap_key()  # first, or its old width would hold the plot open
        super().resizeEvent(event)
        if has_plot:
            self._set_ranges()  # or a square plot's ranges would grow at each resize

    def _place_of(self, event: QMouseEvent) -> tuple[float, float]:
        point = self.axes.getViewBox().mapSceneToView(self.mapToScene(event.position().toPoint()))
        return point.x(), point.y()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.pointed.emit(self._place_of(event)[0])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self.pressed.emit(*self._place_of(event))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(event)
        self.pressed_twice.emit(self._place_of(event)[0])

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # so that an enclosing scroll area gets it

    def leaveEvent(self, event: object) -> None:
        self.pointed.emit(np.nan)

    def show_cursor(self, x: float | None) -> None:
        """Draw a vertical line at `x`, or hide the line if `x` is None."""
        self._cursor.setVisible(x is not None)
        self._cursor.setPos(x or 0)

    def show_plot(self, plot: Plot, left_in_digits: int = 0) -> None:
        """Show a plot. `left_in_digits` fixes the width of the y axis, so that stacked plots line up."""
        if plot is self.plot:
            return
        self.plot, self._left_in_digits, axes = plot, left_in_digits, self.axes
        axes.clear()
        axes.addItem(self._cursor, ignoreBounds=True)
        axes.getAxis("left").setWidth(left_in_digits * self.fontMetrics().horizontalAdvance("0") or None)
        self._legend.clear()
        self._set_axes(plot)
        curves = [curve for curve in plot.drawn_curves if np.isfinite(plot.drawn_y(curve)).any()]
        entries = [(self._add_curve(plot, curve), curve.label) for curve in curves] + self._add_picture(plot)
        for moment in plot.moments:
            self._add_moment(plot, moment)
        for band in plot.bands:
            (kind, start, end), span = band, (0, 1 if band.is_shade else GROUND_STRIP_SHARE)
            region = pg.LinearRegionItem(
                (start, end), brush=plot_colour(BAND_COLOURS[kind], self), pen=pg.mkPen(None), movable=False, span=span
            )
            region.setZValue(-10)
            axes.addItem(region, ignoreBounds=True)
        entries += [
            (_square(plot_colour(BAND_COLOURS[kind], self)), kind)
            for kind in dict.fromkeys(band.kind for band in plot.bands)
        ]
        for sample, label in entries if self.legend_place in ("inside", "beside") else ():
            if label:
                self._legend.addItem(sample, html.escape(label[:40]))
        self._legend.setMaximumHeight((self.fontMetrics().height() + 8) * len(self._legend.items))
        self._show_key([curve for curve in curves if curve.label], dict.fromkeys(band.kind for band in plot.bands))
        self._set_ranges()
