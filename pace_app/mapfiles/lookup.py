"""Finding the places in a table's rows by their airports' codes or their names, within their countries."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from pace_app.base.errors import InputError, quoted
from pace_app.base.words import first_few
from pace_app.earth.gazetteer import Found, UnknownPlaceError, Whereabouts, find_airport
from pace_app.earth.named.divisions import Divisions, countries_named, divisions_named, provinces_named, within
from pace_app.mapfiles.points import Points
from pace_app.mapfiles.roles import place_columns

Finder = Callable[[str, Whereabouts | None], Found]

_LONGEST_TEXT = 100
_NOT_GIVEN = {"", "-", "n/a", "none", "null", "nan", "unknown", "\\n"}


def _countries_meant(text: str) -> Divisions:
    """Return what a country's column may mean, where CA is Canada but Scotland is a province."""
    return countries_named(text) or divisions_named(text)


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
        self._has_used_a_city = False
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
        """Find a name within its row's country and province, and within its region if it is there."""
        where = self._narrowed(None, self._given(row, self._columns.countries), _countries_meant)
        where = self._narrowed(where, self._given(row, self._columns.provinces), _provinces_meant)
        regions = self._given(row, self._columns.regions)
        in_region = self._narrowed(where, regions, _provinces_meant)
        try:
            return self._find(name, in_region)
        except UnknownPlaceError:
            # A user's own Central or India may reach beyond the province or the country, but Antarctica cannot.
            if in_region == where or (in_region and in_region.divisions == countries_named("Antarctica")):
                raise
        for at, text in regions:
            self._pass_over(at, text)
        return self._find(name, where)

    def _by_airport(self, row: int) -> Found | None:
        """Return the airport whose code a row has in a column of such codes, or None."""
        name_column, codes = self._columns.name, self._given(row, self._columns.airports)
        for _, code in codes:
            if not code.istitle() and (airport := find_airport(code)):  # Lima is a name, though LIMA is a code
                has_own_name = self.names[row] and name_column not in self._columns.airports
                return airport._replace(name=self.names[row]) if has_own_name else airport
        for at, code in codes:
            if at != name_column:
                self._pass_over(at, code)
        return None

    def _by_city(self, row: int) -> Found | None:
        """Return a row's city under the row's own name, or None. A name that is an airport's code is more exact."""
        name, column = self.names[row], self._columns.city
        if column is None or column == self._columns.name or (name.isupper() and find_airport(name)):
            return None
        if not (given := self._given(row, [column])):
            return None
        try:
            found = self._by_name(row, given[0][1])
        except UnknownPlaceError:
            if not name:
                raise
            self._pass_over(*given[0])
            return None
        self._has_used_a_city = True
        return found._replace(name=name or found.name)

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
            return self._by_airport(row) or self._by_city(row) or self._by_name(row, self.names[row])
        except InputError as error:
            raise self._points.error(row, str(error)) from None

    def notices(self) -> list[str]:
        """Return a notice for each column with values that were passed over, and one if cities won over names."""
        points, notices = self._points, []
        for at, texts in self._passed_over.items():
            values, heading = first_few([quoted(text, 30) for text in texts], 3), quoted(points.headings[at], 40)
            notices.append(f"{values} in the column {heading} matched no known place, so the row's name decided.")
        if self._has_used_a_city:
            notices.append("rows with no coordinates are placed by their city, and their name is only a label.")
        return [f"{points.path.name}: {notice}" for notice in notices]
