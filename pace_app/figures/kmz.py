"""Maps for Google Earth: a folder for each panel, with its cells, its stations and its legend."""

import html
import io
import re
import zipfile
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
from matplotlib.colors import to_rgba_array
from PIL import Image

from pace_app.base.angles import wrapped_deg
from pace_app.earth.grid import Extent, Grid
from pace_app.figures import colours
from pace_app.figures.fonts import reporting_missing_together
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_scale
from pace_app.figures.page import MUTED, Page, line_height_in, wrapped
from pace_app.models.network.stations import Reference
from pace_app.presentation.files.cell_files import cell_ring
from pace_app.presentation.panel import Panel
from pace_app.study.view import View

MOST_POLYGONS = 3000  # more cells are laid on as a picture, which Google Earth draws far faster
_OPACITY, _FADED_OPACITY = 190, 60  # of 255
_OVERLAY_PX = 2048
_LEGEND_WIDTH_IN, _LEGEND_PT = 6.5, 8.5
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _add(parent: Element, tag: str, **texts: object) -> Element:
    """Add an element, with a child of plain text for each keyword."""
    element = SubElement(parent, tag)
    for name, text in texts.items():
        SubElement(element, name).text = _NOT_IN_XML.sub("", str(text))
    return element


def _as_text(text: str) -> str:
    """Escape a text for a description, which Google Earth reads as HTML."""
    return html.escape(text, quote=False)


def _cell_colours(panel: Panel) -> np.ndarray:
    """Return each cell's red, green, blue and opacity, from 0 to 255."""
    steps = colours.steps_of(panel.layer.values, panel.layer.scale)
    rgba = np.rint(255 * to_rgba_array([*colours.step_colours(panel.layer.scale), colours.NO_DATA]))[steps]
    rgba[:, 3] = np.where(panel.faded, _FADED_OPACITY, _OPACITY)
    return rgba.astype(np.uint8)


def _add_polygons(folder: Element, panel: Panel) -> None:
    cells = _add(folder, "Folder", name="Cells")
    for cell, rgba in enumerate(_cell_colours(panel)):
        value = panel.layer.text(cell)
        about = _as_text(f"{panel.layer.caption}: {value}")
        placemark = _add(cells, "Placemark", name=panel.places.text(cell), description=about)
        _add(_add(placemark, "Style"), "PolyStyle", color=rgba[::-1].tobytes().hex(), outline=0)
        _add(_add(placemark, "ExtendedData"), "Data", value=value).set("name", "value")
        ring = " ".join(f"{lon:g},{lat:g}" for lon, lat in cell_ring(panel.places, cell))
        _add(_add(_add(placemark, "Polygon", tessellate=1), "outerBoundaryIs"), "LinearRing", coordinates=ring)


def _add_overlay(folder: Element, rgba: np.ndarray, box: Extent, name: str) -> bytes:
    overlay = _add(folder, "GroundOverlay", name="Cells")
    _add(overlay, "Icon", href=name)
    _add(overlay, "LatLonBox", north=box.north_deg, south=box.south_deg, east=box.east_deg, west=box.west_deg)
    picture, data = Image.fromarray(rgba), io.BytesIO()
    across_px = max(_OVERLAY_PX // max(picture.size), 1)  # or the viewer would blur the cells together
    picture.resize((picture.width * across_px, picture.height * across_px), Image.Resampling.NEAREST).save(data, "PNG")
    return data.getvalue()


def _add_overlays(folder: Element, panel: Panel, grid: Grid, stem: str) -> dict[str, bytes]:
    """Lay a grid's cells on as pictures, and return those by name.

    KML has no longitude past 180°, so a grid that crosses it is cut in two there.
    """
    rgba = _cell_colours(panel)[grid.regular()[2]]
    span_deg = grid.extent.east_deg - grid.extent.west_deg
    west_deg = wrapped_deg(grid.extent.west_deg)
    east_deg = west_deg + span_deg
    pieces = {f"{stem}.png": (rgba, west_deg, east_deg)}
    if east_deg > 180:
        cut = round(rgba.shape[1] * (180 - west_deg) / span_deg)
        pieces = {
            f"{stem}-west.png": (rgba[:, :cut], west_deg, 180),
            f"{stem}-east.png": (rgba[:, cut:], -180, east_deg - 360),
        }
    return {
        name: _add_overlay(folder, piece, grid.extent._replace(west_deg=west, east_deg=east), name)
        for name, (piece, west, east) in pieces.items()
    }


def _about(panel: Panel) -> str:
    parts = (
        f"{panel.measure} {panel.headline}",
        panel.detail,
        panel.conditions,
        panel.contrast,
        panel.source,
        *panel.notes,
    )
    return " ".join(part.rstrip(".") + "." for part in parts if part)


def _add_legend(folder: Element, panel: Panel, name: str) -> bytes:
    overlay = _add(folder, "ScreenOverlay", name="Legend")
    _add(overlay, "Icon", href=name)
    for tag in ("overlayXY", "screenXY"):
        SubElement(overlay, tag, x="0.01", y="0.05", xunits="fraction", yunits="fraction")
    faded = " Faint cells are outside the region." if panel.faded.any() else ""
    lines = wrapped(f"{panel.name}. {_about(panel)}{faded}", _LEGEND_WIDTH_IN - 0.6, _LEGEND_PT)
    page = Page(_LEGEND_WIDTH_IN, LEGEND_HEIGHT_IN + len(lines) * line_height_in(_LEGEND_PT) + 0.1)
    draw_scale(page, 0.3, 0.08, _LEGEND_WIDTH_IN - 0.6, panel.layer)
    for number, line in enumerate(lines):
        page.text(0.3, LEGEND_HEIGHT_IN + number * line_height_in(_LEGEND_PT), line, _LEGEND_PT, color=MUTED)
    return page.rendered("png", 96, {})


def _add_point(folder: Element, name: str, lat_deg: float, lon_deg: float) -> None:
    _add(_add(folder, "Placemark", name=name), "Point", coordinates=f"{wrapped_deg(lon_deg):.5f},{lat_deg:.5f}")


def _add_marks(document: Element, view: View) -> None:
    if view.pin:
        _add_point(document, view.pin.text, view.pin.lat, view.pin.lon)
    if view.route and (route := view.route.path):
        line = " ".join(map("{:.5f},{:.5f}".format, wrapped_deg(route.points.lon_deg), route.points.lat_deg))
        _add(_add(document, "Placemark", name=route.title), "LineString", tessellate=1, coordinates=line)


@reporting_missing_together()
def panels_kmz(panels: Sequence[Panel], view: View) -> bytes:
    """Return a KMZ file with a folder for each panel. Only the last is visible when the file opens."""
    root, pictures = Element("kml", xmlns="http://www.opengis.net/kml/2.2"), {}
    document = _add(root, "Document", name=" and ".join(panel.name for panel in panels), open=1)
    for number, panel in enumerate(panels):
        title = f"{panel.badge}: {panel.name}" if panel.badge else panel.name
        is_shown = int(panel is panels[-1])
        folder = _add(document, "Folder", name=title, visibility=is_shown, description=_as_text(_about(panel)))
        pictures[f"legend-{number}.png"] = _add_legend(folder, panel, f"legend-{number}.png")
        if isinstance(panel.places, Grid) and len(panel.places) > MOST_POLYGONS:
            pictures |= _add_overlays(folder, panel, panel.places, f"cells-{number}")
        else:
            _add_polygons(folder, panel)
        for station in panel.stations:
            name = station.label if isinstance(station, Reference) else station.site.name
            _add_point(folder, name + ("" if station.on else " (off)"), *station.site.place_deg)
    _add_marks(document, view)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"doc.kml": tostring(root, "UTF-8", xml_declaration=True), **pictures}.items():
            archive.writestr(name, content)
    return data.getvalue()
