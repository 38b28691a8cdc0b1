"""What a reader must know before trusting a ranking of options: which are left out, and which have an unfair lead."""

import math
from collections.abc import Iterable

from pace_app.analysis.options.decision import Decision, Standing, can_be_ranked_together
from pace_app.base.words import joined_by_and
from pace_app.presentation.comparison.finding import scope_differences
from pace_app.scenario.scenario import Scenario
from pace_app.systems.ignored import ignored_by_choice, ignored_notices
from pace_app.systems.registry import measure_of, same_system, system_of

_MOST_NAMED = 3
# How far an index and a covered share usually move from the reports' cells to a 2.5° grid; see docs/options.md.
_COARSE_INDEX, _COARSE_SHARE = 0.005, 0.03


def named(standings: Iterable[Standing]) -> str:
    """Quote some options' names as one phrase. Of more than three, the first two are named and the rest counted."""
    titles = [f"“{standing.title}”" for standing in standings]
    if len(titles) > _MOST_NAMED:
        titles = [*titles[: _MOST_NAMED - 1], f"{len(titles) - _MOST_NAMED + 1} others"]
    return joined_by_and(titles)


def why_unlike(reference: Scenario, other: Scenario) -> str:
    """Say why an option cannot be ranked with the reference, as in "it differs in its region"; or nothing if it can."""
    if can_be_ranked_together(reference, other):
        return ""
    if not same_system(reference, other):
        return f"the system is {system_of(other).title_for(other)}, and not {system_of(reference).title_for(reference)}"
    if unlike := scope_differences(reference, other):
        return f"the question differs in its {joined_by_and(unlike)}"
    return f"the index is the {measure_of(other).plain_name}, and not the {measure_of(reference).plain_name}"


def why_unranked(decision: Decision, standing: Standing) -> str:
    """Say why an option is left out of the ranking, or nothing if it is not."""
    if standing.is_comparable:
        return ""
    if math.isnan(standing.outcome.index):
        return "no cell with data has any weight"
    return why_unlike(decision.reference.option.scenario, standing.option.scenario) or "the first option has no index"


def _by_text(pairs: Iterable[tuple[str, Standing]]) -> dict[str, list[Standing]]:
    groups: dict[str, list[Standing]] = {}
    for text, standing in pairs:
        if text:
            groups.setdefault(text, []).append(standing)
    return groups


def _uncosted_text(decision: Decision) -> str:
    """Name the options that meet the requirement but have no cost, since any of them might be the cheapest."""
    if not (decision.choice and decision.choice.is_by_cost):
        return ""
    uncosted = [each for each in decision.meeting if each.option.cost is None]
    if not uncosted:
        return ""
    verbs = "meets it too but has" if len(uncosted) == 1 else "meet it too but have"
    return f"{named(uncosted)} {verbs} no cost, and so may be cheaper."


def _other_model_text(decision: Decision) -> str:
    reference = decision.reference.option.scenario
    variants = system_of(reference).variants
    others = [
        each for each in decision.comparable if variants and variants.model_mismatch(reference, each.option.scenario)
    ]
    if not others:
        return ""
    verb = "is" if len(others) == 1 else "are"
    return f"{named(others)} {verb} on another model than “{decision.reference.title}”, which alone changes the index."


def _narrow_margin_text(decision: Decision) -> str:
    """Warn if the answer's verdict is from the reports' cells, and has a margin that their coarseness could undo."""
    subject = decision.subject
    if not (subject and subject.verdict) or subject.option.scenario.grid_deg:
        return ""
    margins = {_COARSE_INDEX: subject.verdict.index_margin, _COARSE_SHARE: subject.verdict.share_margin}
    is_narrow = [margin < limit for limit, margin in margins.items() if margin is not None]
    is_near = [margin > -limit for limit, margin in margins.items() if margin is not None]
    if not (any(is_narrow) and all(is_near)):
        return ""
    return "Its margin is so small that a finer grid may change the verdict: these cells are about 1,100 km across."


def _hidden_text(decision: Decision) -> str:
    """Warn if the options' model can hide most of a change, and no fuller one was tried."""
    scenario = decision.reference.option.scenario
    variants = system_of(scenario).variants
    understatement = variants.trial([scenario]).understatement if variants and not decision.trials else None
    if not understatement:
        return ""
    return f"These figures are from {understatement.model}, and may be quite different {understatement.condition}."


def cautions(decision: Decision) -> list[str]:
    """List the sentences that must stand beside the answer."""
    unranked = _by_text((why_unranked(decision, each), each) for each in decision.standings)
    texts = [f"Not ranked: {named(group)}, where {why}." for why, group in unranked.items()]
    texts += [
        _narrow_margin_text(decision),
        _uncosted_text(decision),
        _other_model_text(decision),
        _hidden_text(decision),
    ]
    ranked = decision.comparable
    caveats = _by_text((text, each) for each in ranked for text in measure_of(each.option.scenario).caveats)
    texts += [f"{named(group)}: {text}" for text, group in caveats.items() if len(group) < len(ranked)]
    return list(filter(None, texts))


def _for_readers(standing: Standing) -> list[str]:
    """List an option's notices, less those on ignored settings if no user chose any of them."""
    scenario = standing.option.scenario
    unchosen = [] if ignored_by_choice(scenario) else ignored_notices(scenario)
    return [notice for notice in standing.outcome.notices if notice not in unchosen]


def notices(decision: Decision, for_the_author: bool = True) -> list[str]:
    """List the results' own notices, each once. One that is not every option's names those that have it."""
    groups = _by_text(
        (notice, each)
        for each in decision.standings
        for notice in (each.outcome.notices if for_the_author else _for_readers(each))
    )
    return [
        text if len(group) == len(decision.standings) else f"{named(group)}: {text}" for text, group in groups.items()
    ]
