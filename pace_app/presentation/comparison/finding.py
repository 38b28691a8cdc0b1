"""The answer to "what if?" in a sentence: how much, where, and how sure. The window, commands and exports share it."""

import math
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.base.numbers import percent_texts, span_text
from pace_app.base.words import joined_by_and
from pace_app.earth.coordinates import place_text
from pace_app.earth.places import Places
from pace_app.presentation import describe, headlines
from pace_app.scenario.scenario import Scenario
from pace_app.study.question import scope, share_scope
from pace_app.systems.layer import NO_CHANGE
from pace_app.systems.parts.variants import AS_GIVEN
from pace_app.systems.parts.wording import Remark
from pace_app.systems.phrases import spoken
from pace_app.systems.registry import can_ask, measure_of, statistic_of, system_of
from pace_app.systems.result import places_of
from pace_app.systems.system import Topic
from pace_app.systems.times import STATISTIC_PHRASES, Period, period_of, when_text

_MOST_LISTED = 3
_NOTABLE_PART = 0.1  # changes against the trend are mentioned if they total over this share of those with it


class Finding(NamedTuple):
    """A comparison in words."""

    headline: str
    figures: str = ""  # the two indices
    caution: Remark = Remark()

    def text(self, sureness: str = "") -> str:
        return " ".join(filter(None, (self.caution.text, self.headline, self.figures, sureness)))


def listed(items: list[str]) -> str:
    """Join some changes into one phrase. Of more than four, the first three are named and the rest counted."""
    if len(items) > _MOST_LISTED + 1:
        items = [*items[:_MOST_LISTED], f"{len(items) - _MOST_LISTED} more changes"]
    return joined_by_and(items)


def shared_period(a: Scenario, b: Scenario) -> Period | None:
    """Return the period over which a change can be given in hours, or None unless A and B have the same one."""
    return period_of(b) if period_of(a) == period_of(b) else None


def amount_text(change: float, period: Period | None) -> str:
    """Format the size of a change in an index as real time, or without a period as a percentage."""
    return span_text(abs(change) * period.hours) if period else f"{100 * abs(change):.2g}%".replace("1e+02", "100")


def place_phrase(places: Places, cell: int) -> str:
    """Say where a cell is, for use within a sentence.

    Coordinates are given at sea and in Antarctica, where a name alone says too little.
    """
    where = places.whereabouts(cell)
    coordinates = place_text(places.lat_deg[cell], places.lon_deg[cell])
    if where == "At sea" or where.endswith(("Ocean", "Atlantic", "Pacific")):
        return f"around {coordinates}"
    return f"in Antarctica at {coordinates}" if where == "In Antarctica" else where[0].lower() + where[1:]


def _where_text(comparison: Comparison) -> str:
    """Say where the change is greatest, and where it goes the other way if it notably does."""
    is_gain, places = comparison.index_change > 0, places_of(comparison.b)
    main, other = comparison.worst_cells(1), comparison.best_cells(1)
    main, other = (other, main) if is_gain else (main, other)
    text = f", most of all {place_phrase(places, main[0])}" if len(main) else ""
    weighted = np.nan_to_num(comparison.cell_change) * comparison.b.weights * (1 if is_gain else -1)
    if len(other) and -weighted[weighted < 0].sum() > _NOTABLE_PART * weighted[weighted > 0].sum():
        return f"{text}; but there are {'losses' if is_gain else 'gains'} too, as {place_phrase(places, other[0])}"
    return text


def _effect_text(comparison: Comparison) -> str:
    a, b, change = comparison.a.scenario, comparison.b.scenario, comparison.index_change
    region, period, service = describe.region_text(b), shared_period(a, b), measure_of(b).service
    amount = amount_text(change, period)
    if abs(change) < LEAST_CHANGE:
        if comparison.worse_count or comparison.better_count:
            return f"the index {region} stays the same, though some places change"
        return f"nothing changes {region}"
    if statistic_of(b) != "mean":
        taken = (
            f"at the {STATISTIC_PHRASES[b.statistic]}"
            if comparison.b.extreme_time
            else f"({STATISTIC_PHRASES[b.statistic]})"
        )
        users = f"the share of users {region} who have {service} {taken}"
        return f"{users} {'rises' if change > 0 else 'falls'} by {amount.removesuffix('%')} points"
    when = period.text if period else f"of the time ({when_text(b)})"
    verb = "gains" if change > 0 else "loses"
    return f"the average user {region} {verb} {service} for {amount} {when}{_where_text(comparison)}"


def _caution(a: Scenario, b: Scenario) -> Remark:
    if not share_scope(a, b):
        names = {"weights": "region", "area_weighted": "weighting", "grid_deg": "grid", "extent": "grid"}
        unlike = [names.get(key, key) for key, value in scope(a).items() if scope(b).get(key, value) != value]
        return Remark(f"Not like for like: A and B differ in their {listed(list(dict.fromkeys(unlike)))}.")
    if not measure_the_same_thing(a, b):
        first, second = (measure_of(each).plain_name for each in (a, b))
        return Remark(f"Not like for like: A is the {first}, and B the {second}.")
    variants = system_of(b).variants
    if variants and (mismatch := variants.model_mismatch(a, b)) and len(describe.differences(a, b)) > 1:
        return mismatch
    of_a, of_b = (measure_of(each).caveats for each in (a, b))
    return Remark(next((text for text in of_b + of_a if (text in of_a) != (text in of_b)), ""))


def finding(comparison: Comparison) -> Finding:
    """Say how B differs from A and what that does to the index, with a caution if the comparison could mislead."""
    a, b = comparison.a, comparison.b
    if unlike := describe.unlike_text(a.scenario, b.scenario):
        return Finding(
            f"{unlike} No difference is taken.",
            f"A has {headlines.index_text(a)}, and B has {headlines.index_text(b)}.",
        )
    changed = listed(list(map(spoken, describe.differences(a.scenario, b.scenario))))
    name = describe.plain_index_name(b.scenario)
    if math.isnan(comparison.index_change):
        return Finding("No cell with data has any weight, so there is no index to compare.")
    before, after = percent_texts(a.index, b.index)
    if not changed:
        return Finding("A and B have the same settings.", f"{name}: {after}.")
    caution = _caution(a.scenario, b.scenario)
    if not measure_the_same_thing(a.scenario, b.scenario):
        return Finding(f"A has {before}. B, with {changed}, has {after}.", caution=caution)
    return Finding(f"With {changed}, {_effect_text(comparison)}.", f"{name}: {before} → {after}.", caution)


def _range_text(changes: list[float], period: Period | None) -> str:
    losses, gains = ([each for each in changes if sign * each >= LEAST_CHANGE] for sign in (-1, 1))
    if losses and gains:
        ends = amount_text(min(losses), period), amount_text(max(gains), period)
        return "That depends on the assumptions, which give anything from a loss of {} to a gain of {}.".format(*ends)
    if not (moved := losses or gains):
        return "No other assumption that was tried changes that."
    kind, largest = "loss" if losses else "gain", amount_text(max(moved, key=abs), period)
    if len(moved) < len(changes):
        return f"It is a {kind} under {len(moved)} of the {len(changes)} assumptions tried, of up to {largest}."
    return f"It is a {kind} under every assumption tried: {amount_text(min(moved, key=abs), period)} to {largest}."


def _untried_text(a: Scenario, b: Scenario) -> str:
    """Say that a real change has no range because its system has no variants; or else say nothing."""
    if can_ask(b, Topic.VARIANTS) or not (measure_the_same_thing(a, b) and describe.differences(a, b)):
        return ""
    if can_ask(b, Topic.TIMES):
        return "No other assumptions were tried."
    return "This is one modelled day, and no other assumptions were tried."


def sureness(comparison: Comparison, found: Sensitivity | None) -> Remark:
    """Say how far a finding holds under other assumptions. `found` comes from `analysis.sensitivity.how_sure`."""
    a, b = comparison.a.scenario, comparison.b.scenario
    if not (found and (changes := found.changes)):
        return Remark(_untried_text(a, b))
    period = shared_period(a, b)
    if b.grid_deg:
        text = _range_text([*changes.values(), comparison.index_change], period)
        text += " The other assumptions were tried on the 444 cells."
    else:
        text = _range_text(list(changes.values()), period)
    if understatement := found.trial.understatement:
        fuller = changes[understatement.variant]
        if abs(fuller) >= max(2 * abs(changes[AS_GIVEN]), NO_CHANGE):
            amount = f"a {'gain' if fuller > 0 else 'loss'} of {amount_text(fuller, period)}"
            warning = understatement.remark
            return warning._replace(text=f"{warning.text.format(amount=amount)} {text}")
    return Remark(text)
