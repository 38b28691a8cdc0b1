"""The controls for how the maps are shown: layout, layer, projection and zoom."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QWidget

from pace_app.figures.projection import PROJECTION_TITLES
from pace_app.gui.maps import actions
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import PopupButton, button
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.study.view import Layout
from pace_app.systems.layer_names import layer_titles

LAYOUTS: dict[Layout, tuple[str, str]] = {
    "side-by-side": ("A | B", "A and B side by side"),
    "stacked": ("A / B", "A above B"),
    "swipe": ("Swipe", "One large map, with a divider to drag between A and B"),
    "difference": ("B − A", "One map of the difference"),
}
_TARGETS = {("layer_a", "layer_b"): "in both", ("layer_a",): "in A", ("layer_b",): "in B"}


class MapToolbar(QWidget):
    """The bar under the maps, which chooses the layout, the layer and the projection."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._layouts = {
            layout: button(text, tip, partial(self._choose_layout, layout), checkable=True)
            for layout, (text, tip) in LAYOUTS.items()
        }
        self._layer = Choice({}, self._choose_layer, "What the colours show. Default: availability.")
        self._layer.setMinimumContentsLength(11)
        self._layer.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._target = Choice(_TARGETS, lambda _: self._show(), "Which pane takes the next layer that you choose")
        self._projection = Choice(PROJECTION_TITLES, lambda name: self._reframe(projection=name), "The projection")
        self._centre = NumberBox(-180, 180, "°E", step=30, decimals=1)
        self._centre.setWrapping(True)
        self._centre.setToolTip(plain_tip("The longitude in the middle of the map. West is negative. Default: 0°."))
        self._centre.valueChanged.connect(lambda lon: self._reframe(centre_lon=lon))
        named = {
            "layer": self._layer,
            "layer target": self._target,
            "projection": self._projection,
            "centre": self._centre,
        }
        for name, chooser in named.items():
            chooser.setObjectName(name)
            chooser.setAccessibleName(name)
        self._lay_out()
        workspace.view_changed.connect(self._show)
        workspace.scenarios_changed.connect(self._offer_layers)
        self._offer_layers()

    def _lay_out(self) -> None:
        workspace, options = self._workspace, QWidget()
        form = QFormLayout(options)
        form.addRow("Projection", self._projection)
        form.addRow("Centred on", self._centre)
        form.addRow("Show the next layer", self._target)
        self.options = PopupButton("Map", "The projection, and a different layer for each pane", options)
        zooms = (
            IconButton("more", "Zoom in", "Or scroll", partial(actions.zoom_by, workspace, 1.5)),
            IconButton("less", "Zoom out", "Or scroll", partial(actions.zoom_by, workspace, 1 / 1.5)),
            IconButton("region", "Zoom to region", "(Ctrl+R)", partial(actions.zoom_to_region, workspace)),
            IconButton("globe", "Whole map", "(Ctrl+0)", partial(actions.show_whole_map, workspace)),
        )
        line = QHBoxLayout(self)
        line.setContentsMargins(0, 0, 0, 0)
        line.setSpacing(1)
        for group in ((self._layer,), self._layouts.values(), zooms, (self.options,)):
            for widget in group:
                line.addWidget(widget)
            line.addSpacing(5)

    def _choose_layout(self, layout: Layout) -> None:
        self._workspace.change_view(layout=layout)
        self._show()

    def _layer_keys(self) -> tuple[str, ...]:
        return ("layer_a", "layer_b") if self._workspace.view.layout == "difference" else self._target.value

    def _choose_layer(self, name: str) -> None:
        self._workspace.change_view(**dict.fromkeys(self._layer_keys(), name))

    def _reframe(self, **settings: object) -> None:
        self._workspace.set_view(self._workspace.view.changed(**settings).moved(1, 0, 0))

    def _offer_layers(self) -> None:
        self._layer.offer(layer_titles(self._workspace.scenarios))
        self._show()

    def _show(self) -> None:
        view = self._workspace.view
        for layout, control in self._layouts.items():
            control.setChecked(layout == view.layout)
        self._target.setEnabled(view.layout != "difference")
        self._layer.show_value(getattr(view, self._layer_keys()[0]))
        self._projection.show_value(view.projection)
        self._centre.show_value(view.centre_lon)
