"""A made-up system with no stations reaches the commands and the exports. The window's part is in tests/gui."""

import ast
import json
from pathlib import Path

import pytest

import pace_app
from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario


@pytest.fixture
def files(glow, tmp_path):
    save_scenario(Scenario(system="Glow", name="Quiet"), tmp_path / "a.toml")
    save_scenario(Scenario(system="glow", name="Noisy", noise_offset_db=10), tmp_path / "b.toml")
    save_scenario(Scenario(), tmp_path / "omega.toml")


def test_it_reaches_the_json_and_the_terminal(files, pace):
    found = json.loads(pace("compare", "a.toml", "b.toml", "--json").out)
    # The cells are symmetric about the glow, so the cosine averages out.
    assert (found["a"]["index"], found["b"]["index"]) == pytest.approx((0.375, 0.0375))
    assert [found["b"][key] for key in ("system", "index_name", "source")] == ["glow", "P_G", "A cosine"]
    assert found["differences"] == ["noise +10 dB"] and found["b"]["conditions"] == "Glow · Globe · noise +10 dB"
    printed = pace("compare", "a.toml", "b.toml")
    assert "too far" in printed.out and "Made up." in printed.err
    assert "chance of a fix and the chance of seeing a glow" in pace("compare", "omega.toml", "a.toml").out


def test_it_reaches_every_export(files, pace, tmp_path):
    assert pace("export", "a.toml", "b.toml", "--layer", "nearness", "-o", "map.svg").code == 0
    assert all(words in (tmp_path / "map.svg").read_text() for words in ("Nearness [cosine]", "(P_G) 37.50%"))
    for arguments in ("--difference -o d.png", "-o cells.csv", "-o cells.geojson", "--report -o report.pdf"):
        for other in ("b.toml", "omega.toml"):
            assert pace("export", "a.toml", other, *arguments.split()).code == 0
    assert json.loads(pace("compare", "d.png", "--json").out)["a"]["system"] == "glow"


@pytest.mark.parametrize(
    ("command", "systems"),
    [
        ("sensitivity", "Omega or Loran"),
        ("rank", "Omega, GPS or Loran"),
        ("elements", "Omega or Loran"),
        ("plan maintenance", "Omega or Loran"),
        ("plan power --target 0.1", "Omega or Loran"),
        ("plan site --candidates sites.csv", "Omega or Loran"),
    ],
)
def test_it_is_refused_what_it_cannot_be_asked(files, pace, write, command, systems):
    write("sites.csv", "lat,lon\n1,2")
    outcome = pace(*command.split(), "a.toml")
    assert outcome.code == 2 and f"is for {systems}, and 'Quiet' is a Glow scenario" in outcome.err
    assert not outcome.out


def test_its_finding_says_that_nothing_else_was_tried(files, pace):
    assert "No other assumptions were tried." in pace("compare", "a.toml", "b.toml").out


def test_it_has_the_statistics_over_time(files, tmp_path):
    worst = evaluate(load_scenario(tmp_path / "a.toml").with_settings({"statistic": "min", "months": 3}))
    assert worst.index == pytest.approx(0.25) and worst.extreme_time == (3, 13)


def test_without_its_line_in_the_registry_it_is_unknown():
    with pytest.raises(InputError, match="expected 'omega', 'gps' or 'loran'"):
        Scenario(system="glow")


def test_hardly_any_file_compares_a_systems_name():
    def compares_a_system(path):
        comparisons = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Compare)]
        sides = [side for node in comparisons for side in (node.left, *node.comparators)]
        return any(isinstance(side, ast.Attribute) and side.attr == "system" for side in sides)

    package = Path(pace_app.__file__).parent
    found = {path.relative_to(package).as_posix() for path in package.rglob("*.py") if compares_a_system(path)}
    assert found == {"scenario/scenario.py"}
