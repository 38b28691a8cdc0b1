"""Outage tables as people keep them: by spell, under other headings, and with months in any form."""

import io
from datetime import date, timedelta

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario
from pace_app.base.troubles import warn_once
from pace_app.scenario.transmitters.outage_table import is_outage_table
from pace_app.tables.months import Month, read_months
from tests.readers.every_reader import READERS, workbook

MONTH_FORMS = [
    *("%b-%y", "%y-%b", "%b %y", "%b%y", "%B '%y", "%B %Y", "%Y-%b", "%m/%y", "%y-%m", "%m.%Y", "%Y/%m", "%Y%m"),
    *("%Y-%m-%d 00:00:00", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%y", "%Y-%m-%d 00:00 CET", "serial"),
]


@pytest.fixture(autouse=True)
def _fresh_notices():
    warn_once.cache_clear()


@pytest.mark.parametrize("form", MONTH_FORMS)
@pytest.mark.parametrize("year", [1989, 2004, 2024])
def test_every_form_of_a_month(form, year):
    days = [date(year, month, 1) for month in (1, 2, 3, 11)]
    texts = [str((day - date(1899, 12, 30)).days) if form == "serial" else f"{day:{form}}".upper() for day in days]
    assert read_months(texts)[0] == [Month(day.month, year) for day in days]


@pytest.mark.parametrize(("text", "month"), [("03/04", "2004-03"), ("01/03/1989", "1989-03")])
def test_a_month_that_could_be_another_says_so(text, month):
    assert f"was read as {month}" in read_months([text])[1][0]


def norway(write, content):
    return Scenario(outages=write("t.dat", content)).transmitters[0].outages


SPELLS = st.lists(st.tuples(st.integers(1, 3), st.booleans(), st.integers(0, 200)), min_size=1, max_size=8)
UNITS = [
    ("Hours off", lambda quarters: quarters / 4),
    ("Duration (min)", lambda quarters: 15 * quarters),
    ("DOWNTIME", lambda quarters: f"{quarters / 4} h"),
    ("OutageDuration", lambda quarters: f"{quarters // 4}:{15 * (quarters % 4):02}"),
]
KIND_WORDS = [("Unscheduled", "Scheduled"), ("unplanned", "PLANNED"), ("Non-scheduled", "Planned maintenance")]


@given(SPELLS, st.sampled_from(UNITS), st.sampled_from(KIND_WORDS), st.booleans())
def test_spells_add_up_to_the_table_of_totals(write, spells, unit, words, is_workbook):
    heading, written = unit
    rows = [f"{words[kind]},norway,{month}/88,{written(quarters)}" for month, kind, quarters in spells]
    text = "\n".join([f"Outage type,Transmitter,Month,{heading}", *rows])
    totals = ["station,month,unscheduled_hours,scheduled_hours"]
    for month in {month for month, _, _ in spells}:
        by_kind = [[quarters for *key, quarters in spells if key == [month, kind]] for kind in (False, True)]
        totals.append(",".join(["A", f"1988-{month}", *(str(sum(each) / 4) if each else "" for each in by_kind)]))
    found, expected = norway(write, workbook(text.encode()) if is_workbook else text), norway(write, "\n".join(totals))
    assert found[0] == pytest.approx(expected[0]) and found[1] == pytest.approx(expected[1])


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("station,month,type,hours\nA,2/89,unplanned,100\nA,2/89,forced,68", "are added up for Norway in February"),
        ("station,month,type,duration\nA,2/89,unplanned,168", "'duration' has no unit, and is read as hours"),
        ("station,month,type,days\nA,2/89,unplaned,7", "'unplaned' is read as unscheduled"),
        ("station,date,type,hours\nA,1989-02-20,fault,168", "counts in full in the month of its 'date'"),
        ("station,year,month,Unplanned downtime (h)\nA,1989,Feb,168", ""),
        ("station,month,Unplanned downtime\nA,2/89,168", "'Unplanned downtime' has no unit, and is read as hours"),
        ("station,month,unscheduled,scheduled_outages\nA,2,.25,1", "'scheduled_outages'"),
        ("STATION,MONTH,UNSCHEDULED_MINUTES,fault\nA,2/89,10080,aerial", "'fault' is not used"),
        ("station,month,Unscheduled (%)\nA,2,25", ""),
        ("staton,month,unsheduled_huors\nA,Feb-89,168", "'unsheduled_huors' is read as unscheduled_hours"),
        ("station,month,unscheduled,rescheduled_hours\nA,2,.25,9", "'rescheduled_hours' (is it meant as scheduled_"),
        ("station,month,unscheduled,unplanned_hours,crew\nA,2,.25,9,B", "'unplanned_hours' and 'crew' are not used"),
        ("station,month,hours off,Tpye\nA,2/89,168,unplanned", "'Tpye' is read as type"),
        ("station,month,unscheduled,scheduled\nA,2,.25,\nB,2,,.4", "on top of the scheduled outages of Liberia in Feb"),
    ],
)
def test_what_is_guessed_or_left_out_is_said(text, notice, write, caplog):
    unscheduled, scheduled, *_ = norway(write, text)
    assert unscheduled[1] == pytest.approx(0.25) and scheduled == 0.00269 and notice in caplog.text


@pytest.mark.parametrize(
    ("heading", "value", "number_format"),
    [("Unscheduled %", 0.25, "0%"), ("Unscheduled %", 25, "0"), ("Unscheduled", timedelta(days=7), "[h]:mm")],
)
def test_a_workbooks_own_dates_percentages_and_durations(heading, value, number_format, write):
    book = openpyxl.Workbook()
    book.active.append(["Station", "Month", heading])
    book.active.append(["Norway", date(1989, 2, 1), value])
    book.active["C2"].number_format = number_format
    book.save(stream := io.BytesIO())
    assert norway(write, stream.getvalue())[0][1] == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,2/89,forced,400\nA,2/89,forced,400", "line 3: the unscheduled outages of Norway in February add up to"),
        ("A,2/89,forced,4\nA,2/90,forced,4", "line 3: Norway in February is also on line 2; expected one year"),
        ("A,2/89,lightning,4", "line 2: type: expected unscheduled or unplanned.*'lightning'"),
        ("A,03/04/1989,forced,4", "line 2: month: '03/04/1989' could have the day or the month first"),
        ("A,1989-01-31 23:00 CST,forced,4", "line 2: month: the time zone 'CST' has several meanings"),
    ],
)
def test_bad_spells(rows, message, write):
    with pytest.raises(InputError, match=message):
        norway(write, f"station,month,type,hours\n{rows}")


def test_only_outage_tables_are_taken_for_them(write):
    assert [name for name, reader in READERS.items() if is_outage_table(write(name, reader.sample))] == ["outages.csv"]
    assert is_outage_table(write("t.csv", "Site;Period;Hours;Kind\nNorway;Jan-89;2;planned"))
