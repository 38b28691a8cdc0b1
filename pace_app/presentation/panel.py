"""One map with its words. The window's panes and the exports both draw these, so they cannot disagree."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from pace_app.analysis.areas import Area
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.options.outcome import Outcome, outcome_of
from pace_app.analysis.options.verdict import verdict_of
from pace_app.analysis.region_parts import point_in_region
from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.numbers import percent_texts
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.earth.sun import sun_direction
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.unit import LEAST_FIGURE, change_unit
from pace_app.presentation.options.requirement import level_text, percent_beside, short_verdict, verdict_text
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.weights import is_of_waters
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.view import View
from pace_app.systems.ignored import ignored_by_choice, ignored_notices
from pace_app.systems.layer import Layer, change_scale, difference
from pace_app.systems.naming import is_unnamed, title_of
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.phrases import spoken
from pace_app.systems.registry import can_ask, mapped_stations, measure_of, same_system, source_text
from pace_app.systems.result import Result, places_of
from pace_app.systems.system import Topic
from pace_app.systems.times import share_times

_SECOND_PALETTE = 2


class Callout(NamedTuple):
    """A name on a map: of a ringed place, such as the worst, or of an area or a station that the words mention."""

    lat_deg: float
    lon_deg: float
    text: str
    kind: Literal["ring", "area", "station"] = "ring"  # a station has its own marker, so it shows only from afar


class Contour(NamedTuple):
    """The line on a map between the places that reach a required value and those that do not."""

    sides: Ints  # by place: 1 if it reaches the value, 0 if not, and −1 if it has no data
    label: str  # in the legend


@dataclass(frozen=True, eq=False)
class Panel:
    """Everything that one map shows: its words, its layer, its stations and its night."""

    badge: str  # such as "A"
    name: str
    measure: str  # what the index is
    headline: str  # its value
    detail: str
    conditions: str
    contrast: str  # how it differs from the other panel, unless its name says so
    remarks: tuple[str, ...]  # which belong beside its figures wherever they go
    ignored: tuple[str, ...]  # sentences on settings that play no part, which only their author needs
    source: str
    places: Places
    layer: Layer
    faded: Bools  # cells that do not count
    stations: tuple[GroundStation, ...]
    sun: Floats | None  # when one time is shown
    callouts: tuple[Callout, ...] = ()
    leaves_out_land: bool = False  # the land within its cells does not count either
    meets: bool | None = None  # the requirement, if there is one
    verdict: str = ""  # in a few words, with its margin
    full_verdict: str = ""
    contour: Contour | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        return self.ignored + self.remarks


def layer_text_at(layer: Layer, places: Places, lat_deg: float, lon_deg: float) -> str:
    """Format a layer's value in the cell that holds a point. A change has its unit."""
    cell = places.cell_at(lat_deg, lon_deg) if isinstance(places, Grid) else None
    if cell is None or np.isnan(layer.values[cell]):
        return "no data"
    return f"{layer.text(cell)} {layer.unit}".rstrip() if layer.scale.kind == "change" else layer.text(cell)


def _sun(scenario: Scenario) -> Floats | None:
    is_one_time = can_ask(scenario, Topic.TIMES) and len(scenario.months) == len(scenario.hours) == 1
    return sun_direction(scenario.months[0], scenario.hours[0]) if is_one_time else None


def _unsaid(phrases: Iterable[str], name: str) -> list[str]:
    """List the phrases that are not already part of a scenario's name, so that each thing is said once."""
    said = f", {name.casefold()},"
    return [each for each in phrases if not any(f", {form.casefold()}," in said for form in (each, spoken(each)))]


def ring_on(result: Result, cell: int, text: str) -> Callout:
    """Return a ring on a cell. In one that is only partly within the region, it goes on that part."""
    return Callout(*point_in_region(places_of(result), cell, result.scenario.weights), text)


def worst_place(comparison: Comparison) -> tuple[Callout, ...]:
    """Return the cell where B loses most, or if it loses nowhere, where it gains most.

    There is none if no weighted cell changes, or if A and B are of different systems.
    """
    a, b = comparison.a, comparison.b
    if not same_system(a.scenario, b.scenario):
        return ()
    for cells, text in ((comparison.worst_cells(1), "Worst loss"), (comparison.best_cells(1), "Best gain")):
        if len(cells):
            return (ring_on(b, int(cells[0]), text),)
    return ()


def area_callouts(areas: Iterable[Area]) -> list[Callout]:
    return [Callout(*area.middle_deg, area.name, "area") for area in areas]


def leaves_out_land(scenario: Scenario) -> bool:
    """Return whether the land within a scenario's weighted cells must be drawn as not counted."""
    # A fine grid follows a sea's coast by itself. Painted weights are those of whole cells on any grid.
    return is_of_waters(scenario.weights) and not (scenario.grid_deg and isinstance(scenario.weights, str))


def _contour(outcome: Outcome, requirement: Requirement) -> Contour | None:
    if requirement.place_value is None or not isinstance(outcome.places, Grid):
        return None
    values = outcome.availability.values
    sides = np.where(np.isnan(values), -1, values >= requirement.place_value)
    return Contour(sides, level_text(requirement.place_value))


def judged(panel: Panel, outcome: Outcome, requirement: Requirement, keeps_headline: bool = False) -> Panel:
    """Return an option's panel with its verdict, and with the requirement's contour if it shows the availability."""
    if not (verdict := verdict_of(outcome, requirement)):
        return panel
    return replace(
        panel,
        headline=panel.headline if keeps_headline else percent_beside(outcome.index, requirement.index),
        meets=verdict.meets,
        verdict=short_verdict(verdict, requirement),
        full_verdict=verdict_text(verdict, requirement),
        contour=_contour(outcome, requirement) if panel.layer is outcome.availability else None,
    )


def result_panel(
    result: Result,
    layer: str,
    badge: str = "",
    against: Result | None = None,
    requirement: Requirement = NO_REQUIREMENT,
) -> Panel:
    """Build the panel of one result's layer. `against` is the result in the other pane, if there is one."""
    scenario, other = result.scenario, against.scenario if against else None
    name = title_of(scenario, other)
    conditions = _unsaid(describe.conditions(scenario).split(" · "), name)
    contrast = describe.unlike_text(*((scenario, other) if badge == "A" else (other, scenario))) if other else ""
    if other and badge == "B" and not contrast:
        unsaid = [each for each in _unsaid(describe.differences(other, scenario), name) if each not in conditions]
        contrast = f"Unlike A: {', '.join(unsaid)}" if unsaid and not is_unnamed(scenario, other) else ""
    is_paired = against and badge == "B" and places_of(against) == places_of(result)
    caveat = headlines.map_caveat(result) if layer == "availability" else ""
    ignored = ignored_notices(scenario)
    chosen = ignored_by_choice(scenario) if ignored else []  # which would load every system
    panel = Panel(
        badge=badge,
        name=name,
        measure=describe.plain_index_name(scenario),
        headline=headlines.index_percent(result),
        detail=headlines.index_detail(result),
        conditions=" · ".join(conditions),
        contrast=contrast,
        remarks=tuple(text for text in (caveat, *result.notices) if text and text not in ignored),
        ignored=tuple(without_keys(text, scenario) for text in chosen),  # a map's reader has no keys
        source=source_text(scenario, layer),
        places=places_of(result),
        layer=result.layer(layer),
        # With nothing weighted, dimming every cell would only hide the map.
        faded=(result.weights == 0) & result.weights.any(),
        stations=mapped_stations(scenario),
        sun=_sun(scenario),
        callouts=worst_place(Comparison(against, result)) if against and is_paired else (),
        leaves_out_land=leaves_out_land(scenario),
    )
    return judged(panel, outcome_of(result), requirement) if requirement.is_set else panel


def apart(a: Panel, b: Panel) -> list[Panel]:
    """Return two panels, with another palette for B if one colour would otherwise mean two values."""
    first, second = a.layer.scale, b.layer.scale
    is_clash = first.kind == second.kind == "amount" and first.palette == second.palette and not share_scale([a, b])
    return [a, replace(b, layer=b.layer.in_palette(_SECOND_PALETTE)) if is_clash else b]


def _change_in_the_index(comparison: Comparison, counted: Bools) -> Layer:
    """Return the layer B − A of the availability, in the finding's unit."""
    unit, shares = (
        change_unit(comparison.a.scenario, comparison.b.scenario),
        difference(comparison.a.layer(), comparison.b.layer()),
    )
    service = measure_of(comparison.b.scenario).service
    title = f"Time with {service}: B − A; red is worse" if unit.span else shares.title
    values = shares.values * unit.in_the_whole
    scale = change_scale(np.where(counted, values, 0), least=LEAST_FIGURE)
    whole = round(unit.in_the_whole)  # no place can change by more
    scale = replace(scale, edges=tuple(np.clip(scale.edges, -whole, whole).tolist()))
    return Layer(title, unit.caption, values, scale, 1)


def difference_panel(comparison: Comparison, layer: str, requirement: Requirement = NO_REQUIREMENT) -> Panel:
    first, second = comparison.a, comparison.b
    a, b = result_panel(first, layer, "A", second, requirement), result_panel(second, layer, "B", first, requirement)
    changed = (
        [] if is_unnamed(second.scenario, first.scenario) else describe.differences(first.scenario, second.scenario)
    )
    unsaid = _unsaid(changed, b.name)
    is_comparable, counted = not np.isnan(comparison.index_change), ~(a.faded & b.faded)
    return Panel(
        badge="B − A",
        name=f"{b.name} against {a.name}",
        measure=" → ".join(dict.fromkeys((a.measure, b.measure))),
        headline=" → ".join(percent_texts(first.index, second.index)) if is_comparable else "no index to compare",
        detail=headlines.count_text(comparison),
        conditions=a.conditions,
        contrast=describe.unlike_text(first.scenario, second.scenario) or (f"B: {', '.join(unsaid)}" if unsaid else ""),
        remarks=tuple(dict.fromkeys(a.remarks + b.remarks)),
        ignored=tuple(dict.fromkeys(a.ignored + b.ignored)),
        source="; ".join(dict.fromkeys((a.source, b.source))),
        places=b.places,
        layer=_change_in_the_index(comparison, counted)
        if layer == "availability"
        else difference(a.layer, b.layer, counted),
        faded=a.faded & b.faded,
        stations=b.stations,
        sun=b.sun if share_times(first.scenario, second.scenario) else None,
        callouts=b.callouts,
        leaves_out_land=a.leaves_out_land and b.leaves_out_land,
        meets=b.meets,
        verdict=f"A {a.verdict}; B {b.verdict}" if a.verdict and b.verdict else "",
        full_verdict=f"A: {a.full_verdict} B: {b.full_verdict}" if a.verdict and b.verdict else "",
        contour=b.contour and b.contour._replace(label=f"B's {b.contour.label}"),
    )


def view_panels(results: Sequence[Result], view: View, requirement: Requirement = NO_REQUIREMENT) -> list[Panel]:
    """Build the panel of one result on the view's first layer, or the panels of two as the view lays them out."""
    if len(results) == 1:
        return [result_panel(results[0], view.layer_a, requirement=requirement)]
    a, b = results
    if view.layout == "difference":
        return [difference_panel(Comparison(a, b), view.layer_a, requirement)]
    return apart(result_panel(a, view.layer_a, "A", b, requirement), result_panel(b, view.layer_b, "B", a, requirement))


def share_scale(panels: Sequence[Panel]) -> bool:
    """Return whether the panels have the same caption and scale, so that one legend serves them all."""
    return len({(panel.layer.caption, panel.layer.scale) for panel in panels}) == 1


def markings(panels: Sequence[Panel]) -> list[str]:
    """List the markings that the panels' legend must explain besides the scale."""
    is_used = {
        "no data": any(np.isnan(panel.layer.values).any() for panel in panels),
        "not counted": any(panel.faded.any() or panel.leaves_out_land for panel in panels),
        "night": any(panel.sun is not None for panel in panels),
    }
    return [name for name in is_used if is_used[name]]


def contour_label(panels: Sequence[Panel]) -> str:
    """Return what the legend calls the requirement's contour, or nothing if no panel has one."""
    return next((f"{panel.contour.label} line" for panel in panels if panel.contour), "")
