"""The ranking of stations as a sentence and a table."""

import math

from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import percent_texts, probability_text
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import ChangeUnit, change_unit
from pace_app.systems.registry import measure_of
from pace_app.systems.result import Result
from pace_app.tables.text_table import TextTable

_NEAR_TIE = 0.85  # the second station is named too if its loss is at least this share of the greatest


def _tied(losses: list[Loss]) -> list[str]:
    return [each.station.site.name for each in losses if each.change < losses[0].change + LEAST_CHANGE]


def leader_text(result: Result, losses: list[Loss]) -> str:
    """Say which station matters most, and begin a sentence on what happens without it."""
    where, tied = describe.region_text(result.scenario), _tied(losses)
    if len(tied) == 1:
        return f"{tied[0]} matters most {where}. Without it"
    return f"{len(tied)} stations tie {where}. Without one"


def runner_up_text(losses: list[Loss], unit: ChangeUnit) -> str:
    """Name the second station if it matters nearly as much as the first, or else say nothing."""
    if len(losses) < 2 or not _NEAR_TIE * losses[0].change >= losses[1].change >= losses[0].change + LEAST_CHANGE:
        return ""
    name, amount = losses[1].station.site.name, unit.amount(losses[1].change)
    return f"{name} is close, at {amount}, so a slightly different region could put it first."


def ranking_finding(result: Result, losses: list[Loss]) -> str:
    """Say which station matters most, and what is lost without it."""
    scenario = result.scenario
    if not losses or math.isnan(losses[0].change):
        return ""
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
