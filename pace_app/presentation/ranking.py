"""The ranking of stations as a table."""

import math

from pace_app.analysis.ranking import Loss
from pace_app.base.numbers import number_text, probability_text, small_change_text
from pace_app.presentation import describe, headlines
from pace_app.systems.result import Result
from pace_app.tables.text_table import TextTable


def ranking_table(result: Result, losses: list[Loss]) -> TextTable:
    rows = tuple(
        (
            str(rank),
            loss.station.label,
            probability_text(loss.index),
            small_change_text(loss.change),
            number_text(-loss.change * headlines.HOURS_IN_A_YEAR, 1, signed=True),
        )
        for rank, loss in enumerate(losses, 1)
        if not math.isnan(loss.index)
    )
    return TextTable(
        ("Rank", "Station off", describe.index_name(result.scenario), "Change", "Hours lost a year"), rows, "><>>>"
    )
