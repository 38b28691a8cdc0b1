"""Taking a record's steps again.

A step that found the window idle waits until it is idle again. One that was taken while work was under way is taken at
once, but the work may have got further or less far than it had, so a replay says where it has parted from its record.
"""

from collections import defaultdict, deque

from tests.gui.monkey.addresses import OutOfReachError


def _take_once_in_reach(hands, line):
    try:
        hands.take(line["do"], **line["with"])
    except OutOfReachError:  # work that had finished in the recorded run may bring the control
        hands.wait()
        hands.take(line["do"], **line["with"])


def replay(hands, lines):
    """Take each step of a record, and return a sentence for each way in which this run has differed from that one."""
    answers = defaultdict(deque)
    for line in lines:
        if "dialog" in line:
            answers[line["dialog"]].append(line["answer"])
    hands.answer_dialogs(lambda dialog, *_: answers[dialog].popleft() if answers[dialog] else None)
    differing, left_out = [], []
    for number, line in enumerate(lines, 1):
        if "do" not in line:
            continue
        if line["idle"]:
            hands.wait()
        if hands.study != line["study"]:
            differing.append(number)
        try:
            _take_once_in_reach(hands, line)
        except OutOfReachError as error:
            left_out.append(f"line {number}, where {error}")
    differences = []
    if differing:
        differences.append(f"The study differed before {len(differing)} of the steps, first at line {differing[0]}.")
    if left_out:
        differences.append(f"{len(left_out)} of the steps could not be taken, first at {left_out[0]}.")
    return differences
