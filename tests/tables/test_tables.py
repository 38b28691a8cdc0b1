import io
import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.earth.sun import MONTH_NUMBERS
from pace_app.tables.columns import Column
from pace_app.tables.read import LAT, LON, parse_table
from pace_app.tables.write import csv_text

COLUMNS = (
    Column("id", text=True),
    Column("month", 1, 12, whole=True, words=MONTH_NUMBERS),
    Column("level_db", -100, 100),
    Column("range_km", 0, 40_000, required=False),
)
CLEAN = "id,month,level_db\nRéunion,2,-1.5\nb,11,12.125\n"


def parsed(content):
    return parse_table(content if isinstance(content, bytes) else content.encode(), Path("t.csv"), COLUMNS, 100)


def workbook(*rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on another sheet"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",,\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", " , ", "|")),
        *(CLEAN.replace(",", mark).replace(".", ",") for mark in (";", "\t")),
        'id,month,level_db\nRéunion,2,"-1,5"\nb,11,"12,125"',
        "sep=;\nMy survey, 1990\n\n" + CLEAN.replace(",", ";"),
        '"An unclosed title\n' * 2 + CLEAN,
        " Level dB ,note,MONTH,Id\n−1.5,x,February,Réunion\n,,,\n+12.125,,NOV,b\n",
        "# made by hand\n" + CLEAN.replace("b,11", "# a remark\nid,month,level_db\nb,11.0"),
        workbook(["Title"], [], ["ID", "Month", "level_db"], ["Réunion", "Feb", -1.5], [], ["b", 11, "12.125"]),
    ],
    ids=lambda content: repr(content[:24]) if content[:2] != b"PK" else "xlsx",
)
def test_files_as_people_save_them_give_the_clean_result(content):
    table = parsed(content)
    assert table.texts["id"] == ["Réunion", "b"]
    assert table.numbers["month"].tolist() == [2, 11]
    assert table.numbers["level_db"].tolist() == [-1.5, 12.125]
    assert np.isnan(table.numbers["range_km"]).all()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (" \r\n", "is empty"),
        ("id,month,level_db\n", "no rows"),
        ("id,month\na,1\n", "line 1: the header has no column level_db"),
        ("1,2,3\n", "no header found; expected the columns id, month, level_db"),
        ("id,month,level_db,Month\n", "line 1: there are two columns named month"),
        (CLEAN + "\nc,13,0\n", "line 5: month: expected a whole number from 1 to 12, found '13'"),
        (CLEAN + "c,1.5,0\n", "line 4: month: expected a whole number"),
        *((CLEAN + f"c,1,{bad}\n", "line 4: level_db: expected a number") for bad in ("nan", "inf", "1_0", "x", "")),
        (CLEAN + "c,1,2,5\n", "line 4: has 4 values"),
        ('id,month,level_db,note\na,1,1,"open\nb,1,1,\n', "line 2: a quotation mark is never closed"),
        (CLEAN + "c,1,1\n" * 200, "more than the limit of 100 rows"),
        ('id,month,level_db,range_km\na,1,1.5,"1,500"\n', "line 2: range_km: '1,500' could be 1.5 or 1500"),
        ("id;month;level_db;range_km\na;1;1,5;1.500\n", "line 2: range_km: '1.500' could be 1.5 or 1500"),
        (workbook(["id", "month", "level_db"], ["a", 1, 1])[:-40], "cut short or damaged"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_bad_tables_are_refused_with_the_place_and_the_cause(content, message):
    with pytest.raises(InputError, match=rf"^t\.csv.*{message}"):
        parsed(content)


@pytest.mark.parametrize("written", ["1,234.5", "1.234,5", "1 234,5", "1'234.5"])
def test_unmistakable_thousands_separators_are_read(written):
    assert parsed(f"id;month;level_db;range_km\na;1;1;{written}\n").numbers["range_km"] == [1234.5]


def test_an_archive_that_unpacks_too_far_is_refused():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("x", "w") as member:
        for _ in range(201):
            member.write(bytes(1_000_000))
    with pytest.raises(InputError, match="unpack to more than the limit"):
        parsed(data.getvalue())


@settings(max_examples=150)
@given(st.sampled_from([CLEAN.encode(), workbook(["id", "month", "level_db"], ["a", 1, 1])]), st.data())
def test_a_mutated_file_gives_a_table_or_our_own_error(content, data):
    at = data.draw(st.integers(0, len(content)))
    with suppress(InputError):
        table = parsed(content[:at] + data.draw(st.binary(max_size=3)) + content[at + data.draw(st.integers(0, 3)) :])
        assert np.isfinite(table.numbers["level_db"]).all()


def test_written_text_cannot_become_a_formula():
    rows = [("=A1", -1.5), ("-2", float("nan")), ("@x, y", 1), ("+a", 2)]
    assert csv_text(("a", "b"), rows) == "a,b\n'=A1,-1.5\n-2,\n\"'@x, y\",1\n'+a,2\n"


SANTIAGO = -33.5125, -70.6275
POSITIONS = {
    "Latitude,Longitude": "-33.5125,-70.6275",
    "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef": "33.5125,S,70.6275,W",
    "lat,lon,N/S,E/W": "33.5125,70.6275,s,West",
    "lat,,lon,": "33.5125,S,70.6275,W",
    "NS,lat,EW,lon": "S,-33.5125,W,-70.6275",
    "Lat (°S),Long (°W)": "33.5125,70.6275",
    "lat,lng": "33°30′45″S,W 70 37.65",
    "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec": "-33,30,45,-70,37,39",
    "Lat Deg,Min,Hem,Lon Deg,Min,Hem": "33,30.75,S,70,37.65,W",
    "lat,lat_dir,lon,lon_dir": "3330.75,S,07037.65,W",
    "latitudeE7,longitudeE7": "-335125000,-706275000",
    "lat_rad,lon_rad": "-0.584903465574599,-1.232682417452295",
    "site_lat_error,site_lat,site_lon,long name": "3,-33.5125,-70.6275,x",
    "lat,lat_min,lon,lon_min": "-33.5125,-34,-70.6275,-71",
    "Breite;Länge": "-33,5125;-70,6275",
}


@pytest.mark.parametrize("header", POSITIONS)
def test_every_way_of_writing_a_position_gives_the_same_place(header):
    table = parse_table(f"{header}\n{POSITIONS[header]}\n".encode(), Path("sites.csv"), (LAT, LON), 10)
    assert (*table.numbers["lat"], *table.numbers["lon"]) == pytest.approx(SANTIAGO, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lat,N/S,lon\n-3,N,4", "line 2: lat: -3 is negative, but its hemisphere is N"),
        ("lat,N/S,lon\n3,E,4", "line 2: lat: expected the hemisphere N or S"),
        ("lat_deg,lat_min,lon\n3,75,4", "under 60"),
        ("lat,lon\n3 E,4", "line 2: lat: expected degrees"),
        ("from_lat,from_lon,to_lat,to_lon\n1,2,3,4", "two columns named lat"),
    ],
)
def test_a_doubtful_position_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_table(text.encode(), Path("sites.csv"), (LAT, LON), 10)


def test_a_hidden_first_sheet_is_not_the_data():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for sheet, row in ((book.active, (1, 1)), (book.create_sheet(), SANTIAGO)):
        sheet.append(("lat", "lon"))
        sheet.append(row)
    book.active = 1
    book.worksheets[0].sheet_state = "hidden"
    book.save(data)
    assert parse_table(data.getvalue(), Path("sites.xlsx"), (LAT, LON), 10).numbers["lat"] == [SANTIAGO[0]]


@pytest.mark.parametrize("heading", ["Name", "Region", "Site ID", "Wind"])
def test_a_label_beside_a_latitude_is_not_its_hemisphere(heading):
    table = parse_table(f"{heading},Lat,Lon\nSouth,12.5,3\nN,14,4".encode(), Path("t.csv"), [LAT, LON], 10)
    assert table.numbers["lat"].tolist() == [12.5, 14]
