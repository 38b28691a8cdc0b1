"""Finding the places in a table's rows by their airports' codes or their names, within their countries."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from pace_app.base.errors import InputError, quoted
from pace_app.base.words import first_few
from pace_app.earth.gazetteer import Found, UnknownPlaceError, Whereabouts, find_airport, is_iata_code
from pace_app.earth.named.divisions import Divisions, countries_named, divisions_named, provinces_named, within
from pace_app.mapfiles.points import Points
from pace_app.mapfiles.roles import place_columns

Finder = Callable[[str, Whereabouts | None], Found]

_LONGEST_TEXT = 100
_NOT_GIVEN = {"", "-", "n/a", "none", "null", "nan", "unknown", "\\n"}


def _provinces_meant(text: str) -> Divisions:
    """Return what a province's column may mean, where CA is California but Puerto Rico is a country of its own."""
    return provinces_named(text) | (countries_named(text) if len(text) > 3 else frozenset())


class Lookup:
    """The places of a table's rows. It keeps count of the columns that it used, and of the values that it could not."""

    def __init__(self, points: Points, find: Finder) -> None:
        self._points, self._find = points, find
        self._columns = place_columns(points.headings, points.position_columns)
        self._passed_over: dict[int, dict[str, None]] = {}  # the values of each column that were of no help
        self._column_texts: dict[int, list[str]] = {}
        self.used = {*points.position_columns, self._columns.name}

    @cached_property
    def names(self) -> list[str]:
        return self._points.column(self._columns.name)

    def _given(self, row: int, columns: list[int]) -> list[tuple[int, str]]:
        """Return a row's values in some columns, each with its column, leaving out any that are blank."""
        self.used.update(columns)
        for at in columns:
            if at not in self._column_texts:
                self._column_texts[at] = self._points.column(at)
        texts = ((at, self._column_texts[at][row][:_LONGEST_TEXT]) for at in columns)
        return [(at, text) for at, text in texts if text.lower() not in _NOT_GIVEN]

    def _pass_over(self, at: int, text: str) -> None:
        self._passed_over.setdefault(at, {})[text] = None

    def _narrowed(
        self, where: Whereabouts | None, given: list[tuple[int, str]], meaning: Callable[[str], Divisions]
    ) -> Whereabouts | None:
        """Return a row's whereabouts, narrowed by the first of some values that names a division within them."""
        for _, text in given:
            if divisions := within(meaning(text), where.divisions) if where else meaning(text):
                return Whereabouts(f"{text}, {where.text}" if where else text, divisions)
        for at, text in given:
            self._pass_over(at, text)
        return where

    def _by_name(self, row: int, name: str) -> Found:
        columns = self._columns
        where = self._narrowed(
            None, self._given(row, columns.countries), lambda text: countries_named(text) or divisions_named(text)
        )
        where = self._narrowed(where, self._given(row, columns.provinces), _provinces_meant)
        regions = self._given(row, columns.regions)
        in_region = self._narrowed(where, regions, _provinces_meant)
        try:
            return self._find(name, in_region)
        except UnknownPlaceError:
            # A user's own Central or North need not be a province, but a country's name can only be that country.
            if in_region == where or any(countries_named(text) for _, text in regions if len(text) > 3):
                raise
        for at, text in regions:
            self._pass_over(at, text)
        return self._find(name, where)

    def _looked_up(self, row: int) -> Found:
        name, columns = self.names[row], self._columns
        codes = self._given(row, [at for at in columns.airports if at != columns.name])
        for _, code in codes:
            if airport := find_airport(code):
                is_named_by_a_code = columns.name in columns.airports and find_airport(name)
                return airport if is_named_by_a_code or not name else airport._replace(name=name)
        for at, code in codes:
            self._pass_over(at, code)
        if columns.name in columns.airports and (airport := find_airport(name)):
            return airport
        cities = [] if columns.city in (None, columns.name) or is_iata_code(name) else self._given(row, [columns.city])
        for at, city in cities:
            try:
                found = self._by_name(row, city)
                return found._replace(name=name or found.name)
            except UnknownPlaceError:
                if not name or columns.name is None:
                    raise
                self._pass_over(at, city)
        return self._by_name(row, name)

    def can_find(self, row: int) -> bool:
        """Return whether a row has coordinates, or anything by which to look it up."""
        if not np.isnan(self._points.lat_deg[row]) or self.names[row]:
            return True
        others = [*self._columns.airports, *([] if self._columns.city is None else [self._columns.city])]
        return bool(self._given(row, others))

    def place(self, row: int) -> Found:
        """Return a row's place: at its coordinates, or else at its airport, its city or its name."""
        lat_deg, lon_deg = self._points.lat_deg[row], self._points.lon_deg[row]
        if not np.isnan(lat_deg):
            return Found(self.names[row], float(lat_deg), float(lon_deg))
        try:
            return self._looked_up(row)
        except InputError as error:
            raise self._points.error(row, str(error)) from None

    def notices(self) -> list[str]:
        """Return a notice for each column with values that were passed over."""
        return [
            f"{self._points.path.name}: {first_few([quoted(text, 30) for text in texts], 3)} in the column "
            f"{quoted(self._points.headings[at], 40)} matched no place that PACE knows, so the row's name decided."
            for at, texts in self._passed_over.items()
        ]
