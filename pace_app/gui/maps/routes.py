"""Putting a route on the maps, whether it was typed or read from a file."""

import numpy as np

from pace_app.base.errors import InputError
from pace_app.gui.maps.actions import zoom_to
from pace_app.gui.state.workspace import Workspace
from pace_app.study.marks import Mark, typed_waypoints


def take_typed_route(workspace: Workspace, text: str) -> None:
    """Set the study's route from typed text and zoom to it, or tell the user what is wrong with the text."""
    try:
        waypoints, notices = typed_waypoints(text, workspace.view.route.waypoints if workspace.view.route else ())
    except InputError as error:
        workspace.tell(str(error))
        return
    take_route(workspace, waypoints, notices)


def take_route(workspace: Workspace, waypoints: tuple[Mark, ...], notices: tuple[str, ...]) -> None:
    """Set the study's route to the waypoints, show the notices in the status bar, and zoom to the route."""
    if workspace.change_route(waypoints=waypoints):
        workspace.announce(" ".join(notices))
        if (route := workspace.view.route) and route.path:
            points = route.path.points
            zoom_to(workspace, points, np.ones(len(points), dtype=bool))
