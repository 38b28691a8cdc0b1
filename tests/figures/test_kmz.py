"""Where a KMZ file puts things, above all near 180°."""

import io
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.colors import to_rgba_array
from PIL import Image

from pace_app import Scenario, evaluate
from pace_app.figures import colours, kmz
from pace_app.presentation.panel import view_panels
from pace_app.scenario.scenario import grid_of
from pace_app.study.marks import Mark, MarkedRoute
from pace_app.study.view import View

KML = {"": "http://www.opengis.net/kml/2.2"}
ACROSS = Mark(lat=20, lon=170), Mark(lat=25, lon=200)
VIEW = View(pin=ACROSS[1], route=MarkedRoute(waypoints=ACROSS))


def exported(grid_deg, extent, monkeypatch):
    """Return a grid, a colour for each of its cells that its neighbours are unlikely to share, and its KMZ file."""
    monkeypatch.setattr(kmz, "_add_legend", lambda *_: b"")
    monkeypatch.setattr(kmz, "_OVERLAY_PX", 256)
    grid = grid_of(Scenario(grid_deg=grid_deg, extent=extent))
    (panel,) = view_panels([evaluate(Scenario(months=2, hours=6))], View())
    layer = replace(panel.layer, values=1 - 10 ** np.random.default_rng(1).uniform(-5, 0, len(grid)))
    panel = replace(panel, places=grid, layer=layer, faded=np.zeros(len(grid), bool))
    fills = np.rint(255 * to_rgba_array(colours.step_colours(layer.scale)))[colours.steps_of(layer.values, layer.scale)]
    return grid, fills[:, :3], zipfile.ZipFile(io.BytesIO(kmz.panels_kmz([panel], VIEW)))


@pytest.mark.parametrize(
    ("grid_deg", "extent"),
    [
        (None, None),
        (5, (-20, 10, 160, -160)),
        (2.5, None),
        (2.5, (-90, 90, 0, 360)),
        (2.5, (-90, 90, 31, 29)),
        (1, (-30, 30, 140, 200)),
        (1, (-30, 30, 120, 180)),
        (1, (-30, 30, 180, -120)),
        (0.5, (60, 90, -180, -150)),
        (0.5, (-90, -60, 200, 240)),
        (0.25, (0, 20, 179.8, -160)),
    ],
)
def test_every_longitude_is_within_180_and_every_cell_lands_in_its_place(grid_deg, extent, monkeypatch):
    grid, fills, archive = exported(grid_deg, extent, monkeypatch)
    root = ElementTree.fromstring(archive.read("doc.kml"))
    points = [point for each in root.iterfind(".//coordinates", KML) for point in each.text.split()]
    assert all(abs(float(point.split(",")[0])) <= 180 for point in points)
    overlays = root.findall(".//GroundOverlay", KML)
    assert bool(overlays) == (len(grid) > kmz.MOST_POLYGONS)
    times_covered = np.zeros(len(grid))
    for overlay in overlays:
        south, north, west, east = (
            float(overlay.findtext(f"LatLonBox/{side}", namespaces=KML)) for side in ("south", "north", "west", "east")
        )
        assert -180 <= west < east <= 180
        picture = np.array(Image.open(archive.open(overlay.findtext("Icon/href", namespaces=KML))))
        is_under = (west < grid.lon_deg) & (grid.lon_deg < east)
        rows = ((north - grid.lat_deg[is_under]) / (north - south) * picture.shape[0]).astype(int)
        columns = ((grid.lon_deg[is_under] - west) / (east - west) * picture.shape[1]).astype(int)
        assert np.array_equal(picture[rows, columns, :3], fills[is_under])
        times_covered += is_under
    assert (times_covered == bool(overlays)).all()
