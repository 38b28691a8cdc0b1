"""Values at points, such as named places or a route's, as records for JSON, CSV and GeoJSON."""

import json
from collections.abc import Sequence
from typing import Any

from pace_app.base.words import joined_by_and
from pace_app.presentation import describe
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.plot import Item, Role, with_letters
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import title_of
from pace_app.systems.phrases import setting_phrases
from pace_app.systems.registry import measure_of, same_system, source_text, statistic_of
from pace_app.systems.result import Result
from pace_app.tables.write import csv_text, spreadsheet_bytes

Record = dict[str, Any]


_LETTERS: tuple[Role, ...] = ("A", "B", "C")


def lettered(items: Sequence[Item]) -> list[tuple[Role, Item]]:
    """Pair up to three items with letters. At points, unlike on the maps, there is room for one of each system."""
    return with_letters(items, _LETTERS)


def key_prefixes(results: Sequence[Result]) -> list[str]:
    """Return what each result's fields start with, such as "a_". A lone result's start with nothing."""
    return [f"{letter.lower()}_" for letter, _ in lettered(results)] if len(results) > 1 else [""]


def is_a_change(results: Sequence[Result]) -> bool:
    """Return whether some results are an A and a B of one system. No other difference is taken."""
    return len(results) == 2 and same_system(results[0].scenario, results[1].scenario)


def value_fields(results: Sequence[Result], values: Sequence[float]) -> Record:
    """Return one point's `value`, or else its `a`, `b` and any `c`. Two have a `change`, null between systems."""
    if len(values) == 1:
        return {"value": finite(values[0])}
    fields: Record = {letter.lower(): finite(value) for letter, value in lettered(values)}
    if len(values) == 2:
        fields["change"] = finite(values[1] - values[0]) if is_a_change(results) else None
    return fields


def unlike_lines(results: Sequence[Result]) -> list[str]:
    """Return a warning if some results are of different systems."""
    if len(results) <= 2:
        return list(filter(None, [describe.unlike_text(results[0].scenario, results[-1].scenario)]))
    measures = dict.fromkeys(f"the {measure_of(each.scenario).plain_name}" for each in results)
    if len({each.scenario.system for each in results}) == 1:
        return []
    return [f"The systems measure different things, so no difference is taken: {joined_by_and(list(measures))}."]


def point_conditions(scenario: Scenario) -> str:
    """Return a scenario's conditions without its region and grid, which play no part at given points."""
    unused = [setting_phrases(scenario)[heading][1] for heading in ("weights", "grid", "extent")]
    return " · ".join(part for part in describe.conditions(scenario).split(" · ") if part not in unused)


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
    return [*lines, *unlike_lines(results)]


def _with_sources(records: Sequence[Record], results: Sequence[Result]) -> list[Record]:
    prefixes = key_prefixes(results)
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
