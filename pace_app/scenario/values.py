"""Kinds of value that several of a scenario's tables hold."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator, Field, PlainValidator

from pace_app.base.errors import InputError
from pace_app.base.troubles import warn_once
from pace_app.earth.gazetteer import find_place
from pace_app.earth.sun import MONTH_NUMBERS
from pace_app.scenario.settings import SettingError, number_from

LONGEST_NAME = 200


def month_number(month: object) -> object:
    """Return the number of a month that is given by name. Any other value is returned as it is."""
    return MONTH_NUMBERS.get(month.title(), month) if isinstance(month, str) else month


def one_line(value: object) -> object:
    """Return a name with spaces for its control characters, which cannot be drawn or put in an SVG file."""
    return (
        re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", str(value))
        if type(value) in (str, int, float)
        else value
    )


def absolute_path(path: object) -> Path:
    if not isinstance(path, str | Path) or not str(path) or "\0" in str(path):
        raise ValueError("expected the name of a file")
    return Path(path).absolute()


File = Annotated[Path | None, PlainValidator(lambda given: None if given is None else absolute_path(given))]
Name = Annotated[str, Field(max_length=LONGEST_NAME), BeforeValidator(one_line)]
Probability = Annotated[float, number_from(0, 1)]
MOST_DECIBELS = 1000
Decibels = Annotated[float, number_from(-MOST_DECIBELS, MOST_DECIBELS)]
Positive = Annotated[float, number_from(0, 1e9, above=True)]


def with_place_resolved(table: object, takes_its_name: bool) -> object:
    """Return a station's table with any `place` turned into `lat` and `lon`, so a saved file needs no gazetteer."""
    key = next((key for key in table if str(key).lower() == "place"), None) if isinstance(table, Mapping) else None
    if key is None or not isinstance(table, Mapping):
        return table
    try:
        found = find_place(str(table[key]))
    except InputError as error:
        raise SettingError("place", str(error)) from None
    if found.notice:
        warn_once(found.notice)
    rest = {word.lower(): value for word, value in table.items() if word != key}
    return ({"name": found.name} if takes_its_name else {}) | rest | {"lat": found.lat_deg, "lon": found.lon_deg}
