"""`pace options` and `compare_options`, against the commands that answer for one or two scenarios."""

import csv
import json

import numpy as np
import pandas as pd
import pytest

from pace_app import InputError, Scenario, compare_options, evaluate

QUICK = "months = 6\nhours = [6, 18]\nweights = 'pacific'\n"
TABLE = "name,cost,stations.Hawaii.on,stations.Norway.power_kw\nToday,100,,\nClose Hawaii,88,false,\n=Half,97,,5\n"
FIELDS = (
    "name cost index change change_low change_high covered_share meets meets_under rank rank_best rank_worst is_beaten"
)


@pytest.fixture
def base(write):
    return write("base.toml", QUICK)


@pytest.fixture
def options(pace):
    def fields(*arguments):
        ended = pace("options", *arguments, "--json")
        assert ended.code == 0, ended.err
        return json.loads(ended.out)

    return fields


def test_a_table_agrees_with_run_and_sensitivity(pace, options, base, write):
    found = options(
        base, "--table", write("t.csv", TABLE), "--require", 0.9, "--require-place", 0.9, "--require-share", 0.8
    )
    closed, record = write("closed.toml", QUICK + "stations.C.on = false"), found["options"][1]
    run, tried = (
        json.loads(pace(*command, "--json").out) for command in (("run", closed), ("sensitivity", base, closed))
    )
    assert list(record)[:-1] == FIELDS.split()
    assert (record["name"], record["cost"], record["index"]) == ("Close Hawaii", 88, run["index"])
    assert (record["change_low"], record["change_high"]) == (tried["change_low"], tried["change_high"])
    assert found["variants"] == list(tried["changes"])
    covered = [cell["weight"] * (cell["value"] >= 0.9) for cell in run["cells"]]
    assert record["covered_share"] == pytest.approx(sum(covered) / sum(cell["weight"] for cell in run["cells"]))
    by_index = options(base, closed, "--require", run["index"])["options"][1]
    assert by_index["meets"] is True
    assert by_index["meets_under"] == sum(index >= run["index"] for index in tried["scenarios"][1]["index"].values())


def test_what_was_not_asked_is_null(options, base, write):
    found = options(base, write("closed.toml", QUICK + "stations.C.on = false"), "--quick")
    assert [each["name"] for each in found["options"]] == ["Baseline", "Hawaii off"]
    given = {key for key, value in found["options"][1].items() if value is not None}
    assert given == {"name", "index", "change", "rank", "is_comparable"}
    assert (found["best"], found["variants"], found["requirement"]) == ("Baseline", [], None)


@pytest.mark.parametrize(
    ("settings", "why"),
    [
        ("weights = 'atlantic'\nmonths = 6\nhours = [6, 18]", "differs in its region"),
        ("weights = 'pacific'\nmonths = 1\nhours = [6, 18]", "differs in its months"),
        (QUICK + "statistic = 'max'", "differs in its statistic"),
        (QUICK + "network = 'today'", "the index is the chance of hearing"),
        ("system = 'gps'\ngps.snapshots = 2", "the system is GPS"),
    ],
)
def test_an_option_that_asks_another_question_is_flagged_and_never_chosen(options, base, write, settings, why):
    found = options(base, write("other.toml", f"name = 'Other'\n{settings}"), "--require", 0, "--quick")
    other = found["options"][1]
    assert (other["is_comparable"], other["rank"], other["change"], found["best"]) == (False, None, None, "Baseline")
    assert "Not ranked: “Other”" in found["finding"] and why in found["finding"]


def test_a_lead_that_comes_from_the_model_or_a_laxer_rule_is_flagged(options, base, write):
    lax, fading = write("lax.toml", QUICK + "min_signals = 2"), write("fading.toml", QUICK + "signal_model = 'random'")
    finding = options(base, lax, fading, "--quick")["finding"]
    assert "“Random signals” is on another model" in finding and "Fewer than three signals" in finding


@pytest.mark.parametrize("system", ["gps", "glow", "beacon"])
def test_every_system_has_options(options, write, request, system):
    if system != "gps":
        request.getfixturevalue(system)
    files = [write(f"{name}.toml", f"name = '{name}'\nsystem = '{system}'\ngps.snapshots = 2") for name in "xy"]
    found = options(*files, "--require", 0)
    assert [each["rank"] for each in found["options"]] == [1, 1] and found["tied_with_best"] == ["y"]
    assert bool(found["variants"]) == (system == "beacon") != ("No other assumptions were tried" in found["finding"])


def test_a_saved_study_keeps_the_costs_and_the_requirement(pace, options, base, write, tmp_path):
    asked = base, "--table", write("t.csv", TABLE), "--require", 0.9, "--quick"
    found = options(*asked, "-o", "s.pace")
    assert options("s.pace", "--quick") == found
    assert options("s.pace", "--quick", "--require", 1)["best"] is None
    assert json.loads(pace("compare", "s.pace", "--json").out)["b"]["name"] == found["best"] == "Close Hawaii"
    options(*asked, "-o", "t2.csv")
    rows = list(csv.DictReader((tmp_path / "t2.csv").read_text().splitlines()))
    assert [row["name"] for row in rows] == ["Today", "Close Hawaii", "'=Half"]
    assert [float(row["index"]) for row in rows] == [each["index"] for each in found["options"]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["base.toml"] * 51, "at most 50, found 51"),
        (["base.toml", "base.toml"], "'Baseline' is given twice"),
        (["x.toml", "y.toml"], "'PLAN' is given twice"),
        (["base.toml", "--require", "95"], "--require: expected a number from 0 to 1"),
        (["base.toml", "--require", "nan"], "--require: expected a number from 0 to 1"),
        (["base.toml", "--require-place", "-1", "--require-share", "1"], "--require-place: expected a number"),
        (["base.toml", "--require-place", "0.9"], "--require-share: is missing"),
        (["base.toml", "--require-share", "0.9"], "--require-place: is missing"),
        (["base.toml", "-o", "deck.doc"], "expected a name that ends in"),
        (["base.toml", "-o", "one.pace"], "at least two options"),
        (["base.toml", "x.toml", "--compare", "Plam", "-o", "d.pptx"], "did you mean 'Plan'"),
        (["base.toml", "x.toml", "--table", "t.csv"], "at most one scenario"),
        ([], "expected some scenarios"),
    ],
)
def test_bad_input_is_refused_by_name(pace, base, write, arguments, message):
    write("x.toml", "name = 'Plan'")
    write("y.toml", "name = 'PLAN'\nmonths = 1")
    ended = pace("options", *arguments)
    assert (ended.code, ended.out) == (2, "") and message in ended.err


TODAY = Scenario(name="Today", months=6, hours=[6, 18], weights="pacific")
PAIR = [TODAY, TODAY.with_settings({"name": "Close Hawaii", "stations.C.on": False})]


def test_python_gives_the_same_records(options, base, write):
    found = options(base, "--table", write("t.csv", TABLE.rpartition("=")[0]), "--require", 0.9)
    assert compare_options(PAIR, [100, 88], 0.9) == found["options"]
    frame = pd.DataFrame(compare_options(iter(PAIR), {"Close Hawaii": 88}, quick=True))
    assert frame["index"].tolist() == [evaluate(each).index for each in PAIR]
    assert [each["cost"] for each in compare_options(PAIR, frame["cost"], quick=True)] == [None, 88]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"costs": [1, -1]}, "cost of 'Close Hawaii'"),
        ({"costs": [1, np.inf]}, "cost of 'Close Hawaii'"),
        ({"costs": [1, "2"]}, "cost of 'Close Hawaii'"),
        ({"costs": [1]}, "one for each of the 2 options"),
        ({"costs": {"Todya": 1}}, "did you mean 'Today'"),
        ({"require": 1.5}, "require: expected a number from 0 to 1"),
        ({"require_place": 0.9}, "require_share: is missing"),
        ({"scenarios": TODAY}, "expected a list of Scenario"),
        ({"scenarios": []}, "at least one"),
    ],
)
def test_python_refuses_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        compare_options(**{"scenarios": PAIR} | arguments)
