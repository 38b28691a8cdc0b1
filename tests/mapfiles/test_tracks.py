import json
from datetime import datetime, timedelta

import numpy as np
import pyproj
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.earth import sphere
from pace_app.mapfiles.track import SeveralVesselsError
from pace_app.scenario.track_file import is_under_way, read_track
from tests import made_up_maps as made

PASSAGE = [(49.8, -6.1), (49.1, -7.4), (48.2, -8.3), (47.1, -9.2), (45.9, -9.8)]
START = datetime(2024, 5, 30, 18)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tracks")

    def read_file(content, name="track.csv", vessel=None):
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_track(folder / name, vessel)

    return read_file


def places(track):
    return np.column_stack([track.route.waypoints.lat_deg, track.route.waypoints.lon_deg])


def follows(track, positions):
    return places(track).shape == np.shape(positions) and np.allclose(places(track), positions, rtol=0, atol=1e-6)


def timed(positions, start=START):
    return [(start + timedelta(hours=7 * number), lat, lon) for number, (lat, lon) in enumerate(positions)]


def csv(headings, rows):
    return made.table([headings.split(","), *rows])


@st.composite
def voyages(draw):
    """Positions in either hemisphere, which may cross 180°, and the same with times, a dropout, and in any order."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    start = rng.choice([-1, 1], 2) * rng.uniform([25, 60], [70, 180])
    path = start + np.cumsum(rng.uniform(0.2, 1.5, (rng.integers(3, 9), 2)) * rng.choice([-1, 1], 2), axis=0)
    positions = [(round(lat, 4), round((lon + 180) % 360 - 180, 4)) for lat, lon in path.tolist()]
    logged = list(positions)
    logged.insert(rng.integers(len(logged) + 1), (0.0, 0.0))
    return positions, draw(st.permutations(timed(logged)))


TIME_LAYOUTS = [
    (["BaseDateTime"], lambda time: [time.isoformat()]),
    (["# Timestamp"], lambda time: [f"{time:%d/%m/%Y %H:%M:%S}"]),
    (["Date", "Time (UTC)"], lambda time: [f"{time:%d.%m.%Y}", f"{time:%H:%M}"]),
    (["unix_ms"], lambda time: [int((time - datetime(1970, 1, 1)).total_seconds()) * 1000]),
    (["BASEDATETIME"], lambda time: [f"{time:%Y-%m-%d %H:%M}"]),
    (["ETA"], lambda time: [f"{time:%d %b %Y %I:%M %p}"]),
    (["time"], lambda time: [(time - datetime(1899, 12, 30)) / timedelta(days=1)]),
]


@settings(max_examples=60)
@given(
    voyages(),
    st.sampled_from(made.POSITION_LAYOUTS),
    st.sampled_from(TIME_LAYOUTS),
    st.sampled_from(made.SAVINGS),
    st.sampled_from(made.ENCODINGS),
    st.booleans(),
)
def test_a_track_reads_back_from_every_table(read, voyage, position, time, saving, encoding, title):
    positions, logged = voyage
    rows = [[*time[1](when), "Sjöfart", *position[1](lat, lon)] for when, lat, lon in logged]
    track = read(made.table([[*time[0], "VesselName", *position[0]], *rows], saving, encoding, title))
    assert follows(track, positions)
    assert "0°N 0°E are taken as missing" in " ".join(track.notices)


@settings(max_examples=15)
@given(voyages(), st.sampled_from(made.ENCODINGS))
def test_a_track_reads_back_from_every_map_format(read, voyage, encoding):
    positions, logged = voyage
    times, flipped = [f"{when.isoformat()}Z" for when, _, _ in logged], [[lon, lat] for _, lat, lon in logged]
    whens, coords = (f"<when>{time}</when>" for time in times), (f"<gx:coord>{x} {y} 0</gx:coord>" for x, y in flipped)
    vertices = [(lat, lon, "time", time) for time, (lon, lat) in zip(times, flipped, strict=True)]
    stamped = zip(times, flipped, strict=True)
    line = [[lon, lat] for lat, lon in positions]
    made_backwards = [(lat, lon, "time", when.isoformat()) for when, lat, lon in timed(positions[::-1])][::-1]
    files = {
        "track.gpx": made.gpx(f"<trk><trkseg>{made.gpx_points('trkpt', vertices)}</trkseg></trk>"),
        "route.gpx": made.gpx(f"<rte>{made.gpx_points('rtept', made_backwards)}</rte>"),
        "track.kml": made.kml(f"<gx:Track>{''.join(whens)}{''.join(coords)}</gx:Track>"),
        "line.kml": made.kml(f"<name>Café</name><LineString>{made.coordinates(line)}</LineString>"),
        "points.kml": made.kml(
            *(f"<TimeStamp><when>{t}</when></TimeStamp><Point>{made.coordinates([at])}</Point>" for t, at in stamped)
        ),
        "line.json": made.collection(made.feature("MultiLineString", [line[:1], line[1:]])),
        "timed.json": made.collection(made.feature("LineString", flipped, coordTimes=times)),
        "points.json": made.collection(
            *(made.feature("Point", at, mmsi=1, timestamp=t) for t, at in zip(times, flipped, strict=True))
        ),
        "route.rtz": made.rtz([("Ø", lat, lon) for lat, lon in positions]),
    }
    files = {name: text.encode(encoding) for name, text in files.items()}
    files |= {"track.kmz": made.kmz(files["track.kml"]), "route.rtzp": made.zipped({"a.rtz": files["route.rtz"]})}
    for name, content in files.items():
        assert follows(read(content, name), positions), name


@pytest.mark.parametrize(
    "missing", [("91", "181"), ("", ""), ("NaN", "NaN"), ("999", "999"), ("", "-6"), ("91.0", "-6")]
)
def test_a_missing_position_is_left_out_and_counted(read, missing):
    rows = [[when, "Perth", lat, lon] for when, lat, lon in timed([*PASSAGE[:2], missing, *PASSAGE[2:]])]
    files = {"a.csv": csv("time,name,lat,lon", rows)}
    if missing[0]:
        vertices = [(float(lat), float(lon), "name", "") for _, _, lat, lon in rows]
        files["a.gpx"] = made.gpx(f"<trk>{made.gpx_points('trkpt', vertices)}</trk>")
        files["a.json"] = made.collection(made.feature("LineString", [[lon, lat] for lat, lon, _, _ in vertices]))
    for name, content in files.items():
        track = read(content, name)
        assert follows(track, PASSAGE) and "are left out: 1." in " ".join(track.notices), name


def test_zero_is_a_waypoint_where_it_is_planned_or_on_the_way(read):
    gulf, by_null_island = [(-6.5, -8.0), (0, 0), (3.5, 6.0)], [*PASSAGE, (0, 0)]
    plan = made.gpx(f"<rte>{made.gpx_points('rtept', [(*at, 'name', '') for at in by_null_island])}</rte>")
    named = csv("name,lat,lon", [(f"WP{number}", *at) for number, at in enumerate(by_null_island)])
    for content, positions in [
        (csv("lat,lon", gulf), gulf),
        (csv("lat,lon", gulf[1:]), gulf[1:]),
        (csv("time,lat,lon", timed(gulf)), gulf),
        (plan, by_null_island),
        (named, by_null_island),
        (csv("lat,lon", [*PASSAGE[:2], (0, 0), (0, 0), *PASSAGE[2:]]), PASSAGE),
    ]:
        track = read(content)
        assert follows(track, positions) and "0°N 0°E" in " ".join(track.notices)


@pytest.mark.parametrize(
    ("times", "order", "said"),
    [
        (["22:00", "23:30", "01:00", "08:00", "06:00"], [0, 1, 2, 3, 4], "order of the file is kept"),
        (["09:00", "01:00", "12:00", "03:00", "06:00"], [3, 0, 4, 1, 2], "sorted"),
        (["12:00", "09:00", "06:00", "03:00", "01:00"], [4, 3, 2, 1, 0], "newest position first"),
        (["2024-05-04", "2024-05-01", "2024-05-05", "2024-05-02", "2024-05-03"], [3, 0, 4, 1, 2], "sorted"),
        (["2024-05-04 10:00", "", "2024-05-01 10:00", "soon", "2024-05-02 10:00"], [3, 4, 0, 1, 2], "no readable time"),
        ([f"2024-05-01 0{hour}:00 IST" for hour in (4, 1, 5, 2, 3)], [3, 0, 4, 1, 2], "sorted"),
        (["2024-05-01 09:00 CEST", *(f"2024-05-01 0{hour}:00 EDT" for hour in range(4, 8))], [0, 1, 2, 3, 4], ""),
        (["2024-05-01 09:00 IST", *(f"2024-05-01 0{hour}:00 CST" for hour in range(4, 8))], [0, 1, 2, 3, 4], "'IST'"),
        (["2024-05-01T10:00+09:00", *(f"2024-05-01T0{hour}:00Z" for hour in range(2, 6))], [0, 1, 2, 3, 4], ""),
    ],
)
def test_times_of_any_form_give_the_order(read, times, order, said):
    track = read(csv("time,lat,lon", [(time, *PASSAGE[at]) for time, at in zip(times, order, strict=True)]))
    assert follows(track, PASSAGE)
    assert said in " ".join(track.notices) and bool(said) == bool(track.notices)


@pytest.mark.parametrize("heading", ["flight", "call", "platform"])
def test_an_itinerary_with_a_label_for_each_stop_is_one_route(read, heading):
    assert follows(read(csv(f"{heading},lat,lon", [(number, *at) for number, at in enumerate(PASSAGE)])), PASSAGE)


def test_a_passage_plan_keeps_its_order_and_loses_its_total(read):
    rows = [("Cork", "", 0), ("Brest", "20:00", 250), ("Vigo", "9:00", 400), ("Total", "", 650)]
    assert read(csv("port,leg time,nm", rows)).route.waypoints.names == ("Cork", "Brest", "Vigo")


OTHER = [(57.0, 3.0), (57.6, 4.1), (58.1, 5.0)]


def two_vessels(heading, first, second):
    return csv(
        f"time,lat,lon,{heading}",
        sorted([*((*row, *first) for row in timed(PASSAGE)), *((*row, *second) for row in timed(OTHER))]),
    )


@pytest.mark.parametrize(
    "heading", ["MMSI", "imo_number", "Ship name", "CallSign", "icao24", "device_id", "id", "Name"]
)
def test_several_vessels_are_named_and_one_is_picked(read, heading):
    content = two_vessels(heading, ["Aurora"], ["Boreas"])
    with pytest.raises(SeveralVesselsError, match=rf"by {heading}: Aurora \(5 positions\) and Boreas \(3 positions\)"):
        read(content)
    assert follows(read(content, vessel="aurora"), PASSAGE) and follows(read(content, vessel="BOREAS"), OTHER)


def test_vessels_in_a_maps_file_are_told_by_their_properties_or_their_times(read):
    def trk(name, rows):
        vertices = made.gpx_points("trkpt", [(lat, lon, "time", when.isoformat()) for when, lat, lon in rows])
        return f"<trk><name>{name}</name><trkseg>{vertices}</trkseg></trk>"

    lines = [made.feature("LineString", [at[::-1] for at in each], MMSI=len(each)) for each in (PASSAGE, OTHER)]
    for content, vessel in [
        (made.gpx(trk("Aurora", timed(PASSAGE)) + trk("Boreas", timed(OTHER))), "Boreas"),
        (made.collection(*lines), "3"),
    ]:
        with pytest.raises(SeveralVesselsError):
            read(content)
        assert follows(read(content, vessel=vessel), OTHER)
    days = read(made.gpx(trk("Day 2", timed(PASSAGE)[3:]) + trk("Day 1", timed(PASSAGE)[:3])))
    assert follows(days, PASSAGE) and "2 recorded tracks are joined in order of time: Day 2" in days.notices[0]


def test_one_vessel_is_not_split_by_its_labels(read):
    rows = [(*row, "999" if number else "", "AB"[number % 2]) for number, row in enumerate(timed(PASSAGE))]
    assert follows(read(csv("time,lat,lon,mmsi,name", rows)), PASSAGE)
    assert follows(read(csv("time,lat,lon,x1,name", rows)), PASSAGE)
    assert follows(read(csv("time,lat,lon,mmsi,name", [("UTC", "", "", "number", ""), *rows])), PASSAGE)
    assert "all one vessel's" in " ".join(read(two_vessels("kind", ["a"], ["b"])).notices)


def test_the_command_picks_a_vessel_by_its_number_or_its_name(pace, write):
    path = write("ais.csv", two_vessels("MMSI,Name", ["999000001.0", "Aurora"], ["999000002.0", "Boreas"]))
    route = "route", "--set", "system=gps", "--json", "--track", path
    status, _, err = pace(*route)
    assert status == 2 and "999000002 (Boreas, 3 positions); pick one with --vessel" in err
    lengths_km = {json.loads(pace(*route, "--vessel", name)[1])["length_km"] for name in ("999000002", "boreas", "bor")}
    _, _, metres = pyproj.Geod(a=1000 * sphere.RADIUS_KM, f=0).inv(
        *np.array(OTHER)[:-1, ::-1].T, *np.array(OTHER)[1:, ::-1].T
    )
    assert list(lengths_km) == pytest.approx([metres.sum() / 1000])
    assert "'9990' is part of several names" in pace(*route, "--vessel", "9990")[2]
    assert "no vessel or track 'Castor'; expected one of 999000001" in pace(*route, "--vessel", "Castor")[2]


@pytest.mark.parametrize("ends", [[(50, -6), (41, -70)], [(-35, 175), (-35, -72)], [(-60, 20), (30, 100)]])
def test_a_rhumb_line_of_an_rtz_route_keeps_its_course(read, ends):
    waypoints = [("", *at) for at in ends]
    for leg in ('<leg geometryType="Loxodrome"/>', ""):
        track = read(made.rtz(waypoints, leg), "a.rtz")
        x, y = pyproj.Proj(proj="merc", R=1, lon_0=ends[0][1])(*places(track).T[::-1])
        courses_deg = np.degrees(np.arctan2(np.diff(x), np.diff(y)))
        assert len(courses_deg) > 40 and np.ptp(courses_deg) < 1e-6 and "rhumb" in track.notices[0]
    default = '<defaultWaypoint><leg geometryType="Orthodrome"/></defaultWaypoint>'
    assert follows(read(made.rtz(waypoints, "", default), "a.rtz"), ends)
    assert follows(read(made.rtz([("", *at) for at in PASSAGE], ""), "a.rtz"), PASSAGE)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (csv("time,lat,lon", timed([(91, 181), (0, 0), (0, 0)])), "holds no route.*left out: 1"),
        (csv("lat,lon", [(95, 10), (50, 10)]), "line 2: lat: expected a number from -90 to 90"),
        (csv("lat,lon", [(50, 10), (50, 10)]), "all the same place"),
        (made.kml(made.kml_polygon([(0, 0), (1, 0), (1, 1)])), "holds no route.*but found 1 polygon"),
        (made.gpx('<rte><rtept lat="inf" lon="1"/><rtept lat="2" lon="1"/></rte>'), "lacks a number"),
        ('<route><waypoints><waypoint id="1"/></waypoints></route>', "one position in each waypoint"),
    ],
    ids=range(6),
)
def test_a_file_with_no_route_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_fixed_receiver_with_a_wild_fix_is_not_under_way(write):
    still = [(50 + number * 1e-5, 4) for number in range(9)]
    assert not is_under_way(write("still.csv", csv("time,lat,lon", timed([*still, (10, 80)]))))
    assert is_under_way(write("ship.csv", csv("time,lat,lon", timed(PASSAGE))))
