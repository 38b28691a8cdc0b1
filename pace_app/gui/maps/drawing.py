"""The drawing of one panel's map, as a stack of cached pictures."""

import numpy as np
from PySide6.QtGui import QColor, QPainter

from pace_app.base.arrays import Floats
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures import colours
from pace_app.gui.maps import fills, landmarks
from pace_app.gui.maps.inks import ink, is_on_dark
from pace_app.gui.maps.picture import KeptPicture
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.state.workspace import Place
from pace_app.presentation.panel import Panel
from pace_app.study.view import View
from pace_app.systems.parts.stations import GroundStation

_STALE_OPACITY = 0.55


def _marked(view: View) -> tuple[object, ...]:
    return view.cell, view.point, view.pin, view.route


class MapDrawing:
    """What a canvas paints for one panel. Each picture is kept until its own content changes."""

    def __init__(self, view: View) -> None:
        self.panel: Panel | None = None
        self.is_stale = False
        self._painted: Floats | None = None
        self._stations: tuple[GroundStation, ...] = ()
        self._reach_km = np.inf
        self._view = view
        self._layer = KeptPicture(self._draw_layer)
        self._region = KeptPicture(self._draw_region)
        self._basemap = KeptPicture(fills.draw_basemap)
        self._marks = KeptPicture(self._draw_marks, is_laid_out=True)

    @property
    def grid(self) -> Grid:
        return self.panel.places if self.panel and isinstance(self.panel.places, Grid) else REPORT_CELLS

    def show_panel(self, panel: Panel | None) -> None:
        before, self.panel = self.panel, panel
        if not (panel and before) or panel.layer is not before.layer:
            self._layer.forget()
        if not (panel and before) or (panel.places, panel.callouts) != (before.places, before.callouts):
            self._marks.forget()
        self._region.forget()

    def show_painting(self, weights: Floats | None) -> None:
        """Show the weights being painted on the reports' cells, before their result is ready.

        None stops showing them.
        """
        if not np.array_equal(np.asarray(weights), np.asarray(self._painted)):
            self._painted = weights
            self._region.forget()

    def show_marks(self, stations: tuple[GroundStation, ...], reach_km: float, view: View) -> None:
        if (stations, reach_km, *_marked(view)) != (self._stations, self._reach_km, *_marked(self._view)):
            self._stations, self._reach_km, self._view = stations, reach_km, view
            self._marks.forget()

    def _draw_layer(self, painter: QPainter, viewport: Viewport) -> None:
        if self.panel:
            fills.draw_layer(painter, viewport, self.panel.places, self.panel.layer)

    def _draw_region(self, painter: QPainter, viewport: Viewport) -> None:
        if not (panel := self.panel):
            return
        layer, painted = panel.layer, self._painted
        places, is_outside = (panel.places, panel.faded) if painted is None else (REPORT_CELLS, painted == 0)
        fills.draw_contour(painter, viewport, panel)
        fills.draw_outside(painter, viewport, places, is_outside)
        if panel.leaves_out_land:
            fills.draw_land_left_out(painter, viewport)
        if panel.sun is not None:
            fills.draw_night(painter, viewport, panel.sun)
        if painted is not None or layer.is_numbered:
            under = self.grid.cells_at(places.lat_deg, places.lon_deg)
            steps = colours.steps_of(layer.values[under], layer.scale)
            is_dark = np.where(under >= 0, colours.is_dark(layer.scale, is_on_dark())[steps], is_on_dark())
            fills.draw_numbers(painter, viewport, places, layer.values if painted is None else painted, is_dark)

    def _draw_marks(self, painter: QPainter, viewport: Viewport) -> None:
        if (cell := self._view.selected_in(self.grid)) is not None:
            landmarks.draw_selection(painter, viewport, self.grid, cell, self._stations, self._reach_km)
        if self._view.route and self._view.route.path:
            landmarks.draw_route(painter, viewport, self._view.route.path)
        landmarks.draw_labels(painter, viewport, self._stations, self._view, self.panel.callouts if self.panel else ())

    def paint(self, painter: QPainter, viewport: Viewport, cursor: Place | None, is_panning: bool) -> None:
        painter.fillPath(viewport.path(viewport.flat.outline), QColor(ink(colours.PAPER)))
        painter.setOpacity(_STALE_OPACITY if self.is_stale else 1)
        for picture in (self._layer, self._region):
            picture.paint(painter, viewport, is_panning)
        painter.setOpacity(1)
        for picture in (self._basemap, self._marks):
            picture.paint(painter, viewport, is_panning)
        if cursor:
            landmarks.draw_cursor(
                painter, viewport, self.grid, cursor, self._view.route.path if self._view.route else None
            )
