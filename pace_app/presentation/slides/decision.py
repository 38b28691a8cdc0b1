"""The parts of a decision that its deck, its report, its picture and its workbook share, with their headings."""

from dataclasses import replace
from typing import NamedTuple

from pace_app.analysis.causes import with_closures_of
from pace_app.analysis.options.decision import Decision, Standing
from pace_app.base.words import capitalised, joined_by_and, sentences
from pace_app.presentation import describe
from pace_app.presentation.comparison.finding import changes_text
from pace_app.presentation.comparison.sureness import NONE_TRIED
from pace_app.presentation.options.answer import Answer, answer
from pace_app.presentation.options.cautions import notices
from pace_app.presentation.options.requirement import FALLS_SHORT, requirement_text
from pace_app.presentation.options.small_maps import small_panels, unmapped_text
from pace_app.presentation.options.tables import (
    conditions_text,
    definitions_table,
    model_notes,
    options_table,
    reference_table,
    table_key,
    variants_table,
)
from pace_app.presentation.panel import Panel
from pace_app.presentation.slides.slide import Section, Slide, as_modelled, system_title, weighting_text
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import one_line
from pace_app.study.view import View
from pace_app.systems.ignored import ignored_notices
from pace_app.systems.phrases import spelt_out
from pace_app.systems.registry import measure_of, system_of
from pace_app.tables.text_table import TextTable

ASSUMPTIONS = "Assumptions"
PLOT_DESCRIPTION = "Each point has its option's number in the table of options, which gives its figures."
OTHER_NUMBERS = "The table of options names the other numbers."
CROWDED = "Points that crowd each other are not all numbered."
_UNRANKED = "An option that is not ranked answers another question, so its figures cannot be set against the others'."
_MOST_CHANGES_NAMED = 8
_LONGEST_SHORT_NAME = 50
_OWN_COSTS = "Costs are the analyst's own figures, which PACE neither estimates nor checks."


class Chapter(NamedTuple):
    """A heading, with any paragraphs and then any table."""

    heading: str
    paragraphs: tuple[str, ...] = ()
    table: TextTable | None = None


def number_of(decision: Decision, standing: Standing) -> int:
    """Return the number that an option has in the table, on the plot and over its small map."""
    return decision.standings.index(standing) + 1


def systems_text(decision: Decision) -> str:
    return system_title(*(each.option.scenario for each in decision.standings))


def costs_text(decision: Decision) -> str:
    """Say whose the costs are, or nothing if there are none."""
    return _OWN_COSTS if decision.has_costs else ""


def footnote(decision: Decision) -> str:
    """Give what must stand under any page of a decision's figures: their conditions, and where they come from."""
    return sentences(as_modelled(conditions_text(decision)), costs_text(decision))


def maps_conditions(decision: Decision, ending: str) -> str:
    """Give the conditions of the options' maps, followed by some other sentences."""
    reference = decision.reference.option.scenario
    return sentences(f"{capitalised(describe.conditions(reference))}.", weighting_text(reference), ending)


def final_answer(decision: Decision, headline: str = "") -> Answer:
    """Return the answer as a file gives it. Under the user's own headline, the usual one leads the figures."""
    words, headline = answer(decision), " ".join(str(one_line(headline)).split())
    if not (decision.trials or words.sureness):  # a file's reader cannot know that they were skipped
        words = words._replace(sureness=NONE_TRIED)
    if subject := decision.subject:
        ignored = ignored_notices(subject.option.scenario)  # only their author needs these
        remarks = [each for each in subject.outcome.notices if each not in ignored]
        words = words._replace(cautions=(*words.cautions, *remarks))
    if headline.split() in ([], words.headline.split()):
        return words
    return words._replace(headline=headline, figures=sentences(words.headline, words.figures))


def answer_sections(words: Answer) -> list[Section]:
    """Return all of an answer but its headline, under headings."""
    parts = (("The figures", (words.figures,)), ("Take care", words.cautions), ("How sure", (words.sureness,)))
    return [Section(heading, lines) for heading, lines in parts if any(lines)]


def _what_changes(reference: Scenario, scenario: Scenario) -> str:
    """Say how an option differs from the reference, with its closures first, since those are what a reader asks."""
    closed = with_closures_of(reference, scenario)
    others = list(map(spelt_out, describe.differences(closed, scenario)))
    if len(others) > _MOST_CHANGES_NAMED:
        others = [*others[: _MOST_CHANGES_NAMED - 1], f"{len(others) - _MOST_CHANGES_NAMED + 1} more changes"]
    return "; ".join(filter(None, (changes_text(reference, closed), joined_by_and(others))))


def answer_slide(decision: Decision, view: View, headline: str = "") -> Slide:
    """Return the slide of the answer, with the map of the option that it names, if it names one."""
    words, subject, reference = final_answer(decision, headline), decision.subject, decision.reference.option.scenario
    sections = tuple(answer_sections(words))
    slide = Slide(systems_text(decision), words.headline, "", sections, footnote(decision), [], view)
    if not subject:
        return slide
    scenario = subject.option.scenario
    changes = _what_changes(reference, scenario)
    mapped = f"Option {number_of(decision, subject)}: {changes or 'the reference'}."
    slide = slide._replace(
        sections=(Section("What it is (on the map)", (mapped,)), *sections),
        conditions=maps_conditions(decision, costs_text(decision)),
        panels=[small_panels(decision)[decision.comparable.index(subject)]],
    )
    return slide.pointing_to_stations(changes)


def _required_text(decision: Decision) -> str:
    measure = measure_of(decision.reference.option.scenario).plain_name
    return requirement_text(decision.requirement, measure)


def _options_heading(decision: Decision) -> str:
    count, ranked = len(decision.standings), decision.comparable
    if not (decision.requirement.is_set and len(ranked) > 1):
        return f"The {count} options" if count > 1 else "The option"
    meeting = sum(bool(each.verdict and each.verdict.meets) for each in ranked)
    options = f"the {len(ranked)} {'options' if len(ranked) == count else 'ranked options'}"
    if meeting == len(ranked):
        return f"Each of {options} meets the requirement: {_required_text(decision)}"
    verb = "meet" if meeting > 1 else "meets"
    return f"{meeting or 'None'} of {options} {verb} the requirement: {_required_text(decision)}"


def options_chapter(decision: Decision) -> Chapter:
    """Return the table of options, with the paragraph that explains its columns."""
    scenarios = [each.option.scenario for each in decision.standings]
    symbol, measure = describe.index_name(*scenarios), measure_of(scenarios[0]).plain_name
    is_one_measure = len({measure_of(each).plain_name for each in scenarios}) == 1
    key = sentences(
        f"{symbol} is the {measure}." if is_one_measure else "",
        table_key(decision),
        _UNRANKED if 0 < len(decision.comparable) < len(scenarios) else "",
        "The best is in bold." if decision.best and len(scenarios) > 1 else "",
        "" if decision.trials else NONE_TRIED,
    )
    return Chapter(_options_heading(decision), (key,), options_table(decision))


def leading_options(decision: Decision) -> list[Standing]:
    """List the options in the order in which they earn a place, where there is no room for them all.

    That is the answer's own, the reference, those that meet the requirement from the cheapest, and the rest by rank.
    """

    def lateness(each: Standing) -> tuple[bool, bool, bool, float, int]:
        meets = bool(each.is_comparable and each.verdict and each.verdict.meets)
        cost = each.option.cost if meets and each.option.cost is not None else float("inf")
        rank = each.rank or len(decision.standings) + 1
        return each is not decision.subject, each is not decision.reference, not meets, cost, rank

    return sorted(decision.standings, key=lateness)


def with_short_names(decision: Decision) -> Decision:
    """Return the decision with each long name cut short, and ended by its option's number to keep it apart."""
    standings = [
        replace(each, title=f"{each.title[: _LONGEST_SHORT_NAME - 10].rstrip()}… (no. {number})")
        if len(each.title) > _LONGEST_SHORT_NAME
        else each
        for number, each in enumerate(decision.standings, 1)
    ]
    return replace(decision, standings=tuple(standings))


def left_out_text(decision: Decision, shown: int) -> str:
    """Say what is missing from a page that has short names, and whose table has this many rows."""
    count = len(decision.standings)
    missing = sentences(
        f"The table leaves out {count - shown} of the {count} options." if shown < count else "",
        "Long names are cut short."
        if any(len(each.title) > _LONGEST_SHORT_NAME for each in decision.standings)
        else "",
    )
    return f"{missing} The deck and the report have everything." if missing else ""


def plot_heading(decision: Decision) -> str:
    measure = measure_of(decision.reference.option.scenario).plain_name
    has_costs = any(each.option.cost is not None for each in decision.comparable)
    return f"Cost against the {measure}" if has_costs else f"Each option's {measure}"


def maps_chapter(decision: Decision) -> Chapter:
    """Return the heading of the small maps, and the paragraph that explains them."""
    scenario = decision.reference.option.scenario
    heading = f"{capitalised(measure_of(scenario).plain_name)} {describe.region_text(scenario)}, under each option"
    key = sentences(
        f"Required: {_required_text(decision)}." if decision.requirement.is_set else "",
        "A triangle is a station, and a red cross is one that is off." if system_of(scenario).stations else "",
        unmapped_text(decision),
    )
    return Chapter(heading, (key,) if key else ())


def map_caption(panel: Panel) -> tuple[str, str]:
    """Return the two lines over a small map: its option's number and name, and its index and verdict."""
    return f"{panel.badge}. {panel.name}", sentences(panel.headline, panel.verdict)


def legend_description(panel: Panel) -> str:
    return f"The scale of colours that all the maps share: {panel.layer.caption}."


def _variants_chapter(decision: Decision) -> list[Chapter]:
    table = variants_table(decision)
    if not (table and decision.trials):
        return []
    measure = measure_of(decision.reference.option.scenario).plain_name
    key = sentences(
        f"Under the option's name is its {measure}.",
        f"{FALLS_SHORT} marks where it falls short of the requirement." if table.failed else "",
        *decision.trials.trial.remarks,
    )
    return [Chapter("The answer under each assumption", (key,), table)]


def _reference_chapters(decision: Decision) -> list[Chapter]:
    scenario = decision.reference.option.scenario
    stations = system_of(scenario).stations
    tables = {"settings": reference_table(decision), **(stations.tables(scenario, scenario) if stations else {})}
    return [
        Chapter(f"The {noun} of option 1, the reference", (), table) for noun, table in tables.items() if table.rows
    ]


def assumption_chapters(decision: Decision, has_variants: bool = True) -> list[Chapter]:
    """List all that a decision rests on: with the answer under each assumption, if `has_variants`."""
    chapters = []
    if len(decision.standings) > 1:
        chapters.append(Chapter("How the options differ", (), definitions_table(decision)))
    if has_variants:
        chapters += _variants_chapter(decision)
    chapters += _reference_chapters(decision)
    if said := notices(decision, for_the_author=False):
        chapters.append(Chapter("Notices", tuple(said)))
    notes = model_notes(decision)
    if decision.trials:  # its explanation was written to stand under a table
        tried = decision.trials.explanation
        notes[notes.index(tried)] = f"The assumptions tried: {tried[0].lower()}{tried[1:]}"
    limits = *notes, "" if decision.trials else NONE_TRIED, costs_text(decision)
    return [*chapters, Chapter("The model and its limits", tuple(filter(None, limits)))]
