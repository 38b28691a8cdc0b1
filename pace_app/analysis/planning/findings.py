"""The scenarios that a search, a ranking or a sweep has found, as options for a study."""

from collections.abc import Sequence
from typing import NamedTuple

from pace_app.analysis.planning.closures import Closure, ClosureSearch, found_scenario
from pace_app.analysis.planning.plan import Plan
from pace_app.analysis.planning.siting import SitePlan
from pace_app.analysis.ranking import Loss, without_station
from pace_app.analysis.sweep import Sweep
from pace_app.scenario.scenario import Scenario
from pace_app.study.options import MOST_OPTIONS
from pace_app.study.requirement import Requirement
from pace_app.systems.naming import automatically_named

_USUAL_CLOSURES = 5  # of one size


class Findings(NamedTuple):
    """The scenarios that are worth adding unasked, the one to look at first, and all that could be added."""

    usual: Sequence[Scenario] = ()
    first: Scenario | None = None
    every: Sequence[Scenario] = ()


def largest_closure(search: ClosureSearch, index: float) -> Closure | None:
    """Return the best closure of the largest size that keeps an index, or None if no closure keeps it."""
    keeping = [ranked[0] for ranked in search.by_size.values() if ranked[0].index >= index]
    return keeping[-1] if keeping else None


def smallest_reopening(search: ClosureSearch, index: float) -> Closure | None:
    """Return the best reopening of the smallest size that reaches an index, or None if none reaches it."""
    return next((ranked[0] for ranked in search.by_size.values() if ranked[0].index >= index), None)


def of_closures(search: ClosureSearch, requirement: Requirement) -> Findings:
    """Return a search's closures. Sizes beyond the first that misses the required index are not added unasked."""
    listed = search.closures[:MOST_OPTIONS]
    every = [found_scenario(search, closure) for closure in listed]
    if search.count:
        return Findings(every[:_USUAL_CLOSURES], every[0], every)
    if search.is_reopening:
        smallest = None if requirement.index is None else smallest_reopening(search, requirement.index)
        needed = every[: len(smallest.off)] if smallest else every
        return Findings(needed, needed[-1], every)
    if requirement.index is None:
        return Findings(every, every[0], every)
    largest = largest_closure(search, requirement.index)
    keeping = len(largest.off) if largest else 0
    return Findings(every[: keeping + 1], every[min(max(keeping, 1), len(every)) - 1], every)


def of_plan(plan: Plan) -> Findings:
    return Findings([plan.scenario], plan.scenario, plan.scenarios if isinstance(plan, SitePlan) else ())


def of_sweep(sweep: Sweep) -> Findings:
    return Findings(every=[automatically_named(scenario) for scenario in sweep.variants])


def of_ranking(scenario: Scenario, losses: Sequence[Loss]) -> list[Scenario]:
    """Return a scenario without each of its ranked stations in turn."""
    return [automatically_named(without_station(scenario, loss.station.site.id)) for loss in losses]
