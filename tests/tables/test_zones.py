"""Time zones and day numbers: against the tz database, and alike in every reader."""

import csv
import io
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.analysis.signal.times import one_time, read_times
from pace_app.base.troubles import warn_once
from pace_app.logs.read import read_log
from pace_app.recordings.read import read_recording
from pace_app.tables.months import Month, read_months
from pace_app.tables.times import date_and_seconds
from pace_app.tables.zones import names
from pace_app.tables.zones.names import HOURS_AHEAD, SEVERAL_MEANINGS

# Names that the database does not use, each with a region and a month in which that region kept it.
KEPT_BY = {
    **dict.fromkeys(("MET", "MEZ"), ("Europe/Berlin", 1)),
    **dict.fromkeys(("MEST", "MESZ"), ("Europe/Berlin", 7)),
    "OEZ": ("Europe/Athens", 1),
    "OESZ": ("Europe/Athens", 7),
    "WEZ": ("Europe/Lisbon", 1),
    "WESZ": ("Europe/Lisbon", 7),
    "COT": ("America/Bogota", 1),
    "PET": ("America/Lima", 1),
    "CLT": ("America/Santiago", 7),
    "CLST": ("America/Santiago", 1),
    "ART": ("America/Argentina/Buenos_Aires", 1),
    "BRT": ("America/Sao_Paulo", 7),
    "BRST": ("America/Sao_Paulo", 1),
    "TRT": ("Europe/Istanbul", 1),
    "IRST": ("Asia/Tehran", 1),
    "NPT": ("Asia/Kathmandu", 1),
    "ICT": ("Asia/Bangkok", 1),
    "MYT": ("Asia/Kuala_Lumpur", 1),
    "PHT": ("Asia/Manila", 1),
    "SGT": ("Asia/Singapore", 1),
}
REGIONS = ["Europe/Oslo", "America/New_York", "Australia/Adelaide", "Asia/Tokyo", "Pacific/Auckland", "Europe/Moscow"]


@pytest.fixture(autouse=True)
def _fresh_notices():
    warn_once.cache_clear()


def test_each_name_has_the_one_offset_that_the_tz_database_gives_it():
    found = {}
    for region in map(ZoneInfo, available_timezones()):
        for moment in (datetime(year, month, 15, tzinfo=region) for year in (2000, 2010, 2024) for month in (1, 7)):
            found.setdefault(moment.tzname().upper(), set()).add(moment.utcoffset() / timedelta(hours=1))
    for name, (region, month) in KEPT_BY.items():
        found[name] = {datetime(2018, month, 15, tzinfo=ZoneInfo(region)).utcoffset() / timedelta(hours=1)}
    assert {name: {hours} for name, hours in HOURS_AHEAD.items()} == {name: found[name] for name in HOURS_AHEAD}
    assert {name for name, offsets in found.items() if len(offsets) > 1} <= set(SEVERAL_MEANINGS)


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("2024-06-04 08:20 mesz", "06:20"),
        ("04.06.2024 08:20 Uhr MESZ", "06:20"),
        ("2024-06-04 08:20 UTC+2", "06:20"),
        ("2024-06-04 08:20 UTC −3.5", "11:50"),
        ("2024-06-04 08:20 GMT+5:45", "02:35"),
        ("2024-06-04 08:20 (UTC+02:00)", "06:20"),
        ("2024-06-04 08:20 (EDT)", "12:20"),
        ("2024-06-04 8:20 PM AEST", "10:20"),
        ("2024-06-04 8:20pm ACST", "10:50"),
        ("2024-06-04 08:20 AMT+4", "04:20"),
        ("2024-06-04 08:20:00 +0530 IST", "02:50"),
        ("2024-06-04 08:20 BST+01", "07:20"),
        ("2024-06-04T08:20+01:00[Europe/Oslo]", "07:20"),
        ("2024-06-04T08:20[Europe/Oslo]", "06:20"),
        ("2024-06-04 08:20 america/port-au-prince", "12:20"),
        ("2024-06-04 08:20 Etc/GMT+5", "13:20"),
        ("Tue Jun 04 2024 08:20:00 GMT+0200 (Central European Summer Time)", "06:20"),
        ("Tue Jun 4 08:20:00 CEST 2024", "06:20"),
        ("Tue Jun 4 08:20:00 2024 -0400", "12:20"),
        ("08:20 UTC - 04-JUN-2024", "08:20"),
        ("08:20+02:00-2024-06-04", "06:20"),
        ("08:20 TUE 4-JUN-2024", "08:20"),
        ("08:20 4 June 2024 CEST", "06:20"),
        ("20240604T082000 CEST", "06:20"),
        ("45447,25 CEST", "04:00"),
        ("60465.25", "06:00"),
        ("2460465.75", "06:00"),
    ],
)
def test_ways_to_write_a_time(text, utc):
    day, seconds = date_and_seconds(text)
    assert (
        one_time(text, "--along")
        == np.datetime64(f"2024-06-04T{utc}")
        == np.datetime64(int(86_400 * day + seconds), "s")
    )


def table_of(rows, separator=","):
    if separator != "xlsx":
        csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(rows)
        return text.getvalue()
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def with_other_columns(headings, rows):
    return [[*headings, "lat", "lon", "level_db"], *([*row, 57, 1, -40] for row in rows)]


def log_times(log):
    return np.datetime64(log.start[:19]) + np.rint(log.epoch * log.interval_s).astype("timedelta64[s]")


def serial(moment):
    return f"{(moment.replace(tzinfo=None) - datetime(1899, 12, 30)) / timedelta(days=1):.9f}"


# Each gives the headings and the cells for a local time and its zone.
LAYOUTS = [
    lambda at, zone: {"time_utc": f"{at:%Y-%m-%d %H:%M:%S} {zone}"},
    lambda at, zone: {"Time": f"{at:%a %b %d %H:%M:%S} {zone} {at:%Y}"},
    lambda at, zone: {f"Time ({zone})": f"{at:%d.%m.%Y %H:%M}"},
    lambda at, zone: {"time": f"{at:%Y-%m-%dT%H:%M}", "Time zone": zone},
    lambda at, zone: {"tz": zone, "Date": f"{at:%d %b %Y}", "Local time": f"{at:%I:%M %p}"},
    lambda at, zone: {"Date": serial(at)[:5], f"TIME [{zone}]": f"{at:%H:%M}"},
    lambda at, zone: {f"Date/Time ({zone})": serial(at).replace(".", ",")},
]
SPELLINGS = [
    lambda at: at.tzname(),
    lambda at: at.tzname().lower(),
    lambda at: at.tzinfo.key,
    lambda at: f"UTC{at.utcoffset() / timedelta(hours=1):+g}",
    lambda at: f"GMT{at.isoformat()[-6:]}",
]


@settings(max_examples=100)
@given(
    st.datetimes(datetime(2013, 2, 1), datetime(2027, 1, 1)),
    st.sampled_from(REGIONS),
    st.sampled_from(LAYOUTS),
    st.sampled_from(SPELLINGS),
    st.sampled_from([",", ";", "\t", "xlsx"]),
)
def test_every_reader_gives_the_moments_that_were_written(write, start, region, layout, spell, container):
    moments = [start.replace(second=0, microsecond=0, tzinfo=UTC) + timedelta(minutes=7 * n) for n in range(4)]
    local = [moment.astimezone(ZoneInfo(region)) for moment in moments]
    assume(len({at.replace(fold=fold).utcoffset() for at in local for fold in (0, 1)}) == 1)
    cells = [layout(at, spell(at)) for at in local]
    rows = with_other_columns(cells[0], [each.values() for each in cells])
    path = write("t.dat", table_of(rows, container))
    expected = [moment.replace(tzinfo=None) for moment in moments]
    assert read_times(path).tolist() == log_times(read_log(path)).tolist() == expected
    assert read_recording(path).channels[0].time_s == pytest.approx([each.timestamp() for each in moments], abs=0.01)
    text = f"{local[0]:%Y-%m-%d %H:%M} {spell(local[0])}"
    assert one_time(text, "--along").item() == expected[0]
    assert read_months([text])[0] == [Month(expected[0].month, expected[0].year)]


def zoned(place, zone, count=30):
    times = [f"2024-06-04 08:{minute:02}" for minute in range(count)]
    if place == "cell":
        return with_other_columns(["time"], [[f"{time} {zone}"] for time in times])
    if place == "heading":
        return with_other_columns([f"Time ({zone})"], [[time] for time in times])
    return with_other_columns(["time", "zone"], [[time, zone] for time in times])


@pytest.mark.parametrize("place", ["cell", "heading", "column"])
@pytest.mark.parametrize("zone", ["IST", "CST", "BST", "XYZT", "Europe/Atlantis"])
def test_a_zone_without_one_meaning_is_refused_by_name_but_a_log_goes_on_and_says_so(place, zone, write):
    path = write("t.csv", table_of(zoned(place, zone)))
    for read in (read_times, read_recording):
        with pytest.raises(InputError, match=rf"line 2: .*'{zone}'.*[-+]\d\d:\d\d"):
            read(path)
    log = read_log(path)
    assert log.start == f"2024-06-04 08:00:00 {zone}" and log.epoch_count == 30 and zone in log.doubts[0]


def test_one_row_with_a_bad_zone_is_not_dropped_as_unreadable(write):
    rows = zoned("cell", "CEST")
    rows[9][0] = rows[9][0].replace("CEST", "IST")
    for read in (read_times, read_recording, read_log):
        with pytest.raises(InputError, match=r"line 10: .*'IST' has several meanings"):
            read(write("t.csv", table_of(rows)))


def test_a_last_line_that_is_cut_within_its_zone_harms_nothing(write):
    rows = [row[::-1] for row in zoned("cell", "CEST")]
    path = write("t.csv", table_of(rows)[:-3])
    assert read_log(path).epoch_count == 30 and np.ptp(read_recording(path).channels[0].time_s) == 29 * 60


@pytest.mark.parametrize("day", [datetime(2024, 3, 31), datetime(2024, 10, 27)])
@pytest.mark.parametrize(
    ("region", "form"), [("Europe/Oslo", "%Z"), ("Europe/Oslo", "Europe/Oslo"), ("Europe/London", "%Z")]
)
def test_a_series_runs_evenly_through_a_change_of_the_clocks(day, region, form, write):
    moments = [day.replace(tzinfo=UTC) + timedelta(minutes=10 * n) for n in range(-12, 24)]
    texts = [f"{moment.astimezone(ZoneInfo(region)):%Y-%m-%d %H:%M {form}}" for moment in moments]
    points = "".join(f'<trkpt lat="57" lon="1"><time>{text}</time></trkpt>' for text in texts)
    path = write("t.csv", table_of(with_other_columns(["time"], zip(texts))))
    for log in (read_log(path), read_log(write("t.gpx", f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>"))):
        assert log_times(log).tolist() == [moment.replace(tzinfo=None) for moment in moments]
    if region == "Europe/Oslo":
        assert read_recording(path).channels[0].time_s.tolist() == [moment.timestamp() for moment in moments]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2024-10-27 02:30 Europe/Oslo", r"show this time twice; write \+02:00 or \+01:00"),
        ("2024-03-31 02:30 Europe/Oslo", "skip this time"),
        ("2024-06-04 08:20 UTC+15", "'\\+15:00' is not one"),
        ("2024-06-04 08:20 Central European Summer Time", "'Central European Summer Time' is not one"),
    ],
)
def test_times_that_name_no_one_moment(text, message):
    with pytest.raises(InputError, match=message):
        one_time(text, "--along")


def test_without_the_tz_database_a_region_is_refused_and_a_name_still_works(monkeypatch):
    monkeypatch.setattr(names, "_regions", dict)
    assert str(one_time("2012-06-04 08:20 MSK", "--along")) == "2012-06-04T04:20:00"
    with pytest.raises(InputError, match="needs Python's package tzdata"):
        one_time("2024-06-04 08:20 Europe/Oslo", "--along")


@pytest.mark.parametrize(
    ("content", "utc", "notice"),
    [
        ("time_edt\n2024-06-04 08:20", "12:20", "taking EDT as UTC-04:00"),
        ("time,utc_offset\n2024-06-04 08:20,5.5", "02:50", ""),
        ("time_ist,time_utc\n2024-06-04 08:20,2024-06-04 02:50", "02:50", "'time_ist' is not used"),
        ("time_utc,zone\n2024-06-04 08:20,CEST", "08:20", "the column 'zone', which has 'CEST', is not used"),
        ("Time\n2024-06-04 08:20", "08:20", "'Time' names no zone"),
        ("time_utc\r\n45447,25\r\n", "06:00", "a spreadsheet's day number, on 2024-06-04"),
        ("time_utc\n45447", "00:00", "a spreadsheet's day number, on 2024-06-04"),
        ("time_utc\n2024-06-04 08:20 GPST", "08:20", "GPS time is taken as UTC"),
        ("time_utc,flare_class,note\n2024-06-04 08:20,X1,big", "08:20", "the column 'flare_class' is not used"),
        ("time_utc,amplitude_db,phase_deg,noise_db\n2024-06-04T08:20:00Z,1,2,3", "08:20", ""),
    ],
)
def test_a_table_of_times_says_what_it_chose(content, utc, notice, write, caplog):
    assert read_times(write("t.csv", content))[0] == np.datetime64(f"2024-06-04T{utc}")
    assert notice in caplog.text and bool(notice) == bool(caplog.text)


def test_a_maps_zone_is_no_time_zone(write):
    log = read_log(write("t.csv", table_of(zoned("column", "32N"))))
    assert log.start == "2024-06-04 08:00:00 as written" and not log.doubts
