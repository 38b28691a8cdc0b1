import gzip
import io
from datetime import timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel
from pyproj import Transformer

from pace_app import InputError
from pace_app.analysis.logs.errors import log_errors
from pace_app.base.work import CancelledError
from pace_app.logs import records, source
from pace_app.logs.read import read_log
from tests.made_up_logs import START, fixes, gga, rmc, sentence

SAMPLES = Path(__file__).parents[3] / "shared" / "samples" / "logs"
# Twelve seconds across New Year, in the south and west, with the ninth missing.
EVERY = fixes(range(12))
FIXES = EVERY[:8] + EVERY[9:]
TO_ECEF = Transformer.from_crs(4979, 4978).transform


def each(line, head="", foot=""):
    return head + "".join(f"{line(*fix)}\n" for fix in FIXES) + foot


def dms(angle):
    minutes, seconds = divmod(round(abs(angle) * 3600, 5), 60)
    return f"{int(angle)} {int(minutes % 60):02} {seconds:.5f}"


def gps_time(time):
    week, rest = divmod(time - START.replace(1980, 1, 6, 0, 0, 0), timedelta(weeks=1))
    return f"{week} {rest.total_seconds():.3f}"


def gpx(version, prefix=""):
    head = (
        f'<?xml version="1.0" encoding="ISO-8859-1"?>\n<gpx version="{version}" xmlns:g="urn:g">'
        "<time>2001-01-01T00:00:00Z</time>"
        '<wpt lat="1" lon="1"><time>2001-01-01T00:00:00Z</time></wpt><trk><trkseg>'
    )
    point = (
        f'<{prefix}trkpt lat="{{1}}" lon="{{2}}"><{prefix}time>{{0:%Y-%m-%dT%H:%M:%S}}Z</{prefix}time></{prefix}trkpt>'
    )
    return each(point.format, head, "</trkseg></trk></gpx>")


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    second_sheet = book.create_sheet()
    for row in (["Site 4"], ["Time", "Lat", "Lon"], *FIXES):
        second_sheet.append(row)
    book.save(data)
    return data.getvalue()


NMEA = each(lambda *fix: f"{gga(*fix)}\n{rmc(*fix)}")
TRACK_HEADER = "type\ttime\tlatitude\tlongitude\n"
FORMS = {
    "GGA then RMC": NMEA,
    "RMC then GGA": each(lambda *fix: f"{rmc(*fix)}\n{gga(*fix)}"),
    "GGA alone, whole seconds, no altitude": each(lambda *fix: gga(*fix, digits=6, height="")),
    "RMC alone, CRLF": each(rmc).replace("\n", "\r\n"),
    "a date now and then": each(lambda *fix: f"{gga(*fix)}\n{rmc(*fix)}" if fix[0].second % 4 == 1 else gga(*fix)),
    "many talkers": each(lambda *fix: "\n".join(gga(*fix, talker=t) for t in ("GN", "GL", "GA", "GB", "BD"))),
    "a logger's prefix and suffix": each(lambda *fix: f"[{fix[0]}] NMEA,{gga(*fix)},17040"),
    "no checksums": each(lambda *fix: gga(*fix)[:-3]),
    "GLL": each(lambda *fix: sentence("GNGLL,{2},{3},{4},{5},{1},A,A".format(*gga(*fix).split(",")))),
    "comments and no time at first": "# a site\n" + f"{sentence('GPGGA,,,,,,0,,,,M,,M,,')}\n" * 3 + NMEA,
    "a date of 1980 before the first fix": "".join(
        f"{rmc(t.replace(year=1980), 0, 0, 'V')}\n" for t, *_ in EVERY[:5] * 5
    )
    + NMEA,
    "gzip": gzip.compress(NMEA.encode()),
    "UTF-16": NMEA.encode("utf-16"),
    "pos, calendar": each(
        "{:%Y/%m/%d %H:%M:%S}.000 {:.10f} {:.10f} 9.0 1 8 0.1 0.1 7 7 7".format,
        "% ref pos : 35.1 136.9 104.8\n%  UTC latitude(deg) longitude(deg) height(m) Q ns\n",
    ),
    "pos, weeks, no header": each(lambda t, lat, lon: f"{gps_time(t)} {lat:.10f} {lon:.10f} 9.0 6 8 0.1"),
    "pos, ECEF, commas": each(
        lambda t, *place: "{},{:.4f},{:.4f},{:.4f},5,8".format(gps_time(t).replace(" ", ","), *TO_ECEF(*place, 900)),
        "%  GPST , x-ecef(m), y-ecef(m), z-ecef(m), Q, ns\n",
    ),
    "pos, minutes and seconds": each(
        lambda t, lat, lon: f"{gps_time(t)} {dms(lat)} {dms(lon)} 9.0 2 8", "%  GPST latitude(d'\") longitude(d'\")\n"
    ),
    "GPX 1.0": gpx("1.0"),
    "GPX 1.1 on one line": "\n " + gpx("1.1", "g:").replace("\n", ""),
    "CSV with a title": each("{1},{0:%Y-%m-%dT%H:%M:%S}Z,{2},x".format, "Site 4\n\nLatitude (°),TIME,Lng,note\n"),
    "decimal commas": each(
        lambda t, *place: f"{t:%d.%m.%Y;%H:%M:%S};" + "{};{}".format(*place).replace(".", ","), "date;time;lat;lon\n"
    ),
    "month first": each("{:%m/%d/%Y %I:%M:%S %p},{},{}".format, "time,lat,lon\n"),
    "a month's name": each("{:%d-%b-%Y %H:%M:%S},{},{}".format, "time,lat,lon\n"),
    "a spreadsheet's days": each(lambda t, *place: "{},{},{}".format(to_excel(t), *place), "time,lat,lon\n"),
    "milliseconds": each(
        lambda t, lat, lon: f"{(t - START).seconds + 1704067195}000 {lat} {lon}", "timestamp lat lon\n"
    ),
    "a zone, hemispheres": each(
        lambda t, lat, lon: f"{t + timedelta(hours=2)}+02:00,{-lat}° S,W{-lon}", "time,lat,lon\n"
    ),
    "waypoints and a repeated header": each(
        lambda t, lat, lon: TRACK_HEADER * (t.second == 0) + f"T\t{t}\t{lat}\t{lon}",
        f"type\tlatitude\tlongitude\tname\nW\t1\t1\thome\n\n{TRACK_HEADER}W\t2020-01-01 00:00:00\t1\t1\n",
    ),
    "a workbook": workbook(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_epochs(form, write):
    log = read_log(write("log.txt", FORMS[form]))
    assert log.epoch.tolist() == [*range(8), 9, 10, 11] and log.interval_s == 1
    assert np.allclose([log.lat_deg, log.lon_deg], np.array([fix[1:] for fix in FIXES]).T, rtol=0, atol=1e-8)
    assert (log.rejected_count, log.repeat_count, log.backward_count) == (0, 0, 0)
    assert log.untimed_count == 25 * ("1980" in form) + 3 * ("no time at first" in form)
    assert "23:59:55" in log.start


@pytest.mark.parametrize(
    ("name", "epochs", "fix_count", "r95_m"),
    [
        ("ref_L6.nmea", 3580, 3580, 0.029),
        ("single_point.pos", 3600, 3600, 1.24),
        ("rover_rtk.pos", 301, 301, 0.0012),
        ("telit-he910.log", 187, 187, 2.30),
        ("meinberg-gps164.log", 90, 70, 19.8),
    ],
)
def test_real_logs(name, epochs, fix_count, r95_m):
    if not (SAMPLES / name).exists():
        pytest.skip("the public samples are not beside the project")
    errors = log_errors(log := read_log(SAMPLES / name))
    assert (log.epoch_count, log.has_fix.sum(), log.rejected_count, errors.moved_m) == (epochs, fix_count, 0, 0)
    assert float(f"{errors.radius_m(0.95):.{3 if r95_m > 1 else 2}g}") == r95_m


def test_a_plausible_position_without_a_fix_is_no_fix(write):
    lines = [rmc(*EVERY[0]), rmc(*EVERY[1], "V"), rmc(*EVERY[2], mode="E"), *(gga(*EVERY[3 + n], n) for n in range(9))]
    assert np.flatnonzero(read_log(write("a", "\n".join(lines))).has_fix).tolist() == [0, 4, 5, 6, 7, 8]


def test_bad_sentences_are_rejected_and_supply_no_time(write):
    lines = [gga(*fix) for fix in EVERY]
    lines[0], lines[4], lines[11] = lines[0].replace(",1,", ",2,"), lines[4][:30] + lines[5], lines[11][:-3]
    log = read_log(write("a", "\n".join(lines[:5] + lines[6:])))
    assert [line for line, _ in log.rejections] == [1, 5, 11] and log.epoch.tolist() == [0, 1, 2, 4, 5, 6, 7, 8, 9]


@pytest.mark.parametrize("form", ["pos, calendar", "GPX 1.0", "month first"])
def test_a_cut_last_line_is_rejected(form, write):
    text = FORMS[form].removesuffix("</trkseg></trk></gpx>")
    log = read_log(write("a", text[:-12]))
    assert (log.rejected_count, log.epoch_count) == (1, 11)


@pytest.mark.parametrize("at", [0, 5, 11])
@pytest.mark.parametrize("days", [-9000, 3, 20_000])
@pytest.mark.parametrize("line", [rmc, "{},{},{}".format])
def test_one_wild_time_is_a_rejected_line(at, days, line, write):
    lines = [line(time + timedelta(days * (n == at)), *place) for n, (time, *place) in enumerate(EVERY)]
    log = read_log(write("a", "\n".join(["#" if line is rmc else "time,lat,lon", *lines])))
    assert log.rejections == ((at + 2, "its time is wild"),) and log.epoch_count == 11 + (at == 5)


@pytest.mark.parametrize("hours", [1, 12, 23])
def test_a_wild_time_of_day_starts_no_new_day(hours, write):
    lines = [gga(time + timedelta(hours=hours * (n == 7)), *place) for n, (time, *place) in enumerate(EVERY)]
    assert read_log(write("a", "\n".join(lines))).epoch_count == 12


@pytest.mark.parametrize(
    ("times_s", "interval_s", "epochs"),
    [
        ([0.71, 0.41, 1.41, 3.41, 4.41, 5.41, 6.41, 8.41], 1, [0, 1, 2, 3, 4, 5, 6, 8]),
        ([0, 0.33, 0.67, 1, 1.33, 1.67, 2, 102], 1 / 3, [0, 1, 2, 3, 4, 5, 6, 306]),
        ([0, 1, 1, 2, 3, 2, 4], 1, [0, 1, 2, 3, 4]),
        (np.arange(3000) * 1.001, 1, list(range(3000))),
        ([0, 3600, 7200, 14_400, 18_000], 3600, [0, 1, 2, 4, 5]),
    ],
)
def test_uneven_clocks(times_s, interval_s, epochs, write):
    log = read_log(write("a", "t,lat,lon\n" + "".join(f"{t},1,1\n" for t in times_s)))
    assert log.epoch.tolist() == epochs and log.interval_s == pytest.approx(interval_s, rel=1e-3)
    assert log.repeat_count == len(times_s) - len(epochs)


@pytest.mark.parametrize("days", [("01/02", "02/02"), ("02/01", "02/02"), ("12/01", "13/01"), ("01/12", "01/13")])
def test_the_other_dates_show_which_is_the_month(days, write):
    times = (
        f"{days[0]}/2024 23:59:58",
        f"{days[0]}/2024 23:59:59",
        f"{days[1]}/2024 00:00:00",
        f"{days[1]}/2024 00:00:01",
    )
    assert read_log(write("a", "time,lat,lon\n" + "".join(f"{t},1,1\n" for t in times))).epoch.tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("Dear Sir,\nthe latitude is 5.\n", "is not a log"),
        (bytes(range(256)) * 99, "is not a log"),
        (each(lambda *fix: gga(*fix, quality=0)), "has no fixes"),
        ("time,lat,lon\n1,2,5,3,5\n", "no fixes.*line 2: .*decimal commas"),
        (gga(*EVERY[0]), "only one epoch"),
        (b"\x1f\x8b" + bytes(300_000), "nothing but zeros"),
        (NMEA + "x" * 200_000, "line 23: is longer than the limit"),
        (each(rmc) + each(lambda t, *place: rmc(t + timedelta(4000), *place)), "4,000 days.*time span limit"),
        (gzip.compress(NMEA.encode())[:-30], "cut or damaged gzip"),
        (gzip.compress(gzip.compress(NMEA.encode())), "compressed twice"),
        ('<!DOCTYPE gpx [<!ENTITY a "1">]><gpx><trkpt lat="&a;" lon="1"/></gpx>', "entities"),
        ("<gpx>" + "<a>" * 200, "nested deeper"),
        ('<gpx><trkpt lat="' + "1" * 600_000, "longer than the limit"),
        ("<gpx>\n<a></b></gpx>", "line 2: is not well-formed"),
        ("%  GPST e-baseline(m) n-baseline(m)\n", "has no fixes"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "log",
)
def test_refusals_name_the_cause(content, cause, write):
    with pytest.raises(InputError, match=cause):
        read_log(write("a.nmea", content))


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [(source, "LIMIT_MB", "unpacks"), (source, "MOST_LINES", "lines"), (records, "MOST_RECORDS", "records")],
)
def test_limits(module, limit, cause, write, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=cause):
        read_log(write("a.gz", gzip.compress(NMEA.encode() * 1000)))


def test_reading_reports_progress_and_can_be_cancelled(write):
    def progress(fraction):
        if fraction > 0.5:
            raise CancelledError

    with pytest.raises(CancelledError):
        read_log(write("a", NMEA * 1000), progress)
