"""The status bar, with the values under the cursor and the worker's progress; and the bars above the maps."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QStatusBar, QWidget

from pace_app.gui.background.worker import Worker
from pace_app.gui.maps.area import MapArea
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.activity import Activity
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import ElidedLabel, plain_label
from pace_app.gui.widgets.rows import TintedBar
from pace_app.presentation.panel import layer_text_at
from pace_app.systems.result import places_of

_HINT = "Click a cell to see why. Scroll to zoom, drag to pan, and right-click for more."
_NEWS_MS = 7000


class StatusBar(QStatusBar):
    """The line at the foot of the window, with the values under the cursor and the worker's progress."""

    def __init__(self, workspace: Workspace, worker: Worker, maps: MapArea) -> None:
        super().__init__()
        self._workspace, self._maps = workspace, maps
        self.readout = ElidedLabel()
        self.activity = Activity(worker)
        self.cancel = self.activity.cancel
        self.addWidget(self.readout, 1)
        self.addPermanentWidget(self.activity)
        self.setFixedHeight(self.activity.sizeHint().height() + 5)  # or the maps would jump when progress appears
        self._news = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._news.timeout.connect(self._show_cursor)
        workspace.news_changed.connect(self._show_news)
        for event in (workspace.cursor_changed, workspace.answers_changed, workspace.view_changed):
            event.connect(self._show_cursor)
        self._show_cursor()

    def _show_news(self) -> None:
        if self._workspace.news:
            self.readout.show_text(self._workspace.news)
            self._news.start()

    def _show_cursor(self) -> None:
        if self._news.isActive() and self._workspace.cursor is None:
            return
        self._news.stop()
        self.readout.setToolTip("")
        place = self._workspace.cursor
        cell = self._workspace.places.cell_at(*place) if place else None
        if place is None or cell is None:
            self.readout.setText(_HINT)
            return
        values = "".join(
            f"      {panel.badge}: {layer_text_at(panel.layer, panel.places, *place)}" for panel in self._maps.panels
        )
        result = self._workspace.answers[self._workspace.editing].result
        weight = f"      weight {layer_text_at(result.layer('weights'), places_of(result), *place)}" if result else ""
        self.readout.setText(f"{self._workspace.places.text(cell)}{values}{weight}")


class _Bar(TintedBar):
    """A bar with a message and buttons. Unlike a dialog, it lets the user carry on working."""

    def __init__(self, colour: str, *buttons: QWidget) -> None:
        label = plain_label(wrap=True)
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        label.setMinimumWidth(100)
        super().__init__(colour, label, *buttons)
        self.label = label
        self.hide()

    def show_text(self, text: str) -> None:
        self.label.setText(text)
        self.setVisible(bool(text))


class Banner(_Bar):
    """The bar above the maps that says what went wrong."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(self.AMBER, button("Dismiss", "Hide this message (Esc)", workspace.dismiss))
        workspace.message_changed.connect(
            lambda: self.show_text("\n".join([*workspace.warnings, workspace.message]).strip())
        )


class OfferBar(_Bar):
    """The bar above the maps that makes an offer, with buttons to accept or dismiss it."""

    def __init__(self, workspace: Workspace) -> None:
        accept = button("", "", lambda: self._answer(is_yes=True))
        super().__init__(self.BLUE, accept, button("Dismiss", "Hide this line", lambda: self._answer(is_yes=False)))
        self._workspace, self._accept = workspace, accept
        workspace.offer_changed.connect(self._show)

    def _show(self) -> None:
        offer = self._workspace.offer or Offer("")
        self._accept.setText(offer.action)
        self._accept.setVisible(bool(offer.action))
        self.show_text(offer.text)

    def _answer(self, is_yes: bool) -> None:
        if offer := self._workspace.offer:
            self._workspace.make_offer(None)
            (offer.accept if is_yes else offer.decline)()
