import pytest

from tests.validation import NOT_CHECKED, Figure, gps, recordings
from tests.validation.table import GROUPS, table_of


def assert_all_hold(title, figures):
    for figure in figures:
        if figure.name == NOT_CHECKED:
            pytest.skip(figure.remark)
    assert figures and all(figure.holds for figure in figures), str(table_of(title, figures))
    assert any(figure.at_most is not None or figure.at_least is not None for figure in figures), "nothing could fail"


@pytest.mark.parametrize("title", [title for title, group in GROUPS.items() if group is not gps.largest_mmu])
def test_each_tolerance_holds(title):
    assert_all_hold(title, GROUPS[title]())


def test_the_largest_mmu_has_no_tolerance_so_it_must_be_the_figure_in_the_manual(pytestconfig):
    (figure,) = gps.largest_mmu()
    manual = (pytestconfig.rootpath / "docs" / "validation.md").read_text(encoding="utf-8")
    (row,) = (line for line in manual.splitlines() if figure.name in line)
    assert f"**{figure.value:.0%}**" in row


@pytest.mark.parametrize("group", [recordings.day_curve_agreement, recordings.twilight_fit, recordings.flare_agreement])
def test_recorded_days_are_skipped_without_their_files(group, monkeypatch, tmp_path):
    monkeypatch.setattr(recordings, "FOLDER", tmp_path)
    with pytest.raises(pytest.skip.Exception, match=r"needs day_curves\.csv"):
        assert_all_hold("", group())


@pytest.mark.parametrize("figure", [Figure("", 2, 1), Figure("", 1, at_least=2), Figure("", float("nan"), 1)])
def test_a_miss_is_printed_as_one(figure):
    assert "MISSED" in str(table_of("", [figure]))
