"""A requirement, and one option's verdict against it, in words."""

from pace_app.analysis.options.verdict import Verdict
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import percent_texts
from pace_app.presentation.comparison.unit import POINTS
from pace_app.study.requirement import Requirement

MEETS, FALLS_SHORT = "✓", "✗"
_LEAST_SHORTFALL = 1e-6  # the least that prints as a figure, since a miss must never be shown as 0


def level_text(level: float) -> str:
    """Format a required probability or share as a percentage, with the digits that it was given with."""
    return f"{100 * level:.10g}%"


def percent_beside(value: float, level: float | None) -> str:
    """Format a value as a percentage, with enough decimals to show which side of a required level it is on."""
    return percent_texts(value, value if level is None else level)[0]


def requirement_text(requirement: Requirement, measure: str = "") -> str:
    """Say what is required, such as "95% chance of a fix". `measure` names what the first figure is a chance of."""
    measure = f" {measure}" if measure else ""
    if requirement.place_value is None or requirement.share is None:
        return "nothing" if requirement.index is None else f"{level_text(requirement.index)}{measure}"
    value, where = level_text(requirement.place_value), f"over {level_text(requirement.share)} of the region"
    if requirement.index is None:
        return f"{value}{measure} {where}"
    return f"{level_text(requirement.index)}{measure} on average, and {value} {where}"


def margin_text(margin: float) -> str:
    """Format a margin in percentage points, such as "1.8 points to spare" or "0.40 points short"."""
    if margin == 0:
        return "nothing to spare"
    return f"{POINTS.amount(max(abs(margin), LEAST_CHANGE))} {'short' if margin < 0 else 'to spare'}"


def verdict_mark(verdict: Verdict) -> str:
    return MEETS if verdict.meets else FALLS_SHORT


def signed_verdict(verdict: Verdict) -> str:
    """Give a verdict for a table, with its smaller margin as a signed figure, such as "✗ −0.40 points"."""
    margin = verdict.least_margin
    return f"{verdict_mark(verdict)} {POINTS.signed(margin if verdict.meets else min(margin, -_LEAST_SHORTFALL))}"


def short_verdict(verdict: Verdict, requirement: Requirement) -> str:
    """Give a verdict in a few words, with the margin of whichever part of the requirement is hardest to meet."""
    margin = margin_text(verdict.least_margin)
    if verdict.covered_share is None or verdict.least_margin == verdict.index_margin:
        return f"{verdict_mark(verdict)} {margin}"
    return f"{verdict_mark(verdict)} {percent_beside(verdict.covered_share, requirement.share)} covered, {margin}"


def achievement_text(verdict: Verdict, requirement: Requirement) -> str:
    """Say what an option achieves in each part of the requirement, and by what margin. It follows "has"."""
    parts = [percent_beside(verdict.index, requirement.index)]
    if verdict.index_margin is not None:
        parts[0] += f" ({margin_text(verdict.index_margin)})"
    if verdict.covered_share is not None and verdict.share_margin is not None and requirement.place_value is not None:
        share = percent_beside(verdict.covered_share, requirement.share)
        margin = margin_text(verdict.share_margin)
        parts.append(f"{level_text(requirement.place_value)} over {share} of the region ({margin})")
    return " on average, and ".join(parts)


def verdict_text(verdict: Verdict, requirement: Requirement) -> str:
    """Give a verdict in full, as a sentence."""
    outcome = "Meets" if verdict.meets else "Falls short of"
    achieved = achievement_text(verdict, requirement)
    return f"{outcome} the requirement of {requirement_text(requirement)}: it has {achieved}."
