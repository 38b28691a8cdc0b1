"""A search for closures, or for reopenings, as sentences, a table and JSON."""

from itertools import pairwise
from typing import Any

from pace_app.analysis.planning.closures import Closure, ClosureSearch, StationSet
from pace_app.analysis.planning.findings import largest_closure, smallest_reopening
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import probability_text
from pace_app.base.words import joined_by_and, sentences
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.unit import ChangeUnit, change_unit
from pace_app.presentation.options.requirement import level_text
from pace_app.presentation.plans import PlanWords
from pace_app.study.options import MOST_OPTIONS
from pace_app.systems.naming import title_of
from pace_app.systems.registry import source_text, statistic_of
from pace_app.tables.text_table import TextTable

_MOST_TIES_NAMED = 3


def _names(stations: StationSet) -> str:
    return joined_by_and([station.site.name for station in stations])


def _stations_text(count: int) -> str:
    return "one station" if count == 1 else f"{count} stations"


def _noun(search: ClosureSearch) -> str:
    return "reopening" if search.is_reopening else "closure"


def _unit(search: ClosureSearch) -> ChangeUnit:
    return change_unit(search.present.scenario, search.present.scenario)


def _effect(search: ClosureSearch, closure: Closure) -> str:
    """Say what a closure does to the index, as a clause."""
    index_name, change = describe.index_name(search.present.scenario), closure.index - search.present.index
    before, after = probability_text(search.present.index), probability_text(closure.index)
    if abs(change) < LEAST_CHANGE:
        return f"{index_name} stays at {before}"
    verb = "rises" if change > 0 else "falls"
    movement = f"slightly from {before}" if before == after else f"from {before} to {after}"
    return f"{index_name} {verb} {movement} ({_unit(search).signed_with_span(change)})"


def _best_text(search: ClosureSearch, size: int) -> str:
    """Say which closure of one size is best, or which tie for best, and what that does to the index."""
    ranked, noun = search.by_size[size], _noun(search)
    tied, effect, what = search.tied(ranked[0]), _effect(search, ranked[0]), _stations_text(size)
    if len(ranked) == 1:
        return f"The only {noun} of {what} is {_names(ranked[0].off)}: {effect}."
    if len(tied) == 1:
        return f"The best {noun} of {what} is {_names(ranked[0].off)}: {effect}."
    if len(tied) == len(ranked):
        return f"All {len(tied):,} {noun}s of {what} tie: {effect}."
    which = f"such as {_names(ranked[0].off)}"
    if len(tied) <= _MOST_TIES_NAMED:
        which = "; or ".join(_names(each.off) for each in tied)
    return f"{len(tied):,} {noun}s of {what} tie for best ({which}): {effect}."


def _runner_up_text(search: ClosureSearch, size: int) -> str:
    """Say by how much the best closure of one size leads the next, unless it ties or is the only one."""
    best, *others = search.by_size[size]
    if not others or len(search.tied(best)) > 1:
        return ""
    unit = _unit(search)
    margin = f"{unit.amount(best.index - others[0].index)} {unit.span}".rstrip()
    rivals = search.tied(others[0])
    if len(rivals) > 1:
        return f"The next {len(rivals):,} tie, and are worse by {margin}."
    return f"The next best, {_names(others[0].off)}, is worse by {margin}."


def _order_text(search: ClosureSearch) -> str:
    """Warn of the first size whose best closures hold none of the best of the size before, if there is one."""
    for smaller, larger in pairwise(search.closures):
        earlier = [set(each.off) for each in search.tied(smaller)]
        if not any(each.issubset(later.off) for later in search.tied(larger) for each in earlier):
            return (
                f"The best {_noun(search)} of {len(larger.off)} does not include the best of {len(smaller.off)}, "
                f"so the list is not an order in which to {'reopen' if search.is_reopening else 'close'} them."
            )
    return ""


def _finding(search: ClosureSearch) -> str:
    sizes = list(search.by_size)
    if len(sizes) == 1:
        return sentences(_best_text(search, sizes[0]), _runner_up_text(search, sizes[0]))
    return sentences(_best_text(search, sizes[0]), _best_text(search, sizes[-1]), _order_text(search))


def _proof(search: ClosureSearch) -> str:
    kept = f", with {_names(search.kept)} kept on" if search.kept else ""
    if search.tried == 1:
        return f"There is no other {_noun(search)} to try{kept}."
    return f"All {search.tried:,} {_noun(search)}s were tried{kept}."


def _table(search: ClosureSearch) -> TextTable:
    unit, rows, notes = _unit(search), [], []
    for closure in search.closures:
        first = search.rank(closure) if search.count else len(closure.off)
        change = unit.signed(closure.index - search.present.index)
        rows.append((str(first), _names(closure.off), probability_text(closure.index), change))
        others = len(search.tied(closure)) - 1
        notes.append(f"{others:,} other{'s' if others > 1 else ''}" if others else "")
    index_name = describe.index_name(search.present.scenario)
    counted, named = ("Reopened", "Stations switched on") if search.is_reopening else ("Closed", "Stations off")
    header = ("Rank" if search.count else counted, named, index_name, "Change")
    if not any(notes):
        return TextTable(header, tuple(rows), "><>>")
    return TextTable((*header, "Ties with"), tuple((*row, note) for row, note in zip(rows, notes, strict=True)), "><>>")


def _reaching_text(search: ClosureSearch, required_index: float, level: str) -> str:
    """Say which reopenings reach a required index, after the finding, which names the best."""
    if search.count:
        count = sum(each.index >= required_index for each in search.closures)
        return f"{_finding(search)} {count or 'None'} of these {'reaches' if count < 2 else 'reach'} {level}."
    if not (smallest := smallest_reopening(search, required_index)):
        return f"No reopening reaches {level}. {_best_text(search, max(search.by_size))}"
    return f"It takes {_stations_text(len(smallest.off))} to reach {level}. {_best_text(search, len(smallest.off))}"


def allowance_text(search: ClosureSearch, required_index: float | None) -> str:
    """Say how many stations can close and still keep a required index, or nothing if none is required."""
    if required_index is None:
        return ""
    keeping = f"{level_text(required_index)} {describe.region_text(search.present.scenario)}"
    if search.is_reopening:
        return _reaching_text(search, required_index, keeping)
    if search.count:
        count = sum(closure.index >= required_index for closure in search.closures)
        return f"{count or 'None'} of these closures {'keeps' if count < 2 else 'keep'} {keeping}."
    if not (largest := largest_closure(search, required_index)):
        return f"No closure keeps {keeping}."
    best = "such as" if len(search.tied(largest)) > 1 else "the best choice is"
    return f"At most {_stations_text(len(largest.off))} can close and keep {keeping}; {best} {_names(largest.off)}."


def closure_words(search: ClosureSearch) -> PlanWords:
    """Word a search for closures. The table has a row for each of its `closures`, in their order."""
    return PlanWords(_finding(search), _proof(search), _table(search))


def closures_text(search: ClosureSearch) -> str:
    """Return the text that `pace plan close` or `pace plan open` prints."""
    words, present = closure_words(search), search.present
    lines = [
        words.summary,
        "",
        str(words.table),
        "",
        f"Changes are from {title_of(present.scenario)}: {headlines.index_text(present)}",
        f"   {describe.conditions(present.scenario)}",
        f"   {source_text(present.scenario)}.",
    ]
    return "\n".join(lines)


def study_notice(search: ClosureSearch) -> str:
    """Say what a study of the closures leaves out, if anything."""
    listed = len(search.closures)
    if listed < MOST_OPTIONS:
        return ""
    which = f"the best {MOST_OPTIONS} of the {listed:,}" if listed > MOST_OPTIONS else f"all {listed}"
    return (
        f"The study holds {which} {_noun(search)}s, and has no room for the present scenario. "
        f"Its changes are counted from its first {_noun(search)}."
    )


def closure_fields(search: ClosureSearch) -> dict[str, Any]:
    """Return the JSON of a search for closures."""
    present, scenario = search.present, search.present.scenario
    closures = [
        {
            "on" if search.is_reopening else "off": [station.site.id for station in closure.off],
            "names": [station.site.name for station in closure.off],
            "index": closure.index,
            "change": closure.index - present.index,
            "ties_with": len(search.tied(closure)) - 1,
        }
        for closure in search.closures
    ]
    return {
        "is_proven_best": True,
        "finding": _finding(search),
        f"{_noun(search)}s": closures,
        "tried": search.tried,
        "method": "split" if search.is_by_split else "direct",
        "kept": [station.site.id for station in search.kept],
        "name": scenario.name,
        "system": scenario.system,
        "index": present.index,
        "index_name": describe.index_name(scenario),
        "statistic": statistic_of(scenario),
        "conditions": describe.conditions(scenario),
        "source": source_text(scenario),
        "notices": list(present.notices),
    }
