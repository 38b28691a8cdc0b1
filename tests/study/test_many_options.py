"""A study's list of options, and its file."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario
from pace_app.study import listing
from pace_app.study.documents import read_document
from pace_app.study.editing import edited
from pace_app.study.file import study_text
from pace_app.study.options import MOST_OPTIONS, name_key
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study

TODAY = Scenario(name="Today")
PAIR = Study.of([TODAY, Scenario(name="Hawaii off", stations={"C": {"on": False}})])
EDITS = [
    {"name": "Plan"},
    {"name": "plan"},
    {"name": '[options] "東京" \\'},
    {"stations.A.power_kw": 5},
    {"receivers": [{"share": 1}, {"share": 2, "name": "x" * 120}]},
    {"gdop": {}},
    {"weights": [1, 0.5] * 222},
    {"system": "gps"},
]


def changed(study, data):
    key = data.draw(st.sampled_from(list(study.titles)))
    changes = [
        lambda: listing.with_fresh_option(study),
        lambda: listing.with_duplicate(study, key),
        lambda: listing.with_added(study, [(TODAY, 3.0)]),
        lambda: listing.with_copy(study, *study.shown),
        lambda: listing.without(study, [key, study.shown[0]]),
        lambda: listing.with_moved(study, [key], data.draw(st.sampled_from([-1, 1]))),
        lambda: listing.with_reference(study, key),
        lambda: listing.with_costs(study, {key: data.draw(st.none() | st.floats(0, 1e15))}),
        lambda: study.showing(data.draw(st.sampled_from([0, 1])), key),
        lambda: edited(study, {key: data.draw(st.sampled_from(EDITS))}),
    ]
    try:
        return data.draw(st.sampled_from(changes))()
    except InputError:
        return study


@given(st.data())
def test_after_any_changes_the_titles_differ_and_the_file_gives_the_study_back(write, data):
    study = replace(PAIR, requirement=Requirement(index=0.95, place_value=0.9, share=1), cost_unit="M€")
    for _ in range(8):
        study = changed(study, data)
        assert len(set(map(name_key, study.titles.values()))) == len(study.options) >= 2
    read = read_document(write("s.pace", study_text(study, None)))
    assert [option[1:] for option in read.options] == [option[1:] for option in study.options]
    assert (read.pair, read.view, read.requirement, read.cost_unit) == (study.pair, study.view, study.requirement, "M€")


def test_moving_keeps_the_order_of_those_that_move_and_stops_at_the_ends():
    study = Study.of(Scenario(name=name) for name in "VWXYZ")

    def order(keys, step):
        return "".join(option.name for option in listing.with_moved(study, keys, step).options)

    assert (order([2, 3], -1), order([2, 3], 1), order([0, 2], -1), order([4], 1)) == (
        "VXYWZ",
        "VWZXY",
        "VXWYZ",
        "VWXYZ",
    )


def test_a_copy_is_named_by_its_changes_and_a_typed_name_is_not_given_twice():
    study = listing.with_duplicate(listing.with_costs(PAIR, {0: 100}), 0)
    assert [(option.name, option.cost) for option in study.options] == [
        ("Today", 100),
        ("Baseline", 100),
        ("Hawaii off", None),
    ]
    assert edited(study, {2: {"stations.H.on": False}}).titles[2] == "Japan off"
    with pytest.raises(InputError, match="'TODAY' is given twice"):
        edited(study, {2: {"name": "TODAY"}})


def test_a_searchs_name_lasts_only_until_its_option_or_its_question_changes():
    study = listing.with_added(PAIR, [(Scenario(name="Least power, 75 kW", stations={"A": {"power_kw": 5}}), None)])
    assert edited(study, {0: {"noise_offset_db": 1}}).titles[2] == "Least power, 75 kW"
    assert edited(study, {0: {"grid_deg": 5}}).titles[2] == "Least power, 75 kW"
    assert edited(study, {0: {"weights": "pacific"}}).titles[2] == "Norway 5 kW"
    assert edited(study, {2: {"stations.A.power_kw": 6}}).titles[2] == "Norway 6 kW"


def test_many_closures_are_all_in_the_name():
    study = edited(PAIR, {1: {f"stations.{station}.on": False for station in "ABH"}})
    assert study.titles[1] == "Norway, Liberia, Hawaii and Japan off"
    stored = study.with_scenarios({1: study.pair[1].with_settings({"name": "Norway off, Liberia off, 2 more changes"})})
    assert edited(stored, {1: {"stations.A.on": True, "stations.B.on": True}}).titles[1] == "Hawaii off, Japan off"


def test_the_list_has_two_to_fifty():
    full = listing.with_added(PAIR, [(TODAY, None)] * (MOST_OPTIONS - 2))
    assert full.titles[49] == "Today (49)"
    with pytest.raises(InputError, match="at most 50"):
        listing.with_fresh_option(full)
    with pytest.raises(InputError, match="at least two"):
        listing.without(PAIR, [0])


def test_a_pair_of_format_2_with_one_name_opens_and_can_be_saved(write):
    study = read_document(write("old.pace", "format = 2\na.name = 'Mine'\nb.name = 'Mine'\nb.months = 1"))
    assert [option.name for option in study.options] == ["Mine", "Mine"]
    assert read_document(write("new.pace", study_text(study, None))) == study
    costed = listing.with_costs(study, {0: 1})
    assert [each.name for each in read_document(write("new.pace", study_text(costed, None))).options] == [
        "Mine",
        "Mine (2)",
    ]


def test_an_options_own_tables_are_laid_over_the_shared_ones(write):
    text = "[shared]\nstations.A.on = false\nmonths = 1\n"
    text += "[[options]]\n[[options]]\nName = 'X'\nSTATIONS.B.on = false\nMonths = 2"
    _, second = read_document(write("s.pace", text)).scenarios
    assert second == Scenario(name="X", months=2, stations={"A": {"on": False}, "B": {"on": False}})


TWO = "[[options]]\nname = 'X'\n[[options]]\nname = 'Y'\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[options]]\n" * 51, "at most 50, found 51"),
        ("[[options]]\n", "expected 2 to 50 tables"),
        ("options = [1, 2]", "expected 2 to 50 tables"),
        (TWO + "[[options]]\nname = 'x'", "'x' is given twice"),
        (TWO + "cost = -1", "cost of 'Y': expected a number from 0"),
        (TWO + "cost = true", "cost of 'Y'"),
        (TWO + "months = 13", "option 2: months"),
        (TWO + "[requirement]\nindex = 95", r"\[requirement\]: index: expected a number from 0 to 1"),
        ("shown = [1, 3]\n" + TWO, "shown: expected two different numbers from 1 to 2"),
        ("cost_unit = 5\n" + TWO, "cost_unit: expected a text"),
        ("format = 4\n" + TWO, "newer release"),
        ("format = 2\n" + TWO, "options: unknown key"),
    ],
)
def test_a_bad_study_is_refused_by_name(write, text, message):
    with pytest.raises(InputError, match=rf"s\.pace.*{message}"):
        read_document(write("s.pace", text))
