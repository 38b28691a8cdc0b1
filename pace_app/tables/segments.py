"""Tables of paths, in which each row is a segment with an `id`, a `start_km` and an `end_km`."""

from pace_app.tables.read import Table

_JOINED_WITHIN_KM = 1e-3


def refuse_blank_ids(table: Table) -> None:
    if "" in table.texts["id"]:
        raise table.error(table.texts["id"].index(""), "id: expected a name or a number, found nothing")


def rows_by_path(table: Table) -> dict[str, list[int]]:
    """Return each path's rows, by id. Raise InputError unless its segments join up from 0 km."""
    refuse_blank_ids(table)
    start_km, end_km = table.numbers["start_km"], table.numbers["end_km"]
    paths: dict[str, list[int]] = {}
    for row, name in enumerate(table.texts["id"]):
        rows = paths.setdefault(name, [])
        reached_km = end_km[rows[-1]] if rows else 0
        if abs(start_km[row] - reached_km) > _JOINED_WITHIN_KM:
            why = "where its last segment ended" if rows else "the transmitter"
            raise table.error(row, f"start_km: expected {reached_km:g} ({why}), found {start_km[row]:g}")
        if end_km[row] <= reached_km:
            raise table.error(row, f"end_km: expected more than start_km, found {end_km[row]:g}")
        rows.append(row)
    return paths
