"""Line plots on a page."""

from pace_app.figures.colours import BAND_COLOURS, CURVE_COLOURS, GROUND_STRIP_SHARE
from pace_app.figures.maps import MARGIN_IN
from pace_app.figures.page import MUTED, Page, line_height_in, wrapped
from pace_app.study.plot import Plot, PlotSheet

PLOT_HEIGHT_IN = 4.4
_WIDTH_IN, _TEXT_PT = 11, 10


def draw_plot(page: Page, x_in: float, y_in: float, width_in: float, plot: Plot) -> None:
    axes = page.axes(x_in + 0.8, y_in + 0.35, width_in - 0.9, PLOT_HEIGHT_IN - 0.9)
    lines = [
        axes.plot(curve.x, curve.y, "--" if curve.is_dashed else "-", color=CURVE_COLOURS[curve.role])[0]
        for curve in plot.curves
    ]
    axes.set(title=plot.title, xlabel=plot.x_label, ylabel=plot.y_label)
    if plot.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
    if plot.log_y:
        axes.set_yscale("log")
    if plot.is_square:
        axes.set_aspect("equal", adjustable="datalim")
    axes.grid(color="#e2e4e7")
    marks = {}
    for kind, start, end in plot.bands:
        top = 1 if kind == "night" else GROUND_STRIP_SHARE
        marks[kind] = axes.axvspan(start, end, 0, top, color=BAND_COLOURS[kind], linewidth=0, zorder=0)
    labels = [*(curve.label[:70] for curve in plot.curves), *marks]
    axes.margins(y=0.12 if marks else 0.05)
    for text in axes.legend([*lines, *marks.values()], labels, fontsize=9).get_texts():
        text.set_parse_math(False)


def plot_page(sheet: PlotSheet) -> Page:
    lines = [line for text in sheet.lines for line in wrapped(text, _WIDTH_IN - 2 * MARGIN_IN, _TEXT_PT)]
    plots_in = 0.7 + len(lines) * line_height_in(_TEXT_PT)
    page = Page(_WIDTH_IN, plots_in + PLOT_HEIGHT_IN + 0.1)
    page.text(MARGIN_IN, 0.28, sheet.title, 15, bold=True)
    for number, line in enumerate(lines):
        page.text(MARGIN_IN, 0.65 + number * line_height_in(_TEXT_PT), line, _TEXT_PT, color=MUTED)
    width_in = (_WIDTH_IN - 2 * MARGIN_IN) / len(sheet.plots)
    for column, plot in enumerate(sheet.plots):
        draw_plot(page, MARGIN_IN + column * width_in, plots_in, width_in, plot)
    return page
