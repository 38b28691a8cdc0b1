"""The error that users are meant to read."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the place, the cause and what was expected.

    >>> from pace_app import InputError, Scenario
    >>> try:
    ...     Scenario(frequency_khz=9)
    ... except InputError as error:
    ...     print(error)
    frequency_khz: expected a number from 10 to 60, found 9
    """


def quoted(value: object, limit: int = 60) -> str:
    """Return the repr of a user's value, cut to `limit` characters for use in a message."""
    try:
        text = repr(value)
    except ValueError:  # an integer with too many digits to print
        text = "a huge number"
    return text if len(text) <= limit else text[: limit - 1] + "…"


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a hint for a mistyped word: the closest known word, or the list of them all if none is close."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold()[:100], by_folded, n=1, cutoff=0.55)
    if nearest:
        return f"did you mean {by_folded[nearest[0]]!r}?"
    return "expected one of " + ", ".join(by_folded.values())


def check_format(found: object, newest: int, place: object) -> int:
    """Return a stored file's `format` number, which may be text. Raise InputError unless it is from 1 to `newest`."""
    text = str(found).strip().removesuffix(".0")
    if not (text.isdecimal() and len(text) < 10 and int(text) > 0):
        raise InputError(f"{place}: format {quoted(found)} is unknown; expected a whole number, such as {newest}")
    if int(text) > newest:
        raise InputError(
            f"{place}: format {quoted(found)} is unknown, so it was written by a newer release of PACE; "
            f"this release reads {'format 1' if newest == 1 else f'formats up to {newest}'}"
        )
    return int(text)
