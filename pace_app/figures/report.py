"""The PDF report of a comparison, and the pages that any report is laid out on."""

import io
from dataclasses import replace
from functools import partial

from matplotlib.backends.backend_pdf import PdfPages

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.sensitivity import Sensitivity, is_worth_trying, sensitivity_of, share_variants
from pace_app.base.work import Progress, part
from pace_app.figures.framing import is_in_view
from pace_app.figures.maps import MARGIN_IN, MapSheet
from pace_app.figures.page import Page, line_height_in, text_stays_text, wrapped
from pace_app.figures.plots import draw_plot_row
from pace_app.figures.tables import TableLayout
from pace_app.figures.time_chart import CHART_HEIGHT_IN, draw_time_chart
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison import assumptions
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sensitivity import sensitivity_summary, sensitivity_table
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.panel import Panel, area_callouts, difference_panel, result_panel, view_panels
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.time_chart import charts_by_pane, whole_years
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate
from pace_app.systems.registry import can_ask, same_system, system_of
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

_WIDTH_IN, _HEIGHT_IN = 11.69, 8.27  # A4, landscape
TEXT_WIDTH_IN = _WIDTH_IN - 2 * MARGIN_IN
_TOP_IN, BOTTOM_IN = 0.4, _HEIGHT_IN - 0.45
_TEXT_PT = 9
_LISTED_CELLS = 10


class Flow:
    """A report's pages, filled from the top down. A new page starts when the next thing does not fit."""

    def __init__(self) -> None:
        self.pages: list[Page] = []
        self._y_in = _HEIGHT_IN

    @property
    def room_in(self) -> float:
        """The height that is left on the last page."""
        return BOTTOM_IN - self._y_in

    def end_page(self) -> None:
        self._y_in = _HEIGHT_IN

    def _make_room(self, height_in: float) -> None:
        if height_in > self.room_in and self._y_in > _TOP_IN:
            self.pages.append(Page(_WIDTH_IN, _HEIGHT_IN))
            self._y_in = _TOP_IN

    def take(self, height_in: float) -> tuple[Page, float]:
        """Reserve this height, on a new page if need be, and return the page and the y of its top."""
        self._make_room(height_in)
        self._y_in += height_in
        return self.pages[-1], self._y_in - height_in

    def heading(self, text: str, followed_by_in: float = 1, size_pt: float = 13) -> None:
        lines = wrapped(text, TEXT_WIDTH_IN, size_pt, bold=True)
        height_in = 0.4 + (len(lines) - 1) * line_height_in(size_pt)
        self._make_room(height_in + followed_by_in)
        page, y_in = self.take(height_in)
        page.lines(MARGIN_IN, y_in + 0.08, lines, size_pt, bold=True)

    def paragraph(self, text: str, size_pt: float = _TEXT_PT, bold: bool = False) -> None:
        for line in wrapped(text, TEXT_WIDTH_IN, size_pt, bold):
            page, y_in = self.take(line_height_in(size_pt))
            page.text(MARGIN_IN, y_in, line, size_pt, bold)
        self._y_in += 0.07

    def filling_map(self, panel: Panel, view: View) -> None:
        """Draw a map that takes the rest of the page."""
        sheet = MapSheet([panel], view, _WIDTH_IN, max(self.room_in - 1.3, 2), has_headings=False)
        sheet.draw(*self.take(sheet.height_in))
        self.end_page()

    def maps(self, heading: str, panels: list[Panel], view: View) -> None:
        sheet = MapSheet(panels, view, _WIDTH_IN, tallest_map_in=3)
        self.heading(heading, sheet.height_in)
        sheet.draw(*self.take(sheet.height_in))

    def sheet(self, sheet: PlotSheet) -> None:
        self.heading(sheet.title, sheet.row_height_in + 0.7)
        for line in sheet.lines:
            self.paragraph(line)
        for plots in sheet.rows:
            draw_plot_row(*self.take(sheet.row_height_in), plots, sheet)

    def table(self, table: TextTable) -> None:
        TableLayout(table, TEXT_WIDTH_IN).draw(MARGIN_IN, self.take)
        self._y_in += 0.1

    def pdf(self, metadata: dict[str, str], progress: Progress) -> bytes:
        """Number the pages, and return them as the bytes of a PDF file."""
        data = io.BytesIO()
        with text_stays_text(self.pages), PdfPages(data, metadata=metadata) as pdf:
            for number, page in enumerate(self.pages, 1):
                progress((number - 1) / len(self.pages))
                page.text(_WIDTH_IN - MARGIN_IN, BOTTOM_IN + 0.1, f"{number} of {len(self.pages)}", 8, ha="right")
                pdf.savefig(page.figure)
        return data.getvalue()


def _add_first_page(
    flow: Flow, comparison: Comparison, found: Sensitivity | None, view: View, requirement: Requirement
) -> None:
    """Add the finding, how sure it is, and the difference map."""
    words = finding(comparison, found, partial(is_in_view, view))
    flow.paragraph(words.headline, 15, bold=True)
    flow.paragraph(" ".join([words.caution.text, words.figures]), 11)
    flow.paragraph(sureness(comparison, found), 11)
    if same_system(comparison.a.scenario, comparison.b.scenario):
        panel = difference_panel(comparison, "availability", requirement)
        if panel.full_verdict:
            flow.paragraph(panel.full_verdict, 11)
        flow.paragraph(f"A: {describe.conditions(comparison.a.scenario)}. {' '.join(panel.remarks)}")
        flow.filling_map(replace(panel, callouts=(*panel.callouts, *area_callouts(words.areas))), view)


def _add_findings(flow: Flow, comparison: Comparison, view: View, requirement: Requirement) -> None:
    a, b = comparison.a, comparison.b
    side_by_side = view.changed(layout="side-by-side")
    availability = side_by_side.changed(layer_a="availability", layer_b="availability")
    flow.maps("Availability", view_panels([a, b], availability, requirement), view)
    if len(cells := most_changed(comparison, _LISTED_CELLS)):
        flow.heading(f"The cells that change most: {headlines.count_text(comparison)}", 1.95)
        flow.table(changes_table(comparison, cells))
    if view.layers != ("availability", "availability"):
        flow.maps("Further layers", view_panels([a, b], side_by_side, requirement), view)


def _add_sensitivity(flow: Flow, comparison: Comparison, found: Sensitivity) -> None:
    flow.heading("How sure" + (", on the reports' cells" if found.is_coarser_than(comparison.b.scenario) else ""), 2.9)
    flow.paragraph(sensitivity_summary(found), 11)
    flow.table(sensitivity_table(found, ["A", "B"]))
    flow.paragraph(found.explanation)


def _add_times(flow: Flow, comparison: Comparison, progress: Progress) -> None:
    scenarios = comparison.a.scenario, comparison.b.scenario
    charts = charts_by_pane(scenarios, [evaluate(year, progress=progress) for year in whole_years(scenarios)])
    flow.heading("When it changes", CHART_HEIGHT_IN + 0.3)
    flow.paragraph("The index by month and UT hour. Selected times are outlined, and the margins cover all times.")
    for chart in charts.values():
        page, y_in = flow.take(CHART_HEIGHT_IN)
        draw_time_chart(page, MARGIN_IN, y_in, TEXT_WIDTH_IN, chart)


def _add_accuracy(flow: Flow, comparison: Comparison, progress: Progress) -> None:
    from pace_app.presentation.omega.accuracy_plots import radius_sheet  # it loads the compiler

    flow.sheet(radius_sheet([comparison.a, comparison.b], progress))


def _add_monitor(flow: Flow, comparison: Comparison) -> None:
    from pace_app.presentation.gps.monitor_plots import tracks_sheet  # scipy's optimisers load slowly
    from pace_app.presentation.gps.user_plots import day_sheet

    results = comparison.a, comparison.b
    flow.sheet(day_sheet(results))
    flow.sheet(replace(tracks_sheet(results), columns=0))


def _add_assumptions(flow: Flow, comparison: Comparison, view: View) -> None:
    a, b = comparison.a, comparison.b
    flow.heading("Assumptions", 4)
    flow.paragraph("What differs between A and B is in bold, here and in the tables of stations that follow.")
    flow.table(assumptions.settings_table(a.scenario, b.scenario))
    for pane, scenario, other in (("A", a.scenario, b.scenario), ("B", b.scenario, a.scenario)):
        if stations := system_of(scenario).stations:
            tables = stations.tables(scenario, other)
            flow.heading(f"{' and '.join(tables).capitalize()} in {pane}", 1.7, size_pt=11)
            for table in tables.values():
                flow.table(table)
    flow.heading("The model and its limits", size_pt=11)
    for note in assumptions.notes(a, b, view.layers):
        flow.paragraph(note)
    if (a.scenario.weights, b.scenario.weights) != ("globe", "globe"):
        flow.maps("Weights", [result_panel(a, "weights", "A"), result_panel(b, "weights", "B")], View())


def first_page(
    comparison: Comparison, found: Sensitivity | None, view: View, requirement: Requirement = NO_REQUIREMENT
) -> Page:
    _add_first_page(flow := Flow(), comparison, found, view, requirement)
    return flow.pages[0]


def add_comparison(
    flow: Flow,
    comparison: Comparison,
    found: Sensitivity | None,
    view: View,
    requirement: Requirement,
    progress: Progress,
) -> None:
    """Add every page on A against B. `found` gets a table even where it gives the finding no fair range."""
    _add_first_page(flow, comparison, found if is_worth_trying(comparison) else None, view, requirement)
    progress(0.1)
    _add_findings(flow, comparison, view, requirement)
    scenarios = comparison.a.scenario, comparison.b.scenario
    if found:
        _add_sensitivity(flow, comparison, found)
    if any(can_ask(scenario, Topic.TIMES) for scenario in scenarios):
        _add_times(flow, comparison, part(progress, 0.3, 0.6))
    if any(can_ask(scenario, Topic.MONITOR) for scenario in scenarios):
        _add_monitor(flow, comparison)
    if any(can_ask(scenario, Topic.VLF) and scenario.accuracy for scenario in scenarios):
        _add_accuracy(flow, comparison, part(progress, 0.6, 0.9))
    progress(0.9)
    _add_assumptions(flow, comparison, view)


def report_pdf(
    comparison: Comparison,
    found: Sensitivity | None,
    view: View,
    metadata: dict[str, str],
    progress: Progress,
    requirement: Requirement = NO_REQUIREMENT,
) -> bytes:
    if not found and share_variants(comparison.a.scenario, comparison.b.scenario):
        found = sensitivity_of(comparison, part(progress, 0, 0.35))
    add_comparison(flow := Flow(), comparison, found, view, requirement, part(progress, 0.35, 0.5))
    return flow.pdf(metadata, part(progress, 0.5, 1))
