"""Every dotted key that a column may set, and the kind of value that it takes. The settings' own classes say which."""

from collections.abc import Iterator
from enum import Enum, auto
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Literal, NamedTuple, Union, get_args, get_origin

from pace_app.scenario.registry import SYSTEM_NAMES, schema_named
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import Settings

ANY_NAME = "*"  # stands in a key for a word of the user's own, such as a station's name


class Kind(Enum):
    """What a key's value is."""

    SWITCH = auto()
    NUMBER = auto()
    NUMBERS = auto()  # a list of them, or perhaps one
    NAMES = auto()
    FILE = auto()
    TEXT = auto()
    TABLE = auto()  # a whole table of keys, or a list of such tables


class Key(NamedTuple):
    """A setting's dotted key, and its kind."""

    dotted: str
    kind: Kind
    is_optional: bool = False  # it may have no value

    @property
    def last_word(self) -> str:
        return self.dotted.rpartition(".")[2]


def _choices(annotation: object) -> list[object]:
    """List the types that an annotation allows, without their validators."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _choices(arguments[0])
    if origin in (Union, UnionType):
        return [choice for argument in arguments for choice in _choices(argument)]
    return [str if origin is Literal else annotation]


def _items(choices: list[object], container: type, position: int) -> list[object]:
    """List the types that the tuples or the dicts among some types may hold."""
    containers = [choice for choice in choices if get_origin(choice) is container]
    return [item for each in containers for item in _choices(get_args(each)[position])]


def _kind(choices: list[object]) -> Kind:
    listed = _items(choices, tuple, 0)
    for kind, is_it in (
        (Kind.SWITCH, bool in choices),
        (Kind.FILE, Path in choices),
        (Kind.NAMES, str in listed),
        (Kind.NUMBERS, float in listed or int in listed),
        (Kind.NUMBER, float in choices or int in choices),
        (Kind.TEXT, str in choices),
    ):
        if is_it:
            return kind
    return Kind.TABLE


def _keys_from(dotted: str, choices: list[object]) -> Iterator[Key]:
    """Yield the key of a setting that may be of these types, and then the keys within it."""
    yield Key(dotted, _kind(choices), NoneType in choices)
    for choice in choices:
        if isinstance(choice, type) and issubclass(choice, Settings):
            for word, field in choice.model_fields.items():
                yield from _keys_from(f"{dotted}.{word}", _choices(field.annotation))
            if {"lat", "lon"} <= choice.model_fields.keys():
                yield Key(f"{dotted}.place", Kind.TEXT)
    if values := _items(choices, dict, 1):
        yield from _keys_from(f"{dotted}.{ANY_NAME}", values)


def every_key() -> dict[str, Key]:
    """Return the keys of all the systems, by their dotted names."""
    tops = {word: _choices(field.annotation) for word, field in Scenario.model_fields.items()}
    tops["outages"] = [Path]  # it is read into the stations, and so is no field
    for system in SYSTEM_NAMES:
        schema = schema_named(system)
        if schema.table:
            tops[system] = [schema.table]
        if schema.transmitters:
            tops.setdefault(f"stations.{ANY_NAME}", []).append(schema.transmitters.station_table)
    return {key.dotted: key for word, choices in tops.items() for key in _keys_from(word, choices)}
