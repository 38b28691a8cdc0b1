"""GeoNames' cities of 15,000 people or more, their provinces and countries, and the world's airports."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.folders import resource
from pace_app.base.words import folded


def _lines(text: NDArray[np.uint8]) -> list[str]:
    """Split UTF-8 bytes into lines. Names are stored as one text, which is a tenth the size of an array of them."""
    return text.tobytes().decode().split("\n")


def search_key(name: str) -> str:
    """Return the key by which a name is looked up: no case, accents, spaces or punctuation, and Saint as St."""
    plain = name.casefold().translate(_PLAIN_LETTERS)
    return "".join({"saint": "st", "sankt": "st"}.get(word, word) for word in folded(plain).split("_"))


# Unicode does not take these apart into a letter and an accent.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"})


class Cities(NamedTuple):
    """A table of the cities, with one entry in each column for each city, from the largest down."""

    names: list[str]
    lat_deg: Floats
    lon_deg: Floats
    population: Ints
    is_landmark: Bools  # large, or a capital, so that other places are described by it
    has_small_namesake: Bools  # some place of 500 people or more, too small to be listed, has its name
    region: Ints  # its row in `region_names`
    region_names: list[list[str]]  # the country's name and then its codes, and for the USA the state's name and code
    province: Ints  # its row in `provinces`, or -1


@cache
def world_cities() -> Cities:
    with np.load(resource("gazetteer.npz")) as stored:
        lat_deg, lon_deg = stored["city_lat_lon"] / 10_000
        return Cities(
            names=_lines(stored["city_name"]),
            lat_deg=lat_deg,
            lon_deg=lon_deg,
            population=stored["population"],
            is_landmark=stored["is_landmark"],
            has_small_namesake=stored["has_small_namesake"],
            region=stored["region"],
            region_names=[line.split("|") for line in _lines(stored["region_names"])],
            province=stored["province"],
        )


def _records(name: str) -> list[list[str]]:
    with np.load(resource("gazetteer.npz")) as stored:
        return [line.split("|") for line in _lines(stored[name])]


class Province(NamedTuple):
    """One of the largest parts of a country, such as Ontario, Bavaria or Scotland."""

    country_code: str
    code: str  # GeoNames' own, which is the postal one in the USA and mostly a number elsewhere
    name: str


@cache
def provinces() -> list[Province]:
    return [Province(*record) for record in _records("province_names")]


class Country(NamedTuple):
    """A country or a territory, with its codes in ISO 3166."""

    code: str
    long_code: str
    name: str


@cache
def listed_countries() -> list[Country]:
    return [Country(*record) for record in _records("country_names")]


class Airport(NamedTuple):
    """An airfield with an ICAO or an IATA code."""

    name: str
    lat_deg: float
    lon_deg: float
    has_airlines: bool  # it has an IATA code
    country_code: str


class NameIndex(NamedTuple):
    """The cities, as rows of `Cities`, and the airports that each search key may stand for."""

    by_name: dict[str, list[int]]  # cities, the largest first
    by_other_name: dict[str, list[int]]  # large cities, under their names in other languages and their former names
    airports: dict[str, Airport]


def _grouped(keys: Iterable[str], rows: Iterable[int]) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for key, row in zip(keys, rows, strict=True):
        groups.setdefault(key, []).append(row)
    return groups


@cache
def name_index() -> NameIndex:
    with np.load(resource("gazetteer.npz")) as stored:
        keys = _lines(stored["city_key"])
        by_other_name = _grouped(_lines(stored["other_key"]), stored["other_city"].tolist())
        places_deg = (stored["airport_lat_lon"].T / 10_000).tolist()
        lines = _lines(stored["airport"])
    airports = {}
    for line, (lat_deg, lon_deg) in zip(lines, places_deg, strict=True):
        icao, iata, country_code, name = line.split("|")
        for code in filter(None, (icao, iata)):
            airports[code.lower()] = Airport(f"{name} ({code})", lat_deg, lon_deg, bool(iata), country_code)
    return NameIndex(_grouped(keys, range(len(keys))), by_other_name, airports)
