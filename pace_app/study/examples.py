"""The bundled example studies. Each file opens with comment lines: its question, and then what to look at."""

from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from pace_app.base.folders import resource
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import system_of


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


def new_scenario() -> Scenario:
    """Return the scenario that a new study starts from: the baseline, on the model that we would defend."""
    return Scenario().with_settings(system_of(Scenario()).opening_settings)


def opening_scenarios() -> tuple[Scenario, Scenario]:
    """Return the pair that the window opens with: a new scenario, and the same with Hawaii off."""
    baseline = new_scenario()
    return baseline, baseline.with_settings({"name": "Hawaii off", f"stations.{OPENING_STATION}.on": False})
