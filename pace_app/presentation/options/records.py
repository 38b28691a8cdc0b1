"""A decision as plain numbers: for JSON, CSV, spreadsheets and data frames."""

from typing import Any

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.presentation import describe
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.options.answer import answer
from pace_app.presentation.options.cautions import notices
from pace_app.presentation.options.tables import conditions_text
from pace_app.tables.write import csv_text

Record = dict[str, Any]


def _record(standing: Standing) -> Record:
    verdict, spread = standing.verdict, standing.spread
    change_low, change_high = spread.change if spread else (None, None)
    rank_best, rank_worst = spread.rank if spread else (None, None)
    return {
        "name": standing.title,
        "cost": standing.option.cost,
        "index": finite(standing.outcome.index),
        "change": standing.change,
        "change_low": change_low,
        "change_high": change_high,
        "covered_share": verdict.covered_share if verdict else None,
        "meets": verdict.meets if verdict else None,
        "meets_under": len(spread.meets_under) if spread and verdict else None,
        "rank": standing.rank,
        "rank_best": rank_best,
        "rank_worst": rank_worst,
        "is_beaten": standing.is_beaten,
        "is_comparable": standing.is_comparable,
    }


def option_records(decision: Decision) -> list[Record]:
    """Return a record for each option, in the order given. Whatever was not given or asked for is None."""
    return [_record(standing) for standing in decision.standings]


def decision_fields(decision: Decision) -> Record:
    """Return the JSON of `pace options`."""
    choice = decision.choice
    return {
        "options": option_records(decision),
        "variants": list(decision.trials.outcomes) if decision.trials else [],
        "finding": answer(decision).text(),
        "best": decision.best.title if decision.best else None,
        "tied_with_best": [decision.standing(key).title for key in choice.tied] if choice else [],
        "requirement": decision.requirement.model_dump() if decision.requirement.is_set else None,
        "cost_unit": decision.brief.cost_unit or None,
        "index_name": describe.index_name(decision.reference.option.scenario),
        "conditions": conditions_text(decision),
        "notices": notices(decision),
    }


def options_csv(decision: Decision) -> str:
    """Return the options' records as CSV, with a blank for None."""
    records = option_records(decision)
    return csv_text(list(records[0]), [list(record.values()) for record in records])
