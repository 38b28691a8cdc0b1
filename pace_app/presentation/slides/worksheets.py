"""The rows of a decision's workbook, apart from its options' records and its assumptions."""

from pace_app.analysis.options.decision import Decision
from pace_app.base.words import capitalised, sentences
from pace_app.presentation import describe
from pace_app.presentation.comparison.sureness import NONE_TRIED
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.options.costs import cost_heading
from pace_app.presentation.options.records import Record, option_records
from pace_app.presentation.slides.decision import answer_sections, costs_text, final_answer, footnote, systems_text
from pace_app.systems.parts.variants import AS_GIVEN


def answer_rows(decision: Decision, headline: str) -> list[tuple[str, object]]:
    """List the answer, and what was asked, each part after its label. Whatever was not given is left out."""
    words, requirement = final_answer(decision, headline), decision.requirement
    rows: list[tuple[str, object]] = [
        ("The answer", words.headline),
        *((heading, line) for heading, lines in answer_sections(words) for line in lines),
        ("Best option", decision.best.title if decision.best else None),
        ("Required index", requirement.index),
        ("Required of a place", requirement.place_value),
        ("Over this share of the region", requirement.share),
        ("Unit of cost", decision.brief.cost_unit or None),
        ("System", systems_text(decision)),
        ("Conditions", footnote(decision)),
    ]
    return [row for row in rows if row[1] is not None]


def variant_rows(decision: Decision) -> tuple[list[str], list[list[object]]]:
    """Return a header, and a row for each option with its index under each variant. As given comes first.

    An option that is not ranked was tried under no other.
    """
    header = ["name", AS_GIVEN]
    rows: list[list[object]] = [[each.title, finite(each.outcome.index)] for each in decision.standings]
    if not (trials := decision.trials):
        return header, rows
    for name, outcomes in trials.outcomes.items():
        if name != AS_GIVEN:
            header.append(capitalised(trials.title(name)) + ("" if name in trials.distinct else " (a repeat)"))
            tried = dict(zip(decision.comparable, outcomes, strict=True))
            for row, standing in zip(rows, decision.standings, strict=True):
                row.append(finite(tried[standing].index) if standing in tried else None)
    return header, rows


def option_rows(decision: Decision) -> list[Record]:
    """Return the options' records, with the variants counted as the answer and the window count them."""
    records = option_records(decision)
    for record, standing in zip(records, decision.standings, strict=True):
        if record["meets_under"] is not None:
            record["meets_under"] = decision.times_met(standing)
    return records


def _count_text(decision: Decision) -> str:
    """Say what a count of variants is out of."""
    if not (trials := decision.trials):
        return NONE_TRIED
    has_repeats = len(trials.distinct) < len(trials.outcomes)
    repeats = (
        "One that repeats another is not counted here, though it is in the JSON and the CSV." if has_repeats else ""
    )
    return sentences(f"There are {len(trials.distinct)}, on the sheet Variants.", repeats)


def column_rows(decision: Decision) -> list[tuple[str, object]]:
    """List what each field of the options' records means."""
    index = describe.plain_index_name(decision.reference.option.scenario)
    return [
        ("name", "The option. The first is the reference."),
        ("cost", sentences(f"{cost_heading(decision.brief.cost_unit)}.", costs_text(decision))),
        ("index", f"{index}, as modelled. An option that is not comparable has the index of its own question."),
        ("change", "The index less the reference's, so that 1% is one percentage point."),
        ("change_low, change_high", "The lowest and highest change under any variant of the assumptions."),
        ("covered_share", "The share of the region whose places reach the value that is required of a place."),
        ("meets", "Whether it meets the requirement."),
        ("meets_under", f"The number of variants under which it does. {_count_text(decision)}"),
        ("rank", "Its place by index, from 1. Options that tie share the higher place."),
        ("rank_best, rank_worst", "Its best and worst place under any variant."),
        ("is_beaten", "Whether another option is at least as good in both cost and index, and better in one."),
        ("is_comparable", "Whether it can be ranked with the reference."),
        ("A blank", "It was not given, or was not asked for."),
    ]
