"""Up to three scenarios at named places: the figures, and what is lost there."""

from collections.abc import Sequence

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import what_is_hidden
from pace_app.base.numbers import percent_texts, probability_text
from pace_app.base.words import capitalised, sentences
from pace_app.earth.coordinates import place_text
from pace_app.earth.places import Places
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table
from pace_app.presentation.comparison.finding import outcome_text, scope_text, unlike_measures_text
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.omega.inspection import geometry_text, inspect_cell
from pace_app.presentation.places.points import (
    Record,
    key_prefixes,
    lettered,
    point_conditions,
    scenario_fields,
    scenario_lines,
    value_fields,
)
from pace_app.systems.layer import MOSTLY, Layer
from pace_app.systems.registry import can_ask, measure_of, source_text, system_of
from pace_app.systems.result import Result, places_of, solution_of
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

_MOST_EXPLAINED = 200  # places, in a table that people will read


def _remark_fields(results: Sequence[Result], place: int, has_lists: bool) -> Record:
    fields: Record = {}
    for prefix, result in zip(key_prefixes(results), results, strict=True):
        remark = solution_of(result).remark(place)
        figures = {name: each if isinstance(each, bool) else finite(each) for name, each in remark.figures.items()}
        fields |= {prefix + name: each for name, each in (figures | dict(remark.lists if has_lists else {})).items()}
    return fields


def place_summary(result: Result, place: int) -> str:
    """Give one place's value and what its system has to add, or nothing if it adds nothing."""
    remark = solution_of(result).remark(place).text
    return remark and f"{probability_text(result.values[place])}. {remark}"


def remark_lines(results: Sequence[Result]) -> list[str]:
    """List what the systems have to add about each place, such as GPS's VPL and verdict."""
    lines = []
    for place in range(min(len(places_of(results[0])), _MOST_EXPLAINED) if results else 0):
        for letter, result in lettered(results):
            pane = f", {letter}" if len(results) > 1 else ""
            if summary := place_summary(result, place):
                lines.append(f"{places_of(result).text(place)}{pane}: {summary}")
    return lines


def place_records(results: Sequence[Result], has_lists: bool = False) -> list[Record]:
    """Return a record for each place. Only JSON can hold the lists that a system adds, such as a place's signals."""
    places = places_of(results[0])
    rows = zip(places.lat_deg.tolist(), places.lon_deg.tolist(), strict=True)
    return [
        {"name": places.names[place] or place_text(lat, lon, 3), "lat": lat, "lon": lon}
        | value_fields(results, [result.values[place] for result in results])
        | _remark_fields(results, place, has_lists)
        for place, (lat, lon) in enumerate(rows)
    ]


def place_fields(results: Sequence[Result]) -> Record:
    """Return the JSON of `pace place`."""
    about = [scenario_fields(result) for result in results]
    scenarios = about[0] if len(results) == 1 else {letter.lower(): each for letter, each in lettered(about)}
    return {**scenarios, "places": place_records(results, has_lists=True)}


def _unusable_text(causes: Sequence[Layer], place: int) -> str:
    """Name the stations or requirements that are often lost at a place, grouped by their main cause."""
    by_cause: dict[str, list[str]] = {}
    for layer in causes:
        if layer.values[place] > 0:
            by_cause.setdefault(layer.text(place), []).append(layer.title)
    return "; ".join(f"{cause}: {', '.join(names)}" for cause, names in by_cause.items()) or "none"


def _one_scenario_table(result: Result) -> TextTable:
    places, causes = places_of(result), solution_of(result).cause_layers()
    rows = tuple(
        (
            places.text(place),
            _where(places, place),
            probability_text(result.values[place]),
            _unusable_text(causes, place),
        )
        for place in range(min(len(places), _MOST_EXPLAINED))
    )
    lost = f"Lost over {1 - MOSTLY:.0%} of the time, by main cause"
    return TextTable(("Place", "Where", describe.index_name(result.scenario), lost), rows, "<<>")


def _where(places: Places, place: int) -> str:
    return place_text(places.lat_deg[place], places.lon_deg[place])


def _side_by_side_table(results: Sequence[Result]) -> TextTable:
    places = places_of(results[0])
    rows = tuple(
        (places.text(place), _where(places, place), *(probability_text(each.values[place]) for each in results))
        for place in range(min(len(places), _MOST_EXPLAINED))
    )
    titles = (f"{letter}: {describe.index_name(each.scenario)}" for letter, each in lettered(results))
    return TextTable(("Place", "Where", *titles), rows, "<<>>>")


def systems_table(results: Sequence[Result]) -> TextTable:
    """Return a table with a row for each result, all of which are at one place. It takes no difference."""
    rows = tuple(
        (
            system_of(each.scenario).title_for(each.scenario),
            capitalised(measure_of(each.scenario).plain_name),
            percent_texts(each.values[0])[0],
            headlines.index_detail(each),
            f"{point_conditions(each.scenario)}. {source_text(each.scenario)}.",
        )
        for each in results
    )
    return TextTable(("System", "Measure", "Here", "Which is", "Under"), rows, "<<>")


def places_table(results: Sequence[Result]) -> TextTable:
    """Return a table with a row for each of the first 200 places.

    With two scenarios it says when and why they differ.
    """
    if len(results) == 1:
        return _one_scenario_table(results[0])
    if len(results) > 2:
        return _side_by_side_table(results)
    comparison, places = Comparison(*results), places_of(results[0])
    losses = changes_table(comparison, np.arange(min(len(places), _MOST_EXPLAINED)))
    rows = tuple((name, _where(places, place), *rest) for place, (name, *rest) in enumerate(losses.rows))
    return TextTable(("Place", "Where", *losses.header[1:]), rows, "<<>>>")


def causes_table(result: Result) -> TextTable:
    """Return a table of how each station or requirement fares, for a result at one place."""
    if can_ask(result.scenario, Topic.VLF):
        return inspect_cell(result, 0).table
    return solution_of(result).place_table(0)


def place_causes(comparison: Comparison, says_how_often: bool = True) -> tuple[str, str, str]:
    """Return why B differs from A at one place, any remark on its stations' bearings, and when it differs most."""
    *_, why, when = changes_table(comparison, np.array([0])).rows[0]
    is_geometry = "geometry" in why and comparison.index_change < 0
    return why, geometry_text(comparison.b, 0, says_how_often) if is_geometry else "", when


def place_finding(a: Result, b: Result) -> str:
    """Say in a few sentences how B differs from A at one place, and why."""
    comparison, where = Comparison(a, b), capitalised(scope_text(b))
    before, after = percent_texts(a.index, b.index)
    if unlike := describe.unlike_text(a.scenario, b.scenario):
        return f"{where}, A has {before} and B has {after}. {unlike}"
    figures = f"{describe.plain_index_name(b.scenario)}: {before} → {after}."
    why, bearings, when = place_causes(comparison)
    found = what_is_hidden(comparison)
    if not (why or (found and found.hidden_change)):
        return f"{where}, B is no different from A. {figures}"
    if measure_the_same_thing(a.scenario, b.scenario):
        effect = f"With B, {outcome_text(comparison, found)}."
    elif unlike := unlike_measures_text(a.scenario, b.scenario):
        effect, figures = f"{where}, A has {before} and B has {after}.", unlike
    else:
        effect = f"{where}, B is {'better' if comparison.index_change > 0 else 'worse'}."
    return sentences(effect, figures, why and f"Cause: {why}.", bearings, when and f"Most at: {when}.")


def places_text(results: Sequence[Result]) -> str:
    """Return the text that `pace place` prints."""
    count = len(places_of(results[0]))
    lines = [*scenario_lines(results), "", str(places_table(results))]
    if count == 1 and (bearings := geometry_text(results[-1], 0)):
        lines.append(bearings)
    lines += remark_lines(results)
    if count > _MOST_EXPLAINED:
        lines.append(f"These are the first {_MOST_EXPLAINED} of {count:,}; --json or -o gives all.")
    return "\n".join(lines)
