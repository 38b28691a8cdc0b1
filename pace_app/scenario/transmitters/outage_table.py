"""A table of each station's time off air in each month, such as a past year's, as a scenario's settings."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.words import first_few, folded
from pace_app.earth.sun import MONTH_NAMES, MONTHS
from pace_app.models.network.outages import in_month, monthly
from pace_app.models.network.stations import Station
from pace_app.scenario.transmitters.outage_columns import KINDS
from pace_app.scenario.transmitters.outage_rows import EXPECTED, Entries, Entry, find_header, hours_in, read_entries
from pace_app.scenario.transmitters.station_table import OUTAGE_KEYS

LIMIT_MB = 1
_ROUNDING = 1e-9


def _present_figures(station: Station) -> Floats:
    """Return a station's present probabilities of being off air, as 12 months by the 3 `KINDS`."""
    unscheduled, scheduled, its_month, maintenance = station.outages
    return np.array(
        [(in_month(unscheduled, m), in_month(scheduled, m), maintenance if m == its_month else 0.0) for m in MONTHS]
    )


def _settings(stations: Sequence[Station], figures: Floats) -> dict[str, object]:
    """Convert probabilities of being off air, by station, month and kind, to dotted settings.

    A scenario allows each station one month of maintenance, and each month one station. The longest spells of
    maintenance are kept as such. The rest become scheduled outages, which the model treats alike.
    """
    unscheduled, scheduled, maintenance = np.moveaxis(figures.copy(), -1, 0)
    annual: dict[int, tuple[int, float]] = {}
    for number, row in sorted(np.argwhere(maintenance).tolist(), key=lambda at: -maintenance[*at]):
        if number in annual or any(month == row + 1 for month, _ in annual.values()):
            scheduled[number, row] += maintenance[number, row]
        else:
            annual[number] = row + 1, float(maintenance[number, row])
    settings: dict[str, object] = {}
    for number, station in enumerate(stations):
        values = monthly(unscheduled[number]), monthly(scheduled[number]), *annual.get(number, (0, 0.0))
        settings |= {f"stations.{station.site.id}.{key}": value for key, value in zip(OUTAGE_KEYS, values, strict=True)}
    return settings


def _label(entry: Entry, stations: Sequence[Station]) -> str:
    return f"{stations[entry.station].site.name} in {MONTH_NAMES[entry.month.number - 1]}"


def _by_station_and_month(entries: Entries, path: Path, stations: Sequence[Station]) -> list[list[Entry]]:
    """Group the entries. A group may have several only if they are spells, and are not of different years."""
    groups: dict[tuple[int, int], list[Entry]] = defaultdict(list)
    for entry in entries.rows:
        group = groups[entry.station, entry.month.number]
        if group and not (entries.is_by_spell and group[0].month == entry.month):
            cause = f"{_label(entry, stations)} is also on line {group[0].line}; expected one year"
            raise InputError(f"{path}, line {entry.line}: {cause}")
        group.append(entry)
    return list(groups.values())


def _total(group: Sequence[Entry], path: Path, stations: Sequence[Station]) -> Floats:
    """Return the sum of a group's probabilities of each kind, with NaN for a kind that none of them gives."""
    given = np.array([entry.figures for entry in group])
    total = np.where(np.isnan(given).all(axis=0), np.nan, np.nansum(given, axis=0))
    for kind, probability in zip(KINDS, total.tolist(), strict=True):
        if probability > 1 + _ROUNDING:
            last = group[-1]
            raise InputError(
                f"{path}, line {last.line}: the {kind} outages of {_label(last, stations)} add up to more than the "
                f"month's {hours_in(last.month):g} hours"
            )
    return np.minimum(total, 1)


def _notices(groups: list[list[Entry]], is_by_spell: bool, path: Path, stations: Sequence[Station]) -> list[str]:
    """Return sentences on the rows that were added up, and on the figures that the table leaves as they were."""
    notices = []
    is_given = [~np.isnan([entry.figures for entry in group]) for group in groups]
    added = [_label(group[0], stations) for group, each in zip(groups, is_given, strict=True) if each.sum(0).max() > 1]
    if added:
        notices.append(f"{path.name}: rows of one kind are added up for {first_few(added)}.")
    if len(groups) < (whole := len(stations) * len(MONTHS)):
        notices.append(
            f"{path.name}: it gives outages for {len(groups)} of {whole} station-months. The rest keep their figures."
        )
    if is_by_spell and not all(each.any(axis=0).all() for each in is_given):
        notices.append(f"{path.name}: a kind of outage that has no row in a month keeps its figure. Write 0 for none.")
    return notices


def _kept_maintenance_notice(groups: list[list[Entry]], path: Path, stations: Sequence[Station]) -> str:
    """Return a notice of the months in which a station's annual maintenance comes on top of the table's outages."""
    kept = []
    for group in groups:
        _, _, its_month, maintenance = stations[group[0].station].outages
        _, has_scheduled, has_maintenance = (
            ~np.isnan(kind).all() for kind in np.array([entry.figures for entry in group]).T
        )
        if maintenance and its_month == group[0].month.number and has_scheduled and not has_maintenance:
            kept.append(_label(group[0], stations))
    if not kept:
        return ""
    return (
        f"{path.name}: annual maintenance comes on top of the scheduled outages of {first_few(kept, 3)}. "
        "If they include it, give maintenance as 0."
    )


def outages_in(path: Path, stations: Sequence[Station]) -> tuple[dict[str, object], list[str]]:
    """Read a table of outages, and return the dotted settings that apply it to these stations, and any notices.

    Figures that the table leaves out stay as they are.
    """
    entries = read_entries(read_bytes(path, LIMIT_MB), path, stations)
    if np.isnan([entry.figures for entry in entries.rows]).all():
        raise InputError(f"{path}: has no figures; {EXPECTED}")
    figures = np.array([_present_figures(station) for station in stations])
    groups = _by_station_and_month(entries, path, stations)
    for group in groups:
        at, total = (group[0].station, group[0].month.number - 1), _total(group, path, stations)
        figures[at] = np.where(np.isnan(total), figures[at], total)
    notices = [*entries.notices, *_notices(groups, entries.is_by_spell, path, stations)]
    notices.append(_kept_maintenance_notice(groups, path, stations))
    return _settings(stations, figures), list(filter(None, notices))


def read_outages(path: Path, stations: Sequence[Station]) -> dict[str, object]:
    """Return the settings that `outages_in` gives, after warning of its notices."""
    settings, notices = outages_in(path, stations)
    for notice in notices:
        warn_once(notice)
    return settings


def is_outage_table(path: Path) -> bool:
    """Return whether a file's header is that of a table of outages by station. Its rows are not checked."""
    try:
        header = find_header(read_bytes(path, LIMIT_MB), path)
    except InputError:
        return False
    if not header:
        return False
    names = {folded(field[:100]) for field in header.fields}
    # Coverage and phase errors have a station and a month too, and an hour.
    return "hour" not in names and bool(header.columns.figures or {"station", "month"} <= names)
