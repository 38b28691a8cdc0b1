"""A study is a list of options, of which two are on show."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import Scenario
from pace_app.study.editing import edited
from pace_app.study.study import Study
from pace_app.study.view import View

TODAY, MINE, NO_JAPAN = Scenario(), Scenario(name="Mine"), Scenario(name="Japan off", stations={"H": {"on": False}})
THREE = Study.of((TODAY, MINE, NO_JAPAN))


def test_a_change_to_the_question_reaches_every_option_and_any_other_change_only_its_own():
    study = edited(THREE, {1: {"weights": "europe", "min_signals": 4}})
    assert [(each.weights, each.min_signals) for each in study.scenarios] == [
        ("europe", 3),
        ("europe", 4),
        ("europe", 3),
    ]
    assert study.question["weights"] == "europe"


def test_a_late_change_to_an_option_that_has_gone_touches_no_other():
    assert edited(THREE, {7: {"months": 1}}) == THREE


def test_unlinked_options_keep_their_own_questions():
    study = edited(replace(THREE, view=View(linked=False)), {2: {"months": 1}})
    assert [len(each.months) for each in study.scenarios] == [12, 12, 1] and study.question is None
    assert replace(study, view=View(linked=True)).question is None  # the option that differs is not on show


def test_an_automatic_name_follows_its_option_whether_or_not_it_is_on_show():
    study = edited(THREE, {key: {"noise_offset_db": 3} for key in range(3)})
    assert [option.name for option in study.options] == ["Noise +3 dB", "Mine", "Japan off, noise +3 dB"]


@pytest.mark.parametrize("name", ["no Japan", "5 stations changed"])
def test_an_automatic_name_in_a_stored_file_still_follows_its_option(name):
    stored = Scenario(name=name, stations={"H": {"removed": True}}, min_signals=4)
    assert edited(Study.of((TODAY, stored)), {1: {"min_signals": None}}).options[1].name == "No Japan"


@given(st.lists(st.tuples(st.integers(0, 1), st.integers(0, 2))))
def test_any_option_can_be_shown_and_none_is_lost(choices):
    study = THREE
    for pane, key in choices:
        study = study.showing(pane, key)
        assert study.pair[pane] is THREE.scenarios[key] and study.pair[0] is not study.pair[1]
    assert study.options == THREE.options


def test_two_options_must_be_on_show():
    for impossible in (lambda: Study.of([TODAY]), lambda: THREE.showing(0, 7), lambda: replace(THREE, shown=(1, 1))):
        with pytest.raises(ValueError, match="two of them must be on show"):
            impossible()
