import json
import subprocess
import sys

import pytest

from pace_app import evaluate
from pace_app.cli import closures
from pace_app.study.documents import read_document
from pace_app.systems.naming import is_unnamed

CLOSE = ("plan", "close", "--set", "months=6", "--set", "hours=[3,15]")


def test_the_text_and_the_json_give_the_same_answer(pace):
    text, fields = pace(*CLOSE).out, json.loads(pace(*CLOSE, "--json").out)
    assert text.startswith(f"{fields['finding']} All 218 closures were tried.\n")
    assert (fields["tried"], fields["method"]) == (218, "split")
    assert fields["conditions"] in text and fields["source"] in text and f"P_SA {fields['index']:.4f}" in text
    assert [len(each["off"]) for each in fields["closures"]] == [1, 2, 3, 4, 5]
    for row, closure in zip(text.splitlines()[3:8], fields["closures"], strict=True):
        off = [word for each in closure["off"] for word in ("--set", f"stations.{each}.on=false")]
        index = json.loads(pace("run", *CLOSE[2:], *off, "--json").out)["index"]
        assert closure["index"] == pytest.approx(index, abs=1e-11)
        assert f"{index:.4f}" in row and all(name in row for name in closure["names"])


def test_the_scenarios_notices_are_given_once(pace):
    ended = pace(*CLOSE, "--set", "min_signals=2", "--json")
    assert [f"Notice: {each}" for each in json.loads(ended.out)["notices"]] == ended.err.splitlines() != []


def test_a_study_starts_with_the_present_scenario_if_there_is_room(pace, write, tmp_path):
    mine = write("mine.toml", 'name = "Ours"\nstations.Norway.power_kw = 5')
    ended = pace(*CLOSE, mine, "--count", 1, "--keep", "japan", "--json", "-o", "out.pace")
    fields, study = json.loads(ended.out), read_document(tmp_path / "out.pace", {})
    expected = [fields["index"], *(each["index"] for each in fields["closures"])]
    assert [evaluate(each).index for each in study.scenarios] == pytest.approx(expected, abs=1e-11)
    assert (len(expected), study.scenarios[0].name, ended.err) == (8, "Ours", "")
    assert all(is_unnamed(each, study.scenarios[0]) for each in study.scenarios[1:])


def test_a_full_study_holds_the_best_50_under_titles_that_differ(pace, tmp_path):
    ended = pace(*CLOSE, "--set", "network=today", "--count", 9, "--json", "-o", "out.pace")
    listed, study = json.loads(ended.out)["closures"], read_document(tmp_path / "out.pace", {})
    off = [[station.site.id for station in each.transmitters if not station.on] for each in study.scenarios]
    assert off == [each["off"] for each in listed[:50]] and len(set(study.titles.values())) == 50
    assert "the best 50 of the 220 closures, and has no room for the present scenario" in ended.err


@pytest.mark.parametrize(
    ("output", "complaint"), [("out.toml", "ends in .pace"), ("nowhere/out.pace", "cannot be written")]
)
def test_a_bad_output_is_refused_before_the_search(pace, monkeypatch, output, complaint):
    monkeypatch.delattr(closures, "best_closures")
    ended = pace(*CLOSE, "-o", output)
    assert ended.code == 2 and complaint in ended.err


def test_too_many_closures_are_bad_input(pace, tmp_path):
    ended = pace("plan", "close", "--set", "system=gps", "-o", "out.pace")
    assert (ended.code, ended.out) == (2, "") and not (tmp_path / "out.pace").exists()
    assert "131,070 closures are too many" in ended.err and "--count 3" in ended.err


def test_the_deterministic_search_needs_no_compiler():
    command = [sys.executable, "-X", "importtime", "-m", "pace_app", *CLOSE]
    imports = subprocess.run(command, check=True, capture_output=True).stderr
    assert b"pace_app.systems.omega.split" in imports and b"numba" not in imports
