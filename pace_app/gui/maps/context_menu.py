"""The menu that a right click on a map opens."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from pace_app.gui.maps import actions
from pace_app.gui.state.workspace import Place, Workspace
from pace_app.gui.widgets.labels import no_mnemonic
from pace_app.models.network.stations import Reference
from pace_app.study.marks import Mark
from pace_app.systems.parts.stations import GroundStation


def map_menu(
    parent: QWidget,
    workspace: Workspace,
    place: Place | None,
    station: GroundStation | None,
    explain: Callable[[], None],
) -> QMenu:
    """Return the context menu for a place, and for any station that stands there in the pane being edited."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    panes = workspace.target_text
    if isinstance(station, Reference):
        text = f"Remove the reference at {no_mnemonic(station.site.name[:40])} from {panes}"
        menu.addAction(text, partial(actions.remove_reference, workspace, station.site.id))
        menu.addSeparator()
    elif station:
        text = f"Switch {no_mnemonic(station.site.name[:40])} {'off' if station.on else 'on'} in {panes}"
        menu.addAction(text, partial(actions.switch_station, workspace, station.site.id, not station.on))
        menu.addSeparator()
    if place:
        is_begun = workspace.view.route and workspace.view.route.waypoints
        menu.addAction("Explain this cell", explain)
        menu.addAction("Drop the pin here", partial(workspace.drop_pin, Mark.at(*place)))
        menu.addAction(
            "Take the route on to here" if is_begun else "Start a route here",
            partial(actions.extend_route, workspace, place),
        )
        if workspace.system.stations:
            menu.addAction(f"Add a station here in {panes}", partial(actions.add_station, workspace, place))
        if workspace.system.references:
            text = f"Add a differential reference here in {panes}"
            menu.addAction(text, partial(actions.add_reference, workspace, place))
        menu.addSeparator()
    menu.addAction("Use this view as the region", partial(actions.use_this_view, workspace))
    menu.addAction("Leave the land out of the region", partial(actions.keep_only_waters, workspace))
    menu.addSeparator()
    menu.addAction("Zoom to the region", partial(actions.zoom_to_region, workspace))
    menu.addAction("Show the whole map", partial(actions.show_whole_map, workspace))
    return menu
