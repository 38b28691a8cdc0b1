"""Up to three journeys along a route, as sentences and as JSON."""

from collections.abc import Sequence

import numpy as np

from pace_app.analysis.route import Departure, Journey
from pace_app.base.numbers import duration_text, probability_text
from pace_app.base.words import sentences
from pace_app.presentation import describe
from pace_app.presentation.comparison.unit import change_unit, time_unit
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.places.points import (
    Record,
    is_a_change,
    lettered,
    scenario_fields,
    scenario_lines,
    value_fields,
)
from pace_app.systems.naming import title_of
from pace_app.systems.registry import can_ask, measure_of
from pace_app.systems.result import Result, solution_of
from pace_app.systems.system import Topic
from pace_app.systems.times import hours_text, months_text, time_text

_MOST_LISTED_TIES = 3


def departure_text(departure: Departure) -> str:
    """Format a time of departure. A system without months gives the hour of its modelled day, not a clock time."""
    return f"hour {departure.hour}" if departure.month is None else time_text(departure.month, departure.hour)


def _tied_text(tied: Sequence[Departure]) -> str:
    listed = ", ".join(map(departure_text, tied[:_MOST_LISTED_TIES]))
    more = f" and {len(tied) - _MOST_LISTED_TIES} more alike" if len(tied) > _MOST_LISTED_TIES else ""
    gap_min = max(each.longest_gap_min for each in tied)
    gap = f"longest gap {duration_text(60 * gap_min)}" if gap_min else "no gap"
    return f"{listed}{more} ({probability_text(tied[0].route_index)}, {gap})"


def _gaps_text(journey: Journey) -> str:
    with_gaps = [each for each in journey.departures if each.longest_gap_min]
    if not with_gaps:
        return "No departure meets a gap."
    if len(with_gaps) > _MOST_LISTED_TIES:
        return f"{len(with_gaps)} of the {len(journey.departures)} departures meet a gap."
    return f"Only these meet a gap: {', '.join(map(departure_text, with_gaps))}."


def departures_text(journey: Journey) -> str:
    """Say which departures are best and worst, and which meet a gap. The text is empty without a speed."""
    if len(journey.departures) < 2:
        return f"Leaving at {_tied_text(journey.departures)}." if journey.departures else ""
    best, worst = journey.best_departures(), journey.worst_departures()
    if len(best) == len(journey.departures):
        return f"All {len(best)} departures are alike."
    return f"Best departure: {_tied_text(best)}. Worst: {_tied_text(worst)}. {_gaps_text(journey)}"


def _weakest_text(journey: Journey) -> str:
    point = int(np.argmin(journey.values))
    where = journey.route.points.text(point)
    value = probability_text(journey.values[point])
    lowest = f"Lowest: {value} at {journey.route.km[point]:,.0f} km, {where[0].lower()}{where[1:]}."
    return sentences(lowest, solution_of(journey.result).main_loss(point))


def route_title(journey: Journey) -> str:
    route = journey.route
    timing = f", {journey.duration_h:.1f} h at {journey.speed_kt:g} kt" if journey.speed_kt else ""
    return f"{route.title}: {route.length_km:,.0f} km{timing}"


def journey_times(journey: Journey) -> str:
    """Say which months and hours a journey's figures cover."""
    scenario = journey.result.scenario
    if not can_ask(scenario, Topic.TIMES):
        return "over the modelled day"
    return f"{months_text(scenario.months)}, {hours_text(scenario.hours)}"


def _results(journeys: Sequence[Journey]) -> list[Result]:
    return [journey.result for journey in journeys]


def _change_text(a: Journey, b: Journey) -> str:
    """Give the change from A in the finding's unit. With a speed, the time is that of one journey."""
    before, after = a.result.scenario, b.result.scenario
    unit = change_unit(before, after)
    if not unit.span:
        return f" ({unit.signed(b.index - a.index)} from A)"
    if b.duration_h:
        unit = time_unit(b.duration_h, "a journey")
    return f" (change in the time with {measure_of(after).service}: {unit.signed_with_span(b.index - a.index)})"


def finding_lines(journeys: Sequence[Journey]) -> list[str]:
    """Return a line for each journey: its index, its best and worst departures, and its lowest point."""
    lines = []
    for pane, journey in lettered(journeys):
        scenario = journey.result.scenario
        index = f"{describe.index_name(scenario)} {probability_text(journey.index)} along the route"
        change = _change_text(journeys[0], journey) if pane == "B" and is_a_change(_results(journeys)) else ""
        name = f"{pane}, {title_of(scenario)}" if len(journeys) > 1 else title_of(scenario)
        lines.append(sentences(f"{name}: {index}{change}.", departures_text(journey), _weakest_text(journey)))
    return lines


def method_lines(journeys: Sequence[Journey]) -> list[str]:
    """Return lines on the scenarios and the method that the journeys' figures rest on."""
    lines = scenario_lines(_results(journeys))
    if journeys[0].speed_kt:
        lines.append("Each point is met at the nearest hour. A gap is where the chance is under one half.")
    if any(departure.month is None for journey in journeys for departure in journey.departures[:1]):
        lines.append("Hours without a month count from the start of the modelled day, and are not times of the clock.")
    return lines


def route_text(journeys: Sequence[Journey]) -> str:
    """Return the text that `pace route` prints."""
    return "\n".join([route_title(journeys[0]), "", *finding_lines(journeys), "", *method_lines(journeys)])


def route_records(journeys: Sequence[Journey]) -> list[Record]:
    """Return a record for each point that all the journeys have."""
    route, results = min((each.route for each in journeys), key=lambda each: each.subdivisions), _results(journeys)
    values = np.transpose([each.values[:: each.route.subdivisions // route.subdivisions] for each in journeys])
    rows = zip(route.km.tolist(), route.points.lat_deg.tolist(), route.points.lon_deg.tolist(), values, strict=True)
    return [{"km": km, "lat": lat, "lon": lon, **value_fields(results, each)} for km, lat, lon, each in rows]


def _departure_fields(departure: Departure) -> Record:
    return dict(zip(("month", "hour", "index", "longest_gap_min"), departure, strict=True))


def _journey_fields(journey: Journey) -> Record:
    fields = {**scenario_fields(journey.result), "length_km": journey.route.length_km, "index": finite(journey.index)}
    if journey.speed_kt:
        fields |= {
            "speed_kt": journey.speed_kt,
            "duration_h": journey.duration_h,
            "best_departure": _departure_fields(journey.best_departures()[0]),
            "worst_departure": _departure_fields(journey.worst_departures()[0]),
            "departures": list(map(_departure_fields, journey.departures)),
        }
    return fields | {"points": route_records([journey])}


def route_fields(journeys: Sequence[Journey]) -> Record:
    """Return the JSON of `pace route`. Of several scenarios each has its own fields, under `a`, `b` or `c`."""
    if len(journeys) == 1:
        return _journey_fields(journeys[0])
    each = {letter.lower(): _journey_fields(journey) for letter, journey in lettered(journeys)}
    shared: Record = {key: each["a"][key] for key in ("length_km", "speed_kt", "duration_h") if key in each["a"]}
    change = finite(journeys[1].index - journeys[0].index) if is_a_change(_results(journeys)) else None
    return {**shared, **each, "index_change": change, "points": route_records(journeys)}
