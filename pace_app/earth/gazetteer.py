"""Finding a place offline, by a city's or a sea's name, an airport's code or typed coordinates."""

import difflib
import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError, quoted
from pace_app.earth.cities import Airport, name_index, search_key, world_cities
from pace_app.earth.coordinates import EXAMPLES, parse_coordinates, place_text
from pace_app.earth.named.areas import Area, area_key, area_named, ocean_names
from pace_app.earth.named.divisions import Division, Divisions, division_of, divisions_named
from pace_app.earth.named.namesakes import airport_notice, city_notice, full_name
from pace_app.earth.named.sea_limits import OCEAN_MIDDLES_DEG, SEAS

_LONGEST_TEXT, _MOST_WORDS = 200, 16
_OUTRANKS_AN_AIRPORT = 200_000  # people; so Lima and Ufa are cities, though LIMA and UFA are codes too
_OUTRANKS_A_NAMESAKE = 20  # times the population; so Bombay means Mumbai, not a small place of that name
_SUGGESTIONS, _FAR_LESS_ALIKE = 3, 0.15


class Found(NamedTuple):
    """A place that a user named, with a notice if the name was ambiguous or was taken as another."""

    name: str
    lat_deg: float
    lon_deg: float
    notice: str = ""


class Whereabouts(NamedTuple):
    """The country or the province in which a place is said to be."""

    text: str  # as the user gave it
    divisions: Divisions


class UnknownPlaceError(InputError):
    """Raised for a text that is not a known city, an airport's code or coordinates."""


def country_of(city: int) -> Area | None:
    """Return the country of the city in a row of `Cities`, or None if the map has it as part of another."""
    return area_named(world_cities().region_names[world_cities().region[city]][0])


def _cities_named(name: str) -> list[int]:
    """Return the rows of the cities that have a name, or had it or have it in another language, likeliest first."""
    population, index, key = world_cities().population, name_index(), search_key(name)
    standing = {city: population[city] / _OUTRANKS_A_NAMESAKE for city in index.by_other_name.get(key, [])}
    standing |= {city: population[city] for city in index.by_name.get(key, [])}
    return sorted(standing, key=lambda city: -standing[city])


def _cities_in(name: str, divisions: Divisions) -> list[int]:
    return [city for city in _cities_named(name) if any(map(division_of(city).is_in, divisions))]


def _qualified(text: str) -> Iterator[tuple[str, str]]:
    """Yield each way to split a text into a name and then a country or a province, the longest name first."""
    words = re.findall(r"[^\s,]+", text)
    for length in range(len(words) - 1, 0, -1) if len(words) <= _MOST_WORDS else ():
        if divisions_named(where := " ".join(words[length:])):
            yield " ".join(words[:length]), where


def _cities_meant(text: str) -> tuple[str, list[int]]:
    """Return the name in a text, and the rows of the cities that it may mean.

    A country or a province may follow the name, with or without a comma.
    """
    if matches := _cities_named(text):
        return text, matches
    for name, where in _qualified(text):
        if matches := _cities_in(name, divisions_named(where)):
            return name, matches
    return text, []


def _found_city(text: str, name: str, matches: Sequence[int]) -> Found:
    city, table = matches[0], world_cities()
    notice = city_notice(text, name, matches)
    return Found(table.names[city], float(table.lat_deg[city]), float(table.lon_deg[city]), notice)


def is_iata_code(text: str) -> bool:
    """Return whether a text is three capital letters that are an airport's code."""
    return len(text) == 3 and text.isupper() and text.casefold() in name_index().airports


def _is_airport_meant(text: str, airport: Airport, towns: Sequence[int]) -> bool:
    """Return whether a text means the airport whose code it is, and not the first of the `towns` of that name."""
    if not towns or is_iata_code(text):
        return True
    return airport.has_airlines and world_cities().population[towns[0]] < _OUTRANKS_AN_AIRPORT


def find_airport(code: str) -> Found | None:
    """Return the airport that has an ICAO or an IATA code, in any letter case, or None."""
    airport = name_index().airports.get(code.strip().casefold())
    return Found(airport.name, airport.lat_deg, airport.lon_deg) if airport else None


def middle_of_sea(text: str) -> Found | None:
    """Return the middle of the sea or the ocean that a text names, or None if it names neither."""
    area, key = area_named(text), area_key(text)
    oceans = [title for title in OCEAN_MIDDLES_DEG if key in map(area_key, ocean_names(title))]
    if area and area.kind == "sea":
        title, spoken_name, middle_deg = area.title, area.spoken_name, SEAS[area.title].middle_deg
    elif oceans:
        title, spoken_name, middle_deg = oceans[0], f"the {oceans[0]}", OCEAN_MIDDLES_DEG[oceans[0]]
    else:
        return None
    notice = f"{quoted(text)} is taken as one point, the middle of {spoken_name}, at {place_text(*middle_deg)}."
    return Found(title, float(middle_deg[0]), float(middle_deg[1]), notice)


def _nearest_names(text: str) -> list[str]:
    """Return up to three cities' names to suggest for a mistyped one, ranked by likeness with a bonus for size."""
    by_name, key = name_index().by_name, search_key(text.split(",")[0])
    alike = difflib.get_close_matches(key, by_name, n=20, cutoff=0.6)

    def standing(other: str) -> float:
        likeness = difflib.SequenceMatcher(None, key, other).ratio()
        return likeness + 0.05 * math.log10(1 + world_cities().population[by_name[other][0]])

    best = sorted(alike, key=standing, reverse=True)[:_SUGGESTIONS]
    return [full_name(by_name[other][0]) for other in best if standing(other) > standing(best[0]) - _FAR_LESS_ALIKE]


def _nearest_seas(text: str) -> list[str]:
    """Return the name of the sea that a text is a slight misspelling of, in a list that is otherwise empty."""
    by_key = {area_key(title): title for title in SEAS}
    return [by_key[key] for key in difflib.get_close_matches(area_key(text), by_key, n=1, cutoff=0.85)]


def _not_in(name: str, where: str) -> UnknownPlaceError:
    return UnknownPlaceError(
        f"{quoted(name)} is not a known city or airport code in {quoted(where)}; "
        "only cities of 15,000 people or more are known by name, so give its coordinates"
    )


def _unknown(text: str) -> UnknownPlaceError:
    table, country = world_cities(), area_named(text)
    key = area_key(country.title if country else text)
    if regions := [row for row, names in enumerate(table.region_names) if area_key(names[0]) == key]:
        largest = table.names[np.isin(table.region, regions).argmax()]
        return UnknownPlaceError(f"{quoted(text)} is a country; expected one place in it, such as {largest!r}")
    if country:
        return UnknownPlaceError(f"{quoted(text)} is a country or a territory; expected the coordinates of one place")
    if key == area_key("Southern Ocean"):
        return UnknownPlaceError(f"{quoted(text)} is a ring, and has no middle; expected the coordinates of one place")
    for name, where in _qualified(text):
        if _cities_named(name):  # its namesakes elsewhere would be poor suggestions
            return _not_in(name, where)
    names = _nearest_seas(text) or _nearest_names(text)
    hint = f"did you mean {' or '.join(map(repr, names))}?" if names else f"coordinates are written like {EXAMPLES}"
    return UnknownPlaceError(f"{quoted(text)} is not a known city or airport code, or coordinates; {hint}")


def is_city_state(text: str) -> bool:
    """Return whether a text names both a country and a chief city of it, as Singapore and Luxembourg do."""
    country, cities = area_named(text), name_index().by_name.get(search_key(text))
    if not country or not cities:
        return False
    return country_of(cities[0]) == country and bool(world_cities().is_landmark[cities[0]])


def _found_within(text: str, where: Whereabouts) -> Found:
    """Return the city or the airport that a text names within a country or a province."""
    name, matches = _cities_meant(text)
    matches = [city for city in matches if any(map(division_of(city).is_in, where.divisions))]
    airport = name_index().airports.get(text.casefold())
    countries = [Division(each.country_code) for each in where.divisions]
    is_there = airport and any(map(Division(airport.country_code).is_in, countries))
    if airport and is_there and _is_airport_meant(text, airport, matches):
        return Found(airport.name, airport.lat_deg, airport.lon_deg)
    if not matches:
        raise _not_in(text, where.text)
    return _found_city(f"{text}, {where.text}", name, matches)


def find_place(text: str, where: Whereabouts | None = None) -> Found:
    """Return the place that a city's name, an airport's code or typed coordinates stand for, or a sea's middle.

    A city or an airport must lie `where`, if that is given. Raise InputError if there is no such place, quoting the
    text and suggesting the closest names.
    """
    text = " ".join(text[:_LONGEST_TEXT].split())
    try:
        if place_deg := parse_coordinates(text):
            return Found(place_text(*place_deg, decimals=3), *place_deg)
    except ValueError as error:
        raise InputError(f"{quoted(text)}: {error}") from None
    if middle := middle_of_sea(text):
        return middle
    if where:
        return _found_within(text, where)
    airport, towns = name_index().airports.get(text.casefold()), name_index().by_name.get(search_key(text), [])
    if airport and _is_airport_meant(text, airport, towns):
        return Found(airport.name, airport.lat_deg, airport.lon_deg, airport_notice(text, airport, towns))
    name, matches = _cities_meant(text)
    if not matches:
        raise _unknown(text)
    return _found_city(text, name, matches)
