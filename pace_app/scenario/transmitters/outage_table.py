"""A table of each station's time off air in each month, such as a past year's, as a scenario's settings."""

import calendar
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.files import read_bytes
from pace_app.base.troubles import warn_once
from pace_app.base.words import folded
from pace_app.earth.sun import DAYS_IN_MONTHS, MONTH_NAMES, MONTHS
from pace_app.models.network.outages import in_month, monthly
from pace_app.models.network.stations import Station
from pace_app.scenario.transmitters.station_table import OUTAGE_KEYS
from pace_app.tables.columns import Column, tidy
from pace_app.tables.read import NoHeaderError, parse_table
from pace_app.tables.sources import readings
from pace_app.tables.workbook import Rows

LIMIT_MB, _MOST_ROWS = 1, 1000
KINDS = ("unscheduled", "scheduled", "maintenance")
_UNITS = {"": ("off_air", "probability"), "hours": ("h", "hr", "hrs"), "minutes": ("min",), "percent": ("pct",)}
_YEAR_AND_MONTH = re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)([-/.]\d\d?([ T][\d:]+)?)?")
_MONTH_AND_YEAR = re.compile(r"(?P<month>\d\d?|[^\W\d]{3,})\.?([-/. ]+(?P<year>\d{4}))?")


class _Entry(NamedTuple):
    """One station's probabilities in one month, in the order of KINDS, with NaN for any that is not given."""

    line: int
    station: int
    month: int
    figures: Sequence[float]


def _figure_column(kind: str, unit: str) -> Column:
    spellings = [kind, f"annual_{kind}"] if kind == "maintenance" else [kind]
    others = (
        f"{word}{middle}_{end}".rstrip("_")
        for word in spellings
        for middle in ("", "_off_air")
        for end in (unit, *_UNITS[unit])
    )
    highest = {"": 1, "hours": 744, "minutes": 744 * 60, "percent": 100}[unit]
    return Column(f"{kind}_{unit}".rstrip("_"), 0, highest, required=False, other_names=tuple(others))


def _month_and_hours(text: str) -> tuple[int, float]:
    """Return the month that a text names, and the hours in it. Without a year, February has 28¼ days."""
    if found := _YEAR_AND_MONTH.fullmatch(tidy(text)) or _MONTH_AND_YEAR.fullmatch(re.sub(r"[.,]0$", "", tidy(text))):
        word, year = found["month"].title(), found["year"]
        for month, name in zip(MONTHS, MONTH_NAMES, strict=True):
            if name.startswith(word) or word.lstrip("0") == str(month):
                return month, 24 * (calendar.monthrange(int(year), month)[1] if year else DAYS_IN_MONTHS[month - 1])
    raise ValueError(f"month: expected 1 to 12, a month's name, or such as 1989-03; found {quoted(text)}")


def _numbers_by_name(stations: Sequence[Station]) -> dict[str, int]:
    return {folded(word): number for number, each in enumerate(stations) for word in (*each.site[:2], each.label)}


def _listed_entries(data: bytes, path: Path, stations: Sequence[Station]) -> Iterator[_Entry]:
    """Yield the entries of a table with a row for each station and month."""
    columns = {(kind, unit): _figure_column(kind, unit) for kind in KINDS for unit in _UNITS}
    table = parse_table(
        data, path, [Column("station", text=True), Column("month", text=True), *columns.values()], _MOST_ROWS
    )
    numbers = _numbers_by_name(stations)
    for row, (word, month_text) in enumerate(zip(table.texts["station"], table.texts["month"], strict=True)):
        if folded(word) not in numbers:
            raise table.error(
                row, f"unknown station {quoted(word)}; {suggestion(word, [s.site.name for s in stations])}"
            )
        try:
            month, hours = _month_and_hours(month_text)
        except ValueError as error:
            raise table.error(row, str(error)) from None
        whole = {"": 1, "hours": hours, "minutes": 60 * hours, "percent": 100}
        figures = []
        for kind in KINDS:
            given = [table.numbers[columns[kind, unit].name][row] / whole[unit] for unit in _UNITS]
            given = [each for each in given if not np.isnan(each)]
            if len(given) > 1 or max(given, default=0) > 1:
                cause = "is given in two units" if len(given) > 1 else f"is longer than the month's {hours:g} hours"
                raise table.error(row, f"{kind} {cause}")
            figures.append(given[0] if given else np.nan)
        yield _Entry(int(table.lines[row]), numbers[folded(word)], month, figures)


def _crossed_entries(rows: Rows, columns: dict[int, int], path: Path) -> Iterator[_Entry]:
    """Yield the entries of a table laid out as the report's: months down, stations across, three figures in a cell."""
    for count, (line, fields) in enumerate(rows):
        if count > _MOST_ROWS:
            raise InputError(f"{path}: has more than the limit of {_MOST_ROWS:,} rows")
        if not "".join(fields).strip():
            continue
        try:
            month = _month_and_hours(fields[0])[0]
            for column, station in columns.items():
                if len(texts := "".join(fields[column : column + 1]).split()) != len(KINDS):
                    raise ValueError(f"column {column + 1}: expected three figures: {', '.join(KINDS)}")
                figures = [Column(kind, 0, 1).parse(text, True) for kind, text in zip(KINDS, texts, strict=True)]
                yield _Entry(line, station, month, figures)
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None


def _entries(data: bytes, path: Path, stations: Sequence[Station]) -> list[_Entry]:
    try:
        return list(_listed_entries(data, path, stations))
    except NoHeaderError:
        numbers = _numbers_by_name(stations)
        for rows in readings(data, path):
            for _, fields in islice(rows, 50):
                names = {at: folded(field) for at, field in enumerate(fields) if at and field.strip()}
                if names and all(name in numbers for name in names.values()):
                    return list(_crossed_entries(rows, {at: numbers[name] for at, name in names.items()}, path))
        raise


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


def read_outages(path: Path, stations: Sequence[Station]) -> dict[str, object]:
    """Read a table of outages, and return the dotted settings that apply it to these stations.

    Figures that the table leaves out stay as they are.
    """
    figures = np.array([_present_figures(station) for station in stations])
    entries, lines = _entries(read_bytes(path, LIMIT_MB), path, stations), dict[tuple[int, int], int]()
    if np.isnan([entry.figures for entry in entries]).all():
        expected = "station, month, and any of unscheduled_hours, scheduled_hours and maintenance_hours"
        raise InputError(f"{path}: has no figures; expected the columns {expected}, as in: Norway, March, 200, 2, 0")
    for line, number, month, given in entries:
        if (number, month) in lines:
            what = f"{stations[number].site.name} in {MONTH_NAMES[month - 1]}"
            raise InputError(f"{path}, line {line}: {what} is also on line {lines[number, month]}; expected one year")
        lines[number, month] = line
        figures[number, month - 1] = np.where(np.isnan(given), figures[number, month - 1], given)
    if len(lines) < (whole := figures[..., 0].size):
        warn_once(f"{path.name} gives outages for {len(lines)} of {whole} station-months. The rest keep their figures.")
    return _settings(stations, figures)
