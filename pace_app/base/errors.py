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
    frequency_khz: expected a number from 10 to 30, found 9
    """


def quoted(value: object, limit: int = 60) -> str:
    """A user's value, short enough for a message."""
    try:
        text = repr(value)
    except ValueError:  # an integer with too many digits to print
        text = "a huge number"
    return text if len(text) <= limit else text[: limit - 1] + "…"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A hint at the nearest known word, or else the list of them."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold()[:100], by_folded, n=1, cutoff=0.55)
    if nearest:
        return f"did you mean {by_folded[nearest[0]]!r}?"
    return "expected one of " + ", ".join(by_folded.values())


def check_format(found: object, newest: int, place: object) -> None:
    """Refuse a stored file whose `format` this release does not know."""
    if found not in range(1, newest + 1) or isinstance(found, bool):
        raise InputError(
            f"{place}: format {quoted(found)} is unknown, so it was written by a newer release of PACE; "
            f"this release reads {'format 1' if newest == 1 else f'formats up to {newest}'}"
        )
