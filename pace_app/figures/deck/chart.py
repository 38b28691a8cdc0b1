"""A plot of points and lines as a chart that can be edited, with its numbers in a workbook of its own."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator
from pptx.chart.data import XyChartData
from pptx.dml.color import RGBColor
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_LEGEND_POSITION, XL_MARKER_STYLE, XL_TICK_MARK
from pptx.enum.dml import MSO_LINE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from pace_app.figures import colours
from pace_app.figures.deck import text
from pace_app.figures.deck.deck import Canvas, describe
from pace_app.presentation.plot import Curve, Plot

_TEXT_PT, _LABEL_PT = 12, 11
_MARKERS = {
    "points": (XL_MARKER_STYLE.CIRCLE, 8),
    "crosses": (XL_MARKER_STYLE.X, 9),
    "triangles down": (XL_MARKER_STYLE.DIAMOND, 10),  # a chart has no such triangle
    "triangles": (XL_MARKER_STYLE.TRIANGLE, 13),
}


class _Scale(NamedTuple):
    """The ends of an axis, and the distance between its ticks."""

    low: float
    high: float
    step: float


def _rgb(colour: str) -> RGBColor:
    return RGBColor.from_string(colour[1:].upper())


def _data(plot: Plot) -> XyChartData:
    data = XyChartData()
    for curve in plot.curves:
        series = data.add_series(curve.label or "labels")
        for x, y in zip(curve.x.tolist(), curve.y.tolist(), strict=True):
            series.add_data_point(x, None if math.isnan(y) else y)  # a blank breaks the line
    return data


def _style(series: Any, curve: Curve) -> None:
    colour, line, marker = _rgb(colours.curve_colour(curve)), series.format.line, series.marker
    if curve.style == "line":
        line.color.rgb, line.width = colour, Pt(0.75 * colours.line_width_px(curve))
        if not curve.is_dashed:  # a paler line leaves the numbers that it crosses legible
            line.color.brightness = 0.45
        line.dash_style = MSO_LINE.DASH if curve.is_dashed else MSO_LINE.SOLID
    else:
        line.fill.background()
    marker.style = XL_MARKER_STYLE.NONE
    if curve.style in _MARKERS:
        marker.style, marker.size = _MARKERS[curve.style]
        marker.format.line.color.rgb = colour
        if curve.style == "crosses":  # a fill would hide the cross in a square
            marker.format.fill.background()
        else:
            marker.format.fill.solid()
            marker.format.fill.fore_color.rgb = colour
    for number, words in enumerate(curve.texts):
        label = series.points[number].data_label
        text.write(label.text_frame, [text.Paragraph(f"\N{NO-BREAK SPACE}{words}", is_bold=True)], _LABEL_PT)
        label.position = XL_LABEL_POSITION.RIGHT
    for shown in series._element.xpath("c:dLbls/*[starts-with(local-name(), 'show')]"):  # noqa: SLF001
        shown.set("val", "0")  # or a point that the reader adds is labelled with its value


def _scale(limits: tuple[float, float], most: float, is_whole: bool = False) -> _Scale:
    """Return a scale with round ends that hold some limits, but do not go below zero or above `most`."""
    ticks = MaxNLocator(8, steps=[1, 2, 5, 10], integer=is_whole).tick_values(max(limits[0], 0), min(limits[1], most))
    return _Scale(max(float(ticks[0]), 0), min(float(ticks[-1]), most), float(ticks[1] - ticks[0]))


def _set_axis(axis: Any, label: str, scale: _Scale) -> None:
    axis.minimum_scale, axis.maximum_scale, axis.major_unit = scale
    decimals = max(math.ceil(-math.log10(scale.step) - 1e-6), 0)
    axis.tick_labels.number_format = f"#,##0.{'0' * decimals}".rstrip(".")
    axis.tick_labels.number_format_is_linked = False
    axis.major_tick_mark, axis.has_major_gridlines = XL_TICK_MARK.NONE, True
    axis.major_gridlines.format.line.color.rgb = _rgb(colours.CURVE_COLOURS["faint"])
    axis.format.line.color.rgb = _rgb(colours.BORDER)
    text.write(axis.axis_title.text_frame, [text.Paragraph(label, is_bold=True)], _TEXT_PT)


def _set_legend(chart: Any, plot: Plot) -> None:
    chart.has_legend = True
    chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.BOTTOM, False
    (position,) = chart.element.xpath(".//c:legend/c:legendPos")
    for number, curve in enumerate(plot.curves):
        if not curve.label:
            entry = f'<c:legendEntry {nsdecls("c")}><c:idx val="{number}"/><c:delete val="1"/></c:legendEntry>'
            position.addnext(parse_xml(entry))


def add_chart(canvas: Canvas, plot: Plot, description: str) -> None:
    """Fill a slide's room with a plot of percentages against amounts that are never negative. It must have ranges."""
    assert plot.x_range and plot.y_range
    across, up = _scale(plot.x_range, math.inf, is_whole=bool(plot.x_ticks)), _scale(plot.y_range, 100)
    ends = np.array([across.low, across.high])
    curves = [
        replace(curve, x=ends) if curve.is_dashed else curve for curve in plot.curves
    ]  # a level goes right across
    # LibreOffice drops any series that comes before a longer one, unless the longest is the first.
    longest = max(curves, key=lambda curve: len(curve.x))
    plot = replace(plot, curves=(longest, *(curve for curve in curves if curve is not longest)))
    shape = canvas.slide.shapes.add_chart(XL_CHART_TYPE.XY_SCATTER_LINES, *canvas.room.lengths(), _data(plot))
    describe(shape, "Chart", description)
    chart = shape.chart
    chart.has_title, chart.font.size = False, Pt(_TEXT_PT)
    for series, curve in zip(chart.series, plot.curves, strict=True):
        _style(series, curve)
    _set_axis(chart.category_axis, plot.x_label, across)
    _set_axis(chart.value_axis, plot.y_label, up)
    if plot.x_ticks:  # they count the points, and the axis's ends are no point's number
        chart.category_axis.tick_labels.number_format = f'[<1]"";[>{plot.x_ticks[-1][0]:g}]"";0'
    _set_legend(chart, plot)
