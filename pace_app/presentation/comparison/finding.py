"""The answer to "what if?" in a sentence: how much, where, and how sure. The window, commands and exports share it."""

import math
from typing import NamedTuple

from pace_app.analysis.areas import Area, areas_of
from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.base.numbers import percent_texts
from pace_app.base.words import capitalised, joined_by_and, sentences
from pace_app.earth.coordinates import place_text
from pace_app.earth.grid import Grid
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.comparison.where import IsOnMap, Where, where_it_falls
from pace_app.scenario.scenario import Scenario
from pace_app.study.question import scope, share_scope
from pace_app.systems.naming import is_unnamed
from pace_app.systems.parts.wording import Remark
from pace_app.systems.phrases import spelt_out
from pace_app.systems.registry import measure_of, system_of
from pace_app.systems.result import Result, places_of
from pace_app.systems.times import STATISTIC_PHRASES

_MOST_LISTED = 3


class Finding(NamedTuple):
    """A comparison in words."""

    headline: str
    figures: str = ""  # the two indices
    caution: Remark = Remark()
    remedy: Remark = Remark()  # the way to a fuller model, if this one hides most of the change
    areas: tuple[Area, ...] = ()  # those that the headline names

    def text(self, sureness: str = "") -> str:
        return sentences(self.caution.text, self.headline, self.figures, sureness)


def listed(items: list[str]) -> str:
    """Join some changes into one phrase. Of more than four, the first three are named and the rest counted."""
    if len(items) > _MOST_LISTED + 1:
        items = [*items[:_MOST_LISTED], f"{len(items) - _MOST_LISTED} more changes"]
    return joined_by_and(items)


def changes_text(a: Scenario, b: Scenario) -> str:
    """Say how B differs from A, as in "Hawaii off and Norway at 5 kW", or nothing if it does not."""
    changes = list(map(spelt_out, describe.differences(a, b)))
    if len(changes) > _MOST_LISTED + 1:  # some will only be counted, and a closure must not be among those
        changes.sort(key=lambda change: not change.endswith(" off"))
    return listed(changes)


def scope_text(result: Result) -> str:
    """Say where a result's index is taken: over its region, as in "worldwide", or at its one place."""
    places = places_of(result)
    if isinstance(places, Grid):
        return describe.region_text(result.scenario)
    return f"at {''.join(places.names) or place_text(places.lat_deg[0], places.lon_deg[0])}"


def effect_text(comparison: Comparison, change: float, says_where: bool = True, is_rough: bool = False) -> str:
    """Say what a change in a comparison's index means for its users, as a clause."""
    b, unit = comparison.b, change_unit(comparison.a.scenario, comparison.b.scenario)
    where = f" {scope_text(b)}" if says_where else ""
    is_a_region, service = isinstance(places_of(b), Grid), measure_of(b.scenario).service
    about = "about " if is_rough else ""
    if unit.span:
        who = "the average user" if is_a_region else "a user"
        verb = "has" if change > 0 else "is without"
        return f"{who}{where} {verb} {service} for {about}an extra {unit.amount(change)} {unit.span}"
    statistic = STATISTIC_PHRASES[b.scenario.statistic]
    taken = f"at the {statistic}" if b.extreme_time else f"({statistic})"
    share = f"the share of users{where} who have {service}" if is_a_region else f"the chance of {service}{where}"
    return f"{share} {taken} {'rises' if change > 0 else 'falls'} by {about}{unit.amount(change)}"


def _no_effect_text(comparison: Comparison, says_where: bool) -> str:
    where = f" {scope_text(comparison.b)}" if says_where else ""
    if comparison.worse_count or comparison.better_count:
        return f"the index{where} stays the same, though some places change"
    return f"nothing changes{where}"


def outcome_text(comparison: Comparison, found: Sensitivity | None, says_where: bool = True) -> str:
    """Say what B does to the index, as a clause. If its model hides most of the change, give both figures."""
    change = comparison.index_change
    understatement, hidden = (found.trial.understatement, found.hidden_change) if found else (None, None)
    if not (understatement and hidden):
        is_none = abs(change) < LEAST_CHANGE
        return _no_effect_text(comparison, says_where) if is_none else effect_text(comparison, change, says_where)
    amount = change_unit(comparison.a.scenario, comparison.b.scenario).amount(change)
    if abs(change) < LEAST_CHANGE:
        shown = "no change"
    elif change * hidden > 0:
        shown = amount if amount.startswith("under") else f"only {amount}"
    else:
        shown = f"a {'gain' if change > 0 else 'loss'} of {amount}"
    # On a fine grid, the fuller model may have been tried on the reports' cells.
    fuller = effect_text(
        comparison, hidden, says_where, is_rough=bool(found and found.is_coarser_than(comparison.b.scenario))
    )
    return f"{fuller} {understatement.condition}; {understatement.model} shows {shown}"


def _own_names(a: Scenario, b: Scenario) -> str:
    """Quote the names that the analyst gave the options, as in “Close Hawaii” against “Today”."""
    of_b = "" if is_unnamed(b, a) else f"“{b.name}”"
    of_a = "" if is_unnamed(a, b) or a.name == b.name else f"against “{a.name}”"
    return f"{of_b} {of_a}".strip()


def scope_differences(a: Scenario, b: Scenario) -> list[str]:
    """Name the parts of the question in which two scenarios differ, such as "region" and "months"."""
    names = {"weights": "region", "area_weighted": "weighting", "grid_deg": "grid", "extent": "grid"}
    unlike = [names.get(key, key) for key, value in scope(a).items() if scope(b).get(key, value) != value]
    return list(dict.fromkeys(unlike))


def unlike_measures_text(a: Scenario, b: Scenario) -> str:
    """Return a caution if A's index and B's are the chances of different things, or else nothing."""
    first, second = measure_of(a), measure_of(b)
    if first.kind == second.kind:
        return ""
    return f"Not like for like: A is the {first.plain_name}, and B the {second.plain_name}."


def _caution(a: Scenario, b: Scenario) -> Remark:
    if not share_scope(a, b):
        return Remark(f"Not like for like: A and B differ in their {listed(scope_differences(a, b))}.")
    if unlike := unlike_measures_text(a, b):
        return Remark(unlike)
    variants = system_of(b).variants
    if variants and (mismatch := variants.model_mismatch(a, b)) and len(describe.differences(a, b)) > 1:
        return mismatch
    of_a, of_b = (measure_of(each).caveats for each in (a, b))
    return Remark(next((text for text in of_b + of_a if (text in of_a) != (text in of_b)), ""))


def finding(
    comparison: Comparison, found: Sensitivity | None, is_on_map: IsOnMap = lambda lat_deg, lon_deg: True
) -> Finding:
    """Say how B differs from A and what that does to the index, with a caution if the comparison could mislead.

    `found` comes from `how_sure` or `what_is_hidden`. The headline says where only if all those areas are on the map.
    """
    a, b = comparison.a, comparison.b
    if unlike := describe.unlike_text(a.scenario, b.scenario):
        return Finding(
            f"{unlike} No difference is taken.",
            f"A has {headlines.index_text(a)}, and B has {headlines.index_text(b)}.",
        )
    changed = changes_text(a.scenario, b.scenario)
    name = describe.plain_index_name(b.scenario)
    if math.isnan(comparison.index_change):
        return Finding("No cell with data has any weight, so there is no index to compare.")
    before, after = percent_texts(a.index, b.index)
    if not changed:
        return Finding("A and B have the same settings.", f"{name}: {after}.")
    caution, names = _caution(a.scenario, b.scenario), _own_names(a.scenario, b.scenario)
    opening = f"{names}: " if names else ""
    if not measure_the_same_thing(a.scenario, b.scenario):
        return Finding(capitalised(f"{opening}A has {before}. B, with {changed}, has {after}."), caution=caution)
    where = where_it_falls(areas_of(comparison)) if abs(comparison.index_change) >= LEAST_CHANGE else Where()
    if not all(is_on_map(*area.middle_deg) for area in where.named):
        where = Where()
    headline = capitalised(f"{opening}with {changed}, {outcome_text(comparison, found)}{where.clause}.")
    understatement = found.trial.understatement if found and found.hidden_change else None
    remedy = understatement.remedy if understatement else Remark()
    return Finding(headline, f"{name}: {before} → {after}.", caution, remedy, where.named)
