"""The ranking of stations as a sentence and a table."""

import math

from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import percent_texts, probability_text, small_change_text
from pace_app.presentation import describe
from pace_app.presentation.comparison.finding import amount_text
from pace_app.systems.registry import measure_of
from pace_app.systems.result import Result
from pace_app.systems.times import Period, period_of
from pace_app.tables.text_table import TextTable

_NEAR_TIE = 0.85  # the second station is named too if its loss is at least this share of the greatest


def _runner_up_text(losses: list[Loss], period: Period | None) -> str:
    if len(losses) < 2 or not _NEAR_TIE * losses[0].change >= losses[1].change >= losses[0].change + LEAST_CHANGE:
        return ""
    name, amount = losses[1].station.site.name, amount_text(losses[1].change, period)
    return f" {name} is close, at {amount}, so a slightly different region could put it first."


def ranking_finding(result: Result, losses: list[Loss]) -> str:
    """Say which station matters most, and what is lost without it."""
    scenario = result.scenario
    if not losses or math.isnan(losses[0].change):
        return ""
    where, period = describe.region_text(scenario), period_of(scenario)
    if losses[0].change > -LEAST_CHANGE:
        return f"No one station matters {where}."
    tied = [each.station.site.name for each in losses if each.change < losses[0].change + LEAST_CHANGE]
    who = (
        f"{tied[0]} matters most {where}. Without it"
        if len(tied) == 1
        else f"{len(tied)} stations tie {where}. Without one"
    )
    close = _runner_up_text(losses, period)
    if not period:
        return "{}, the index goes from {} to {}.".format(who, *percent_texts(result.index, losses[0].index)) + close
    service = measure_of(scenario).service
    return f"{who}, the average user loses {service} for {amount_text(losses[0].change, period)} {period.text}.{close}"


def ranking_table(result: Result, losses: list[Loss]) -> TextTable:
    """Return a table with a row for each station. Time lost is listed only if the index is a share of real time."""
    period, rows = period_of(result.scenario), []
    for rank, loss in enumerate((each for each in losses if not math.isnan(each.index)), 1):
        row = [str(rank), loss.station.site.name]
        if period:
            sign = "−" if loss.change > LEAST_CHANGE else ""
            row.append(sign + amount_text(loss.change, period))
        rows.append((*row, probability_text(loss.index), small_change_text(loss.change)))
    header = ["Rank", "Station off"]
    if period:
        header.append("Time lost")
    return TextTable((*header, describe.index_name(result.scenario), "Change"), tuple(rows), "><>>>")
