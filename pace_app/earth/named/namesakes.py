"""The words that say which of a name's meanings was taken: one city of several, an airport, a province or a country."""

from collections.abc import Sequence

from pace_app.base.errors import quoted
from pace_app.earth.cities import Airport, name_index, search_key, world_cities
from pace_app.earth.named.areas import area_named
from pace_app.earth.named.divisions import Division, countries_named, division_of, division_text, provinces_named


def full_name(city: int) -> str:
    """Return the name of the city in a row of `Cities`, with its country, or in the USA its state."""
    country, _, _, *state = world_cities().region_names[world_cities().region[city]]
    return f"{world_cities().names[city]}, {state[0] if state else country}"


def _names_apart(city: int, other: int) -> tuple[str, str]:
    """Return two cities' names, each with its country, or with its province if the countries are the same."""
    table, homes = world_cities(), (division_of(city), division_of(other))
    if table.region[city] != table.region[other] or homes[0] == homes[1]:
        return full_name(city), full_name(other)
    return f"{table.names[city]}, {division_text(homes[0])}", f"{table.names[other]}, {division_text(homes[1])}"


def _rival_city_notice(text: str, name: str, matches: Sequence[int]) -> str:
    """Return a notice if another city has the name too, or is larger and has it as a second name. Otherwise ""."""
    city, population = matches[0], world_cities().population
    own = name_index().by_name.get(search_key(name), [])
    rivals = [other for other in matches[1:] if other in own]
    rivals += [other for other in matches[1:] if population[other] > population[city]]
    if not rivals:
        return ""
    taken, rival = _names_apart(city, rivals[0])
    if city not in own or rivals[0] not in own:
        return f"{quoted(text)} is taken as {taken}, and not as {rival}."
    advice = "give its coordinates" if taken == rival else f'add its country or province, as in "{rival}"'
    return f"{quoted(text)} is taken as {taken}, the largest city of that name. For another, {advice}."


def _rival_of_another_kind(text: str, home: Division) -> str:
    """Return the country, the province or the airport that a text names in another country than `home`, or ""."""
    if area_named(text) and not any(map(home.is_in, countries_named(text))):
        return "the country"
    provinces = provinces_named(text)
    if provinces and all(each.country_code != home.country_code for each in provinces):
        return f"the province {division_text(min(provinces))}"
    airport = name_index().airports.get(text.casefold())
    if airport and airport.has_airlines and airport.country_code != home.country_code:
        return airport.name
    return ""


def city_notice(text: str, name: str, matches: Sequence[int]) -> str:
    """Return a notice on taking a text as the first of some cities, or "" if it could mean nothing else.

    `name` is the text without any country or province that follows the city's name.
    """
    city = matches[0]
    if notice := _rival_city_notice(text, name, matches):
        return notice
    if text == name and (rival := _rival_of_another_kind(text, division_of(city))):
        return f"{quoted(text)} is taken as {full_name(city)}, and not as {rival}."
    if search_key(name) != search_key(world_cities().names[city]):
        return f"{quoted(text)} is taken as {full_name(city)}."
    if text == name and world_cities().has_small_namesake[city] and not world_cities().is_landmark[city]:
        return f"{quoted(text)} is taken as {full_name(city)}. For a smaller place of that name, give its coordinates."
    return ""


def airport_notice(text: str, airport: Airport, towns: Sequence[int]) -> str:
    """Return a notice on taking a text as an airport's code, or "" if it names no country and none of the `towns`."""
    if not (area_named(text) or towns):
        return ""
    rival = "the country" if area_named(text) else full_name(towns[0])
    return f"{quoted(text)} is taken as an airport, {airport.name}, and not as {rival}."
