"""Each reader of users' files, with a sound file for it."""

import gzip
import io
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import openpyxl

from pace_app import Scenario, evaluate, load_scenario
from pace_app.analysis.flares.table import read_flare_table
from pace_app.analysis.logs.errors import log_errors
from pace_app.analysis.logs.findings import Findings, LogQuestion
from pace_app.analysis.planning.siting import read_candidates
from pace_app.analysis.signal.link import link_between
from pace_app.analysis.signal.recorded import compare_recording
from pace_app.analysis.signal.screened import screen_recording
from pace_app.analysis.signal.times import read_times
from pace_app.base.folders import resource
from pace_app.groundwave.segment_file import ground_wave_csv
from pace_app.logs.read import read_log
from pace_app.presentation import describe
from pace_app.presentation.logs.wording import log_fields
from pace_app.presentation.signal.recorded import recording_fields
from pace_app.recordings.read import read_recording
from pace_app.scenario.place_list import read_places
from pace_app.scenario.track_file import read_track
from pace_app.scenario.weights import cell_weights
from pace_app.study.documents import read_document
from pace_app.study.option_table import is_option_table, read_option_table
from pace_app.systems.gps.solution import service_for
from pace_app.systems.omega.coverage_source import environment_of, monitors_for
from pace_app.vlf.waveguide_files import fields_csv, modes_csv
from tests import made_up_maps
from tests import made_up_recordings as made
from tests.made_up_logs import fixes, gga, rmc
from tests.validation import REFERENCE

STORED = Path(__file__).parent.parent / "stored"
_FIXES = fixes([0, 1, 3, 0, -4, 1, 0, 2])


class Reader(NamedTuple):
    read: Callable[[Path], object]
    sample: bytes


def workbook(text):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for line in text.decode().splitlines():
        book.active.append(line.split(","))
    book.save(data)
    return data.getvalue()


def _first_lines(path, count):
    return b"".join(path.read_bytes().splitlines(keepends=True)[:count])


def _each_fix(form, before="", after=""):
    return (before + "".join(form(*fix) + "\n" for fix in _FIXES) + after).encode()


def _log(path):
    return log_fields(Findings.of(log_errors(read_log(path)), LogQuestion()))


def _coverage(path):
    return evaluate(Scenario(coverage=path, months=2, hours=6))


def _almanac(path):
    return service_for(Scenario(gps={"almanac": path}).gps).position_m


def _scenario(path):
    return describe.conditions(load_scenario(path))


def _options(path):
    return is_option_table(path), read_option_table(path, Scenario())


def _recording(path):
    recording = read_recording(path)
    link = link_between("NAA", "45,-60", Scenario())
    return recording_fields(
        compare_recording(screen_recording(recording, recording.channels[-1], link, made.DAY), link)
    )


_SAMPLES = np.arange(0, 480, 60), np.linspace(3, 9, 8)
_WEIGHTS = b"cell,weight\n3,1.5\n200,10\n443,0\n"
_GROUND = b"south,north,west,east,conductivity_s_m,permittivity\n-10,10,170,-170,1e-5,5\n0,5,0,5,4,81\n"
_OPTIONS = b"name,Cost ($M),stations.Hawaii.on,Norway,months\nToday,100,,,\nCut,$88.5,off,5 kW,Jun-Aug\n"
_NMEA = _each_fix(lambda *fix: f"{gga(*fix)}\n{rmc(*fix)}")
_LOG_TABLE = _each_fix("{:%Y-%m-%d %H:%M:%S},{},{}".format, "time,lat,lon\n")
_POS = _each_fix("{:%Y/%m/%d %H:%M:%S.000} {:.9f} {:.9f} 32.0 5 9".format, "% GPST latitude(deg) longitude(deg)\n")
_GPX = _each_fix('<trkpt lat="{1}" lon="{2}"><time>{0:%Y-%m-%dT%H:%M:%SZ}</time></trkpt>'.format, "<gpx>", "</gpx>")
_GUIDE = b"id,frequency_khz,beta_per_km,h_prime_km,conductivity_s_m,permittivity,field_ut,dip_deg,azimuth_deg"

_ROUTE_GPX = b'<gpx><rte><rtept lat="51.5" lon="-0.1"><name>A</name></rtept><rtept lat="40.7" lon="-74"/></rte></gpx>'
_ROUTE_KML = b"<kml><LineString><coordinates>-0.1,51.5,0 -74,40.7,0</coordinates></LineString></kml>"
_ROUTE_GEOJSON = b'{"type": "LineString", "coordinates": [[-0.1, 51.5], [-74, 40.7]]}'
_REGION = b'{"type": "Polygon", "coordinates": [[[170, 50], [-170, 50], [-170, 60], [170, 60], [170, 50]]]}'
_REGION_KML = made_up_maps.kml(made_up_maps.kml_polygon([(170, 50), (-170, 50), (-170, 60)])).encode()
_SHIP = (
    b'mmsi,time,position\n9,2024-05-02 06:00,"48.2,-8.3"\n9,2024-05-02 00:00,"49.8,-6.1"\n9,2024-05-02 03:00,"0,0"\n'
)
_CITIES = b"city,state,country,icao,X,Y,calls\nPerth,,UK,,,,1\nRig,,,,1.25,57.5,2\nLondon,ON,,CYXU,,,3\nSum,,,,,,6\n"
READERS = {
    "scenario.toml": Reader(_scenario, (STORED / "scenario-1.toml").read_bytes()),
    "gps.toml": Reader(_scenario, (STORED / "scenario-1-gps.toml").read_bytes()),
    "study.pace": Reader(read_document, (STORED / "study-1-gps.pace").read_bytes()),
    "picture.png": Reader(read_document, (STORED / "picture-1.png").read_bytes()),
    "weights.csv": Reader(cell_weights, _WEIGHTS),
    "weights.xlsx": Reader(cell_weights, workbook(_WEIGHTS)),
    "coverage.csv": Reader(_coverage, (STORED / "coverage-1.csv").read_bytes()),
    "coverage.npz": Reader(_coverage, (STORED / "coverage-1.npz").read_bytes()),
    "phase.csv": Reader(
        lambda path: monitors_for(Scenario(accuracy={"phase_errors": path})),
        _first_lines(resource("examples/monitors_1988.csv"), 4),
    ),
    "ground.csv": Reader(lambda path: environment_of(Scenario(ground=path)).key, _GROUND),
    "outages.csv": Reader(
        lambda path: Scenario(outages=path).transmitters,
        b"station,month,unscheduled,scheduled_hours\nNorway,Jan,0.01,2.5\nC,1989-02,0.25,0\n",
    ),
    "options.csv": Reader(_options, _OPTIONS),
    "options.xlsx": Reader(_options, workbook(_OPTIONS)),
    "sites.csv": Reader(read_candidates, b"name,lat,lon\nCape Town,-33.9,18.4\n"),
    "places.csv": Reader(read_places, b"name,lat,lon\nRig,57.5,1.25\nReykjavik,,\n"),
    "route.gpx": Reader(read_track, _ROUTE_GPX),
    "route.kml": Reader(read_track, _ROUTE_KML),
    "route.geojson": Reader(read_track, _ROUTE_GEOJSON),
    "route.kmz": Reader(read_track, made_up_maps.kmz(_ROUTE_KML)),
    "route.rtz": Reader(read_track, made_up_maps.rtz([("A", 51.5, -0.1), ("B", 40.7, -74)]).encode()),
    "ship.csv": Reader(read_track, _SHIP),
    "cities.csv": Reader(read_places, _CITIES),
    "places.gpx": Reader(read_places, _ROUTE_GPX),
    "region.kml": Reader(cell_weights, _REGION_KML),
    "region.kmz": Reader(cell_weights, made_up_maps.kmz(_REGION_KML)),
    "region.geojson": Reader(cell_weights, _REGION),
    "times.csv": Reader(read_times, b"time_utc,note\n2024-06-24T08:20Z,a\n2024-06-25 09:00:30,b\n"),
    "flares.csv": Reader(
        read_flare_table,
        b"peak_utc,delta_amplitude_db,delta_phase_deg,flare_class\n2010-05-05 11:52,3.5,40,C8\n2011-03-06 10:10,2,,\n",
    ),
    "guides.csv": Reader(modes_csv, _GUIDE + b"\na,10.2,0.3,74,4,81,50,60,90\n"),
    "segments.csv": Reader(
        lambda path: fields_csv(path, 500),
        _GUIDE + b",start_km,end_km\na,10.2,0.3,74,4,81,50,60,90,0,900\na,10.2,0.3,87,4,81,50,60,90,900,2000\n",
    ),
    "ground-segments.csv": Reader(
        ground_wave_csv, b"id,start_km,end_km,conductivity_s_m,permittivity\na,0,200,0.003,15\na,200,500.5,4,81\n"
    ),
    "yuma.alm": Reader(_almanac, (REFERENCE / "made_up.alm").read_bytes()),
    "sem.al3": Reader(_almanac, (REFERENCE / "made_up.al3").read_bytes()),
    "site.nmea": Reader(_log, _NMEA),
    "site.nmea.gz": Reader(_log, gzip.compress(_NMEA, mtime=0)),
    "site.pos": Reader(_log, _POS),
    "site.gpx": Reader(_log, _GPX),
    "site.csv": Reader(_log, _LOG_TABLE),
    "site.xlsx": Reader(_log, workbook(_LOG_TABLE)),
    "recording.csv": Reader(_recording, made.table(*_SAMPLES).encode()),
    "recording-sid.csv": Reader(_recording, made.stanford_sid(*_SAMPLES).encode()),
    "recording-two.txt": Reader(_recording, made.supersid_of_two(*_SAMPLES).encode()),
    "recording-msk.txt": Reader(_recording, made.ultramsk(*_SAMPLES).encode()),
    "recording.mat": Reader(_recording, made.awesome(*_SAMPLES)),
}
