"""How a study is looked at. Nothing here changes a result."""

from typing import Annotated, Literal

from pydantic import AfterValidator, StrictBool

from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.settings import Settings, number_from
from pace_app.study.marks import Mark, MarkedRoute
from pace_app.systems.layer_names import is_layer_name, layer_help
from pace_app.systems.times import Daylight

Projection = Literal["plate-carree", "equal-area", "north-polar", "south-polar"]
Layout = Literal["side-by-side", "stacked", "swipe", "difference"]
MOST_ZOOM = 20


def _layer_name(name: str) -> str:
    if not is_layer_name(name):
        raise ValueError(f"expected one of {layer_help()}")
    return name


_LayerName = Annotated[str, AfterValidator(_layer_name)]


class View(Settings):
    """The layout, layers, projection, viewport and selected cell of the maps."""

    layout: Layout = "side-by-side"
    layer_a: _LayerName = "availability"
    layer_b: _LayerName = "availability"
    projection: Projection = "plate-carree"
    centre_lon: Annotated[float, number_from(-360, 360)] = 0.0
    zoom: Annotated[float, number_from(1, MOST_ZOOM)] = 1.0
    # The middle of the viewport, from −1 to 1 across the whole map.
    x: Annotated[float, number_from(-1, 1)] = 0.0
    y: Annotated[float, number_from(-1, 1)] = 0.0
    aspect: Annotated[float, number_from(0.001, 1000)] | None = None  # an exported pane's width over its height
    divider: Annotated[float, number_from(0, 1)] = 0.5  # of the swipe, from the left
    cell: Annotated[int, number_from(0, len(REPORT_CELLS) - 1, whole=True)] | None = None
    point: Mark | None = None  # the middle of the selected cell, if that is a fine one within `cell`
    pin: Mark | None = None
    route: MarkedRoute | None = None
    editing: Literal["A", "B"] = "B"
    edit_both: StrictBool = False
    linked: StrictBool = True  # panes that share their system, region, times and grid go on sharing them
    daylight: Daylight | None = None  # the hours follow the region's night or day

    @property
    def edited_pane(self) -> int:
        """The pane that the controls show: 0 for A, and 1 for B."""
        return "AB".index(self.editing)

    @property
    def layers(self) -> tuple[str, str]:
        return self.layer_a, self.layer_b

    @property
    def shown_layers(self) -> tuple[str, str]:
        """The layers of A and B that are on show. A difference needs the same layer of both."""
        return (self.layer_a, self.layer_a) if self.layout == "difference" else self.layers

    def changed(self, **settings: object) -> "View":
        """Return a copy of the view with some settings changed.

        Setting `cell` clears `point`, unless that is set too.
        """
        return View(**dict(self) | ({"point": None} if "cell" in settings else {}) | settings)

    def selected_in(self, grid: Grid) -> int | None:
        """Return the number of the selected cell on any grid, or None if nothing on that grid is selected."""
        if self.cell is None:
            return None
        if self.point:
            return grid.cell_at(self.point.lat, self.point.lon)
        return grid.cell_at(REPORT_CELLS.lat_deg[self.cell], REPORT_CELLS.lon_deg[self.cell])

    def selecting(self, grid: Grid, cell: int | None) -> "View":
        """Return the view with a cell of any grid selected, or with none."""
        if cell is None or grid == REPORT_CELLS:
            return self.changed(cell=cell)
        middle = Mark(lat=grid.lat_deg[cell], lon=grid.lon_deg[cell])
        return self.changed(cell=REPORT_CELLS.cell_at(middle.lat, middle.lon), point=middle)

    def moved(self, zoom: float, x: float, y: float) -> "View":
        """Return the view with another zoom and centre, limited so that the viewport stays on the map."""
        zoom = min(max(zoom, 1), MOST_ZOOM)
        slack = 1 - 1 / zoom
        return self.changed(zoom=zoom, x=min(max(x, -slack), slack), y=min(max(y, -slack), slack))
