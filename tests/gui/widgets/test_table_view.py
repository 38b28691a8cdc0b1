"""Sorting a table by its headings."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from pace_app.base.numbers import duration_text, number_text, share_text, span_text
from pace_app.gui.widgets.sorting import row_order
from pace_app.gui.widgets.table_view import TableView
from pace_app.tables.text_table import TextTable


def click_heading(qtbot, view, column):
    header = view.horizontalHeader()
    qtbot.mouseClick(header.viewport(), Qt.LeftButton, pos=QPoint(header.sectionViewportPosition(column) + 15, 8))


def on_screen(view, column=0):
    return [view.item(row, column).text().strip() for row in range(view.rowCount())]


def in_order(texts, alignment, is_falling=False):
    table = TextTable(("",), tuple((text,) for text in texts), alignment)
    return [texts[row] for row in row_order(table, 0, is_falling)]


@pytest.mark.parametrize("alignment", "<>")
@pytest.mark.parametrize(
    "rising",
    [
        "−213 h|−45 min|−1 min|−under 1 min|0 h|under 1 min|1 min|45 min|2.5 h|+213 h|+1,204 h|∞",
        "−∞|−12 points|−2.3 points|+0.4 points|+1 point|+10 points",
        "0%|under 1%|1%|9%|98.26%|99%|over 99%|100%",
        "−0.02|−0.0031|8.4e-28|3.6e-07|0.0002|✗ 4.0|*20|100|1,000",
        "30 s|5 min|at least 5 min|3 h|2.1 d|endless",
        "Jan|Feb|Apr|Dec",
        "Jan 23:00 UT|3 times tie, such as Feb 02:00 UT|Feb 10:00 UT and Aug 01:00 UT tie|Apr 01:00 UT",
        "02:00–03:00|10:00–11:00",
        "33.9°S 18.4°E|27.1°S 109.4°W|5°N 3°E|64.1°N 21.9°W",
    ],
)
def test_figures_and_times_sort_by_value_with_words_and_blanks_last(rising, alignment):
    rising = rising.split("|")
    mixed = ["", *rising[1::2], "none", *rising[::2][::-1]]
    assert in_order(mixed, alignment) == [*rising, "none", ""]
    assert in_order(mixed, alignment, is_falling=True) == [*rising[::-1], "none", ""]


def test_names_sort_by_the_alphabet_even_if_one_looks_like_a_month():
    rising = ["8 Mile", "argentina", "Écija", "Japan", "May", "PRN 9", "PRN 10", "東京"]
    assert in_order(rising[::-1], "<") == rising and in_order(rising, "<", is_falling=True) == rising[::-1]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.floats(0, 1), max_size=8))
def test_whatever_pace_writes_sorts_as_the_numbers_behind_it(shares):
    for write in (
        share_text,
        lambda share: span_text(8766 * share**4),
        lambda share: duration_text(1e7 * share**4),
        lambda share: number_text(200 * share - 100, 2, signed=True),
    ):
        texts = [write(share) for share in shares]
        order = row_order(TextTable(("",), tuple((text,) for text in texts), ">"), 0, is_falling=False)
        same = [{"60 min", "1.0 h"}, {"20.0 h", "20 h"}, {"120 s", "2 min"}, {"120 min", "2 h"}, {"48 h", "2 d"}]
        for a, b in pairwise(order):
            assert shares[a] <= shares[b] or texts[a] == texts[b] or {texts[a], texts[b]} in same


ROWS = (("Japan", "10"), ("  by day", "1"), ("Hawaii", "9"), ("Norway", "10"), ("Liberia", "−3"))
TABLE = TextTable(("Station", "SNR > 5"), ROWS, "<>", failed=frozenset({(4, 1)}), stressed=frozenset({2}))


@pytest.fixture
def view(qtbot):
    qtbot.addWidget(view := TableView())
    view.show_table(TABLE)
    view.show()
    return view


def test_three_clicks_sort_up_down_and_back_and_rows_keep_their_marks(qtbot, view):
    view.selectRow(2)
    for expected in (
        ["Liberia", "Hawaii", "Japan", "by day", "Norway"],
        ["Japan", "by day", "Norway", "Hawaii", "Liberia"],
        ["Japan", "by day", "Hawaii", "Norway", "Liberia"],
    ):
        with qtbot.assertNotEmitted(view.itemSelectionChanged):
            click_heading(qtbot, view, 1)
        assert on_screen(view) == expected == [row[0].strip() for row in view.table.rows]
        assert [ROWS[view.given_row(row)][0].strip() for row in range(5)] == expected
        assert [name for row, name in enumerate(expected) if view.item(row, 0).font().bold()] == ["Hawaii"]
        tinted = [name for row, name in enumerate(expected) if view.item(row, 1).background().style() != Qt.NoBrush]
        assert tinted == ["Liberia"] and view.selectedItems()[0].text() == "Hawaii"
        qtbot.keyClick(view, Qt.Key_C, Qt.ControlModifier)
        assert [line.split("\t")[0].strip() for line in QApplication.clipboard().text().splitlines()[1:]] == expected
    assert not view.horizontalHeader().isSortIndicatorShown()


def test_the_sort_outlasts_a_refresh_but_is_not_put_on_another_kind_of_table(qtbot, view):
    click_heading(qtbot, view, 1)
    view.show_table(TextTable(()))
    view.show_table(TextTable(("Station", "SNR > 7"), (("a", "2"), ("b", "1")), "<>"))
    assert on_screen(view) == ["b", "a"] and view.horizontalHeader().isSortIndicatorShown()
    view.show_table(TextTable(("Variant", "A"), (("a", "2"), ("b", "1")), "<>"))
    assert on_screen(view) == ["a", "b"] and not view.horizontalHeader().isSortIndicatorShown()


@pytest.mark.parametrize(
    "texts",
    [("2009-12-10 23:00", "2010-02-06 10:48 GQD", "2010-02-06 11:00"), ("9.9×10⁸", "1.4×10⁹", "1.2×10¹⁰")],
)
def test_dated_times_and_powers_of_ten_sort_by_their_value(texts):
    assert row_order(TextTable(("",), tuple((text,) for text in texts[::-1]), ">"), 0, is_falling=False) == [2, 1, 0]
