"""The table of options, and the tables of what they rest on."""

import math
from collections.abc import Sequence

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.analysis.options.verdict import verdict_of
from pace_app.base.numbers import percent_texts
from pace_app.base.words import capitalised, sentences
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import ChangeUnit, change_unit
from pace_app.presentation.options.costs import cost_figure, cost_heading
from pace_app.presentation.options.requirement import FALLS_SHORT, level_text, signed_verdict
from pace_app.systems.phrases import setting_phrases
from pace_app.systems.registry import measure_of, source_text, system_of
from pace_app.tables.text_table import TextTable

Column = tuple[str, str, list[str]]  # its heading, its alignment and its cells


def unit_of(decision: Decision) -> ChangeUnit:
    """Return the unit of the changes from the reference."""
    return change_unit(decision.reference.option.scenario, decision.reference.option.scenario)


def percent_column(values: Sequence[float | None], level: float | None) -> list[str]:
    """Format percentages to the same decimals, which are enough to tell them apart and from a required level."""
    known = [value for value in values if value is not None and not math.isnan(value)]
    texts = iter(percent_texts(*known, *(() if level is None else (level,))))
    return ["" if value is None or math.isnan(value) else next(texts) for value in values]


def _rank_text(standing: Standing, decision: Decision) -> str:
    if standing.rank is None:
        return "not ranked"
    is_tied = sum(other.rank == standing.rank for other in decision.standings) > 1
    remarks = ["tie"] if is_tied else []
    if standing.spread and standing.spread.rank[0] != standing.spread.rank[1]:
        remarks.append("{} to {}".format(*standing.spread.rank))
    return f"{standing.rank} ({'; '.join(remarks)})" if remarks else str(standing.rank)


def _change_columns(decision: Decision) -> list[Column]:
    unit, others = unit_of(decision), decision.standings[1:]
    changes = ["" if each.change is None else unit.signed(each.change) for each in others]
    columns = [("Change", ">", ["reference", *changes])]
    if decision.trials:
        ranges = [unit.signed_range(*each.spread.change) if each.spread else "" for each in others]
        columns.append(("Its range", ">", ["", *ranges]))
    return columns


def _verdict_columns(decision: Decision) -> list[Column]:
    requirement, standings, columns = decision.requirement, decision.standings, []
    verdicts = [each.verdict for each in standings]
    if requirement.place_value is not None:
        shares = percent_column([each.covered_share if each else None for each in verdicts], requirement.share)
        columns.append((f"Region at {level_text(requirement.place_value)}", ">", shares))
    columns.append(("Margin", ">", [signed_verdict(each) if each else "" for each in verdicts]))
    if decision.trials:
        tried = len(decision.trials.distinct)
        counts = [f"{decision.times_met(each)} of {tried}" if each.spread else "" for each in standings]
        columns.append(("Met under", ">", counts))
    return columns


def _table_of(columns: Sequence[Column], stressed: Sequence[int]) -> TextTable:
    """Return a table of some columns, in which each figure that is marked as falling short is highlighted."""
    header, alignment, cells = zip(*columns, strict=True)
    failed = frozenset(
        (row, column)
        for column, texts in enumerate(cells)
        for row, text in enumerate(texts)
        if alignment[column] == ">" and text.startswith(FALLS_SHORT)
    )
    return TextTable(header, tuple(zip(*cells, strict=True)), "".join(alignment), failed, frozenset(stressed))


def options_table(decision: Decision) -> TextTable:
    """Return a row for each option, in the order given, with the best in bold. Columns with nothing are left out."""
    standings = decision.standings
    columns: list[Column] = [
        ("No.", ">", [str(number) for number in range(1, len(standings) + 1)]),
        ("Option", "<", [each.title for each in standings]),
    ]
    if decision.has_costs:
        columns.append(
            (cost_heading(decision.brief.cost_unit), ">", [cost_figure(each.option.cost) for each in standings])
        )
    indices = percent_column([each.outcome.index for each in standings], decision.requirement.index)
    columns.append((capitalised(describe.index_name(*(each.option.scenario for each in standings))), ">", indices))
    if decision.requirement.is_set:
        columns += _verdict_columns(decision)
    columns += _change_columns(decision)
    columns.append(("Index rank", "<", [_rank_text(each, decision) for each in standings]))
    if any(each.is_beaten for each in standings):
        columns.append(("Beaten", "<", ["yes" if each.is_beaten else "" for each in standings]))
    return _table_of(columns, stressed=[row for row, each in enumerate(standings) if each is decision.best])


def _of_two_parts(decision: Decision) -> str:
    has_both = decision.requirement.index is not None and decision.requirement.place_value is not None
    return ", in whichever part is harder to meet" if has_both else ""


def table_key(decision: Decision) -> str:
    """Explain the columns of `options_table` whose headings are not enough."""
    unit, reference = unit_of(decision), decision.reference
    service = measure_of(reference.option.scenario).service
    what = f"time with {service}, in {unit.caption}" if unit.span else "index"
    texts = [f"Change is in the {what}, from “{reference.title}”."]
    if decision.requirement.is_set:
        texts.insert(0, f"Margin is in percentage points, over or under the requirement{_of_two_parts(decision)}.")
    if decision.trials:
        texts.append(f"Ranges and counts are over the {len(decision.trials.distinct)} assumptions tried.")
    if any(each.is_beaten for each in decision.standings):
        texts.append("An option is beaten if another is at least as good in both cost and index, and better in one.")
    return sentences(*texts)


def conditions_text(decision: Decision) -> str:
    """Give the reference's conditions, and where the options' figures come from."""
    sources = dict.fromkeys(source_text(each.option.scenario) for each in decision.standings)
    return f"{capitalised(describe.conditions(decision.reference.option.scenario))}. {'; '.join(sources)}."


def definitions_table(decision: Decision) -> TextTable:
    """Return a row for each option, with the settings in which it differs from the reference."""
    reference, rows = decision.reference.option.scenario, []
    for number, standing in enumerate(decision.standings, 1):
        differences = ", ".join(describe.differences(reference, standing.option.scenario))
        rows.append((str(number), standing.title, "the reference" if number == 1 else differences or "nothing"))
    return TextTable(("No.", "Option", f"How it differs from “{decision.reference.title}”"), tuple(rows), "><<")


def reference_table(decision: Decision) -> TextTable:
    """Return every setting of the reference, apart from its stations."""
    phrases = setting_phrases(decision.reference.option.scenario)
    rows = tuple((heading.capitalize(), text) for heading, (_, text) in phrases.items())
    return TextTable(("Setting", decision.reference.title), rows)


def _best_text(decision: Decision, variant: str) -> str:
    choice = decision.choices[variant]
    return " = ".join(decision.standing(key).title for key in (choice.key, *choice.tied)) if choice else "none meets it"


def _marked(texts: Sequence[str], margins: Sequence[float | None]) -> list[str]:
    """Put the mark of falling short before each figure whose margin is below zero."""
    return [f"{FALLS_SHORT} {text}" if (margin or 0) < 0 else text for text, margin in zip(texts, margins, strict=True)]


def variants_table(decision: Decision) -> TextTable | None:
    """Return the best option under each assumption that was tried, beside the figures of the answer's own option."""
    trials, subject, requirement = decision.trials, decision.subject, decision.requirement
    if not (trials and subject):
        return None
    names = sorted(trials.distinct, key=lambda name: not trials.trial.variants[0][name].is_leading)
    outcomes = [trials.outcomes[name][decision.comparable.index(subject)] for name in names]
    verdicts = [verdict_of(outcome, requirement) for outcome in outcomes]
    indices = percent_column([outcome.index for outcome in outcomes], requirement.index)
    columns: list[Column] = [
        ("Assumption", "<", [capitalised(trials.title(name)) for name in names]),
        (subject.title, ">", _marked(indices, [each.index_margin if each else None for each in verdicts])),
    ]
    if requirement.place_value is not None:
        shares = percent_column([each.covered_share if each else None for each in verdicts], requirement.share)
        marked = _marked(shares, [each.share_margin if each else None for each in verdicts])
        columns.append((f"Its region at {level_text(requirement.place_value)}", ">", marked))
    columns.append(("Best option then", "<", [_best_text(decision, name) for name in names]))
    return _table_of(columns, stressed=[0])


def model_notes(decision: Decision) -> list[str]:
    """List the paragraphs on each system's model and its limits, and on the other assumptions that were tried."""
    scenarios, paragraphs = [each.option.scenario for each in decision.standings], []
    for system in dict.fromkeys(map(system_of, scenarios)):
        paragraphs += system.index.model_notes(
            [each for each in scenarios if system_of(each) is system], ["availability"]
        )
    return paragraphs + ([decision.trials.explanation] if decision.trials else [])
