"""Taking a record's steps again.

A step that found the window idle waits until it is idle again. One that was taken while work was under way is taken at
once, but the work may have got further or less far than it had. If the scenarios then differ from the recorded ones,
they are put back, so that one such difference does not change all the rest of the run.
"""

from collections import defaultdict, deque

from pace_app.scenario.file import scenario_from
from tests.gui.monkey.addresses import OutOfReachError


def _wait_unless_playing(hands):
    if not hands.window.travel.is_playing:  # Play keeps the window at work until it is stopped
        hands.wait()


def _take_once_in_reach(hands, line):
    try:
        hands.take(line["do"], **line["with"])
    except OutOfReachError:  # work that had finished in the recorded run may bring the control
        _wait_unless_playing(hands)
        hands.take(line["do"], **line["with"])


def replay(hands, lines):
    """Take each step of a record, and return a sentence for each way in which this run has differed from that one."""
    answers = defaultdict(deque)
    for line in lines:
        if "dialog" in line:
            answers[line["dialog"]].append(line["answer"])
    hands.answer_dialogs(lambda dialog, *_: answers[dialog].popleft() if answers[dialog] else None)
    workspace, recorded, put_back, left_out = hands.window.workspace, None, [], []
    for number, line in enumerate(lines, 1):
        if "do" not in line:
            continue
        if line["idle"]:
            _wait_unless_playing(hands)
        if "scenarios" in line:
            recorded = tuple(scenario_from(each, hands.folder, f"line {number}") for each in line["scenarios"])
        if recorded and workspace.scenarios != recorded:
            by_key = dict(zip(workspace.study.shown, recorded, strict=True))
            workspace.change_study(lambda study, by_key=by_key: study.with_scenarios(by_key))
            put_back.append(number)
        try:
            _take_once_in_reach(hands, line)
        except OutOfReachError as error:
            left_out.append(f"line {number}, where {error}")
    differences = []
    if put_back:
        differences.append(
            f"The scenarios were put back before {len(put_back)} of the steps, first at line {put_back[0]}."
        )
    if left_out:
        differences.append(f"{len(left_out)} of the steps could not be taken, first at {left_out[0]}.")
    return differences
