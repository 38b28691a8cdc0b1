"""Which option to take, in a sentence, and how sure that is. The window, the commands and the deck share it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from pace_app.analysis.options.choosing import Choice
from pace_app.analysis.options.decision import Decision, Standing
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import percent_texts
from pace_app.base.words import joined_by_and, sentences
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.options.cautions import cautions, named
from pace_app.presentation.options.costs import cost_text
from pace_app.presentation.options.requirement import achievement_text, requirement_text
from pace_app.systems.registry import can_ask, measure_of
from pace_app.systems.system import Topic

_MOST_NAMED_VARIANTS = 4


class Answer(NamedTuple):
    """A decision in words."""

    headline: str  # the one sentence
    figures: str = ""  # what the option that it names achieves and costs
    sureness: str = ""  # under which assumptions the answer would be another
    cautions: tuple[str, ...] = ()

    def text(self) -> str:
        return sentences(self.headline, self.figures, self.sureness, *self.cautions)


def _leaders(decision: Decision, choice: Choice) -> list[Standing]:
    return [decision.standing(key) for key in (choice.key, *choice.tied)]


def _required_text(decision: Decision) -> str:
    scenario = decision.reference.option.scenario
    required = requirement_text(decision.requirement, measure_of(scenario).plain_name)
    return f"the requirement {describe.region_text(scenario)} ({required})"


def _tried(decision: Decision) -> tuple[str, ...]:
    return decision.trials.distinct if decision.trials else ()


def _some_of(decision: Decision, variants: Sequence[str]) -> str:
    return f"{len(variants)} of the {len(_tried(decision))} assumptions tried"


def _upsets(decision: Decision, choice: Choice) -> list[str]:
    """List the variants under which the chosen option falls short or, with no requirement, loses its lead."""
    spread = decision.standing(choice.key).spread
    if decision.requirement.is_set:
        return [name for name in _tried(decision) if spread and name not in spread.meets_under]
    leaders = {name: (each.key, *each.tied) for name, each in decision.choices.items() if each}
    return [name for name in _tried(decision) if choice.key not in leaders[name]]


def _cases(count: int) -> str:
    return "one case" if count == 1 else f"{count} cases"


def _successors_text(decision: Decision, upsets: Sequence[str]) -> str:
    """Say which options are best under the variants that upset the answer, to end the sentence."""
    counts = Counter(choice.key if (choice := decision.choices[name]) else None for name in upsets)
    without_any = counts.pop(None, 0)
    takers = [(f"“{decision.standing(key).title}”", count) for key, count in counts.most_common() if key is not None]
    if not takers:
        return ", where no option meets it"
    (first, first_count), *others = takers
    if not (others or without_any):
        return f", where {first} takes over"
    if len(others) > 1:
        others = [("others", sum(count for _, count in others))]
    parts = [f"{first} takes over in {_cases(first_count)}", *(f"{name} in {_cases(count)}" for name, count in others)]
    if without_any:
        parts.append(f"in {_cases(without_any)} no option meets it")
    return f": {', '.join(parts[:-1])}, and {parts[-1]}"


def _holding_clause(decision: Decision, choice: Choice) -> str:
    """Say whether the answer holds under the other assumptions, to end the sentence."""
    if not decision.trials or not (decision.requirement.is_set or decision.comparable[1:]):
        return ""
    subject = f"“{decision.standing(choice.key).title}”" if choice.tied else "it"
    if upsets := _upsets(decision, choice):
        fails = "falls short" if decision.requirement.is_set else "loses the lead"
        return f", but {subject} {fails} under {_some_of(decision, upsets)}{_successors_text(decision, upsets)}"
    holds = "still meets it under all" if decision.requirement.is_set else "is not overtaken under any of the"
    return f", and {subject} {holds} {len(_tried(decision))} assumptions tried"


def _choice_clause(decision: Decision, choice: Choice) -> str:
    """Name the best option, or those that tie, and say in what it is best."""
    names, scenario = named(_leaders(decision, choice)), decision.reference.option.scenario
    has = "tie for" if choice.tied else "has"
    if len(decision.comparable) == 1:
        alone = f"{names} has no other option to be ranked with"
        return f"{names} meets {_required_text(decision)}" if decision.requirement.is_set else alone
    if not decision.requirement.is_set:
        return f"{names} {has} the highest {measure_of(scenario).plain_name} {describe.region_text(scenario)}"
    required = _required_text(decision)
    meeting = decision.meeting
    if len(meeting) == 1:
        return f"{names} is the only option that meets {required}"
    if not choice.is_by_cost:
        return f"Of the {len(meeting)} options that meet {required}, {names} {has} the highest index"
    is_partial = any(each.option.cost is None for each in meeting)
    among = "Of those with a cost, " if is_partial else ""
    if choice.tied:
        return f"{among}{names} tie as the cheapest options that meet {required}"
    return f"{among}{names} is the cheapest option that meets {required}"


def _failure_headline(decision: Decision, nearest: Choice) -> str:
    opening = f"No option meets {_required_text(decision)}"
    closest = f"{named(_leaders(decision, nearest))} {'tie as the nearest' if nearest.tied else 'comes nearest'}"
    if not decision.trials:
        return f"{opening}; {closest}."
    if met := [name for name in _tried(decision) if decision.choices[name]]:
        return f"{opening}, except under {_some_of(decision, met)}; {closest}."
    return f"{opening} under any of the {len(_tried(decision))} assumptions tried; {closest}."


def _against_reference(decision: Decision, subject: Standing) -> str:
    """Say what an option saves or adds in cost, and what it gains or loses, beside the reference."""
    reference, scenario = decision.reference, subject.option.scenario
    if subject is reference or subject.change is None:
        return ""
    unit, parts = change_unit(reference.option.scenario, scenario), []
    if subject.option.cost is not None and reference.option.cost is not None:
        extra = subject.option.cost - reference.option.cost
        amount = cost_text(abs(extra), decision.brief.cost_unit)
        parts.append("it costs the same" if not extra else f"it costs {amount} {'more' if extra > 0 else 'less'}")
    if abs(subject.change) < LEAST_CHANGE:
        parts.append("the index is the same")
    elif unit.span:
        verb = "has" if subject.change > 0 else "is without"
        extra_time = f"an extra {unit.amount(subject.change)} {unit.span}"
        parts.append(f"the average user {verb} {measure_of(scenario).service} for {extra_time}")
    else:
        parts.append(f"the index is {unit.amount(subject.change)} {'higher' if subject.change > 0 else 'lower'}")
    return f"Against “{reference.title}”, {', and '.join(parts)}."


def _figures(decision: Decision, subject: Standing, has_ties: bool) -> str:
    achieved = percent_texts(subject.outcome.index)[0]
    if subject.verdict:
        achieved = achievement_text(subject.verdict, decision.requirement)
    cost = (
        ""
        if subject.option.cost is None
        else f", at a cost of {cost_text(subject.option.cost, decision.brief.cost_unit)}"
    )
    who = f"“{subject.title}”" if has_ties else "It"
    lacking = ""
    if decision.choice and len(decision.meeting) > 1 and not decision.choice.is_by_cost:
        lacking = "No cheapest can be named, because none that meets the requirement has a cost."
    return sentences(f"{who} has {achieved}{cost}.", _against_reference(decision, subject), lacking)


def _variants_text(decision: Decision, variants: Sequence[str]) -> str:
    assert decision.trials
    titles = [title[0].lower() + title[1:] for title in map(decision.trials.title, variants)]
    if len(titles) > _MOST_NAMED_VARIANTS:
        titles = [*titles[: _MOST_NAMED_VARIANTS - 1], f"{len(titles) - _MOST_NAMED_VARIANTS + 1} more"]
    return joined_by_and(titles)


def _safest_text(decision: Decision) -> str:
    """Name the cheapest option that meets the requirement under every assumption, if there is one."""
    sure = [
        each for each in decision.comparable if each.spread and set(_tried(decision)) <= set(each.spread.meets_under)
    ]
    costs = [each.option.cost for each in sure if each.option.cost is not None]
    if not costs:
        return f"Met under every assumption by {named(sure)}." if sure else ""
    cheapest = [each for each in sure if each.option.cost == min(costs)]
    return f"The cheapest that meets it under every assumption: {named(cheapest)}."


def _sureness(decision: Decision) -> str:
    """Name the assumptions under which the answer would be another."""
    if not decision.trials:
        has_variants = can_ask(decision.reference.option.scenario, Topic.VARIANTS)
        return "" if has_variants else "No other assumptions were tried."
    if not decision.choice:
        met = [name for name in _tried(decision) if decision.choices[name]]
        return f"Assumptions under which an option meets it: {_variants_text(decision, met)}." if met else ""
    texts, upsets = [], _upsets(decision, decision.choice)
    if upsets:
        fails = "falls short" if decision.requirement.is_set else "loses the lead"
        texts += [f"Assumptions under which it {fails}: {_variants_text(decision, upsets)}.", _safest_text(decision)]
    leaders = decision.choice.key, *decision.choice.tied
    others = {name: each for name in _tried(decision) if name not in upsets and (each := decision.choices[name])}
    if others := {name: each for name, each in others.items() if each.key not in leaders}:
        rivals = named(dict.fromkeys(decision.standing(each.key) for each in others.values()))
        lead = "would meet it for less" if decision.choice.is_by_cost else "would lead"
        texts.append(f"Assumptions under which {rivals} {lead}: {_variants_text(decision, list(others))}.")
    return sentences(*texts)


def answer(decision: Decision) -> Answer:
    """Name the cheapest option that meets the requirement, or else the best or the nearest, and say how sure it is."""
    warnings, subject = tuple(cautions(decision)), decision.subject
    if decision.choice:
        headline = f"{_choice_clause(decision, decision.choice)}{_holding_clause(decision, decision.choice)}."
    elif decision.nearest:
        headline = _failure_headline(decision, decision.nearest)
    else:
        return Answer("The first option has no index, so none can be ranked against it.", cautions=warnings)
    choice = decision.choice or decision.nearest
    assert subject and choice
    return Answer(headline, _figures(decision, subject, bool(choice.tied)), _sureness(decision), warnings)
