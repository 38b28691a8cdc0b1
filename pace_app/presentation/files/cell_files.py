"""Cell values for spreadsheets and for geographic software."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from pace_app.analysis.comparison import check_same_places
from pace_app.earth.places import Places
from pace_app.presentation import describe
from pace_app.presentation.files.json_output import cell_fields, finite
from pace_app.systems.layer import Layer, difference
from pace_app.systems.registry import source_text
from pace_app.systems.result import Result, places_of
from pace_app.tables.write import csv_text, spreadsheet_bytes

_EDGE_STEP_DEG = 5  # so that the wide polar cells bend when they are reprojected


def _value(layer: Layer, cell: int) -> float | str | None:
    value = float(layer.values[cell])
    if np.isnan(value):
        return None
    return layer.text(cell) if layer.scale.names else value


def _records(results: Sequence[Result], layer_name: str) -> list[dict[str, Any]]:
    check_same_places(results[0], results[-1])
    prefixes = ["a_", "b_"] if len(results) == 2 else [""]
    places = places_of(results[0])
    layers = [result.layer(layer_name) for result in results]
    change = difference(layers[0], layers[1]) if len(layers) == 2 else None
    names = {f"{prefix}name": result.scenario.name for prefix, result in zip(prefixes, results, strict=True)}
    sources = "; ".join(dict.fromkeys(source_text(result.scenario, layer_name) for result in results))
    records = []
    for cell in range(len(places)):
        record = cell_fields(places, cell)
        for prefix, result, layer in zip(prefixes, results, layers, strict=True):
            record |= {f"{prefix}weight": float(result.weights[cell]), f"{prefix}value": _value(layer, cell)}
        if change:
            record["change"] = _value(change, cell)
        records.append(record | {"layer": layers[0].caption, **names, "source": sources})
    return records


def cells_csv(results: Sequence[Result], layer_name: str) -> bytes:
    records = _records(results, layer_name)
    text = csv_text(list(records[0]), (list(record.values()) for record in records))
    return spreadsheet_bytes(text)


def cell_ring(places: Places, cell: int) -> list[tuple[float, float]]:
    """Return a cell's outline as (lon, lat) pairs, anticlockwise as RFC 7946 asks.

    No cell crosses 180°, and a pole is an edge along ±90°.
    """
    south, north, west, east = (float(edge_deg[cell]) for edge_deg in places.bounds)
    lons = [*np.arange(west, east, _EDGE_STEP_DEG).tolist(), east]
    return [*((lon, south) for lon in lons), *((lon, north) for lon in lons[::-1]), (lons[0], south)]


def cells_geojson(results: Sequence[Result], layer_name: str) -> bytes:
    features = [
        {
            "type": "Feature",
            "id": cell,
            "geometry": {"type": "Polygon", "coordinates": [cell_ring(places_of(results[0]), cell)]},
            "properties": {key: finite(value) if isinstance(value, float) else value for key, value in record.items()},
        }
        for cell, record in enumerate(_records(results, layer_name))
    ]
    scenarios = [
        {"name": r.scenario.name, "index": finite(r.index), "conditions": describe.conditions(r.scenario)}
        for r in results
    ]
    collection = {"type": "FeatureCollection", "scenarios": scenarios, "features": features}
    return json.dumps(collection, allow_nan=False, ensure_ascii=False).encode()
