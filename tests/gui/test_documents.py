import pytest
from PIL import Image

from pace_app import load_scenario


def test_a_scenario_is_saved_from_one_pane_and_opened_in_the_other(analyst, tmp_path):
    analyst.answer_dialog_with(tmp_path / "b.toml")
    analyst.menu("Save scenario…")
    analyst.click("edit A")
    analyst.menu("Open scenario…")
    analyst.sees_the_true_answers()
    assert analyst.workspace.scenarios == (load_scenario(tmp_path / "b.toml"),) * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [("monts = 1", "bad.toml: monts: unknown key"), ('coverage = "gone.csv"', "gone.csv: cannot be read")],
)
def test_a_bad_file_is_explained_and_the_open_scenario_is_kept(analyst, write, text, message):
    before = analyst.workspace.scenarios
    analyst.answer_dialog_with(write("bad.toml", text))
    analyst.menu("Open scenario…")
    analyst.sees_the_true_answers()
    assert analyst.window.banner.isVisible() and message in analyst.window.banner.label.text()
    assert analyst.workspace.scenarios == before


def test_an_export_is_finished_even_if_the_window_closes(analyst, tmp_path):
    analyst.answer_dialog_with(tmp_path / "both.png")
    analyst.menu("Export both maps…")
    analyst.menu("Quit")
    with Image.open(tmp_path / "both.png") as picture:
        assert "Hawaii off" in picture.text["PACE study"]
