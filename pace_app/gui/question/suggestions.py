"""What the search box offers for a text that is partly typed: regions, seas, countries, cities and airports."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from pace_app.earth.cities import name_index, search_key, world_cities
from pace_app.earth.gazetteer import find_place, is_city_state, middle_of_sea
from pace_app.earth.named.areas import area_key
from pace_app.earth.named.namesakes import full_name
from pace_app.scenario.region_names import NamedRegion, every_region, region_named
from pace_app.study.marks import route_pieces

MOST_SUGGESTIONS = 8
_LONGEST_TEXT = 200
# A city ranks by its population, a country by that of its cities, and the rest as if they had so many people.
_SEA_STANDING, _WHOLE_CODE_STANDING, _AIRPORT_STANDING = 3_000_000, 1_000_000, 20_000
_LATER_WORD, _OTHER_NAME = 0.2, 0.05  # what is left of the standing when it is not the usual name's start that matches
_WHOLE_NAME = 10  # times the standing
_SHORTEST_PART = 3  # letters, before a later word, another name or an airport's code is offered


class Suggestion(NamedTuple):
    """One row of the list under the search box."""

    title: str  # as a user might type it
    kind: str  # such as "Sea" or "City"
    region: str = ""  # the slug of the region that it chooses, or empty if it is a place


class _Match(NamedTuple):
    is_whole: bool  # the text is all of its name, so that it comes first
    standing: float
    suggestion: Suggestion


class _Index(NamedTuple):
    """The keys of the cities and the airports in order, so that those with one start can be found by bisection."""

    cities: list[str]
    airports: list[str]
    regions: list[tuple[str, bool, float, NamedRegion]]  # a key, whether it starts a name, its standing, and the region


def _region_keys() -> Iterator[tuple[str, bool, float, NamedRegion]]:
    table = world_cities()
    by_row: Counter[int] = Counter()
    for row, population in zip(table.region.tolist(), table.population.tolist(), strict=True):
        by_row[row] += population
    people: Counter[str | None] = Counter()
    for row, population in by_row.items():
        people[region_named(table.region_names[row][0])] += population
    for region in every_region():
        standing = people[region.slug] if region.kind == "country" else _SEA_STANDING
        title, *other_names = region.names
        yield area_key(title), True, standing, region
        for name in other_names:
            yield area_key(name), True, standing * _OTHER_NAME, region
        words = title.split()
        for first in range(1, len(words)):
            yield area_key(" ".join(words[first:])), False, standing * _LATER_WORD, region


@cache
def _index() -> _Index:
    with_airlines = [code for code, airport in name_index().airports.items() if airport.has_airlines]
    return _Index(sorted(name_index().by_name), sorted(with_airlines), list(_region_keys()))


def _starting_with(start: str, keys: list[str]) -> list[str]:
    return keys[bisect_left(keys, start) : bisect_left(keys, start + "\U0010ffff")]


def _regions(text: str, is_waypoint: bool) -> Iterator[_Match]:
    """Yield the regions that match. For a waypoint they are only the seas and the oceans, which are places too."""
    if not (start := area_key(text)):
        return
    for key, starts_a_name, standing, region in _index().regions:
        if not key.startswith(start) or not (starts_a_name or len(start) >= _SHORTEST_PART):
            continue
        is_whole, title, kind = starts_a_name and key == start, region.names[0], region.kind.title()
        if not is_waypoint:
            yield _Match(is_whole, standing, Suggestion(title, kind, region.slug))
        elif middle_of_sea(title):
            yield _Match(is_whole, standing, Suggestion(title, f"{kind}, its middle"))


def _cities(text: str) -> Iterator[_Match]:
    """Yield the likeliest cities that match. After a comma, the text is the start of their country or state."""
    name, comma, within = text.partition(",")
    start, index, population = search_key(name), name_index(), world_cities().population
    exact = index.by_name.get(start, [])
    if comma:
        rows = [row for row in exact if search_key(full_name(row)).startswith(start + search_key(within))]
    else:
        keys = _starting_with(start, _index().cities)
        rows = exact + sorted(row for key in keys for row in index.by_name[key])[:MOST_SUGGESTIONS]
    for row in rows:
        # A small town's whole name, such as Singa, is likelier to be the start of a large place's.
        is_whole = row in exact[:1] and bool(world_cities().is_landmark[row])
        standing = int(population[row]) * (_WHOLE_NAME if row in exact else 1)
        yield _Match(is_whole, standing, Suggestion(full_name(row), "City"))
    if len(start) >= _SHORTEST_PART and not comma:
        for row in index.by_other_name.get(start, []):
            yield _Match(not exact, population[row] * _OTHER_NAME, Suggestion(full_name(row), "City"))


def _airports(text: str) -> Iterator[_Match]:
    start, airports = text.casefold(), name_index().airports
    if len(start) < _SHORTEST_PART:
        return
    for code in [start] if start in airports else _starting_with(start, _index().airports):
        name = airports[code].name.removesuffix(f" ({code.upper()})")
        standing = _WHOLE_CODE_STANDING if code == start else _AIRPORT_STANDING
        # In lower case, "nor" or "sing" is likelier to be the start of a name than a code.
        yield _Match(code.upper() == text, standing, Suggestion(code.upper(), f"Airport: {name}"))


def _as_entered(suggestion: Suggestion) -> Suggestion | None:
    """Return a suggestion under the name that entering it gives, as New Delhi gives Delhi.

    Return None if it would give another kind of thing, as the airport's code LIMA gives a city.
    """
    if suggestion.region:
        return suggestion
    if len(route_pieces(suggestion.title)) > 1:
        return None
    found = find_place(suggestion.title).name
    if suggestion.kind == "City":
        _, _, country = suggestion.title.rpartition(", ")
        return suggestion._replace(title=f"{found}, {country}")
    is_another = suggestion.kind.startswith("Airport") and not found.endswith(f"({suggestion.title})")
    return None if is_another else suggestion


def region_entered(text: str) -> str | None:
    """Return the slug of the region that Enter chooses for a text, or None if the text is taken as a place."""
    slug = region_named(text)
    return slug if slug and not is_city_state(text) else None


def split_last_waypoint(text: str) -> tuple[str, str]:
    """Split a typed route before its last waypoint. For a single place, the first part is empty."""
    pieces = route_pieces(text)
    if not pieces or not text.rstrip().endswith(pieces[-1]):
        return text, ""
    return (text[: text.rindex(pieces[-1])] if len(pieces) > 1 else ""), pieces[-1]


def suggestions_for(text: str) -> list[Suggestion]:
    """List what a text, or the last waypoint of a route, may be the start of, with the likeliest first."""
    earlier, last = split_last_waypoint(text)
    if len(last) > _LONGEST_TEXT or not search_key(last.partition(",")[0]):
        return []
    if last.casefold() in ("saint", "sankt"):  # their key is "st", which would bring up Stockholm
        return []
    matches = [*_regions(last, is_waypoint=bool(earlier)), *_cities(last), *_airports(last)]
    wants_region = not earlier and bool(region_entered(last))

    def rank(match: _Match) -> tuple[bool, bool, float]:
        is_what_enter_gives = match.is_whole and bool(match.suggestion.region) == wants_region
        return is_what_enter_gives, match.is_whole, match.standing

    offered: list[Suggestion] = []
    for match in sorted(matches, key=rank, reverse=True):
        if len(offered) == MOST_SUGGESTIONS:
            break
        if (suggestion := _as_entered(match.suggestion)) and suggestion not in offered:
            offered.append(suggestion)
    return offered
