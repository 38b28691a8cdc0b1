"""A column's heading as separate words, however its maker joined them."""

import re
from functools import lru_cache

from pace_app.base.words import folded

_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_GLUED = re.compile(
    r"(gps|gnss|utc|unix|local|date|num)?(latitude|longitude|lat|long|lon|lng|time|date|fix|week|sats?|svs?)"
    r"(stamp|degrees|deg|dd|min|sec|dir|hem|ref|rad|e[67]|type|mode|status|quality|ok|ms|us|utc)?"
)
# Gazetteers shorten degrees, minutes, seconds and hemispheres to a letter or two, as in LATD, LATMN and LONEW.
_GLUED_ANGLE = re.compile(r"(lat|latitude|long?|lng|longitude)(dg?|mm?|mn|mins|minutes|ss?|sc|secs|seconds|ns|ew)")
_LONGEST_HEADING = 100


@lru_cache(maxsize=1024)
def heading_words(heading: str) -> tuple[str, ...]:
    """Return the words in lower case. "GPSLatitudeRef", "gps.latitude_ref" and "gpslatituderef" give the same."""
    words: list[str] = []
    for word in folded(_CAMEL_HUMP.sub(" ", heading[:_LONGEST_HEADING])).split("_"):
        parts = _GLUED.fullmatch(word) or _GLUED_ANGLE.fullmatch(word)
        if parts and parts.groups()[-1] == "s":  # on its own, s would say that south is positive
            words += [parts[1], "sec"]
            continue
        words += filter(None, parts.groups() if parts else [word])
    return tuple(words)


def column_text(headings: list[str], at: int) -> str:
    """Return a column's name for messages, such as "column 2 (utc)". `at` counts from 0, and the name from 1."""
    heading = "".join(c for c in headings[at].strip()[:40] if c.isprintable()) if at < len(headings) else ""
    return f"column {at + 1}" + (f" ({heading})" if heading else "")
