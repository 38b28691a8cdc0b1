"""The slide of one result over its region, or of the change from A to B. Every place that it names is on its map."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pace_app.analysis.areas import Area, areas_of, change_on_land
from pace_app.analysis.causes import with_closures_of
from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.options.outcome import outcome_of
from pace_app.analysis.options.verdict import verdict_of
from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.base.numbers import percent_texts, share_text
from pace_app.base.words import capitalised, sentences
from pace_app.earth.coordinates import place_text
from pace_app.earth.locality import locality
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table
from pace_app.presentation.comparison.finding import changes_text, finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.comparison.where import IsOnMap
from pace_app.presentation.options.requirement import requirement_text, short_verdict
from pace_app.presentation.panel import Callout, Panel, area_callouts, ring_on, view_panels
from pace_app.presentation.plot import lettered
from pace_app.presentation.slides.slide import (
    Section,
    Slide,
    indices_section,
    pair_conditions,
    pair_subject,
    system_title,
    varied_text,
    weighting_text,
    when_sections,
    without_figures,
)
from pace_app.scenario.scenario import Scenario
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate
from pace_app.systems.naming import title_of
from pace_app.systems.registry import ground_stations, measure_of, same_system, system_of
from pace_app.systems.result import Result, places_of
from pace_app.systems.times import lowest_times_text

_LISTED_AREAS, _LEAST_LISTED_PART = 3, 0.1  # the part is of the largest area's change
_UNLIKE_ON_LAND = 0.25  # of the worldwide change


def _user_at(result: Result, cell: int, ring: Callout) -> str:
    """Name a user at a ringed cell by what is near, as in "A user off Peru". Far out at sea, it is "A user there"."""
    is_at_its_centre = (ring.lat_deg, ring.lon_deg) == (result.lat[cell], result.lon[cell])
    near = places_of(result).whereabouts(cell) if is_at_its_centre else locality(ring.lat_deg, ring.lon_deg)
    return "A user there" if near.startswith(("At sea", "In the ")) else f"A user {near[0].lower()}{near[1:]}"


def _with_callouts(panels: Sequence[Panel], callouts: Sequence[Callout]) -> list[Panel]:
    return [*panels[:-1], replace(panels[-1], callouts=tuple(callouts))]


def _requirement_sections(results: Sequence[Result], requirement: Requirement) -> list[Section]:
    """Return the section with the verdict on one result or on A and B, or none if nothing is required."""
    lines = [
        f"{pane if len(results) > 1 else ''} {short_verdict(verdict, requirement)}".strip()
        for pane, result in lettered(results)
        if (verdict := verdict_of(outcome_of(result), requirement))
    ]
    return [Section(f"Required: {requirement_text(requirement)}", tuple(lines))] if lines else []


def result_slide(result: Result, view: View, is_on_map: IsOnMap, requirement: Requirement = NO_REQUIREMENT) -> Slide:
    """Return the slide of one result."""
    scenario, panels = result.scenario, view_panels([result], view, requirement)
    name, conditions = title_of(scenario), sentences(describe.conditions(scenario) + ".", weighting_text(scenario))
    if math.isnan(result.index):
        return Slide(
            system_title(scenario), f"{name}: no cell with data has any weight.", "", (), conditions, panels, view
        )
    lowest = int(np.nanargmin(np.where(result.weights > 0, result.values, np.nan)))
    ring = ring_on(result, lowest, "Lowest")
    sections = [Section("Worst time", (capitalised(lowest_times_text(scenario, result.time_index, in_full=True)),))]
    if is_on_map(ring.lat_deg, ring.lon_deg):
        line = f"{_user_at(result, lowest, ring)}\t{percent_texts(result.values[lowest])[0]}"
        sections.insert(0, Section("Lowest place (ringed)", (line,)))
    sections = _requirement_sections([result], requirement) + sections
    index = f"the {measure_of(scenario).plain_name} {describe.region_text(scenario)}"
    headline = f"{name}: {index} is {headlines.index_percent(result)}."
    detail = capitalised(headlines.index_detail(result)) + "."
    return Slide(
        system_title(scenario), headline, detail, tuple(sections), conditions, _with_callouts(panels, [ring]), view
    )


def _listed_areas(comparison: Comparison, named: Sequence[Area], is_on_map: IsOnMap) -> list[Area]:
    """List the areas that the headline names, and those with the largest changes if they are on the map."""
    areas = areas_of(comparison) or []
    if len(areas) < 2 or abs(areas[0].change) < LEAST_CHANGE:
        return []
    largest = [area for area in areas[:_LISTED_AREAS] if abs(area.change) >= _LEAST_LISTED_PART * abs(areas[0].change)]
    return [area for area in areas if area in named or (area in largest and is_on_map(*area.middle_deg))]


def _areas_section(comparison: Comparison, areas: Sequence[Area]) -> Section:
    """Share out the average user's change among some areas and the rest, so that the figures add up to it."""
    unit = change_unit(comparison.a.scenario, comparison.b.scenario)
    lines = [f"{area.name}{' (one cell)' if area.is_one_cell else ''}\t{unit.signed(area.change)}" for area in areas]
    rest = comparison.index_change - sum(area.change for area in areas)
    if abs(rest) >= LEAST_CHANGE:
        lines.append(f"Elsewhere\t{unit.signed(rest)}")
    return Section("Each area's part of the average", tuple(lines))


def _extreme_cells(comparison: Comparison) -> dict[str, int]:
    """Return the cells to ring, by their titles: the worst loss, and the best gain if there is no net loss."""
    cells = {"Worst loss": comparison.worst_cells(1)}
    if comparison.index_change > 0 or not comparison.worse_count:
        cells["Best gain"] = comparison.best_cells(1)
    return {title: int(found[0]) for title, found in cells.items() if len(found)}


def _place_section(comparison: Comparison, cell: int, ring: Callout) -> Section:
    *_, change, cause, _ = changes_table(comparison, np.array([cell])).rows[0]
    meanings = system_of(comparison.b.scenario).loss_meanings if comparison.cell_change[cell] < 0 else {}
    meaning = next((text for words, text in meanings.items() if words in cause), "")
    if meaning:  # which takes the place of the cause's details
        cause = re.sub(r" \([^()]*\)", "", cause)
    lines = f"{_user_at(comparison.b, cell, ring)}\t{change}", without_figures(cause), meaning
    return Section(f"{ring.text} (ringed)", tuple(filter(None, lines)))


def _change_details(
    comparison: Comparison, named: Sequence[Area], is_on_map: IsOnMap
) -> tuple[list[Section], list[Callout]]:
    """Return the sections on where, why and when a change falls, and the map's names for the places in them."""
    a, b = comparison.a, comparison.b
    if not (same_system(a.scenario, b.scenario) and comparison.worse_count + comparison.better_count):
        return [], []
    areas = _listed_areas(comparison, named, is_on_map)
    sections = [_areas_section(comparison, areas)] if areas else []
    rings = {cell: ring_on(b, cell, title) for title, cell in _extreme_cells(comparison).items()}
    for cell, ring in rings.items():
        if is_on_map(ring.lat_deg, ring.lon_deg):
            sections.append(_place_section(comparison, cell, ring))
    return sections + when_sections(comparison), [*rings.values(), *area_callouts(areas)]


def _with_powers(changes: str, scenario: Scenario) -> str:
    """Give each added station's power in place of its position, which the headline has."""
    for station in scenario.transmitters:
        added = f"{station.site.name} added at"
        changes = changes.replace(f"{added} {place_text(*station.site.place_deg)}", f"{added} {station.power_kw:g} kW")
    return changes


def _closures_text(comparison: Comparison) -> str:
    """Say how far B's other changes make up for the stations that it switches off, if it has both."""
    a, b = comparison.a.scenario, comparison.b.scenario
    closed = with_closures_of(a, b)
    closures, rest = changes_text(a, closed), changes_text(closed, b)
    if not (closures and rest):
        return ""
    index = evaluate(closed).index
    cost, won_back = comparison.a.index - index, comparison.b.index - index
    if not (cost >= LEAST_CHANGE and won_back >= LEAST_CHANGE):
        return ""
    unit = change_unit(a, b)
    having, alone = f"Having {_with_powers(rest, b)}", f"the {unit.amount(cost)} that {closures} would cost by itself"
    if won_back > cost - LEAST_CHANGE:
        return f"{having} makes up for all of {alone}."
    return f"{having} makes up for {share_text(won_back / cost)} of the loss: {unit.amount(won_back)} of {alone}."


def _land_text(comparison: Comparison) -> str:
    """Give the change on land, if it is unlike that of the whole globe, which is mostly sea."""
    a, b, worldwide = comparison.a.scenario, comparison.b.scenario, comparison.index_change
    if b.weights != "globe" or b.extent or abs(worldwide) < LEAST_CHANGE:
        return ""
    change = change_on_land(comparison)
    if change is None or abs(change - worldwide) < _UNLIKE_ON_LAND * abs(worldwide):
        return ""
    outcome = "nothing changes"
    if abs(change) >= LEAST_CHANGE:
        outcome = f"the {'gain' if change > 0 else 'loss'} is {change_unit(a, b).amount(change)}"
    return f"The average includes the sea; on land {outcome}."


def _gains_text(comparison: Comparison) -> str:
    """Say why some places gain, if B only switches stations off."""
    a, b = comparison.a.scenario, comparison.b.scenario
    if not (measure_the_same_thing(a, b) and comparison.better_count):
        return ""
    return "" if changes_text(with_closures_of(a, b), b) else system_of(b).why_closures_gain


def _with_new_stations_marked(panel: Panel, before: Scenario) -> Panel:
    known = {station.site.id for station in ground_stations(before)}
    stations = tuple(
        each if each.site.id in known else each._replace(site=each.site._replace(name=f"{each.site.name} (new)"))
        for each in panel.stations
    )
    return replace(panel, stations=stations)


def comparison_slide(
    comparison: Comparison,
    found: Sensitivity | None,
    view: View,
    is_on_map: IsOnMap,
    requirement: Requirement = NO_REQUIREMENT,
) -> Slide:
    """Return the slide of the change from A to B. `found` comes from `analysis.sensitivity.how_sure`."""
    a, b = comparison.a.scenario, comparison.b.scenario
    words = finding(comparison, found, is_on_map)
    sections, callouts = _change_details(comparison, words.areas, is_on_map)
    panels = _with_callouts(view_panels([comparison.a, comparison.b], view, requirement), callouts)
    sections = _requirement_sections([comparison.a, comparison.b], requirement) + sections
    if measure_the_same_thing(a, b) and not math.isnan(comparison.index_change):
        sections.insert(0, indices_section(comparison))
        made_up = _closures_text(comparison)
        how_sure = sureness(comparison, found, "The net change") if made_up else sureness(comparison, found)
        sure = sentences(words.caution.text, made_up, how_sure, _land_text(comparison))
    else:
        sure = sentences(words.caution.text, words.figures, sureness(comparison, found))
    conditions = sentences(pair_conditions(a, b), varied_text(found), _gains_text(comparison), weighting_text(b))
    slide = Slide(
        system_title(a, b), words.headline, sure, tuple(sections), conditions, panels, view, pair_subject(a, b)
    )
    if not (same_system(a, b) and a.network == b.network):
        return slide
    slide = slide.pointing_to_stations(" ".join(describe.option_differences(a, b)))
    return slide._replace(panels=[*slide.panels[:-1], _with_new_stations_marked(slide.panels[-1], a)])
