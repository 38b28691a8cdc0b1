"""A study as a value: a list of named options, of which two are on show as A and B."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from pace_app.scenario.scenario import Scenario
from pace_app.study.options import Option, distinct_titles
from pace_app.study.question import question_of, share_question
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.view import View

Pair = tuple[Scenario, Scenario]


@dataclass(frozen=True)
class Study:
    """One question, its options and its requirement; which two options are on show; and how those are looked at."""

    options: tuple[Option, ...]  # the first is the reference, from which changes are counted
    shown: tuple[int, int]  # the keys of A and B
    view: View
    requirement: Requirement = NO_REQUIREMENT
    cost_unit: str = ""  # the analyst's own, such as "$M a year"

    def __post_init__(self) -> None:
        keys = {option.key for option in self.options}
        if len(keys) < len(self.options) or len(keys.intersection(self.shown)) < 2:
            raise ValueError("a study's options must have different keys, and two of them must be on show")

    @classmethod
    def of(cls, scenarios: Iterable[Scenario], view: View | None = None) -> Self:
        """Return a study with an option for each of two or more scenarios. The first two are on show."""
        return cls(tuple(Option(key, each) for key, each in enumerate(scenarios)), (0, 1), view or View())

    @property
    def scenarios(self) -> tuple[Scenario, ...]:
        """Every option's scenario, in the list's order."""
        return tuple(option.scenario for option in self.options)

    @cached_property
    def pair(self) -> Pair:
        """The scenarios of A and B."""
        a, b = self.shown
        return self.option(a).scenario, self.option(b).scenario

    @cached_property
    def titles(self) -> dict[int, str]:
        """What each option is called in a list, by key. No two are the same."""
        return dict(zip((option.key for option in self.options), distinct_titles(self.scenarios), strict=True))

    @property
    def is_a_decision(self) -> bool:
        """Whether there is more to it than A against B: further options, a cost or a requirement."""
        has_costs = any(option.cost is not None for option in self.options)
        return len(self.options) > 2 or has_costs or self.requirement.is_set

    def option(self, key: int) -> Option:
        return self._by_key[key]

    @cached_property
    def _by_key(self) -> dict[int, Option]:
        return {option.key: option for option in self.options}

    @cached_property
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
        options = (option._replace(scenario=scenarios.get(option.key, option.scenario)) for option in self.options)
        return replace(self, options=tuple(options))

    def showing(self, pane: int, key: int) -> Self:
        """Return the study with an option in pane 0 (A) or 1 (B). If it is in the other pane, the two change places."""
        a, b = self.shown
        if key == self.shown[1 - pane]:
            return replace(self, shown=(b, a))
        return replace(self, shown=(a, key) if pane else (key, b))
