import pytest

from pace_app.analysis.signal.times import read_times
from pace_app.logs.read import read_log
from pace_app.recordings.read import read_recording
from pace_app.tables.splitting import (
    SEPARATORS,
    SPACES,
    split_keeping_times,
    split_line,
    split_lines,
    split_list,
    usual_separator,
)


@pytest.mark.parametrize("quote", ["", '"'])
@pytest.mark.parametrize("separator", SEPARATORS)
def test_every_reader_takes_every_separator(separator, quote, write):
    note = f"mast{separator} north" if quote else "mast"
    rows = [("note", "time_utc", "lat", "lon", "level_db")]
    rows += [(note, f"1970-01-02 00:00:0{n}", "57.5", "1.5", f"-4{n}") for n in range(3)]
    path = write("t.csv", "\n".join(separator.join(f"{quote}{field}{quote}" for field in row) for row in rows))
    assert read_times(path).astype(int).tolist() == [86_400, 86_401, 86_402]
    assert read_log(path).lon_deg.tolist() == [1.5] * 3
    assert read_recording(path).channels[0].level_db.tolist() == [-40, -41, -42]


def test_a_stray_quotation_mark_spoils_only_its_own_line():
    assert split_lines(['1,"a,b', "2,c"], ",") == [["1", "a,b"], ["2", "c"]]


def test_columns_between_spaces():
    assert split_line(' %  time   "site name" lat ', SPACES) == ["%time", "site name", "lat"]
    assert split_keeping_times(' 2024-06-24 8:20:00 \t "-41.5"') == ["2024-06-24 8:20:00", "-41.5"]


def test_a_list_may_have_any_separator():
    assert split_list("NAA, DHO;NWC\tNPM | JJI") == ["NAA", "DHO", "NWC", "NPM", "JJI"]


@pytest.mark.parametrize(
    ("lines", "separator"),
    [
        (["1,5;2,5", "3,5;4,5"], ";"),
        (["a; title", "1,2", "3,4"], ","),
        (["1,5 2,5", "3,5 4,5", "5,"], None),
        (["1.5 2.5"], None),
        ([], None),
    ],
)
def test_the_usual_separator_is_not_a_decimal_comma(lines, separator):
    assert usual_separator(lines) == separator
