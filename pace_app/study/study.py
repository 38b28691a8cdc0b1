"""A study as a value: a list of named options, of which two are on show as A and B."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

from pace_app.scenario.scenario import Scenario
from pace_app.study.question import question_of, share_question
from pace_app.study.view import View

Pair = tuple[Scenario, Scenario]


class Option(NamedTuple):
    """One of the choices that a study compares."""

    key: int  # it stays the same through edits and renaming, so that results can be kept under it
    scenario: Scenario

    @property
    def name(self) -> str:
        return self.scenario.name


@dataclass(frozen=True)
class Study:
    """One question, its options, which two of them are on show, and the way that those are looked at."""

    options: tuple[Option, ...]
    shown: tuple[int, int]  # the keys of A and B
    view: View

    def __post_init__(self) -> None:
        keys = {option.key for option in self.options}
        if len(keys) < len(self.options) or len(keys.intersection(self.shown)) < 2:
            raise ValueError("a study's options must have different keys, and two of them must be on show")

    @classmethod
    def of(cls, scenarios: Iterable[Scenario], view: View | None = None) -> Self:
        """Return a study with an option for each of two or more scenarios. The first two are on show."""
        return cls(tuple(Option(*each) for each in enumerate(scenarios)), (0, 1), view or View())

    @property
    def scenarios(self) -> tuple[Scenario, ...]:
        """Every option's scenario, in the list's order."""
        return tuple(option.scenario for option in self.options)

    @cached_property
    def pair(self) -> Pair:
        """The scenarios of A and B."""
        by_key = dict(self.options)
        return by_key[self.shown[0]], by_key[self.shown[1]]

    @property
    def question(self) -> dict[str, object] | None:
        """The system, region, times and grid that all the options share. None if they differ, or are unlinked."""
        first, *others = self.scenarios
        is_shared = self.view.linked and all(share_question(first, other) for other in others)
        return question_of(first) if is_shared else None

    def counterpart(self, key: int) -> Scenario:
        """Return the scenario that an option is set against: B for A, and A for every other."""
        a, b = self.pair
        return b if key == self.shown[0] else a

    def with_scenarios(self, scenarios: Mapping[int, Scenario]) -> Self:
        """Return the study with new scenarios for some options, by key."""
        return replace(self, options=tuple(Option(key, scenarios.get(key, old)) for key, old in self.options))

    def showing(self, pane: int, key: int) -> Self:
        """Return the study with an option in pane 0 (A) or 1 (B). If it is in the other pane, the two change places."""
        a, b = self.shown
        if key == self.shown[1 - pane]:
            return replace(self, shown=(b, a))
        return replace(self, shown=(a, key) if pane else (key, b))
