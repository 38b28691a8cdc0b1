"""The slide of one result over its region, or of the change from A to B. Every place that it names is on its map."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pace_app.analysis.areas import Area, areas_of
from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import LEAST_CHANGE, Sensitivity
from pace_app.base.numbers import percent_texts
from pace_app.base.words import capitalised
from pace_app.earth.locality import locality
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table, time_of_change
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.comparison.where import IsOnMap
from pace_app.presentation.panel import Callout, Panel, area_callouts, ring_on, view_panels
from pace_app.presentation.slides.slide import (
    Section,
    Slide,
    indices_section,
    pair_conditions,
    pair_subject,
    sentences,
)
from pace_app.study.view import View
from pace_app.systems.naming import title_of
from pace_app.systems.registry import measure_of, same_system
from pace_app.systems.result import Result, places_of
from pace_app.systems.times import lowest_times_text, share_times

_LISTED_AREAS, _LEAST_LISTED_PART = 3, 0.1  # the part is of the largest area's change


def _ring(result: Result, cell: int, title: str) -> Callout:
    """Ring a cell under a title, and say what it is near unless it is far out at sea."""
    ring = ring_on(result, cell, title)
    is_at_its_centre = (ring.lat_deg, ring.lon_deg) == (result.lat[cell], result.lon[cell])
    near = places_of(result).whereabouts(cell) if is_at_its_centre else locality(ring.lat_deg, ring.lon_deg)
    if near.startswith(("At sea", "In the ")):
        return ring
    return ring._replace(text=f"{title}, {near[0].lower()}{near[1:]}")


def _with_callouts(panels: Sequence[Panel], callouts: Sequence[Callout]) -> list[Panel]:
    return [*panels[:-1], replace(panels[-1], callouts=tuple(callouts))]


def result_slide(result: Result, view: View, is_on_map: IsOnMap) -> Slide:
    """Return the slide of one result."""
    scenario, panels = result.scenario, view_panels([result], view)
    name, conditions = title_of(scenario), describe.conditions(scenario) + "."
    if math.isnan(result.index):
        return Slide(f"{name}: no cell with data has any weight.", "", (), conditions, panels)
    lowest = int(np.nanargmin(np.where(result.weights > 0, result.values, np.nan)))
    ring = _ring(result, lowest, "Lowest")
    sections = [Section("Worst time", (capitalised(lowest_times_text(scenario, result.time_index)),))]
    if is_on_map(ring.lat_deg, ring.lon_deg):
        sections.insert(0, Section("Lowest place (ringed)", tuple(percent_texts(result.values[lowest]))))
    index = f"the {measure_of(scenario).plain_name} {describe.region_text(scenario)}"
    headline = f"{name}: {index} is {headlines.index_percent(result)}."
    detail = capitalised(headlines.index_detail(result)) + "."
    return Slide(headline, detail, tuple(sections), conditions, _with_callouts(panels, [ring]))


def _listed_areas(comparison: Comparison, named: Sequence[Area], is_on_map: IsOnMap) -> list[Area]:
    """List the areas that the headline names, and those with the largest changes if they are on the map."""
    areas = areas_of(comparison) or []
    if len(areas) < 2 or abs(areas[0].change) < LEAST_CHANGE:
        return []
    largest = [area for area in areas[:_LISTED_AREAS] if abs(area.change) >= _LEAST_LISTED_PART * abs(areas[0].change)]
    return [area for area in areas if area in named or (area in largest and is_on_map(*area.middle_deg))]


def _areas_section(comparison: Comparison, listed: Sequence[Area]) -> Section:
    """Share out the average user's change among some areas and the rest, so that the figures add up to it."""
    unit = change_unit(comparison.a.scenario, comparison.b.scenario)
    lines = [f"{area.name}\t{unit.signed(area.change)}" for area in listed]
    rest = comparison.index_change - sum(area.change for area in listed)
    if abs(rest) >= LEAST_CHANGE:
        lines.append(f"Elsewhere\t{unit.signed(rest)}")
    kind = "gain" if comparison.index_change > 0 else "loss"
    return Section(f"Where the {kind} comes from", tuple(lines))


def _extreme_cells(comparison: Comparison) -> dict[str, int]:
    """Return the cells to ring, by their titles: the worst loss, and the best gain if there is no net loss."""
    cells = {"Worst loss": comparison.worst_cells(1)}
    if comparison.index_change > 0 or not comparison.worse_count:
        cells["Best gain"] = comparison.best_cells(1)
    return {title: int(found[0]) for title, found in cells.items() if len(found)}


def _place_section(comparison: Comparison, title: str, cell: int) -> Section:
    *_, change, cause, _ = changes_table(comparison, np.array([cell])).rows[0]
    cause = re.sub(r" \([^()]* of the time\)", "", cause)
    lines = f"For a user there\t{change}", capitalised(cause)
    return Section(f"{title} (ringed)", tuple(filter(None, lines)))


def change_details(
    comparison: Comparison, named: Sequence[Area], is_on_map: IsOnMap
) -> tuple[list[Section], list[Callout]]:
    """Return the sections on where, why and when a change falls, and the map's names for the places in them."""
    a, b = comparison.a, comparison.b
    if not (same_system(a.scenario, b.scenario) and comparison.worse_count + comparison.better_count):
        return [], []
    listed = _listed_areas(comparison, named, is_on_map)
    sections = [_areas_section(comparison, listed)] if listed else []
    callouts = []
    for title, cell in _extreme_cells(comparison).items():
        callouts.append(ring := _ring(b, cell, title))
        if is_on_map(ring.lat_deg, ring.lon_deg):
            sections.append(_place_section(comparison, title, cell))
    if share_times(a.scenario, b.scenario) and b.time_index.size > 1:
        when = time_of_change(comparison, b.time_index - a.time_index, comparison.index_change > 0)
        sections.append(Section("When it changes most", (capitalised(when),)))
    return sections, callouts + area_callouts(listed)


def comparison_slide(comparison: Comparison, found: Sensitivity | None, view: View, is_on_map: IsOnMap) -> Slide:
    """Return the slide of the change from A to B. `found` comes from `analysis.sensitivity.how_sure`."""
    a, b = comparison.a.scenario, comparison.b.scenario
    words = finding(comparison, found, is_on_map)
    sections, callouts = change_details(comparison, words.areas, is_on_map)
    has_figures = measure_the_same_thing(a, b) and not math.isnan(comparison.index_change)
    if has_figures:
        sections.insert(0, indices_section(comparison))
    sure = sentences(words.caution.text, "" if has_figures else words.figures, sureness(comparison, found))
    panels = _with_callouts(view_panels([comparison.a, comparison.b], view), callouts)
    return Slide(words.headline, sure, tuple(sections), pair_conditions(a, b), panels, pair_subject(a, b))
