import pytest

from tests.validation import Figure
from tests.validation.table import GROUPS, table_of


@pytest.mark.parametrize("title", GROUPS)
def test_each_tolerance_holds(title):
    figures = GROUPS[title]()
    assert figures and all(figure.holds for figure in figures), str(table_of(title, figures))


@pytest.mark.parametrize("figure", [Figure("", 2, 1), Figure("", 1, at_least=2), Figure("", float("nan"), 1)])
def test_a_miss_is_printed_as_one(figure):
    assert "MISSED" in str(table_of("", [figure]))
