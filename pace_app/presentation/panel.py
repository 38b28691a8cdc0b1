"""One map with its words. The window's panes and the exports both draw these, so they cannot disagree."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pace_app.analysis.comparison import Comparison
from pace_app.base.arrays import Bools, Floats
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.earth.sun import sun_direction
from pace_app.presentation import describe, headlines
from pace_app.presentation.study.view import View
from pace_app.scenario.scenario import GroundStation, Scenario
from pace_app.systems.layer import Layer, difference
from pace_app.systems.registry import can_ask, ground_stations, source_text
from pace_app.systems.result import Result, places_of
from pace_app.systems.system import Topic
from pace_app.systems.times import share_times


@dataclass(frozen=True, eq=False)
class Panel:
    """Everything that one map shows: its words, its layer, its stations and its night."""

    badge: str  # such as "A"
    name: str
    headline: str  # the index
    detail: str
    conditions: str
    contrast: str  # how it differs from the other panel
    notes: tuple[str, ...]
    source: str
    places: Places
    layer: Layer
    faded: Bools  # cells that do not count
    stations: tuple[GroundStation, ...]
    sun: Floats | None  # when one time is shown


def layer_text_at(layer: Layer, places: Places, lat_deg: float, lon_deg: float) -> str:
    """A layer's value in the cell that holds a point."""
    cell = places.cell_at(lat_deg, lon_deg) if isinstance(places, Grid) else None
    return "no data" if cell is None else layer.text(cell)


def _sun(scenario: Scenario) -> Floats | None:
    is_one_time = can_ask(scenario, Topic.TIMES) and len(scenario.months) == len(scenario.hours) == 1
    return sun_direction(scenario.months[0], scenario.hours[0]) if is_one_time else None


def contrast_text(a: Result, b: Result) -> str:
    if unlike := describe.unlike_text(a.scenario, b.scenario):
        return unlike
    changed = describe.differences(a.scenario, b.scenario)
    return f"{headlines.change_text(a, b)} from A: {', '.join(changed)}" if changed else "The same settings as A"


def result_panel(result: Result, layer: str, badge: str = "", against: Result | None = None) -> Panel:
    """The panel of one result. `against` is the other pane's, which A mentions only if it is of another system."""
    contrast = ""
    if against:
        contrast = (
            describe.unlike_text(result.scenario, against.scenario) if badge == "A" else contrast_text(against, result)
        )
    caveat = headlines.map_caveat(result) if layer == "availability" else ""
    return Panel(
        badge=badge,
        name=result.scenario.name,
        headline=headlines.index_text(result),
        detail=headlines.index_detail(result),
        conditions=describe.conditions(result.scenario),
        contrast=contrast,
        notes=tuple(filter(None, (caveat, *result.notices))),
        source=source_text(result.scenario, layer),
        places=places_of(result),
        layer=result.layer(layer),
        # With nothing weighted, fading every cell would only hide the map.
        faded=(result.weights == 0) & result.weights.any(),
        stations=ground_stations(result.scenario),
        sun=_sun(result.scenario),
    )


def difference_panel(comparison: Comparison, layer: str) -> Panel:
    a, b = result_panel(comparison.a, layer), result_panel(comparison.b, layer)
    first, second = comparison.a, comparison.b
    change = headlines.change_text(first, second)
    is_comparable = not np.isnan(second.index - first.index)
    changed = ", ".join(describe.differences(first.scenario, second.scenario)) or "nothing"
    return Panel(
        badge="B − A",
        name=f"{b.name} against {a.name}",
        headline=f"{a.headline} → {b.headline.removeprefix(describe.index_name(first.scenario) + ' ')} ({change})"
        if is_comparable
        else change,
        detail=headlines.hours_change_text(first, second),
        conditions=f"A: {a.conditions}",
        contrast=describe.unlike_text(first.scenario, second.scenario)
        or f"B differs in: {changed}. {headlines.count_text(comparison)}.",
        notes=tuple(dict.fromkeys(a.notes + b.notes)),
        source="; ".join(dict.fromkeys((a.source, b.source))),
        places=b.places,
        layer=difference(a.layer, b.layer, ~(a.faded & b.faded)),
        faded=a.faded & b.faded,
        stations=b.stations,
        sun=b.sun if share_times(first.scenario, second.scenario) else None,
    )


def view_panels(results: Sequence[Result], view: View) -> list[Panel]:
    """One result on the view's first layer, or two as the view lays them out."""
    if len(results) == 1:
        return [result_panel(results[0], view.layer_a)]
    a, b = results
    if view.layout == "difference":
        return [difference_panel(Comparison(a, b), view.layer_a)]
    return [result_panel(a, view.layer_a, "A", b), result_panel(b, view.layer_b, "B", a)]


def share_scale(panels: Sequence[Panel]) -> bool:
    return len({(panel.layer.caption, panel.layer.scale) for panel in panels}) == 1


def markings(panels: Sequence[Panel]) -> list[str]:
    """The markings that the panels' legend must explain besides the scale."""
    is_used = {
        "no data": any(np.isnan(panel.layer.values).any() for panel in panels),
        "zero weight": any(panel.faded.any() for panel in panels),
        "night": any(panel.sun is not None for panel in panels),
    }
    return [name for name in is_used if is_used[name]]
