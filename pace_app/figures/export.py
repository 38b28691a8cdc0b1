"""Every export of results: pictures with their scenarios in their metadata, cell values, and the report."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.route import Journey
from pace_app.analysis.sensitivity import Sensitivity, how_sure, what_is_hidden
from pace_app.base.errors import InputError
from pace_app.base.work import Progress, part, silent
from pace_app.base.writing import check_writable, write_bytes
from pace_app.figures.framing import is_in_view, whole_region
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.files.cell_files import cells_csv, cells_geojson
from pace_app.presentation.files.netcdf import cells_netcdf
from pace_app.presentation.panel import view_panels
from pace_app.presentation.places.points import POINT_WRITERS, Record
from pace_app.presentation.places.route import route_records
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.slides.pin import pin_slide, round_the_pin
from pace_app.presentation.slides.region import comparison_slide, result_slide
from pace_app.presentation.slides.slide import Slide
from pace_app.presentation.slides.stations import stations_slide
from pace_app.study.file import PNG_KEYWORD, lone_scenario_text, study_text
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.systems.result import Result, places_of
from pace_app.tables.write import spreadsheet_bytes

if TYPE_CHECKING:
    from pace_app.figures.page import Page

About = Literal["region", "pin", "stations"]
"""What a slide's finding is of: the change over the region, the change at the pin, or the station that matters most."""

LOWEST_DPI, DEFAULT_DPI, HIGHEST_DPI = 50, 150, 600
_PAST_THE_EDGES = 1.12  # a zoom at which a grid that was fitted to a page fills it
METADATA_KEYS = {".png": PNG_KEYWORD, ".svg": "Description", ".pdf": "Subject"}
DECK_SUFFIX = ".pptx"
_CELL_WRITERS = {".csv": cells_csv, ".geojson": cells_geojson, ".nc": cells_netcdf}


@dataclass(frozen=True)
class Export:
    """A picture, table or report to write: one result on the view's first layer, or two as the view lays them out."""

    results: Sequence[Result]
    view: View
    dpi: float = DEFAULT_DPI
    is_report: bool = False
    is_slide: bool = False
    headline: str = ""  # of a slide, in place of the finding
    sensitivity: Sensitivity | None = None  # what `how_sure` gave, if that is already known
    about: About = "region"
    requirement: Requirement = NO_REQUIREMENT

    def _how_sure(self, progress: Progress) -> Sensitivity | None:
        return self.sensitivity or (how_sure(Comparison(*self.results), progress) if len(self.results) == 2 else None)

    def _finding(self, progress: Progress) -> str:
        """Return the finding to print above plain maps.

        Those must be quick to make, so it has a range only if that is already known.
        """
        a, b = self.results[0], self.results[-1]
        if len(self.results) == 1 or places_of(a) != places_of(b):
            return ""
        comparison = Comparison(a, b)
        found = self.sensitivity or what_is_hidden(comparison, progress)
        words = finding(comparison, found, partial(is_in_view, self.view))
        return words._replace(figures="").text(sureness(comparison, self.sensitivity) if self.sensitivity else "")

    def slide(self, progress: Progress = silent) -> Slide:
        """Compute all that the slide says, under its usual headline."""
        results, view = self.results, self.view
        if self.about == "stations":
            return stations_slide(results[0], view, progress)
        if len(results) == 1:
            return result_slide(results[0], view, partial(is_in_view, view), self.requirement)
        if self.about == "region":
            return comparison_slide(
                Comparison(*results), self._how_sure(progress), view, partial(is_in_view, view), self.requirement
            )
        if view.aspect is None:  # it is not the extent of a pane
            results = round_the_pin(results, view, part(progress, 0, 0.4))
            view = whole_region(view, results)
            view = view.moved(view.zoom * _PAST_THE_EDGES, view.x, view.y)
        return pin_slide(Comparison(*results), view, part(progress, 0.4, 1))

    def _title(self) -> str:
        return " and ".join(result.scenario.name for result in self.results)

    def _scenarios_text(self) -> str:
        """Return the TOML from which the export can be made again."""
        scenarios = [result.scenario for result in self.results]
        if len(scenarios) == 1:
            return lone_scenario_text(scenarios[0])
        return study_text(replace(Study.of(scenarios, self.view), requirement=self.requirement), None)

    def _metadata(self, suffix: str) -> dict[str, str]:
        return {"Title": self._title(), METADATA_KEYS[suffix]: self._scenarios_text()}

    def _editable_slide(self, progress: Progress) -> bytes:
        from pace_app.figures.deck.deck import Deck
        from pace_app.figures.deck.maps import add_map_slide

        slide, deck = self.slide(progress).headed(self.headline), Deck(self._title(), self.dpi)
        add_map_slide(deck, slide, self._scenarios_text())
        return deck.content()

    def _make_layers(self, progress: Progress) -> None:
        """Compute the layers on show ahead of drawing, so that a slow one reports progress and can be cancelled."""
        for number, result in enumerate(self.results):
            result.layer(self.view.shown_layers[number], progress=progress)

    def page(self, progress: Progress = silent, slide: Slide | None = None) -> "Page":
        """Draw and return the slide, the maps, or a report's first page. `slide` saves computing that again."""
        from pace_app.figures.maps import map_page
        from pace_app.figures.report import first_page
        from pace_app.figures.slide import slide_page

        self._make_layers(progress)
        if self.is_report:
            return first_page(Comparison(*self.results), self._how_sure(progress), self.view, self.requirement)
        if self.is_slide:
            return slide_page((slide or self.slide(progress)).headed(self.headline))
        return map_page(view_panels(self.results, self.view, self.requirement), self.view, self._finding(progress))

    def content(self, suffix: str, progress: Progress = silent) -> bytes:
        """Return the bytes of the export in the format that a file's suffix, such as ".png", names."""
        self._make_layers(progress)
        if suffix in _CELL_WRITERS:
            return _CELL_WRITERS[suffix](self.results, self.view.layer_a)
        if suffix == DECK_SUFFIX:
            return self._editable_slide(progress)
        # Imported here, so that the window opens without waiting for them.
        from pace_app.figures.kmz import panels_kmz
        from pace_app.figures.report import report_pdf

        if suffix == ".kmz":
            return panels_kmz(view_panels(self.results, self.view, self.requirement), self.view)
        if self.is_report:
            comparison, found = Comparison(*self.results), self._how_sure(part(progress, 0, 0.4))
            metadata = self._metadata(suffix)
            return report_pdf(comparison, found, self.view, metadata, part(progress, 0.4, 1), self.requirement)
        return self.page(progress).rendered(suffix[1:], self.dpi, self._metadata(suffix))

    def write(self, path: Path, progress: Progress = silent) -> None:
        check_destination(path, self.is_report, self.is_slide)
        data = self.content(path.suffix.lower(), progress)
        progress(1)  # the last chance to cancel
        write_bytes(path, data)


def checked_suffix(path: Path, suffixes: list[str]) -> str:
    """Return a path's suffix in lower case. Raise InputError if it is not one of these, or cannot be written."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: expected a name that ends in {', '.join(suffixes)}")
    check_writable(path)
    return path.suffix.lower()


def check_destination(path: Path, is_report: bool = False, is_slide: bool = False) -> None:
    others = [] if is_slide else [*_CELL_WRITERS, ".kmz"]
    checked_suffix(path, [".pdf"] if is_report else [*METADATA_KEYS, DECK_SUFFIX, *others])


def check_sheet_destination(path: Path) -> str:
    return checked_suffix(path, [*METADATA_KEYS, ".csv"])


def sheet_content(sheet: PlotSheet, suffix: str, dpi: float = DEFAULT_DPI) -> bytes:
    if suffix == ".csv":
        return spreadsheet_bytes(sheet.csv())
    from pace_app.figures.plots import plot_page

    return plot_page(sheet).rendered(suffix[1:], dpi, {"Title": sheet.title})


def write_sheet(sheet: PlotSheet, path: Path, dpi: float = DEFAULT_DPI) -> None:
    write_bytes(path, sheet_content(sheet, check_sheet_destination(path), dpi))


def write_points(records: Sequence[Record], results: Sequence[Result], path: Path) -> None:
    """Write values at places, or along a route, as CSV or GeoJSON."""
    write_bytes(path, POINT_WRITERS[checked_suffix(path, list(POINT_WRITERS))](records, results))


ROUTE_SUFFIXES = [*METADATA_KEYS, *POINT_WRITERS]


def write_route(journeys: Sequence[Journey], sheet: PlotSheet, path: Path) -> None:
    """Write a route's plots, or its points as CSV or GeoJSON."""
    if checked_suffix(path, ROUTE_SUFFIXES) in POINT_WRITERS:
        write_points(route_records(journeys), [journey.result for journey in journeys], path)
    else:
        write_sheet(sheet, path)
