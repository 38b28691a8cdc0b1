"""The slide of one of a decision's options against the reference, which gives the decision's own range."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.options.decision import Decision, Standing
from pace_app.analysis.sensitivity import Sensitivity, is_worth_trying, repeated_variants, scenarios_by_variant
from pace_app.base.words import sentences
from pace_app.base.work import Progress
from pace_app.presentation.comparison.sureness import NONE_TRIED
from pace_app.presentation.options.cautions import why_unranked
from pace_app.presentation.options.costs import cost_figure, cost_heading
from pace_app.presentation.slides.decision import costs_text, number_of
from pace_app.presentation.slides.region import comparison_slide
from pace_app.presentation.slides.slide import Section, Slide, system_title
from pace_app.study.requirement import NO_REQUIREMENT
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.registry import system_of


def comparison_of(a: Standing, b: Standing, progress: Progress) -> Comparison | None:
    """Evaluate two options in full, or return None if they are on different grids."""
    if a.outcome.places != b.outcome.places:
        return None
    return Comparison(*evaluate_many([a.option.scenario, b.option.scenario], lambda result: result, progress))


def sensitivity_in(decision: Decision, a: Standing, b: Standing) -> Sensitivity | None:
    """Return two options' indices under the variants that a decision tried, or None if it tried none on both."""
    trials, ranked = decision.trials, decision.comparable
    scenarios = [a.option.scenario, b.option.scenario]
    variants = system_of(scenarios[0]).variants
    if not (trials and variants and a.is_comparable and b.is_comparable):
        return None
    numbers = ranked.index(a), ranked.index(b)
    indices = [{name: outcomes[number].index for name, outcomes in trials.outcomes.items()} for number in numbers]
    trial = replace(
        trials.trial,
        variants=[trials.trial.variants[number] for number in numbers],
        understatement=variants.trial(scenarios).understatement,
    )
    # Over all the options, so that the slide counts as many assumptions as the answer does.
    repeats = repeated_variants(scenarios_by_variant([each.option.scenario for each in ranked], trials.trial))
    return Sensitivity(scenarios, indices, trial, trials.explanation, repeats)


def pair_title(decision: Decision, a: Standing, b: Standing) -> str:
    return f"Option {number_of(decision, b)} (B) against option {number_of(decision, a)} (A)"


def unmappable_text(a: Standing, b: Standing) -> str:
    return f"“{b.title}” and “{a.title}” are on different grids, so no difference between them is mapped."


def _cost_sections(decision: Decision, a: Standing, b: Standing) -> list[Section]:
    if a.option.cost is None or b.option.cost is None:
        return []
    lines = f"A\t{cost_figure(a.option.cost)}", f"B\t{cost_figure(b.option.cost)}"
    return [Section(cost_heading(decision.brief.cost_unit), lines)]


def compared_slide(
    decision: Decision,
    standing: Standing,
    framed: Callable[[Comparison], View],
    is_in_view: Callable[[View, float, float], bool],
    progress: Progress,
) -> Slide:
    """Return the slide of an option against the reference. It has no map if the two are on different grids.

    `framed` gives the view that shows their region, and `is_in_view` says whether a view shows a point.
    """
    reference = decision.reference
    a, b = reference.option.scenario, standing.option.scenario
    above = f"{system_title(a, b)} · {pair_title(decision, reference, standing)}"
    unranked = f"Not ranked, since {why}." if (why := why_unranked(decision, standing)) else ""
    comparison = comparison_of(reference, standing, progress)
    if not comparison:
        return Slide(above, unmappable_text(reference, standing), unranked, (), "", [], View())
    view = framed(comparison).changed(layout="difference" if standing.is_comparable else "side-by-side")
    is_ranged = is_worth_trying(comparison)
    found = sensitivity_in(decision, reference, standing) if is_ranged else None
    # The requirement is of the reference's question, so a verdict on another would mislead.
    requirement = decision.requirement if standing.is_comparable else NO_REQUIREMENT
    slide = comparison_slide(comparison, found, view, partial(is_in_view, view), requirement)
    untried = NONE_TRIED if is_ranged and not found else ""
    costs = _cost_sections(decision, reference, standing)
    return slide._replace(
        system=above,
        sureness=sentences(slide.sureness, untried, unranked),
        sections=(*slide.sections[:1], *costs, *slide.sections[1:]),
        conditions=sentences(slide.conditions, costs_text(decision) if costs else ""),
    )
