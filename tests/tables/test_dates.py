"""One column of dates means the same to a table of times, a log and a recording."""

from datetime import date, datetime, timedelta
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.analysis.signal.times import one_day, one_time, read_times
from pace_app.base.troubles import LOGGER, warn_once
from pace_app.logs.read import read_log
from pace_app.recordings.read import read_recording

OPEN = "open"
# The forms that look alike, and so are each other's rivals.
FAMILIES = [
    ["%d/%m/%Y", "%m/%d/%Y"],
    ["%d/%m/%y", "%m/%d/%y", "%y/%m/%d"],
    ["%d-%m-%Y", "%m-%d-%Y"],
    ["%d/%m-%Y", "%m/%d-%Y"],
    ["%d %m %Y", "%m %d %Y"],
    ["%y-%m-%d", "%d-%m-%y", "%m-%d-%y"],
    ["%d%m%y", "%y%m%d"],
    ["%d.%m.%y", "%y.%m.%d"],
    ["%d-%b-%y", "%y-%b-%d"],
    *([form] for form in ("%Y-%m-%d", "%Y%m%d", "%d.%m.%Y", "%d-%b-%Y")),
]


@pytest.fixture
def table(write):
    """Write a file that suits all three readers, with four rows an hour apart on each date."""

    def written(*dates):
        rows = [f"{text} {hour}:00,57,1,-40" for text in dates for hour in range(10, 14)]
        return write("t.csv", "\n".join(["time_utc,lat,lon,level_db", *rows]))

    return written


def days_or_open(read):
    """The days that were read; or OPEN if the reader refused them, or went on with a notice."""
    warn_once.cache_clear()
    try:
        with mock.patch.object(LOGGER, "warning") as warning:
            days = sorted(set(read().astype("datetime64[D]").tolist()))
    except InputError as error:
        assert "could have the" in str(error)
        return OPEN
    return OPEN if any("It could be" in call.args[0] for call in warning.call_args_list) else days


def as_times(path):
    return days_or_open(lambda: read_times(path))


def as_recording(path):
    return days_or_open(lambda: read_recording(path).channels[0].time_s.astype("datetime64[s]"))


def as_log(path):
    log = read_log(path)
    if any("could be read another way" in line for line in log.understood):
        return OPEN
    start = np.datetime64(log.start[:19])
    return days_or_open(lambda: start + (log.epoch * log.interval_s).astype("timedelta64[s]"))


def possible_columns(texts, family):
    """Return the different lists of days that the standard library can make of some texts."""
    columns = set()
    for form in family:
        try:
            days = [datetime.strptime(text, form).date() for text in texts]
        except ValueError:
            continue
        if [f"{day:{form}}" for day in days] == texts:
            is_short = "%y" in form  # its century turns in 1969, and ours in 1980
            columns.add(tuple(day.replace(day.year + 100) if is_short and day.year < 1980 else day for day in days))
    return columns


@st.composite
def columns(draw):
    family = draw(st.sampled_from(FAMILIES))
    form = draw(st.sampled_from(family))
    first = date(draw(st.integers(1995, 2035)), draw(st.integers(1, 12)), draw(st.integers(1, 12) | st.integers(1, 28)))
    later = draw(st.sets(st.integers(1, 3) | st.integers(1, 70), max_size=3))
    days = [first + timedelta(offset) for offset in sorted({0, *later})]
    return days, [f"{day:{form}}" for day in days], family


@settings(max_examples=300)
@given(columns())
def test_every_reader_gives_the_same_days_or_the_same_verdict(table, column):
    days, texts, family = column
    path = table(*texts)
    possible = possible_columns(texts, family)
    if len(possible) == 1:
        assert as_times(path) == as_log(path) == as_recording(path) == days
    else:
        span = min(max(each) - min(each) for each in possible)
        shortest = [sorted(each) for each in possible if max(each) - min(each) == span]
        assert as_times(path) == OPEN
        assert as_log(path) == as_recording(path) == (shortest[0] if len(shortest) == 1 else OPEN)


@settings(max_examples=150)
@given(columns())
def test_a_typed_date_is_read_as_a_column_of_one(table, column):
    text = column[1][0]
    typed = days_or_open(lambda: np.array([one_day(text), one_time(f"{text} 08:20", "--along")]))
    assert typed == as_times(table(text)) == as_log(table(text)) == as_recording(table(text))


@pytest.mark.parametrize(
    ("text", "advice", "taken"),
    [
        ("240610", "the day or the year first; write 2010-06-24 for 24 June 2010, or 2024-06-10 for 10 June", "day"),
        ("03/04/2020", "the day or the month first; write 2020-04-03 for 3 April 2020, or 2020-03-04 for 4 Mar", "day"),
    ],
)
def test_an_open_date_is_refused_with_its_readings_but_a_log_goes_on_and_says_so(text, advice, taken, table):
    for read in (lambda: one_day(text), lambda: read_times(table(text)), lambda: read_recording(table(text))):
        with pytest.raises(InputError, match=advice):
            read()
    log = read_log(table(text))
    assert f"dates: the {taken} first, though they could be read another way" in log.understood
    assert f"write {log.start[:10]} for" in advice


@pytest.mark.parametrize(
    ("texts", "first_day", "notice"),
    [
        (["24-06-10"], "2024-06-10", "year first, as 10 June 2024. It could be 24 June 2010;"),
        (["24-06-10", "24-06-11"], "2024-06-10", "year first, as 10 June 2024. It could be 24 June 2010;"),
        (["24-06-10", "25-06-10"], "2010-06-24", "day first, as 24 June 2010. It could be 10 June 2024;"),
        (["24/06/10", "24/06/11"], "2024-06-10", "year first, as 10 June 2024. It could be 24 June 2010;"),
        (["24.06.10", "24.06.11"], "2024-06-10", "year first, as 10 June 2024. It could be 24 June 2010;"),
        (["24-Jun-10", "25-Jun-10"], "2010-06-24", "day first, as 24 June 2010. It could be 10 June 2024;"),
        (["24/06/10"], "2010-06-24", "day first, as 24 June 2010. It could be 10 June 2024;"),
        (["40650", "40651"], "2011-04-17", "as a day number, 17 April 2011. It could be 4 June 2050;"),
        (["05-01-99"], "1999-01-05", "day first, as 5 January 1999. It could be 1 May 1999;"),
    ],
)
def test_a_short_year_opens_alike_in_every_reader_and_says_how(texts, first_day, notice, table, caplog):
    warn_once.cache_clear()
    path = table(*texts)
    assert str(read_times(path)[0])[:10] == read_log(path).start[:10] == first_day and notice in caplog.text
    assert str(read_recording(path).channels[0].time_s.astype("datetime64[s]")[0])[:10] == first_day
    assert len(texts) > 1 or str(one_day(texts[0]))[:10] == first_day


def test_a_list_over_many_years_keeps_the_usual_order_though_the_rare_one_is_shorter(table):
    assert str(read_times(table("14/03/05", "16/09/24"))[0])[:10] == "2005-03-14"


def test_a_date_that_shows_the_order_outweighs_a_shorter_span(table):
    path = table("02/01/2022", "30/01/2022")
    assert as_times(path) == as_log(path) == as_recording(path) == [date(2022, 1, 2), date(2022, 1, 30)]


def test_a_refusal_names_the_first_line_that_is_in_doubt(table):
    with pytest.raises(InputError, match="line 10: time_utc: '03/04/2024 10:00' could have"):
        read_times(table("2024-01-13", "03/03/2024", "03/04/2024", "24-06-10"))


def test_a_date_of_another_form_is_no_evidence(table):
    assert as_times(table("13/04/2024", "24-06-10")) == OPEN


def test_mixed_orders_are_refused_in_a_list_but_read_one_by_one_in_a_series(table):
    path = table("12/01/2024", "13/01/2024", "01/14/2024")
    with pytest.raises(InputError, match=r"line 10: .* the month first, unlike the dates above it; write 2024-01-14"):
        read_times(path)
    assert as_log(path) == as_recording(path) == [date(2024, 1, day) for day in (12, 13, 14)]


def test_a_count_from_1970_needs_no_date(write):
    log = read_log(write("a", "date,time,lat,lon\n" + "".join(f"03/04/2024,171210240{n},1,1\n" for n in range(3))))
    assert log.start.startswith("2024-04-03 00:00:00") and not any("dates" in line for line in log.understood)


@pytest.mark.parametrize("text", ["0024-06-10", "00240610", "1799-12-31"])
def test_an_early_year_is_not_taken_for_one_of_two_digits(text):
    with pytest.raises(InputError, match="expected a year from"):
        one_day(text)
