"""Logs as other makers write them. Each has the same 90 epochs, of which 40 to 49 and the last 5 have no fix."""

import json
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.analysis.logs.errors import log_errors
from pace_app.analysis.logs.findings import Findings, LogQuestion
from pace_app.logs.overrides import Overrides
from pace_app.logs.read import read_log
from tests.made_up_logs import gga, rmc, sentence

START = datetime(2024, 5, 18, 23, 59, 10)  # a GPS week, a day and a minute end within the log
GPS_START, UNIX_START = datetime(1980, 1, 6), datetime(1970, 1, 1)
HAS_FIX = np.array([not (40 <= n < 50 or n >= 85) for n in range(90)])
# Through an outage the receiver repeats its last position.
LAST_FIX = np.maximum.accumulate(np.arange(90) * HAS_FIX)
LAT, LON = (np.array([[-33.9], [-70.6]]) + 1e-5 * np.random.default_rng(1).standard_normal((2, 90))).round(7)[
    :, LAST_FIX
]


class Epoch:
    def __init__(self, n):
        self.n, self.t, self.lat, self.lon = n, START + timedelta(seconds=n), float(LAT[n]), float(LON[n])
        self.has_fix, self.unix = bool(HAS_FIX[n]), (self.t - UNIX_START).total_seconds()
        self.week, self.tow = divmod(int((self.t - GPS_START).total_seconds()), 604_800)
        self.place = self.code(f"{self.lat},{self.lon}", ",")
        self.stale = f"{self.lat},{self.lon}"
        self.fix = self.t, self.lat, self.lon

    def code(self, fix, none):
        return fix if self.has_fix else none


def log_of(line, head=None):
    lines = [line(Epoch(n)) for n in range(90)]
    return "\n".join([head, *lines] if head else lines) + "\n"


def nmea(e):
    return f"{gga(*e.fix, quality=int(e.has_fix))}\n{rmc(*e.fix, e.code('A', 'V'))}"


def cold(seconds, date="060180"):
    return "".join(sentence(f"GPRMC,0000{s:02},V,,,,,,,{date},,,N") + "\n" for s in seconds)


def with_an_old_zda(e):
    if e.n % 5:
        return nmea(e)
    return nmea(e) + "\n" + sentence(f"GPZDA,{e.t - timedelta(weeks=1024):%H%M%S.00,%d,%m,%Y},,")


def among_binary(e):
    return f"\xb5b\x01\x07\x00\x00\n{'#!$'[e.n % 3]}q{gga(*e.fix, quality=int(e.has_fix))}\r"


def pos(e, numbers):
    return f"{e.t:%Y/%m/%d %H:%M:%S}.000 {numbers} 9.0000 {e.code(1, 0)} 8 0.1"


TIMES = {
    "UTC": lambda e: f"{e.t:%H%M%S}",
    "Time": lambda e: int(f"{e.t:%H%M%S}"),
    "gps time": lambda e: f"{e.t:%H%M%S}00",
    "stamp": lambda e: f"{e.t:%Y%m%d%H%M%S}",
    "DateTime": lambda e: f"{e.t:%Y%m%dT%H%M%SZ}",
    "time (ms)": lambda e: 4200 + 1000 * e.n,
    "millis": lambda e: (2**32 - 30_000 + 1000 * e.n) % 2**32,
    "TimeUS": lambda e: 81_000_000 + 1_000_000 * e.n,
    "iTOW": lambda e: 1000 * e.tow,
    "tow": lambda e: e.tow,
    "seconds of day": lambda e: e.tow % 86_400,
    "uptime [s]": lambda e: 5000 + e.n if e.n < 30 else e.n - 29,
    "Time (min)": lambda e: e.n / 60,
    "GPSWeek,GPSTime": lambda e: f"{e.week},{e.tow}",
    "GMS,GWk": lambda e: f"{1000 * e.tow},{e.week}",
    "header.stamp.sec,header.stamp.nanosec": lambda e: f"{int(e.unix)},500000000",
    "year,month,day,hour,min,sec": lambda e: f"{e.t:%Y,%m,%d,%H,%M,%S}",
    "DATE,TIME": lambda e: f"{e.t:%y%m%d,%H%M%S}",
    "date,utc": lambda e: f"{e.t:%d%m%y,%H%M%S}.00",
    "Date,Time": lambda e: f"{e.t:%d %b %Y,%I:%M:%S %p}",
    "time zone,local time": lambda e: f"+2,{e.t:%a %b %d %H:%M:%S %Y}",
    "GPSDateTime": lambda e: f"{e.t:%Y:%m:%d %H:%M:%S}Z",
    "timestamp": lambda e: f"{e.t:%Y-%m-%d_%H-%M-%S}",
    "Zeit": lambda e: f"{e.t:%H:%M:%S:000 %d.%m.%Y}",
    "recorded_time": lambda e: f'"{e.t:%a, %d %B %Y %H:%M:%S} GMT"',
    "MJD": lambda e: 40_587 + e.unix / 86_400,
}
CODES = {
    "fix_type": (3, 1),
    "fixType": (3, 5),
    "gpsFix": (4, 0),
    "Fix Quality": (4, 6),
    "gps_qual": (1, 0),
    "mode": (3, 1),
    "Mode": (2, 1),
    "status": (0, -1),
    "status.status": (2, -1),
    "Status": ("A", "V"),
    "GPS Fix": ("3D", "No Fix"),
    "fix": ("GNSS+DR", "DR only"),
    "sol_status": ("SOL_COMPUTED", "INSUFFICIENT_OBS"),
    "is_valid": ("TRUE", "False"),
    "gnssFixOK": ("1.0", "0.0"),
    "valid": ("SPS", ""),
    "numSV": (9, 0),
}
FORMS = {
    **{f"time: {name}": log_of(lambda e, f=f: f"{f(e)},{e.place}", f"{name},lat,lon") for name, f in TIMES.items()},
    **{
        f"fix: {name}": log_of(lambda e, codes=codes: f"{e.t},{e.stale},{e.code(*codes)}", f"time,lat,lon,{name}")
        for name, codes in CODES.items()
    },
    "0°N 0°E": log_of(lambda e: f"{e.t},{e.code(e.stale, '0.0,0.0')}", "time,lat,lon"),
    "AIS's placeholder": log_of(lambda e: f"{e.t},{e.code(e.stale, '91,181')}", "time,lat,lon"),
    "rows with no time": log_of(lambda e: f"{e.code(e.t, '')},{e.place},x", "time,lat,lon,note"),
    "a frozen time": log_of(lambda e: f"{Epoch(int(LAST_FIX[e.n])).t},{e.stale}", "time,lat,lon"),
    "NMEA's angles in a table": log_of(
        lambda e: "{1},{2},{3},{4},{5},{6}".format(*nmea(e).split(",")), "utc,lat,ns,lon,ew,quality"
    ),
    "whole numbers": log_of(lambda e: f"{e.t},{e.lat * 1e7:.0f},{e.lon * 1e7:.0f},{e.code(3, 0)}", "time,lat,lon,fix"),
    "a header in a comment": log_of(lambda e: f"{e.unix} {e.code(f'{e.lat} {e.lon}', 'nan nan')}", "# time lat lon"),
    "a phone's providers": log_of(
        lambda e: f"Raw,1,2\nFix,NLP,1,1,{e.unix:.0f}100\nFix,gps,{e.place},{e.unix:.0f}000\nNMEA,{nmea(e)[:75]}",
        "# Raw,utcTimeMillis,TimeNanos\n# Fix,Provider,Latitude,Longitude,(UTC)TimeInMs\n#",
    ),
    "a comment that lists the fields": log_of(nmea, "# time, lat, lon, quality"),
    "an outage with no times": log_of(
        lambda e: e.code(nmea(e), f"{sentence('GPGGA,,,,,,0,,,,M,,M,,')}\n{sentence('GPRMC,,V,,,,,,,,,,N')}")
    ),
    "an outage timed by ZDA": log_of(
        lambda e: (
            sentence(f"GPZDA,{e.t:%H%M%S.00,%d,%m,%Y},,") + "\n" + e.code(gga(*e.fix), sentence("GPGGA" + "," * 14))
        )
    ),
    "stamps that differ in a cycle": log_of(
        lambda e: f"{rmc(e.t - timedelta(seconds=0.12), e.lat, e.lon, e.code('A', 'V'))}\n{gga(*e.fix, int(e.has_fix))}"
    ),
    "a stamp cut to whole seconds": log_of(
        lambda e: (
            f"{rmc(e.t + timedelta(seconds=0.8), e.lat, e.lon, e.code('A', 'V'))}\n"
            + gga(*e.fix, int(e.has_fix), digits=6)
        )
    ),
    "a cold start": cold(range(30)) + log_of(nmea),
    "a cold start at its maker's date": cold(range(30), "010424") + log_of(nmea),
    "a restart within the log": log_of(lambda e: e.code(nmea(e), cold([e.n % 40]).strip())),
    "a rollover": log_of(lambda e: rmc(e.t - timedelta(weeks=1024 * (e.n > 20)), e.lat, e.lon, e.code("A", "V"))),
    "ZDA in another era": log_of(with_an_old_zda),
    "binary messages": log_of(among_binary).encode("latin-1"),
    "a logger's count": log_of(lambda e: f"#{e.n} {gga(*e.fix, int(e.has_fix))}"),
    "bare pos, tabs": log_of(lambda e: pos(e, f"{e.lat:.9f} {e.lon:.9f}").replace(" ", "\t").replace("\t", " ", 1)),
    "bare pos, semicolons": log_of(lambda e: pos(e, f"{e.lat:.9f};{e.lon:.9f}")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_makers_form_gives_the_same_epochs(form, write):
    log = read_log(write("log.txt", FORMS[form]))
    assert log.epoch.tolist() == list(range(90)) and log.interval_s == 1, log.understood
    assert log.has_fix.tolist() == HAS_FIX.tolist() and not log.rejected_count, (log.understood, log.rejections)
    assert np.allclose([log.lat_deg[HAS_FIX], log.lon_deg[HAS_FIX]], [LAT[HAS_FIX], LON[HAS_FIX]], rtol=0, atol=2e-8)


@pytest.mark.parametrize("stamps", ["58 59 60 00 01", "58 59 59 00 01", "58 59 00 00 01"])
def test_a_leap_second_is_an_epoch(stamps, write):
    times = (f"{'2015-06-30 23:59' if s > '10' else '2015-07-01 00:00'}:{s}" for s in stamps.split())
    log = read_log(write("a", "time,lat,lon\n" + "".join(f"{t},1{n},1\n" for n, t in enumerate(times))))
    assert log.epoch.tolist() == [0, 1, 2, 3, 4] and log.lat_deg.tolist() == [10, 11, 12, 13, 14]


@settings(max_examples=40)
@given(st.permutations([0.1, 0.2, 1, 5]), st.integers(12, 60), st.integers(12, 60))
def test_a_change_of_rate_is_no_outage_and_each_part_counts_by_its_time(tmp_path_factory, intervals_s, first, second):
    steps_s = [intervals_s[0]] * first + [intervals_s[1]] * second
    rows = (f"{t:.1f},{10 + (n >= first)},1\n" for n, t in enumerate(np.cumsum([0, *steps_s])))
    (path := tmp_path_factory.mktemp("rate") / "a").write_text("t,lat,lon\n" + "".join(rows))
    log = read_log(path)
    assert len(log.epoch) == log.epoch_count and "rate" in log.doubts[0]
    assert np.sum(log.lat_deg == 10) * log.interval_s == pytest.approx(first * intervals_s[0], abs=2 * log.interval_s)


def test_epochs_lost_by_chance_are_no_change_of_rate(write):
    kept = np.flatnonzero(np.random.default_rng(0).random(20_000) > 0.3)
    log = read_log(write("a", "time_s,lat,lon\n" + "".join(f"{t},1,1\n" for t in kept)))
    assert log.epoch.tolist() == (kept - kept[0]).tolist() and not log.doubts


def test_no_fix_on_the_right_clock_before_a_gap_is_no_cold_start(write):
    earlier = "".join(rmc(START - timedelta(seconds=3600 - n), 1, 1, "V") + "\n" for n in range(5))
    assert read_log(write("a", earlier + log_of(nmea))).epoch_count == 3690


@pytest.mark.parametrize("head", [None, "% ref pos : -33.9 -70.6 10\n%  GPST e-baseline(m) n-baseline(m)"])
def test_baselines_are_metres(head, write):
    log = read_log(
        write("a", log_of(lambda e: pos(e, f"{30 + 3 * (-1) ** e.n:.4f} {-40 + 4 * (-1) ** e.n:.4f}"), head))
    )
    assert log_errors(log).radius_m(0.5) == pytest.approx(5, abs=0.1) and log.is_relative == (head is None)
    if head:
        assert log_errors(log, (-33.9, -70.6)).bias_m == pytest.approx(50, abs=0.1)
    else:
        with pytest.raises(InputError, match="no surveyed position applies"):
            log_errors(log, (-33.9, -70.6))


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (log_of(lambda e: f"{1000 * e.n},{e.place}", "time,lat,lon"), "If they are milliseconds"),
        (log_of(lambda e: f"{e.t},{e.stale},{int(e.n > 9)}", "time,lat,lon,status"), "though in ROS it is one"),
        (log_of(lambda e: f"{e.t},{e.stale},{e.stale}", "time,lat_a,lon_a,lat_b,lon_b"), "column 4 (lat_b) could be"),
        (log_of(lambda e: f"{e.t},{e.stale}", "time,lat,lon"), "For 15 epochs the position is frozen"),
        (log_of(lambda e: f"{e.t},-33,-70", "time,lat,lon"), "Every fix is the same"),
        (log_of(lambda e: f"{e.t},{-33 - e.n % 4 // 2 / 1e4},-70", "time,lat,lon"), "too coarse"),
        (log_of(lambda e: f"{e.t},{np.radians(e.lat)},{np.radians(e.lon)}", "time,lat,lon"), "may be in radians"),
        (log_of(lambda e: f"{e.t},{10 + (e.n % 3 - 1) / 100},5", "time,lat,lon"), "absurd for a fixed receiver"),
        (FORMS["whole numbers"], "taken as degrees × 10⁷"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_what_is_ambiguous_or_absurd_gets_a_notice(text, notice, write):
    assert notice in " ".join(Findings.of(log_errors(read_log(write("a", text))), LogQuestion()).notices())


def test_a_sound_log_gets_no_such_notice(write):
    notices = Findings.of(log_errors(read_log(write("a", log_of(nmea))), (-33.9, -70.6)), LogQuestion()).notices()
    assert len(notices) == 1 and "too few runs" in notices[0]


@pytest.mark.parametrize(
    ("head", "columns"), [("when,y,x,flag", "when y x flag"), ("a,b,c,d", "1 2 3 4"), (None, "1 2 3 4")]
)
def test_the_user_may_name_every_column(head, columns, write, pace):
    path = write("a.csv", log_of(lambda e: f"{1000 * e.n},{e.stale},{e.code(0, 9)}", head))
    flags = zip(("--time-column", "--lat-column", "--lon-column", "--fix-column"), columns.split(), strict=True)
    given = *(word for pair in flags for word in pair), "--time-as", "ms", "--no-fix", "9"
    found = json.loads(pace("log", path, *given, "--json").out)
    assert (found["epochs"], found["fixes"], found["interval_s"]) == (90, 75, 1)
    assert "as milliseconds" in found["understood"][0] and found["understood"][3].endswith("where 9 is none")


def test_an_override_that_cannot_apply_is_refused(write):
    with pytest.raises(InputError, match="'flag'"):
        read_log(write("a", FORMS["0°N 0°E"]), overrides=Overrides(fix_column="flag"))
    assert read_log(write("a", FORMS["0°N 0°E"]), overrides=Overrides(interval_s=0.5)).epoch_count == 179


def test_an_outage_that_the_log_cuts_is_at_least_so_long(write, pace):
    path = write("a", log_of(lambda e: gga(*e.fix, quality=int(e.n < 10 or 12 <= e.n < 30))))
    rows = {line[:28].strip(): line[28:].strip() for line in pace("log", path, "--bound", 99).out.splitlines()}
    assert (rows["Mean outage, observed"], rows["Longest outage"]) == ("at least 31 s", "at least 60 s")
    assert rows["estimate, 1/μ"] == "62 s"


def test_a_bound_with_no_curve_is_named(write, pace):
    bounds = (word for bound in (0.8, 1, 1.2, 1.5, 1e-5) for word in ("--bound", bound))
    said = pace("log", write("a", log_of(nmea)), *bounds, "-o", "a.svg").err
    assert "for 1.5 m, because the plot holds 3" in said and "for 1e-05 m, because it needs both a failure" in said
