"""The layout of the maps, the finding and the drawer of detail tabs. The drawer gets the height that the maps leave."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from pace_app.gui.details.finding_bar import FindingBar
from pace_app.gui.details.tab import Tab
from pace_app.gui.details.tabs import Details
from pace_app.gui.maps.area import MapArea
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.icons import IconButton

_HANDLE_PX = 7
_LEAST_CANVAS_PX = 70
_LEAST_PAGE_IN_LINES, _LEAST_FINDING_IN_LINES = 5, 2
_AFTER_ZOOMING_MS = 350


class _Handle(QWidget):
    """The grip above the finding, by which the drawer is dragged."""

    def __init__(self, stage: "Stage") -> None:
        super().__init__(stage)
        self._stage = stage
        self.setCursor(Qt.CursorShape.SplitVCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._stage.drag_drawer(round(_HANDLE_PX / 2 - event.position().y()))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.width() // 2 - 20, 2, 40, 3, self.palette().mid())


class Stage(QWidget):
    """The widget that stacks the maps, the finding and the drawer.

    It places them without a Qt layout, because the height that the maps need depends on their width.
    """

    def __init__(self, workspace: Workspace, maps: MapArea, finding: FindingBar, details: Details) -> None:
        super().__init__()
        self._maps, self._finding, self._details, self._handle = maps, finding, details, _Handle(self)
        self.is_drawer_open: bool | None = None  # None opens it only if the maps leave enough room
        self.drawer_px = 0  # the height that the user dragged it to, or 0 for each tab's own height
        self._page_px = 0
        pages = details.findChild(QStackedWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        assert pages is not None
        self._pages = pages
        for widget in (maps, finding, details):
            widget.setParent(self)
        details.setMinimumSize(1, 1)
        self._fold = IconButton("up", "Details", "Open or fold the drawer (F9)", self.toggle_drawer)
        details.setCornerWidget(self._fold)
        details.tabBarClicked.connect(lambda tab: self._open(not self._page_px or tab != details.currentIndex()))
        details.currentChanged.connect(self.arrange)
        details.wanted.connect(lambda: self._open(True))
        finding.text_changed.connect(self.arrange)
        self._soon = QTimer(self, singleShot=True, interval=_AFTER_ZOOMING_MS)
        self._soon.timeout.connect(self.arrange)
        self._soon.timeout.connect(maps.framer.fit_first)
        self._shape = self._shape_of(workspace)
        workspace.view_changed.connect(lambda: self._follow_view(workspace))

    @staticmethod
    def _shape_of(workspace: Workspace) -> tuple[str, str, float]:
        return workspace.view.layout, workspace.view.projection, workspace.view.zoom

    def _follow_view(self, workspace: Workspace) -> None:
        """Rearrange at once after a change of layout or projection, and after a zoom once the wheel has stopped."""
        before, self._shape = self._shape, self._shape_of(workspace)
        if before != self._shape:
            self._soon.start(_AFTER_ZOOMING_MS if before[:2] == self._shape[:2] else 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(self._maps.minimumSizeHint().width(), 18 * self.fontMetrics().height())

    def _open(self, is_open: bool) -> None:
        self.is_drawer_open = is_open
        self.arrange()

    def toggle_drawer(self) -> None:
        self._open(not self._page_px)

    def drag_drawer(self, up_px: int) -> None:
        """Make the drawer taller by `up_px`, and fold it if that leaves it too short to read."""
        page_px = self._page_px + up_px
        is_open = page_px >= _LEAST_PAGE_IN_LINES * self.fontMetrics().height()
        self.drawer_px = page_px if is_open else 0
        self._open(is_open)

    def _page_height(self, room_px: int) -> int:
        """Return the height of the drawer's page, out of the `room_px` that it shares with the maps."""
        line_px, tab = self.fontMetrics().height(), self._details.currentWidget()
        spare_px = room_px - self._maps.useful_height()
        if not self.is_drawer_open:
            return spare_px if self.is_drawer_open is None and spare_px >= _LEAST_PAGE_IN_LINES * line_px else 0
        wanted_px = self.drawer_px or round(line_px * (tab.lines_wanted if isinstance(tab, Tab) else 0))
        least_maps_px = (
            self._maps.minimumSizeHint().height() + _LEAST_CANVAS_PX - self._maps.shown[0].canvas.minimumHeight()
        )
        return max(min(max(wanted_px, spare_px), room_px - least_maps_px), 0)

    def arrange(self) -> None:
        """Set the position and size of the maps, the handle, the finding and the drawer."""
        width_px, line_px = self.width(), self.fontMetrics().height()
        finding_px = min(
            max(self._finding.heightForWidth(width_px), _LEAST_FINDING_IN_LINES * line_px + 4), self.height() // 3
        )
        if self.is_drawer_open and getattr(self._details.currentWidget(), "has_own_finding", False):
            finding_px = 0
        tabs_px = self._details.tabBar().sizeHint().height()
        room_px = self.height() - _HANDLE_PX - finding_px - tabs_px
        self._maps.resize(width_px, self._maps.height())
        self._page_px = self._page_height(room_px)
        self._maps.room_px = room_px - self._page_px if self.is_drawer_open else room_px
        y_px = 0
        heights_px = room_px - self._page_px, _HANDLE_PX, finding_px, tabs_px + self._page_px
        for widget, height_px in zip((self._maps, self._handle, self._finding, self._details), heights_px, strict=True):
            widget.setGeometry(0, y_px, width_px, height_px)
            y_px += height_px
        if self._pages.isHidden() == bool(self._page_px):
            self._pages.setVisible(bool(self._page_px))
            self._fold.show_icon("down" if self._page_px else "up")

    def resizeEvent(self, event: object) -> None:
        self.arrange()
        self._soon.start(0)  # again, once the panes have taken their new width
