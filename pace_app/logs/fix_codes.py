"""Which column of a table says whether there is a fix, and which of its maker's codes mean that there is none.

GGA's quality          0 none; 6 dead reckoning, 7 manual, 8 simulated
RTKLIB's Q             0 none; 7 dead reckoning
gpsd, GSA and MAVLink  0 and 1 none; 2 and 3 are the fix's dimensions, and higher codes are better fixes
u-blox's fixType       0 none, 1 dead reckoning, 5 time only
ROS's status           -1 none; 0 is a fix
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pace_app.base.words import folded
from pace_app.tables.columns import tidy
from pace_app.tables.headings import heading_words
from pace_app.tables.positions import Sample

MOST_CODES = 100
_FIX_WORDS = {"fix", "quality", "qual", "q", "solution", "sol"}
_LESSER_WORDS = {"status", "stat", "valid", "validity", "mode", "lock"}
_SATELLITE_WORDS = {"sat", "sats", "satellites", "sv", "svs", "nsat", "nsats", "siv"}
_PLAIN_WORDS = {"gps", "gnss", "field", "type", "pos", "position", "nav", "indicator", "ind", "is", "has", "ok", "flag"}
_PLAIN_WORDS |= {"num", "n", "no", "of", "used", "count", "number", "gga", "rmc", "data"}
_ROS_WORDS = {"covariance", "frame", "header", "service", "field"}
_NO_FIX_WORDS = {"no", "not", "none", "nofix", "invalid", "void", "v", "n", "false", "lost", "bad", "off", "unknown"}
_NO_FIX_WORDS |= {"searching", "acquiring", "insufficient", "unavailable", "e", "estimated", "simulated", "manual"}
_RECKONING_WORDS = {"dr", "dead", "only"}
_MEASURED_WORDS = {"gnss", "gps", "2d", "3d"}


class Seen(NamedTuple):
    """The number of rows that have one code, and how many of them have a blank or repeated position."""

    rows: int
    stale_rows: int

    @property
    def is_stale(self) -> bool:
        return self.stale_rows >= max(0.9 * self.rows, 2)

    @property
    def is_fresh(self) -> bool:
        return self.rows - self.stale_rows >= max(0.5 * self.rows, 2)


def code_of(text: str) -> str:
    """Return a code in the form in which it is compared, so that 1.0 is 1 and No Fix is no_fix."""
    text = tidy(text)[:40]
    return str(int(number[1])) if (number := re.fullmatch(r"([-+]?\d+)([.,]0*)?", text)) else folded(text)


def find_fix(headings: Sequence[str], sample: Sample, taken: Sequence[int]) -> int | None:
    """Return the column that best says whether there is a fix, or None. A count of satellites is the last resort."""
    ranks = {}
    for at, heading in enumerate(headings):
        words = set(heading_words(heading))
        kinds = [bool(words & each) for each in (_FIX_WORDS, _LESSER_WORDS - {"mode"}, {"mode"}, _SATELLITE_WORDS)]
        is_plain = words <= _FIX_WORDS | _LESSER_WORDS | _SATELLITE_WORDS | _PLAIN_WORDS
        is_prefixed = heading_words(heading)[-2:] in (("fix", "type"), ("fix", "quality"), ("status", "status"))
        codes = {row[at] for row in sample if at < len(row)}
        if any(kinds) and (is_plain or is_prefixed) and at not in taken and len(codes) <= MOST_CODES / 2:
            ranks[at] = kinds.index(True), "type" not in words
    return min(ranks, key=ranks.__getitem__, default=None)


def _is_no_fix_word(code: str) -> bool:
    words = set(code.split("_"))
    return bool(words & _NO_FIX_WORDS or (words & _RECKONING_WORDS and not words & _MEASURED_WORDS))


def _no_fix_numbers(seen: Mapping[int, Seen], heading: str, is_from_ros: bool) -> tuple[set[int], str]:
    """Return the numeric codes that mean no fix, by the makers' rules above, and the words of any doubt."""
    words, negative = set(heading_words(heading)), {code for code in seen if code < 0}
    if words & _SATELLITE_WORDS:
        return ({0} if len(seen) > 1 else set()), ""
    is_status = not words & (_FIX_WORDS | {"valid", "validity", "lock"})
    is_zero_fresh = 0 in seen and seen[0].is_fresh
    if "status" in words and (is_from_ros or (negative and not (0 in seen and seen[0].is_stale))):
        return negative, ""
    if is_status and set(seen) == {0} and is_zero_fresh:
        return set(), "is 0 throughout, which was taken as a fix, as in ROS"
    if negative and is_zero_fresh:
        return negative, ""
    none, doubt = negative | {0}, ""
    if is_status and is_zero_fresh:
        doubt = "is 0 in rows whose positions change; that was taken as no fix, though in ROS it is one"
    if words & {"quality", "qual"}:
        return none | {6, 7, 8}, doubt
    if "q" in words:
        return none | {7}, doubt
    is_by_dimension = 3 in seen or (1 in seen and seen[1].is_stale and any(c > 1 and seen[c].is_fresh for c in seen))
    is_u_blox = heading.strip() in ("fixType", "gpsFix") and 6 not in seen
    if 1 in seen and not is_by_dimension and words & {"mode", "type"} and max(seen) > 1:
        doubt = "is 1 in some rows; that was taken as a fix, though for some makers it is none"
    return none | ({1} if is_by_dimension else set()) | ({5} if is_u_blox and is_by_dimension else set()), doubt


def no_fix_codes(seen: Mapping[str, Seen], headings: Sequence[str], at: int) -> tuple[set[str], str]:
    """Return the codes in column `at` that mean no fix, and any doubt, as words to follow "The fix's column"."""
    numbers = {int(code): each for code, each in seen.items() if re.fullmatch(r"-?\d+", code)}
    is_from_ros = any(_ROS_WORDS & set(heading_words(heading)) for heading in headings)
    none, doubt = _no_fix_numbers(numbers, headings[at], is_from_ros)
    is_blank_none = "" in seen and len(seen) > 1 and seen[""].is_stale
    words = {code for code in seen if _is_no_fix_word(code) or (not code and is_blank_none)}
    return words | {str(code) for code in none & set(numbers)}, doubt
