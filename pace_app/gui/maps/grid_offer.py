"""The button that offers a fine grid, once the reports' cells show as blocks."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPushButton

from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import plain_tip
from pace_app.study.region_grid import finer_grid

_BLOCKY_ZOOM = 1.5
_TIP = "These cells are about 1,100 km across. Compute the region on a finer grid, which moves the figures a little."


class GridOffer(QPushButton):
    """A button in a map's corner, which shows only while the map is zoomed in on the reports' cells."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setToolTip(plain_tip(_TIP))
        self.clicked.connect(self._accept)
        self.hide()
        for event in (workspace.scenarios_changed, workspace.view_changed):
            event.connect(self._show)
        QTimer.singleShot(0, self, self._show)  # once it has a parent, or it would open as a window

    def _settings(self) -> dict[str, object] | None:
        """Return the grid on offer, which must suit both panes."""
        if self._workspace.view.zoom < _BLOCKY_ZOOM:
            return None
        of_a, of_b = map(finer_grid, self._workspace.scenarios)
        return of_b if of_a == of_b else None

    def _show(self) -> None:
        if settings := self._settings():
            self.setText(f"Finer map ({settings['grid_deg']:g}°)")
        self.setVisible(bool(settings))

    def _accept(self) -> None:
        if settings := self._settings():
            self._workspace.edit_all(lambda _: settings)
