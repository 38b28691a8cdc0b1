"""The ranking of stations as a sentence and a table."""

import math

from pace_app.analysis.planning.reopenings import can_only_reopen
from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import percent_texts, probability_text
from pace_app.base.words import joined_by_and
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import ChangeUnit, change_unit
from pace_app.systems.registry import measure_of
from pace_app.systems.result import Result
from pace_app.tables.text_table import TextTable

_NEAR_TIE = 0.85  # another station is named too if its loss is at least this share of the greatest


def _tied(losses: list[Loss]) -> list[str]:
    return [each.station.site.name for each in losses if each.change < losses[0].change + LEAST_CHANGE]


def leader_text(result: Result, losses: list[Loss]) -> str:
    """Say which station matters most, and begin a sentence on what happens without it."""
    where, tied = describe.region_text(result.scenario), _tied(losses)
    if len(tied) == 1:
        return f"{tied[0]} matters most {where}. Without it"
    return f"{len(tied)} stations tie {where}. Without one"


def runner_up_text(losses: list[Loss], unit: ChangeUnit) -> str:
    """Name the stations that matter nearly as much as the first, or say nothing if none does or it is tied."""
    close = [each for each in losses[1:] if each.change <= _NEAR_TIE * losses[0].change]
    if not close or len(_tied(losses)) > 1:
        return ""
    names = joined_by_and([each.station.site.name for each in close])
    amounts = joined_by_and([unit.amount(each.change) for each in close])
    verb, which = ("is", "it") if len(close) == 1 else ("are", "one of them")
    return f"{names} {verb} close, at {amounts}, so a slightly different region could put {which} first."


def ranking_finding(result: Result, losses: list[Loss]) -> str:
    """Say which station matters most, and what is lost without it."""
    scenario = result.scenario
    if not losses or math.isnan(losses[0].change):
        return ""
    if result.index == 0 and can_only_reopen(scenario):
        return f"Too few stations are on for any to matter {describe.region_text(scenario)}. Find which to reopen."
    if losses[0].change > -LEAST_CHANGE:
        return f"No one station matters {describe.region_text(scenario)}."
    unit = change_unit(scenario, scenario)
    if unit.span:
        time = f"{unit.amount(losses[0].change)} {unit.span}"
        effect = f"the average user is without {measure_of(scenario).service} for an extra {time}"
    else:
        effect = "the index goes from {} to {}".format(*percent_texts(result.index, losses[0].index))
    return f"{leader_text(result, losses)}, {effect}. {runner_up_text(losses, unit)}".rstrip()


def ranking_table(result: Result, losses: list[Loss]) -> TextTable:
    """Return a table with a row for each station: the change without it, and the index that is left."""
    scenario = result.scenario
    unit = change_unit(scenario, scenario)
    rows = tuple(
        (str(rank), loss.station.site.name, unit.signed(loss.change), probability_text(loss.index))
        for rank, loss in enumerate((each for each in losses if not math.isnan(each.index)), 1)
    )
    return TextTable(("Rank", "Station off", "Change", describe.index_name(scenario)), rows, "><>>")
