import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.analysis.planning.siting import parse_candidates
from pace_app.earth.gazetteer import find_place
from pace_app.scenario.place_list import parse_places
from tests import made_up_maps as made

# Each is also a city or an airport somewhere else, which must not be where the place ends up.
NAMES = ["Davis", "Perth", "MAN", "Córdoba", "R&D <mast>", "North"]
ANGLES = st.tuples(st.integers(-899_000, 899_000), st.integers(-1_799_000, 1_799_000))
PLACES = st.lists(ANGLES, min_size=1, max_size=len(NAMES)).map(
    lambda angles: [(name, lat / 1e4, lon / 1e4) for name, (lat, lon) in zip(NAMES, angles, strict=False)]
)


def read(content, name="places.csv"):
    return parse_places(content if isinstance(content, bytes) else content.encode(), Path(name))


def assert_reads_back(content, places, name="places.csv"):
    found = read(content, name).places
    assert list(found.names) == [name for name, _, _ in places]
    assert np.column_stack([found.lat_deg, found.lon_deg]) == pytest.approx(
        np.array([each[1:] for each in places]), abs=1e-6
    )


@pytest.mark.parametrize(
    ("headings", "cells"), made.POSITION_LAYOUTS, ids=[each[0][0] for each in made.POSITION_LAYOUTS]
)
@settings(max_examples=12)
@given(PLACES, st.sampled_from(made.SAVINGS), st.sampled_from(made.ENCODINGS), st.booleans(), st.booleans())
def test_coordinates_win_over_names_in_every_layout(headings, cells, places, saving, encoding, title, name_first):
    rows = [("Name", headings), *((name, cells(lat, lon)) for name, lat, lon in places)]
    rows = [[name, *position, "x"] if name_first else [*position, name, "x"] for name, position in rows]
    rows[0][-1] = "Remarks"
    content = made.table(rows, saving, encoding, title)
    assert_reads_back(content, places)
    assert "'Remarks' is not used" in " ".join(read(content).notices)


@settings(max_examples=20)
@given(PLACES, st.sampled_from(made.ENCODINGS))
def test_points_read_back_from_every_map_format(places, encoding):
    def point(lat, lon):
        return f"<Point>{made.coordinates([(lon, lat)])}</Point>"

    def data(name):
        value = f'<SimpleData name="NAME">{made.escape(name)}</SimpleData>'
        return f"<ExtendedData><SchemaData>{value}</SchemaData></ExtendedData>"

    named = [(lat, lon, "name", name) for name, lat, lon in places]
    files = {
        "a.geojson": made.collection(*(made.feature("Point", [lon, lat, 5], id=7, Title=n) for n, lat, lon in places)),
        "a.gpx": made.gpx(made.gpx_points("wpt", named)),
        "route.gpx": made.gpx(f"<rte><name>Plan</name>{made.gpx_points('rtept', named)}</rte>"),
        "a.kml": made.kml(*(f"{point(lat, lon)}<name>{made.escape(name)}</name>" for name, lat, lon in places)),
        "gis.kml": made.kml(*(data(name) + point(lat, lon) for name, lat, lon in places)),
        "a.rtz": made.rtz(places),
    }
    for name, text in files.items():
        assert_reads_back(text.encode(encoding), places, name)
    assert_reads_back(made.kmz(files["a.kml"].encode(encoding)), places, "a.kmz")


@pytest.mark.parametrize(
    "text",
    [
        "name,Latitude,,,Longitude,,\nMast,50,30,36,4,15,0",
        "name,Lat °,Lat ',Lat '',Lon °,Lon ',Lon ''\nMast,50,30,36,4,15,0",
        "name,lat_deg,lon_deg,lat_min,lon_min\nMast,50,4,30.6,15",
        "LONSS,LONMN,LONDD,LATSS,LATMN,LATDD,NAME\n0,15,4,36,30,50,Mast",
        "name,site_lat_deg,site_lat_min,site_lon_deg,site_lon_min\nMast,50,30.6,4,15",
        "name,lat,lon,lat_min,lat_max\nMast,50.51,4.25,50,51",
        "Site\n\nname,lats,lons\nMast,50.51,4.25",
        "name,x,y,lat,lon\nMast,1,2,50.51,4.25",
        'name,rank,gps\nMast,"12,5",50.51 4.25',
        "name,lat,lon\nMast,505100000,42500000",
    ],
)
def test_other_layouts_of_one_position(text):
    assert_reads_back(text, [("Mast", 50.51, 4.25)])


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("City;Country code\nPerth;GB\nLondon;CAN", ["Perth, GB", "London, Canada"]),
        (
            "town,State/Province\nPerth,Scotland\nLondon,ON\nAthens,Georgia",
            ["Perth, GB", "London, Canada", "Athens, GA"],
        ),
        ("Port name,state,countryName\nSydney,Nova Scotia,Canada\nParis,TX,U.S.A.", ["Sydney, Canada", "Paris, Texas"]),
        (
            'name,nation\nValencia,"Venezuela, Bolivarian Republic of"\nCordoba,España',
            ["Valencia, VE", "Córdoba, Spain"],
        ),
        ("name,country\nBoston,England\nHong Kong,China\nOslo,", ["Boston, GB", "Hong Kong", "Oslo"]),
        ("name,region\nPerth,Scotland\nOslo,Central", ["Perth, GB", "Oslo"]),
        ("name,IATA code,country\nLondon,yxu,Canada\nPerth,,UK", ["CYXU", "Perth, GB"]),
        ("name,country\nMAN,United Kingdom\nMAN,Ivory Coast", ["EGCC", "Man, CI"]),
        ("name,city,country\nVictoria,Perth,UK\nLHR,London,UK", ["Perth, GB", "EGLL"]),
        ("airport\nLima\nlhr", ["Lima, Peru", "EGLL"]),
        ("icao\nLIMA\nEGLL", ["45.0864,7.6034", "LHR"]),
        ("place\nLondon, Ontario\nOslo", ["London, Canada", "Oslo"]),
        ("name,X,Y\nOslo,598000,6643000", ["Oslo"]),
        ("place\n64.1 N 21.9 W\n60.5 N 3.5 E\nOslo", ["64.1,-21.9", "60.5,3.5", "Oslo"]),
        ("name,WKT\n" + "Oslo,\n" * 30 + "Davis,POINT (77.97 -68.58)", ["Oslo"] * 30 + ["-68.58,77.97"]),
    ],
)
def test_a_name_is_found_where_its_row_says(text, meant):
    found = read(text).places
    expected = np.array([find_place(each)[1:3] for each in meant])
    assert np.column_stack([found.lat_deg, found.lon_deg]) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("station,country\nDavis,Antarctica", "line 2: 'Davis' is not a known city or airport code in 'Antarctica'"),
        ("name,continent\nOslo,Europe\nDavis,Antarctica", "line 3: 'Davis' is not a known"),
        ("city,state,country\nSpringfield,Vermont,USA", "in 'Vermont, USA'"),
        ("X,Y\n598000,6643000", "not projected"),
        ("name,lat\nPerth,56", "no column lon"),
        ('name,position\nA,"56.1,3.2"\nB,"56.1,3.2"\nC,by the pier', "line 4: expected coordinates"),
        ("name,lat,lon\nRig,91,181", "line 2: lat: expected a number from -90 to 90"),
        ("name,lat,lon\nTotal,,", "holds no places"),
        ('{"type": "LineString", "coordinates": [[0, 1], [2, 3]]}', "holds no places.*found 1 line"),
    ],
)
def test_a_row_is_refused_sooner_than_put_elsewhere(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("name,country\nPerth,Narnia", "'Narnia' in the column 'country' matched no known place"),
        ("name,city\nVictoria,Oslo", "placed by their city"),
        ("name,continent\nAuckland,Australia", "'Australia' in the column 'continent'"),
        ("name,icao\nOslo,ZZ99", "'ZZ99' in the column 'icao'"),
        ("name,contry\nPerth,UK", "'contry' (is it meant as country?)"),
        ("name,country\nNewport,UK", "Newport, England"),
        ("name,X,Y\nOslo,598000,6643000", "are not degrees"),
        ('name,coords\nPier,"-123.1,49.3"', "longitude first"),
        ("name,X,Y\nPier,49.3,-123.1", "'Y' is taken as the longitude"),
        ("name,lat,lon\nPerth,0,0", "0°N 0°E is taken as a real place"),
        ("name,lat,lon,calls\nPier,1,2,7\n,,,9", "neither a name nor coordinates: line 3"),
    ],
)
def test_a_choice_is_said(text, said):
    assert said in " ".join(read(text).notices)


PORTS = "name,lat,lon,calls\nA,58.5,-6.25,12\nB,57.75,11.5,30\n"


@pytest.mark.parametrize(
    "total",
    [
        *(f"{label},,,42" for label in ("TOTAL:", "Grand total", "SUM", "ALL", "All ports", "Total (2)", "Gesamt")),
        "Total,116.25,5.25,42",
        "Europe total,116.25,5.25,42",
        "Average,58.125,2.625,21",
        "Yhteensä,116.25,5.25,42",
        ",Total,,42",
        "Total,,,42\nMean,,,21",
    ],
)
def test_a_row_of_totals_is_no_place(total):
    places, notices = read(PORTS + total)
    assert places.names == ("A", "B") and "totals" in notices[0]


def test_subtotals_and_a_total_on_top_are_left_out_too():
    text = "name,lat,lon,calls\nAll,20,10,10\nA,1,2,1\nB,3,4,2\nWest total,4,6,3\nC,7,1,3\nD,9,3,4\nEast total,16,4,7"
    assert read(text).places.names == ("A", "B", "C", "D")


@pytest.mark.parametrize(
    "text",
    [
        PORTS + "Total Dunbar platform,60.63,1.65,5",
        PORTS + "All Saints,17.06,-61.79,8",
        "name,lat,lon\nA,1.5,2.5\nTotal,60.63,1.65\nB,3.5,7.5",
        "name,lat,lon\nA,0,10\nB,0,20\nC,0,30",
        "airport,flights\nLHR,12\nJFK,30\nAMS,7\nALL,2",
    ],
)
def test_a_place_that_only_looks_like_a_total_is_kept(text):
    assert len(read(text).places) == text.count("\n")


def test_a_call_sign_is_a_transmitter_only_where_one_is_meant():
    text = b"name,country\nNAA,\nMAN,UK"
    assert [round(site.lat_deg) for site in parse_candidates(text, Path("sites.csv"))] == [45, 53]
    assert read(text).places.lat_deg.round().tolist() == [-30, 53]


def test_the_command_says_its_notices_and_keeps_them_in_its_json(pace, write):
    _, out, err = pace("place", "--places", write("ports.csv", PORTS + "Sum,,,42"), "--set", "system=gps", "--json")
    assert "row of totals" in err and "row of totals" in json.loads(out)["notices"][0]
