"""A list of options set against the first of them, against the requirement, and against each other."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pace_app.analysis.comparison import measure_the_same_thing
from pace_app.analysis.options.choosing import Choice, Entry, choose, is_beaten, nearest, rank_of
from pace_app.analysis.options.outcome import Outcome, Outcomes
from pace_app.analysis.options.trials import Trials, try_variants
from pace_app.analysis.options.verdict import Verdict, verdict_of
from pace_app.base.work import Progress, part, silent
from pace_app.scenario.scenario import Scenario
from pace_app.study.options import Option, distinct_titles
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study
from pace_app.systems.registry import measure_of

_AS_GIVEN_SHARE = 0.1  # of the progress bar, when the variants are tried too


class Brief(NamedTuple):
    """What is to be decided. The first option is the reference."""

    options: Sequence[Option]
    requirement: Requirement
    cost_unit: str = ""

    @classmethod
    def of(cls, study: Study) -> "Brief":
        return cls(study.options, study.requirement, study.cost_unit)


@dataclass(frozen=True)
class Spread:
    """How one option fares over the variants of the assumptions. Each pair is the lowest and the highest."""

    index: tuple[float, float]
    change: tuple[float, float]
    rank: tuple[int, int]
    meets_under: tuple[str, ...]  # the variants' names


@dataclass(frozen=True, eq=False)
class Standing:
    """One option's part in a decision. Whatever was not given, or was not asked for, is None."""

    option: Option
    title: str
    outcome: Outcome
    verdict: Verdict | None
    is_comparable: bool  # with the reference; if not, it has none of the figures below
    change: float | None = None
    rank: int | None = None
    is_beaten: bool | None = None
    spread: Spread | None = None


@dataclass(frozen=True, eq=False)
class Decision:
    """Every option's standing, and the best of them: as given, and under each variant that was tried."""

    brief: Brief
    standings: tuple[Standing, ...]
    choice: Choice | None  # None if no option meets the requirement
    nearest: Choice | None  # only if none does
    trials: Trials | None
    choices: Mapping[str, Choice | None]  # by variant

    @property
    def requirement(self) -> Requirement:
        return self.brief.requirement

    @property
    def reference(self) -> Standing:
        return self.standings[0]

    @property
    def comparable(self) -> list[Standing]:
        return [standing for standing in self.standings if standing.is_comparable]

    @property
    def meeting(self) -> list[Standing]:
        """The ranked options that meet the requirement."""
        return [standing for standing in self.comparable if standing.verdict and standing.verdict.meets]

    @property
    def best(self) -> Standing | None:
        return self.standing(self.choice.key) if self.choice else None

    @property
    def subject(self) -> Standing | None:
        """The option that the answer is about: the best, or else the nearest to the requirement."""
        choice = self.choice or self.nearest
        return self.standing(choice.key) if choice else None

    @property
    def has_costs(self) -> bool:
        return any(standing.option.cost is not None for standing in self.standings)

    def times_met(self, standing: Standing) -> int:
        """Return under how many variants an option meets the requirement. Variants that are the same count once."""
        return (
            len(set(self.trials.distinct) & set(standing.spread.meets_under)) if self.trials and standing.spread else 0
        )

    def standing(self, key: int) -> Standing:
        return next(standing for standing in self.standings if standing.option.key == key)


def can_be_ranked_together(a: Scenario, b: Scenario) -> bool:
    """Return whether two indices are the chance of the same service, over the same places and times."""
    return measure_the_same_thing(a, b) and measure_of(a).service == measure_of(b).service


def _comparable(brief: Brief, outcomes: Sequence[Outcome]) -> dict[int, Outcome]:
    """Return the outcomes of the options that can be set against the reference, by key."""
    if math.isnan(outcomes[0].index):
        return {}
    reference = brief.options[0].scenario
    return {
        option.key: outcome
        for option, outcome in zip(brief.options, outcomes, strict=True)
        if not math.isnan(outcome.index) and can_be_ranked_together(reference, option.scenario)
    }


def _entries(options: Sequence[Option], outcomes: Sequence[Outcome], requirement: Requirement) -> list[Entry]:
    pairs = zip(options, outcomes, strict=True)
    return [Entry(option.key, each.index, option.cost, verdict_of(each, requirement)) for option, each in pairs]


def _spread(number: int, by_variant: Mapping[str, Sequence[Entry]]) -> Spread:
    indices = [entries[number].index for entries in by_variant.values()]
    changes = [entries[number].index - entries[0].index for entries in by_variant.values()]
    ranks = [rank_of(entries[number], entries) for entries in by_variant.values()]
    verdicts = {name: entries[number].verdict for name, entries in by_variant.items()}
    meets_under = tuple(name for name, verdict in verdicts.items() if verdict and verdict.meets)
    return Spread((min(indices), max(indices)), (min(changes), max(changes)), (min(ranks), max(ranks)), meets_under)


def decision_from(brief: Brief, outcomes: Sequence[Outcome], trials: Trials | None = None) -> Decision:
    """Judge options whose outcomes are known. Any `trials` are of those that can be compared with the reference."""
    requirement, comparable = brief.requirement, _comparable(brief, outcomes)
    ranked = [option for option in brief.options if option.key in comparable]
    entries = _entries(ranked, list(comparable.values()), requirement)
    by_variant = {name: _entries(ranked, each, requirement) for name, each in trials.outcomes.items()} if trials else {}
    titles = distinct_titles([option.scenario for option in brief.options])
    standings = []
    for option, title, outcome in zip(brief.options, titles, outcomes, strict=True):
        if option.key not in comparable:
            standings.append(Standing(option, title, outcome, verdict_of(outcome, requirement), is_comparable=False))
            continue
        number = list(comparable).index(option.key)
        entry = entries[number]
        standing = Standing(
            option,
            title,
            outcome,
            entry.verdict,
            is_comparable=True,
            change=entry.index - entries[0].index,
            rank=rank_of(entry, entries),
            is_beaten=is_beaten(entry, entries),
            spread=_spread(number, by_variant) if by_variant else None,
        )
        standings.append(standing)
    choice = choose(entries)
    choices = {name: choose(each) for name, each in by_variant.items()}
    return Decision(brief, tuple(standings), choice, None if choice else nearest(entries), trials, choices)


def decide(
    brief: Brief, is_quick: bool = False, progress: Progress = silent, known: Outcomes | None = None
) -> Decision:
    """Evaluate a brief's options and judge them. Unless `is_quick`, try them under other assumptions too.

    `known` holds outcomes from earlier work, and gains the new ones.
    """
    known = known or Outcomes()
    scenarios = [option.scenario for option in brief.options]
    outcomes = known.of(scenarios, progress if is_quick else part(progress, 0, _AS_GIVEN_SHARE))
    if is_quick:
        return decision_from(brief, outcomes)
    comparable = _comparable(brief, outcomes)
    ranked = [option.scenario for option in brief.options if option.key in comparable]
    return decision_from(brief, outcomes, try_variants(ranked, known, part(progress, _AS_GIVEN_SHARE, 1)))
