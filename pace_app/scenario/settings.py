"""What the scenario's tables share: validation whose errors say what to type instead."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from pace_app.base.errors import InputError, quoted, suggestion
from pace_app.base.words import folded


class SettingError(InputError):
    """A bad value, with the dotted key that holds it."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(f"{key}: {cause}" if key else cause)
        self.key, self.cause = key, cause


@contextmanager
def blaming(path: Path | None) -> Iterator[None]:
    """Name the scenario's file in errors that know only the key."""
    try:
        yield
    except SettingError as error:
        raise InputError(f"{path}: {error}" if path else str(error)) from None


@contextmanager
def within_table(name: str) -> Iterator[None]:
    """Put a table's name before the key in errors that are raised while it is read."""
    try:
        yield
    except SettingError as error:
        raise SettingError(".".join(filter(None, (name, error.key))), error.cause) from None


def _setting_error(error: ValidationError) -> SettingError:
    first = error.errors()[0]
    key = ".".join(str(part) for part in first["loc"] if isinstance(part, str) and not part.startswith("["))
    cause = first.get("ctx", {}).get("error")
    if isinstance(cause, SettingError):
        return SettingError(".".join(filter(None, (key, cause.key))), cause.cause)
    expected = re.sub(r"^\w+ should (be|have) ", "expected ", first["msg"]).replace("a valid ", "a ")
    expected = re.sub(r"a dictionary.*", "a table of keys", expected).replace("a tuple", "a list")
    expected = expected.replace("a boolean", "true or false").replace("a integer", "a whole number")
    return SettingError(key, f"{cause or expected}, found {quoted(first['input'])}")


class Settings(BaseModel):
    """A frozen table of a scenario. Keys may be in any letter case."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def __init__(self, /, **settings: Any) -> None:
        try:
            super().__init__(**settings)
        except ValidationError as error:
            raise _setting_error(error) from None

    @classmethod
    def _key_names(cls) -> Collection[str]:
        return cls.model_fields

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: object) -> object:
        if not isinstance(given, Mapping):
            return given
        settings, known = {}, cls._key_names()
        for key, value in given.items():
            if key.lower() not in known:
                raise SettingError(key[:60], f"unknown key; {suggestion(key, known)}")
            if key.lower() in settings:
                raise SettingError(key, "is given twice")
            settings[key.lower()] = value
        return settings


def plain_number(value: Any) -> Any:
    """Return a numpy scalar as a Python one, and any other value as it is."""
    return value.item() if isinstance(value, np.generic) else value


def number_from(lowest: float, highest: float, *, above: bool = False, whole: bool = False) -> BeforeValidator:
    """Return a validator for a number from `lowest` to `highest`. With `above`, `lowest` itself is refused."""

    def check(value: Any) -> float:
        value = plain_number(value)
        is_number = type(value) in (int, float)
        if not (is_number and lowest <= value <= highest) or (above and value == lowest) or (whole and value % 1):
            if lowest == highest:
                raise ValueError(f"expected {lowest:g}")
            span = f"above {lowest:g} and at most {highest:g}" if above else f"from {lowest:g} to {highest:g}"
            raise ValueError(f"expected a {'whole ' if whole else ''}number {span}")
        return value

    return BeforeValidator(check)


def canonical(word: object, known: Iterable[str]) -> object:
    """Return the known spelling of a word, ignoring case and punctuation, or the word itself if it is unknown."""
    return {folded(name): name for name in known}.get(folded(word), word) if isinstance(word, str) else word


def one_of(*words: str) -> BeforeValidator:
    """Return a validator that respells a word as the one of these that it matches. It refuses nothing itself."""
    return BeforeValidator(lambda word: canonical(word, words))


def set_of(meaning: Callable[[object], object] = lambda item: item) -> BeforeValidator:
    """Return a validator for a list that is not empty, which passes each item through `meaning`.

    A single item is taken as a list of one.
    """

    def check(value: object) -> list[object]:
        is_list = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
        items = [meaning(item) for item in (value if is_list else [value])]  # type: ignore[attr-defined]
        if not items:
            raise ValueError("expected a list with at least one item")
        return items

    return BeforeValidator(check)


def named_in(registry: Collection[str]) -> BeforeValidator:
    """Return a validator for a name in a registry, in any letter case.

    The registry is read each time, so it may grow.
    """

    def check(word: object) -> object:
        name = canonical(word, registry)
        if not isinstance(name, str) or name not in registry:
            *others, last = map(repr, registry)
            raise ValueError(f"expected {', '.join(others)} or {last}" if others else f"expected {last}")
        return name

    return BeforeValidator(check)
