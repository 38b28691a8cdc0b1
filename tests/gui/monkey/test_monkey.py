"""A short run of random use. `python3 packaging/launch.py soak` sets these variables for long ones."""

import os
from pathlib import Path

import pytest

from tests.gui.monkey.monkey import Monkey
from tests.gui.monkey.record import read_record
from tests.gui.monkey.replay import replay

SEED = int(os.environ.get("PACE_MONKEY_SEED", "1990"))
ACTION_COUNT = int(os.environ.get("PACE_MONKEY_ACTIONS", "150"))
REPLAYED = os.environ.get("PACE_MONKEY_REPLAY")
_CHECKED_EVERY = 250  # actions
_MOST_TRIES = 500


def act_until(is_enough, act):
    for _ in range(_MOST_TRIES):
        if is_enough():
            return
        act()


def check(hands):
    hands.take("settle")
    hands.take("check_each_pane")


def make_up_for_chance(monkey, systems):
    """Do whatever a short run has happened to miss."""
    hands, done = monkey.hands, monkey.done
    hands.take("use_shortcut", item="Availability from failure and renewal rates…")  # a tool to close
    for action in monkey.weights:
        act_until(lambda action=action: done[action.__name__], lambda action=action: monkey.act(action))
    hands.take("settle")
    act_until(lambda: done["use_the_maps_menu"], lambda: monkey.act(monkey.point))
    for system, title in {"omega": "Omega", "gps": "GPS", "loran": "Loran"}.items():
        if system not in systems:
            hands.take("choose_system", title=title)
            check(hands)
    act_until(lambda: any(hands.folder.glob("saved.*")), lambda: hands.take("use_shortcut", item="Save study as…"))


def test_random_actions(how_sure, hands, files):
    """The fixtures fail it on any exception, on either thread, and on a leaked thread or window."""
    monkey, workspace, systems = Monkey(hands, SEED, files), hands.window.workspace, set()
    workspace.answers_changed.connect(
        lambda: systems.update(answer.result.scenario.system for answer in workspace.answers if answer.result)
    )
    for count in (*range(_CHECKED_EVERY, ACTION_COUNT, _CHECKED_EVERY), ACTION_COUNT):
        while monkey.done.total() < count:
            monkey.act()
        check(hands)
    make_up_for_chance(monkey, systems)
    assert len(monkey.done) == len(monkey.weights) + 1
    assert systems == {"omega", "gps", "loran"}
    assert any(hands.folder.glob("saved.*"))


@pytest.mark.skipif(not REPLAYED, reason="`soak --replay` gives it a record")
def test_the_given_record(how_sure, hands, files):
    if differences := replay(hands, read_record(Path(REPLAYED), hands.folder)):
        pytest.skip(f"Nothing failed, but this was not the recorded run. {' '.join(differences)}")
