"""Normalising names for comparison, and joining phrases and sentences."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache


@lru_cache(maxsize=1024)
def folded(text: str) -> str:
    """Return a name in a form for comparing: lower case, without accents, and with its words joined by underscores."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "_".join(re.findall(r"[^\W_]+", letters.casefold()))


def joined_by_and(items: Sequence[str], last_word: str = "and") -> str:
    """Join phrases with commas and a last "and" or another word, as in "A, B and C"."""
    return f" {last_word} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def sentences(*texts: str) -> str:
    """Join some sentences, leaving out any that is empty."""
    return " ".join(filter(None, texts))


def capitalised(text: str) -> str:
    """Return the text with its first letter in upper case. Unlike `str.capitalize`, it leaves the rest as it is."""
    return text[:1].upper() + text[1:]


def first_few(items: Sequence[str], most: int = 5) -> str:
    """Join the first few of some phrases, and count the rest, as in "A, B and 7 more"."""
    if len(items) <= most + 1:
        return joined_by_and(items)
    return joined_by_and([*items[:most], f"{len(items) - most:,} more"])
