"""Finding a place offline, by a city's or a sea's name, an airport's code or typed coordinates."""

import difflib
import math
import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from pace_app.base.errors import InputError, quoted
from pace_app.earth.cities import name_index, search_key, world_cities
from pace_app.earth.coordinates import EXAMPLES, parse_coordinates, place_text
from pace_app.earth.named.areas import Area, area_key, area_named, ocean_names
from pace_app.earth.named.sea_limits import OCEAN_MIDDLES_DEG, SEAS

_LONGEST_TEXT = 200
_OUTRANKS_AN_AIRPORT = 200_000  # people; LIM and SAN are airports, but Lima and Ufa are cities
_OUTRANKS_A_NAMESAKE = 20  # times the population; so Bombay means Mumbai, not a small place of that name
_SUGGESTIONS, _FAR_LESS_ALIKE = 3, 0.15


class Found(NamedTuple):
    """A place that a user named, with a notice if the name was ambiguous or was taken as another."""

    name: str
    lat_deg: float
    lon_deg: float
    notice: str = ""


class UnknownPlaceError(InputError):
    """Raised for a text that is not a known city, an airport's code or coordinates."""


def full_name(city: int) -> str:
    """Return the name of the city in a row of `Cities`, with its country, or in the USA its state."""
    country, _, _, *state = world_cities().region_names[world_cities().region[city]]
    return f"{world_cities().names[city]}, {state[0] if state else country}"


def country_of(city: int) -> Area | None:
    """Return the country of the city in a row of `Cities`, or None if the map has it as part of another."""
    return area_named(world_cities().region_names[world_cities().region[city]][0])


def _cities_named(name: str) -> list[int]:
    """Return the rows of the cities that have a name, or had it or have it in another language, likeliest first."""
    population, index, key = world_cities().population, name_index(), search_key(name)
    standing = {city: population[city] / _OUTRANKS_A_NAMESAKE for city in index.by_other_name.get(key, [])}
    standing |= {city: population[city] for city in index.by_name.get(key, [])}
    return sorted(standing, key=lambda city: -standing[city])


def _is_in(city: int, region: str) -> bool:
    """Return whether a city is in `region`: a country, a state, or a state and then its country, by name or code."""
    country, *codes = map(search_key, world_cities().region_names[world_cities().region[city]])
    countries, states = [country, *codes[:2]], codes[2:]
    wanted = search_key(region)
    if wanted in (*countries, *states, *map("".join, product(states, countries))):
        return True
    named = area_named(region)
    return named is not None and named == country_of(city)


def _cities_meant(text: str) -> list[int]:
    """Return the rows of the cities that a text may mean. A country or state may follow the name, comma or not."""
    if matches := _cities_named(text):
        return matches
    words = re.findall(r"[^\s,]+", text)
    for length in range(len(words) - 1, 0, -1):
        name, region = " ".join(words[:length]), " ".join(words[length:])
        if matches := [city for city in _cities_named(name) if _is_in(city, region)]:
            return matches
    return []


def _found_city(text: str, matches: Sequence[int]) -> Found:
    city, table = matches[0], world_cities()
    notice = ""
    if rivals := [other for other in matches[1:] if table.names[other] == table.names[city]]:
        choice = f"{quoted(text)} is taken as {full_name(city)}, the largest city of that name"
        notice = f'{choice}. For another, add its country or state, as in "{full_name(rivals[0])}".'
    elif area_named(text) not in (None, country_of(city)):
        notice = f"{quoted(text)} is taken as {full_name(city)}, and not as the country."
    elif not search_key(text).startswith(search_key(table.names[city])):
        notice = f"{quoted(text)} is taken as {full_name(city)}."
    return Found(table.names[city], float(table.lat_deg[city]), float(table.lon_deg[city]), notice)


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
    names = _nearest_seas(text) or _nearest_names(text)
    hint = f"did you mean {' or '.join(map(repr, names))}?" if names else f"coordinates are written like {EXAMPLES}"
    return UnknownPlaceError(f"{quoted(text)} is not a known city or airport code, or coordinates; {hint}")


def is_city_state(text: str) -> bool:
    """Return whether a text names both a country and a chief city of it, as Singapore and Luxembourg do."""
    country, cities = area_named(text), name_index().by_name.get(search_key(text))
    if not country or not cities:
        return False
    return country_of(cities[0]) == country and bool(world_cities().is_landmark[cities[0]])


def find_place(text: str) -> Found:
    """Return the place that a city's name, an airport's code or typed coordinates stand for, or a sea's middle.

    Raise InputError if there is none, quoting the text and suggesting the closest names.
    """
    text = " ".join(text[:_LONGEST_TEXT].split())
    try:
        if place_deg := parse_coordinates(text):
            return Found(place_text(*place_deg, decimals=3), *place_deg)
    except ValueError as error:
        raise InputError(f"{quoted(text)}: {error}") from None
    if middle := middle_of_sea(text):
        return middle
    airport, matches = name_index().airports.get(text.casefold()), _cities_meant(text)
    own_name = name_index().by_name.get(search_key(text), [])
    is_large = bool(own_name) and world_cities().population[own_name[0]] >= _OUTRANKS_AN_AIRPORT
    if airport and not (is_large or (own_name and not airport.has_airlines)):
        notice = f"{quoted(text)} is taken as an airport, and not as {full_name(own_name[0])}." if own_name else ""
        if area_named(text):
            notice = f"{quoted(text)} is taken as {airport.name}, and not as the country."
        return Found(airport.name, airport.lat_deg, airport.lon_deg, notice)
    if not matches:
        raise _unknown(text)
    return _found_city(text, matches)
