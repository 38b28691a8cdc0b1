"""The kinds of mouse drag on a map. Each follows the mouse until the button is released, or Esc cancels it."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF

from pace_app.figures.framing import panned
from pace_app.gui.maps.actions import move_reference, move_station
from pace_app.gui.maps.painting import Stroke
from pace_app.gui.maps.viewport import Viewport
from pace_app.gui.state.workspace import Place, Workspace
from pace_app.models.network.stations import Reference
from pace_app.systems.parts.stations import GroundStation


class Gesture:
    """A drag, from the press of a button to its release."""

    def move(self, viewport: Viewport, pixel: QPointF) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        """Apply the drag's change when the button is released, unless `move` has already applied it."""

    def cancel(self) -> None:
        raise NotImplementedError


class _ViewGesture(Gesture):
    """A drag that changes only the view."""

    def __init__(self, workspace: Workspace, start: QPointF) -> None:
        self._workspace, self._last, self._before = workspace, start, workspace.view

    def cancel(self) -> None:
        self._workspace.change_view(**{key: getattr(self._before, key) for key in ("centre_lon", "x", "y", "divider")})


class Pan(_ViewGesture):
    """Dragging the map itself."""

    def __init__(self, workspace: Workspace, start: QPointF, viewport: Viewport) -> None:
        super().__init__(workspace, start)
        self._middle = np.array(viewport.middle)  # where the drag has taken it; a whole map follows in steps

    def move(self, viewport: Viewport, pixel: QPointF) -> None:
        shift, self._last = pixel - self._last, pixel
        wanted = self._middle + np.array([-shift.x(), shift.y()]) * viewport.units_per_px
        view, self._middle = panned(self._workspace.view, viewport, wanted)
        self._workspace.is_panning = True
        self._workspace.set_view(view)

    def finish(self) -> None:
        self._workspace.is_panning = False
        self._workspace.view_changed.emit()  # every map lays its labels out afresh

    def cancel(self) -> None:
        super().cancel()
        self.finish()


class Swipe(_ViewGesture):
    """Dragging the divider between A and B."""

    def move(self, viewport: Viewport, pixel: QPointF) -> None:
        self._workspace.change_view(divider=min(max(pixel.x() / viewport.width_px, 0), 1))


class Paint(Gesture):
    """Painting weights with the brush or the rectangle."""

    def __init__(self, workspace: Workspace, start: Place) -> None:
        self._workspace, self._stroke = workspace, Stroke(workspace, start)

    def move(self, viewport: Viewport, pixel: QPointF) -> None:
        if place := viewport.place_at(pixel.x(), pixel.y(), past_edges=True):
            self._stroke.extend(place)

    def finish(self) -> None:
        self._stroke.apply()

    def cancel(self) -> None:
        self._workspace.show_draft({})
        self._workspace.abandon(self._stroke)


class MoveStation(Gesture):
    """Dragging a station or a reference. The scenario changes, and is recomputed, only when it is dropped."""

    def __init__(
        self, workspace: Workspace, station: GroundStation, show: Callable[[GroundStation | None], None]
    ) -> None:
        self._workspace, self._station, self._show = workspace, station, show

    def move(self, viewport: Viewport, pixel: QPointF) -> None:
        if place := viewport.place_at(pixel.x(), pixel.y()):
            site = self._station.site._replace(lat_deg=place[0], lon_deg=place[1])
            self._station = self._station._replace(site=site)
            self._show(self._station)

    def finish(self) -> None:
        move = move_reference if isinstance(self._station, Reference) else move_station
        move(self._workspace, self._station.site.id, self._station.site.place_deg)
        self._show(None)

    def cancel(self) -> None:
        self._show(None)
