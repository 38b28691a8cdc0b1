import json
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.earth.coast import feature_deg
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.outline import Outline
from pace_app.mapfiles.read import parse_contents
from pace_app.mapfiles.region import region_of
from tests.made_up_maps import ENCODINGS, collection, coordinates, feature, kml, kml_polygon, kmz, zipped

GRID = fine_grid(2.5, Extent())
LAT_DEG, LON_DEG = GRID.lat_deg + 0.0123, GRID.lon_deg + 0.0456  # so that none lies on an edge


def read(content, name="region.geojson"):
    data = content if isinstance(content, bytes) else content.encode()
    return region_of(parse_contents(data, Path(name)), Path(name))


def polygon(*rings, **members):
    return json.dumps({"type": "Polygon", **members, "coordinates": rings})


def box(west, east, south=-20, north=20):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def planar(outer, *holes):
    """The points inside a polygon on a flat map that repeats every 360°."""
    shape = shapely.Polygon(outer, holes)
    return np.any([shapely.contains_xy(shape, LON_DEG + turn, LAT_DEG) for turn in (-360, 0, 360)], axis=0)


def is_same(region, inside):
    return inside.any() and np.array_equal(region.holds(LAT_DEG, LON_DEG), inside)


def rotated(ring, start, is_reversed):
    vertices = ring[:-1][:: -1 if is_reversed else 1]
    start %= len(vertices)
    return vertices[start:] + vertices[: start + 1]


def wrapped(ring):
    return [[(lon + 180) % 360 - 180, lat] for lon, lat in ring]


@st.composite
def stars(draw, widest_deg=170):
    """A ring round a centre, and a smaller copy as its hole. They may run on past 180°."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    count, centre = rng.integers(5, 12), rng.uniform([-180, -40], [180, 40])
    angles = 2 * np.pi * (np.arange(count) + rng.uniform(0, 0.5, count)) / count
    spokes = rng.uniform(0.5, 1, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    spokes *= rng.uniform([15, 15], [widest_deg / 2, 45])
    return [np.round(centre + scale * spokes, 4)[[*range(count), 0]].tolist() for scale in (1, 0.3)]


WRITERS = {
    "polygon.json": lambda rings: polygon(*rings),
    "features.geojson": lambda rings: collection(feature("MultiPolygon", [rings], name="Área")),
    "area.kml": lambda rings: kml(f"<name>Área</name>{kml_polygon(*rings)}"),
    "several.txt": lambda rings: kml(f"<MultiGeometry>{kml_polygon(*rings)}</MultiGeometry>"),
}


@settings(max_examples=25)
@given(stars(), st.sampled_from(ENCODINGS), st.booleans(), st.integers(0, 20), st.booleans())
def test_a_region_reads_back_from_every_format(rings, encoding, is_wrapped, start, is_reversed):
    written = [rotated(wrapped(ring) if is_wrapped else ring, start, is_reversed) for ring in rings]
    files = {name: write(written).replace("\n", "\r\n").encode(encoding) for name, write in WRITERS.items()}
    files |= {"linked.kmz": kmz(files["area.kml"]), "plain.zip": zipped({"My Area.KML": files["area.kml"]})}
    is_cut = any(np.abs(np.diff(ring, axis=0))[:, 0].max() > 180 for ring in written[:1])
    for name, content in files.items():
        region = read(content, name)
        assert is_same(region, planar(*rings)), name
        assert any("180°" in notice for notice in region.notices) == is_cut


@given(st.floats(-300, 170), st.floats(181, 355), st.integers(0, 3), st.booleans(), st.sampled_from([-60, -20, 10]))
def test_a_wide_box_is_straight_if_its_longitudes_or_its_bbox_say_so(west, width, start, is_reversed, south):
    ring = box(west, west + width, south, south + 40)
    runs_on = max(-west, west + width) > 180.02
    assume(runs_on or max(-west, west + width) < 179)
    members = {} if runs_on else {"bbox": [west, south, west + width, south + 40]}
    region = read(polygon(rotated(ring, start, is_reversed), **members))
    assert is_same(region, planar(ring))
    assert not any("180°" in notice.replace(f"{width:g}°", "") for notice in region.notices)
    assert bool(region.notices) == (360 - width <= 90) or abs(width - 270) < 1e-6


@pytest.mark.parametrize("bbox", [None, [-180, -90, 180, 90], "nonsense"])
def test_an_unsettled_box_keeps_the_short_way_and_says_how_to_get_the_other(bbox):
    region = read(polygon(box(-10, 175), bbox=bbox))
    assert is_same(region, planar(box(175, 350)))
    assert "across 180°" in region.notices[0] and "add a vertex halfway" in region.notices[0]
    advised = read(polygon([[-10, -20], [80, -20], [175, -20], [175, 20], [80, 20], [-10, 20], [-10, -20]]))
    assert is_same(advised, planar(box(-10, 175))) and not advised.notices


def test_a_bbox_settles_it_from_any_level_and_with_heights():
    ring = box(170, -170)
    across = read(collection(feature("Polygon", [ring]), bbox=[170, -20, 0, -170, 20, 100]))
    assert is_same(across, planar(box(170, 190))) and not across.notices
    wide = read(collection(feature("Polygon", [ring]) | {"bbox": [-170, -20, 170, 20]}, bbox=[-180, -90, 180, 90]))
    assert is_same(wide, planar(ring)) and "as drawn, 340° long" in wide.notices[0]


@pytest.mark.parametrize("side", [180, 180.00000000000014, 179.9999, 179.99, 179.5, 179])
@pytest.mark.parametrize(("south", "north"), [(-90, -60), (55, 90), (-23.4, 23.4), (-89.999, -50), (30, 60)])
def test_a_band_whose_sides_are_just_off_180_is_a_band(side, south, north):
    plain = box(-side, side, south, north)
    one_edge_dense = [[-side, south], [side, south], [side, (south + north) / 2]]
    one_edge_dense += [[lon, north] for lon in np.linspace(side, -side, 13)] + [[-side, south]]
    for ring in (plain, one_edge_dense):
        for start in (0, 1, 2, 3):
            assert is_same(read(polygon(rotated(ring, start, start % 2))), planar(plain))


def test_an_island_on_180_is_no_sliver():
    for west, east, south, north in [(179, -179, -18, -16), (179.99, -179.99, -16.9, -16.7)]:
        region = read(polygon(box(west, east, south, north)))
        assert region.holds(np.array([-16.8, -16.8]), np.array([180.0, 0.0])).tolist() == [True, False]


def test_a_detailed_ring_from_0_to_360_may_cross_greenwich():
    angles = np.linspace(0, 2 * np.pi, 30)
    ring = np.column_stack([5 + 30 * np.cos(angles), 50 + 15 * np.sin(angles)]).round(6)
    assert is_same(read(polygon([[lon % 360, lat] for lon, lat in ring.tolist()])), planar(ring))


def test_a_hole_lies_within_its_polygon():
    outer = [[-100, -40], [0, -40], [120, -40], [120, 40], [0, 40], [-100, 40], [-100, -40]]
    assert is_same(read(polygon(outer, box(-90, 110))), planar(outer, box(-90, 110)))


HOOKED_COAST = [
    [-180, -70],
    [-100, -70],
    [-100, -40],
    [-20, -40],
    [-20, -50],
    [-80, -50],
    [-80, -75],
    [60, -66],
    [180, -70],
]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("shift", [0, 230])
def test_a_ring_round_a_pole_is_the_same_from_whichever_vertex(sign, shift):
    coast = [[lon + shift, sign * lat] for lon, lat in HOOKED_COAST]
    inside = planar([*coast, [180 + shift, -sign * 90], [-180 + shift, -sign * 90]])
    for ring in (wrapped(coast), [[lon % 360, lat] for lon, lat in coast]):
        for start in range(len(ring)):
            region = read(polygon(rotated(ring, start, start % 2)))
            assert is_same(region, inside)
            assert f"{'South' if sign > 0 else 'North'} Pole" in region.notices[0]


def test_antarctica_keeps_its_area_however_a_map_closes_it():
    """Natural Earth's coast, from the bundled map, with the closures of its editions."""
    vertices = feature_deg("coast_110m")
    lines = [line[~np.isnan(line[:, 0])] for line in np.split(vertices, np.flatnonzero(np.isnan(vertices[:, 0])))]
    ring = max((line for line in lines if (line[:, 1] < -60).all()), key=len)
    ring = ring[np.abs(ring[:, 0]) < 180]
    ring = ring if np.diff(ring[:, 0], append=ring[0, 0]).min() < -180 else ring[::-1]
    coast = np.roll(ring, -ring[:, 0].argmin(), axis=0).tolist()
    lat = coast[0][1]

    def closed(side, bottom, count):
        return [
            [-side, lat],
            *coast,
            [side, lat],
            *([lon, bottom] for lon in np.linspace(side, -side, count)),
            [-side, lat],
        ]

    inside = planar(closed(180, -90, 2))
    assert 510.07 * GRID.area_fraction[inside].sum() == pytest.approx(12.3, rel=0.03)  # million km², less ice shelves
    round_the_pole = [[lon, -89.999] for lon in range(-180, 181, 20)]
    polygons = [[[*coast, coast[0]]], [round_the_pole, [*coast, coast[0]]]]
    for closure in [(180, -90, 2), (180.00000000000014, -90, 2), (179.99999, -90, 2), (180, -89.9989, 200)]:
        polygons += [[rotated(closed(*closure), start, start % 2)] for start in (0, 201, 400)]
    for rings in polygons:
        for bbox in (None, [-180, -90, 180, -63]):
            assert (read(polygon(*rings, bbox=bbox)).holds(LAT_DEG, LON_DEG) != inside).sum() <= 1


@given(stars(widest_deg=100))
def test_a_ring_that_crosses_180_the_short_way_is_read_as_it_always_was(rings):
    written = list(map(wrapped, rings))
    assert is_same(read(polygon(*written)), Outline([written]).holds(LAT_DEG, LON_DEG))


def test_what_is_left_out_or_is_odd_is_said():
    line = f"<LineString>{coordinates([(0, 0), (5, 5)])}</LineString>"
    link = "<NetworkLink><Link><href>https://example.org/more.kml</href></Link></NetworkLink></Document>"
    said = " ".join(read(kml(kml_polygon(box(0, 9)), line).replace("</Document>", link), "a.kml").notices)
    assert "read 1 polygon, and left out 1 line" in said and "more.kml" in said
    assert "crosses itself" in read(polygon([[0, 0], [9, 0], [0, 9], [9, 9], [0, 0]])).notices[0]
    with pytest.raises(InputError, match=r"region is empty.*but found 1 line"):
        read(kml(line), "a.kml")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.shp": "", "a.dbf": ""}), "shapefile"),
        (zipped({"a.png": ""}), "no KML"),
        (zipped({"doc.kml": "<kml>\n<Polygon>"}), r"a.kmz \(doc.kml\), line 2: is cut short"),
        (kmz(kml(kml_polygon(box(500_000, 600_000)))), "not projected"),
    ],
    ids=["shapefile", "empty", "cut", "projected"],
)
def test_a_bad_archive_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, "a.kmz")


def test_the_notice_reaches_every_answer(pace, write):
    path = write("wide.geojson", polygon(box(-100, 120)))
    assert "180°" in " ".join(evaluate(Scenario(weights=path, months=2, hours=6, grid_deg=None)).notices)
    few = "--set", f"weights={path}", "--set", "months=2", "--set", "hours=6"
    for command in (
        ["run"],
        ["rank"],
        ["sweep", "--key", "noise_offset_db", "--from", "-20", "--to", "-10", "--steps", "2"],
    ):
        status, _, err = pace(*command, *few)
        assert status == 0 and err.count("across 180°") == 1, err
