"""The bundled example studies. Each file opens with comment lines: its question, and then what to look at."""

from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from pace_app.base.folders import resource
from pace_app.scenario.scenario import Scenario
from pace_app.study.view import View


class Example(NamedTuple):
    """A bundled study, with the question that it answers and advice on what to look at."""

    path: Path
    question: str
    advice: str


def examples() -> list[Example]:
    found = []
    for path in sorted(resource("examples").glob("*.pace")):
        comments = takewhile(lambda line: line.startswith("# "), path.read_text(encoding="utf-8").splitlines())
        question, *advice = (line[2:] for line in comments)
        found.append(Example(path, question, " ".join(advice)))
    return found


OPENING_STATION = "C"
OPENING_VIEW = View(zoom=2, x=-0.5)  # the half of the globe that Hawaii serves, which fills the panes


def opening_scenarios() -> tuple[Scenario, Scenario]:
    """Return the pair that a new study opens with: the baseline, and the baseline with Hawaii off."""
    return Scenario(), Scenario(name="Hawaii off", stations={OPENING_STATION: {"on": False}})
