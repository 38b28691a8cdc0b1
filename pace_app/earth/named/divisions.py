"""Countries and their provinces by any of their names, for telling a city from its namesakes."""

from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from pace_app.base.words import folded
from pace_app.earth.cities import listed_countries, provinces, search_key, world_cities
from pace_app.earth.named.areas import area_named
from pace_app.earth.named.country_names import NAMES_BY_CODE, PROVINCE_NAMES, TERRITORIES

_JOINING_WORDS = {"the", "and", "of"}
_FORMS_OF_STATE = {"republic", "rep", "kingdom", "federal", "federative", "state", "islamic", "plurinational"}
_FORMS_OF_STATE |= {"bolivarian", "commonwealth", "principality", "socialist", "arab", "sultanate", "sar"}
_FORMS_OF_PROVINCE = {"province", "state", "region", "county", "prefecture", "oblast", "krai", "kray", "republic"}
_FORMS_OF_PROVINCE |= {"governorate", "department", "district", "canton", "municipality"}


class Division(NamedTuple):
    """A country, or one of its provinces."""

    country_code: str
    province: int | None = None  # a row of `provinces`

    def is_in(self, other: "Division") -> bool:
        """Return whether this lies within another. A territory counts as within its sovereign state."""
        if other.province is not None:
            return self == other
        return self.country_code in (other.country_code, *TERRITORIES.get(other.country_code, ()))


Divisions = frozenset[Division]
"""Everything that a name may mean, as WA means Washington and Western Australia."""


def division_of(city: int) -> Division:
    """Return the province of the city in a row of `Cities`, or its country if it is in none."""
    table = world_cities()
    province = int(table.province[city])
    return Division(table.region_names[table.region[city]][1], None if province < 0 else province)


def _keys(name: str, forms: set[str]) -> tuple[str, ...]:
    """Return a name's keys, the strictest first: as written; in any order of words; and without the `forms`.

    Lists such as ISO's turn names round, as in "Korea, Republic of".
    """
    words = sorted(set(map(search_key, folded(name).split("_"))) - _JOINING_WORDS)
    return search_key(name), " ".join(words), " ".join(word for word in words if word not in forms)


def _looked_up(name: str, index: dict[str, set[Division]], forms: set[str]) -> Divisions:
    return frozenset(next((index[key] for key in _keys(name, forms) if key in index), ()))


@cache
def _countries_by_key() -> dict[str, set[Division]]:
    index: dict[str, set[Division]] = defaultdict(set)
    for code, long_code, name in listed_countries():
        area = area_named(name)
        for each in (code, long_code, name, *(area.other_names if area else ()), *NAMES_BY_CODE.get(code, ())):
            for key in _keys(each, _FORMS_OF_STATE)[:2]:
                index[key].add(Division(code))
    return dict(index)


@cache
def _provinces_by_key() -> dict[str, set[Division]]:
    index: dict[str, set[Division]] = defaultdict(set)
    for row, (country_code, code, name) in enumerate(provinces()):
        names = [name, *PROVINCE_NAMES.get(country_code, {}).get(name, ())]
        if country_code in ("US", "GB", "CH"):  # elsewhere GeoNames' codes are not the ones that people write
            names += [code, f"{country_code}-{code}"]
        for each in names:
            for key in filter(None, _keys(each, _FORMS_OF_PROVINCE)):
                index[key].add(Division(country_code, row))
    return dict(index)


@lru_cache(maxsize=1024)
def countries_named(name: str) -> Divisions:
    """Return the countries that a name or a code may mean."""
    return _looked_up(name, _countries_by_key(), _FORMS_OF_STATE)


@lru_cache(maxsize=1024)
def provinces_named(name: str) -> Divisions:
    """Return the provinces that a name or a postal code may mean."""
    return _looked_up(name, _provinces_by_key(), _FORMS_OF_PROVINCE)


def within(inner: Divisions, outer: Divisions) -> Divisions:
    """Return those of some divisions that lie in any of some others."""
    return frozenset(each for each in inner if any(map(each.is_in, outer)))


@lru_cache(maxsize=1024)
def divisions_named(text: str) -> Divisions:
    """Return what a text may mean: a country, a province, or a province and then its country."""
    if whole := countries_named(text) | provinces_named(text):
        return whole
    words = text.replace(",", " ").split()
    for length in range(len(words) - 1, 0, -1):
        countries = divisions_named(" ".join(words[length:]))
        if found := within(provinces_named(" ".join(words[:length])), countries):
            return found
        if found := within(countries_named(" ".join(words[:length])), countries):  # as in "Hong Kong, China"
            return found
    return frozenset()


def division_text(division: Division) -> str:
    """Return a division's name, with its country if it is a province."""
    country = next(each.name for each in listed_countries() if each.code == division.country_code)
    return country if division.province is None else f"{provinces()[division.province].name}, {country}"
