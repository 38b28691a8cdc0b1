import io
import re
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario
from pace_app.study.option_table import is_option_table, read_option_table
from pace_app.tables.write import csv_text, spreadsheet_bytes
from tests.readers.every_reader import READERS

BASE, GPS = Scenario(), Scenario(system="gps")
PLAIN = "name,cost,stations.Hawaii.on,stations.Norway.power_kw\nToday,100,,\nClose Hawaii,88,false,\nHalf,97.5,,5\n"
OFF, HALF = {"stations.C.on": False}, {"stations.A.power_kw": 5}


@pytest.fixture
def read(write):
    return lambda content, base=BASE, name="o.csv": read_option_table(write(name, content), base)


def one_cell(heading, text):
    return csv_text(["name", heading], [["X", text]])


def workbook(rows, **formats):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for address, number_format in formats.items():
        book.active[address].number_format = number_format
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", ";").replace("97.5", "97,5").encode("utf-16"),
        f"```\n{PLAIN}```\n",
        "Options\nfor the cut, 2031\n\n" + PLAIN.replace("\n", "\r\n,,,\r\n"),
        "Option\tCost\tHAWAII\tNorway power\nToday\t100\ton\t\nClose Hawaii\t88\tOff\t\nHalf\t97.5\t\t5kW\n",
        workbook(
            [
                ["Options"],
                [],
                [None, "name", "cost", "Hawaii", "Norway (kW)"],
                [None, "Today", 100, True],
                [None, "Close Hawaii", 88, False],
                [None, "Half", 97.5, None, 5],
            ]
        ),
    ],
    ids=["plain", "semicolons", "fenced", "titles", "friendly", "workbook"],
)
def test_one_table_as_people_save_it(read, write, content):
    rows = ("Today", 100, {}), ("Close Hawaii", 88, OFF), ("Half", 97.5, HALF)
    expected = [(key, BASE.with_settings({"name": name, **it}), cost) for key, (name, cost, it) in enumerate(rows)]
    assert read(content) == (tuple(expected), "", ())
    assert is_option_table(write("dropped.csv", content))


@pytest.mark.parametrize(
    ("heading", "text", "settings"),
    [
        *(("stations.c.on", word, OFF) for word in ("off", "No", "FALSE", "0", "0.0", "FALSCH")),
        *(("Hawaii", word, {}) for word in ("on", "YES", "TRUE", "1")),
        *(("stations.A.power_kw", text, HALF) for text in ("5", "5 kW", "5kw", "5000 W", "0.005 MW", "5\xa0kW")),
        *(("Hawaii power", text, OFF) for text in ("off", "0", "0 kW")),
        ("Norway", "5 kW", HALF),
        ("Norway power (W)", "5000", HALF),
        ("Norway power", "1", {"stations.A.power_kw": 1}),
        ("stations.North Dakota.on", "no", {"stations.D.on": False}),
        ("stations.La Reunion.power_kw", "2,5", {"stations.E.power_kw": 2.5}),
        ("la réunion", "off", {"stations.E.on": False}),
        ("NAA", "on", {"stations.NAA.on": True}),
        ("NAA", "off", {}),
        ("stations.Japan.lat", "34.5 S", {"stations.H.lat": -34.5}),
        ("stations.Japan.unscheduled_off_air", "2%", {"stations.H.unscheduled_off_air": 0.02}),
        ("stations.Japan.maintenance_month", "Jan", {"stations.H.maintenance_month": 1}),
        ("stations.X.place", "Perth, Australia", {"stations.X.place": "Perth, Australia"}),
        ("stations.New one.place", "1 N 2 E", {"stations.New-one": {"name": "New one", "lat": 1, "lon": 2}}),
        ("noise_offset_db", "−3 dB", {"noise_offset_db": -3}),
        ("criteria.snr_db", "-15dB", {"criteria.snr_db": -15}),
        ("Frequency", "13600 Hz", {"frequency_khz": 13.6}),
        ("accuracy.radius_nmi", "3.704 km", {"accuracy.radius_nmi": 2}),
        ("Signal model", "Random", {"signal_model": "random"}),
        ("weights", "North Atlantic", {"weights": "north-atlantic"}),
        ("network", "Alpha", {"network": "alpha", "frequency_khz": None}),
        ("gdop", "{max = 3}", {"gdop.max": 3}),
        *(("months", text, {"months": [6, 7, 8]}) for text in ("6, 7, 8", "6,7,8", "Jun-Aug", "june to AUGUST", "6–8")),
        ("months", "Nov–Jan, Jun", {"months": [11, 12, 1, 6]}),
        ("hours", "22:00-02:00 UT", {"hours": [22, 23, 24, 1, 2]}),
        ("hours", "0-24", {}),
    ],
)
def test_a_cell_as_people_type_it(read, heading, text, settings):
    assert read(one_cell(heading, text)).options[0].scenario == BASE.with_settings({"name": "X", **settings})


def test_gps_monitors_go_by_name_too(read):
    header = "name,Hawaii,stations.diego garcia.on,gps.stations_off,gps.mask_deg,stations.Perth.place"
    table = read(f'{header},gps.station_mask_deg.usaf\nA,off,no,"Quito, Osan",10°,,\nB,,,none,,Perth,15\n', GPS)
    a, b = (option.scenario.gps for option in table.options)
    assert set(a.stations_off) == {"Hawaii", "Diego Garcia", "Quito", "Osan"} and a.mask_deg == 10
    assert b.network[-1].site.name == "Perth" and b.station_mask_deg == {"USAF": 15}
    mixed = read("name,system,Hawaii\nA,,off\nB,gps,off\n").options
    assert not mixed[0].scenario.transmitters[2].on and mixed[1].scenario.gps.stations_off == ("Hawaii",)
    for content, cause in (
        ("name,Hawaii\nA,5 kW", "has no power_kw"),
        ("name,Norway\nA,off", "not one of this option's stations"),
        ("name,gps.stations_off,Osan\nA,Osan,on", "contradicts"),
    ):
        with pytest.raises(InputError, match=f"row 2, column .*{cause}"):
            read(content, GPS)


def test_a_later_system_needs_no_code_of_its_own(read, beacon):
    base = Scenario(system="beacon")
    found = read("name,Corner,North mast_m,beacon.reach_deg,Spare\nX,off,100 ft,50°,on", base).options[0].scenario
    settings = {"stations.NE.on": False, "stations.N.mast_m": 30.48, "beacon.reach_deg": 50, "stations.Spare.on": True}
    assert found == base.with_settings({"name": "X", **settings})


def test_blanks_leave_the_base_but_never_its_name(read, write):
    base = Scenario(name="Mine", months=6, stations={"C": {"on": False}})
    weights = write("in/w.csv", "cell,weight\n3,1\n")
    table = read(
        "name,Hawaii power,Japan,weights,Notes\nA,5,,w.csv,x\n,,off,w.csv,\n,,,,only a note\n", base, "in/o.csv"
    )
    assert [(option.name, option.cost) for option in table.options] == [("A", None), ("Hawaii off, Japan off", None)]
    assert {(option.scenario.months, option.scenario.weights) for option in table.options} == {((6,), weights)}
    assert table.notices == (
        "o.csv: column 5 (Notes) is ignored.",
        "o.csv, row 2, column 2 (Hawaii power): Hawaii is off in the base, and stays off.",
    )


@pytest.mark.parametrize(
    ("heading", "texts", "costs", "unit", "notice"),
    [
        ("cost", ["$1,200", "$950.50", ""], [1200, 950.5, None], "$", ""),
        ("cost", ["1.200,50 €", "1.300 EUR", "1 200"], [1200.5, 1300, 1200], "€", ""),
        ("cost", ["USD 1.2M", "900k usd", "0"], [1.2e6, 9e5, 0], "USD", ""),
        ("Cost ($M)", ["88", "$500k", "1.2 bn"], [88, 0.5, 1200], "$M", ""),
        ("Cost in k€ a year", ["3", "2M"], [3, 2000], "k€ a year", ""),
        ("Cost (millions)", ["£3", "£2m"], [3, 2], "£ millions", ""),
        ("cost_usd", ["3"], [3], "usd", ""),
        ("cost", ["$1,200", "$900"], [1200, 900], "$", "taken as 1200, not 1.2"),
        ("cost", ["1.200", "900"], [1.2, 900], "", "taken as 1.2, not 1200"),
        ("cost", ["1.2M", "900"], [1.2e6, 900], "", "'900' is taken as it stands"),
        ("cost", ["$1", "2 CAD"], [1, 2], "CAD", "$ is taken as CAD"),
    ],
)
def test_costs(read, heading, texts, costs, unit, notice):
    table = read(csv_text([heading, "Norway power"], [[text, n + 1] for n, text in enumerate(texts)]))
    assert ([option.cost for option in table.options], table.cost_unit) == (costs, unit)
    assert [notice in each for each in table.notices] == ([True] if notice else [])


@given(
    cents=st.integers(0, 10**12), marks=st.sampled_from([",.", ".,", " ,", "'.", "\u202f,"]), is_before=st.booleans()
)
def test_a_cost_in_any_convention_reads_back(read, cents, marks, is_before):
    digits = f"{cents // 100:,}.{cents % 100:02}".translate(str.maketrans(",.", marks))
    table = read(one_cell("cost", f"€{digits}" if is_before else f"{digits} €"))
    assert (table.options[0].cost, table.cost_unit) == (cents / 100, "€")


def test_a_workbooks_formats_are_part_of_its_numbers(read):
    rows = [["name", "cost", "Norway power"], ["A", 1.234, "2,5"], ["B", 2, 0.5]]
    table = read(workbook(rows, B2='_("$"* #,##0.00_);("$"#)', B3='[$$-409]0.0"k"', C3='0.0" MW"'))
    found = [(option.cost, option.scenario.transmitters[0].power_kw) for option in table.options]
    assert (found, table.cost_unit) == ([(1.234, 2.5), (2000, 500)], "$")
    for formats, cause in (({"C3": "0%"}, "the unit '%'"), ({"B2": "£0", "B3": "0 [$€-407]"}, "one currency")):
        with pytest.raises(InputError, match=f"row 3, .*{cause}"):
            read(workbook(rows, **formats))
    with pytest.raises(InputError, match=r"row 2, column 2 \(months\)"):
        read(workbook([["name", "months"], ["A", datetime(2026, 6, 8)]]))


@pytest.mark.parametrize(
    ("heading", "text", "cause"),
    [
        *(("cost", text, "negative") for text in ("-5", "−5", "-$5", "$-5", "(5)", "($5)", "5-")),
        *(("cost", text, "expected a cost") for text in ("nan", "inf", "1e999", "TBD", "1,2,3", "5-10", "#REF!")),
        ("cost", "5 a year", "goes in the heading"),
        ("Cost (€)", "$5", "one currency"),
        ("stations.C.on", "maybe", "expected on or off"),
        ("stations.C.on", "2", "expected on or off"),
        *(("Norway power", text, "does not suit power_kw") for text in ("5 dB", "50%", "5 mW", "5k")),
        ("Norway power", "-5", "above 0"),
        ("Norway power", "1,500", "could be 1.5 or 1500"),
        ("Norway", "half", "expected on, off or a power"),
        ("frequency_khz", "9", "from 10 to 60"),
        ("min_signals", "3 kW", "no unit"),
        *(("months", text, "expected months") for text in ("13", "8-Jun", "6.7", "6/8/26", "summer", "-")),
        ("signal_model", "randm", "'random'"),
        ("weights", "nowhere.csv", "no file"),
        ("stations.Japan.maintenance_month", "Aug", "both have maintenance"),
        ("stations.X.lat", "5", "needs lat and lon"),
    ],
)
def test_a_bad_cell_is_refused_by_its_row_and_column(read, heading, text, cause):
    content = "Title\n\n" + csv_text(["name", "notes", heading], [["A", "two\nlines", ""], ["B", "", text]])
    with pytest.raises(InputError, match=re.escape(f"o.csv, row 5, column 3 ({heading}): ") + f".*{re.escape(cause)}"):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,cost\nA,1\na ,2", r"row 3, column 1 .*'a' is the name of row 2"),
        ("name,cots\nA,1", r"row 1, column 2 .*did you mean 'cost'"),
        ("name,Cost saving\nA,1", "row 1, column 2 .*unknown column"),
        ("name,snr_db\nA,", r"did you mean 'criteria.snr_db'"),
        ("name,stations.Hawai.on\nA,", r"row 1, column 2 .*did you mean 'stations.Hawaii.on'"),
        ("name,Hawaii,stations.c.on\nA,,", r"column 3 .*twice, the first time as column 2"),
        ("name,Option,cost\nA,B,1", "twice"),
        ("name,Hawaii power (dB)\nA,", r"row 1, column 2 .*does not suit"),
        ("name,Hawaii,Hawaii power\nA,on,off", "contradicts column 2"),
        ("name,Hawaii,Japan\nA,1,5", "could mean on, or 1 kW"),
        ("name,network,Hawaii\nA,alpha,off", "not one of this option's stations"),
        ("name;cost\nA;1.200 €", "could be 1.2 or 1200"),
        ('name,cost\nA,"1,5"\nB,2.5\nC,"1,200"', "row 4, .*could be"),
        ("name,cost,Hawaii power,Japan\nA,$1,200,,\n", "row 2: has 5 values"),
        ("name;cost\nA;1;off", "row 2, column 3: 'off' is in a column that has no heading"),
        ("name,cost\n", "no rows"),
        ("cell,weight\n1,2\n", "o.csv"),
        *(("name,cost\n" + "A,1\n" * count, "row 52: is past the limit of 50 options") for count in (51, 100_000)),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_table_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_what_is_left_out_or_has_no_effect_is_said(read):
    table = read("name,cost,gps.mask_deg\nToday,1,\nHigh,2,10\nSource: the budget,,\nTotal,3,10\n")
    assert len(table.options) == 3
    for part, notice in zip(("sum of the others", "rows 2 and 4 have the same", "ignores"), table.notices, strict=True):
        assert part in notice


def test_fifty_names_that_pace_wrote_read_back(read):
    names = ["=1+1", "+3 dB", "-5 kW – cut", "@home", "'Tis", 'Å, "b"', *map(str, range(44))]
    table = read(spreadsheet_bytes(csv_text(["name", "cost"], [[name, 1] for name in names])))
    assert [option.name for option in table.options] == names


def test_no_other_file_is_claimed(write, tmp_path):
    claimed = [name for name, reader in READERS.items() if is_option_table(write(name, reader.sample))]
    assert claimed == ["options.csv", "options.xlsx"]
    for header in (
        "name",
        "name,lat,lon,cost",
        "name,country,year,people",
        "time,NAA,NWC",
        "stations.C.on = false",
        "",
    ):
        assert not is_option_table(write("other.csv", f"{header}\n"))
    assert not any(map(is_option_table, (tmp_path, tmp_path / "none.csv", "a\0b", "a" * 5000)))
    assert is_option_table(write("mistyped.csv", "name,cots,stations.Hawai.on\n"))
