"""Results as JSON. Whatever has no data is null."""

import json
import math
from collections.abc import Sequence
from typing import Any

from pace_app.analysis.areas import areas_of
from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import Sensitivity, what_is_hidden
from pace_app.earth.places import Places
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sensitivity import sensitivity_summary
from pace_app.systems.registry import source_text, statistic_of
from pace_app.systems.result import Result, places_of
from pace_app.systems.times import selected_times

_EXPLAINED_CELLS = 10


def finite(value: float) -> float | None:
    """Return a value as a float, or None if it is NaN or infinite, which JSON cannot hold."""
    return float(value) if math.isfinite(value) else None


def cell_fields(places: Places, cell: int) -> dict[str, Any]:
    return {"cell": cell, "lat": float(places.lat_deg[cell]), "lon": float(places.lon_deg[cell])}


def result_fields(result: Result) -> dict[str, Any]:
    scenario = result.scenario
    places = places_of(result)
    time = result.extreme_time
    months, hours = selected_times(scenario)
    return {
        "name": scenario.name,
        "system": scenario.system,
        "index": finite(result.index),
        "index_name": describe.index_name(scenario),
        "statistic": statistic_of(scenario),
        "extreme_time": {"month": time[0], "hour": time[1]} if time else None,
        "outage_hours_per_year": finite(headlines.outage_hours_per_year(result)),
        "conditions": describe.conditions(scenario),
        "source": source_text(scenario),
        "notices": list(result.notices),
        "cells": [
            {**cell_fields(places, cell), "weight": float(result.weights[cell]), "value": finite(result.values[cell])}
            for cell in range(len(places))
        ],
        "times": [
            {"month": month, "hour": hour, "index": float(index)}
            for month, row in zip(months, result.time_index, strict=True)
            for hour, index in zip(hours, row, strict=True)
            if not math.isnan(index)
        ],
    }


def comparison_fields(comparison: Comparison) -> dict[str, Any]:
    a, b = comparison.a, comparison.b
    places, changed = places_of(b), most_changed(comparison, _EXPLAINED_CELLS)
    areas = areas_of(comparison)
    return {
        "a": result_fields(a),
        "b": result_fields(b),
        "index_change": finite(b.index - a.index),
        "differences": describe.differences(a.scenario, b.scenario),
        "measure_the_same_thing": measure_the_same_thing(a.scenario, b.scenario),
        "finding": finding(comparison, what_is_hidden(comparison)).text(),
        "areas": areas and [{"name": area.name, "change": area.change} for area in areas],
        "causes": [
            {"cell": cell, "place": place, "cause": cause, "most_at": when}
            for cell, (place, *_, cause, when) in zip(
                changed.tolist(), changes_table(comparison, changed).rows, strict=True
            )
        ],
        "cells_better": comparison.better_count,
        "cells_worse": comparison.worse_count,
        "cells": [
            {
                **cell_fields(places, cell),
                "a": finite(a.values[cell]),
                "b": finite(b.values[cell]),
                "change": finite(change),
            }
            for cell, change in enumerate(comparison.cell_change)
        ],
    }


def ranking_fields(result: Result, losses: list[Loss]) -> dict[str, Any]:
    stations = [
        {
            "station": loss.station.site.id,
            "name": loss.station.site.name,
            "index": finite(loss.index),
            "change": finite(loss.change),
        }
        for loss in losses
    ]
    return {"name": result.scenario.name, "index": finite(result.index), "stations": stations}


def sensitivity_fields(names: Sequence[str], found: Sensitivity) -> dict[str, Any]:
    scenarios = [
        {"name": name, "index": {title: finite(index) for title, index in row.items()}}
        for name, row in zip(names, found.indices, strict=True)
    ]
    if len(names) != 2:
        return {"scenarios": scenarios}
    low, high = found.change_range
    return {
        "scenarios": scenarios,
        "changes": found.changes,
        "change_low": finite(low),
        "change_high": finite(high),
        "matters_most": found.matters_most or None,
        "summary": sensitivity_summary(found),
    }


def json_text(fields: dict[str, Any]) -> str:
    return json.dumps(fields, allow_nan=False)
