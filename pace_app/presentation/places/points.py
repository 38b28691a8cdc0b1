"""Values at points, such as named places or a route's, as records for JSON, CSV and GeoJSON."""

import json
from collections.abc import Sequence
from typing import Any

from pace_app.base.arrays import Floats
from pace_app.presentation import describe
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.plot import lettered
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import title_of
from pace_app.systems.phrases import setting_phrases
from pace_app.systems.registry import source_text, statistic_of
from pace_app.systems.result import Result
from pace_app.tables.write import csv_text, spreadsheet_bytes

Record = dict[str, Any]


def value_fields(values: Sequence[Floats], point: int) -> Record:
    """Return one point's `value`, or with two scenarios its `a`, `b` and `change`."""
    if len(values) == 1:
        return {"value": finite(values[0][point])}
    a, b = (each[point] for each in values)
    return {"a": finite(a), "b": finite(b), "change": finite(b - a)}


def point_conditions(scenario: Scenario) -> str:
    """Return a scenario's conditions without its region, which plays no part at given points."""
    region = setting_phrases(scenario)["weights"][1]
    return " · ".join(part for part in describe.conditions(scenario).split(" · ") if part != region)


def scenario_fields(result: Result) -> Record:
    """Return the JSON fields that say which scenario some values at points belong to, and what they rest on."""
    scenario = result.scenario
    return {
        "name": scenario.name,
        "system": scenario.system,
        "index_name": describe.index_name(scenario),
        "statistic": statistic_of(scenario),
        "conditions": point_conditions(scenario),
        "source": source_text(scenario),
        "notices": list(result.notices),
    }


def scenario_lines(results: Sequence[Result]) -> list[str]:
    """Return a line of conditions for each scenario, and a warning if they are of different systems."""
    lines = []
    for pane, result in lettered(results):
        scenario, prefix = result.scenario, f"{pane}: " if len(results) > 1 else ""
        lines.append(f"{prefix}{title_of(scenario)} · {point_conditions(scenario)}. {source_text(scenario)}.")
    return [*lines, *filter(None, [describe.unlike_text(results[0].scenario, results[-1].scenario)])]


def _with_sources(records: Sequence[Record], results: Sequence[Result]) -> list[Record]:
    prefixes = ["a_", "b_"] if len(results) == 2 else [""]
    common = {f"{prefix}scenario": result.scenario.name for prefix, result in zip(prefixes, results, strict=True)}
    common["source"] = "; ".join(dict.fromkeys(source_text(result.scenario) for result in results))
    return [record | common for record in records]


def points_csv(records: Sequence[Record], results: Sequence[Result]) -> bytes:
    rows = _with_sources(records, results)
    return spreadsheet_bytes(csv_text(list(rows[0]), (list(row.values()) for row in rows)))


def points_geojson(records: Sequence[Record], results: Sequence[Result]) -> bytes:
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [row["lon"], row["lat"]]}, "properties": row}
        for row in _with_sources(records, results)
    ]
    collection = {"type": "FeatureCollection", "scenarios": list(map(scenario_fields, results)), "features": features}
    return json.dumps(collection, allow_nan=False, ensure_ascii=False).encode()


POINT_WRITERS = {".csv": points_csv, ".geojson": points_geojson}
