"""Which of a table's columns are levels, which station each is of, and which phase goes with it."""

import csv
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from pace_app.base.folders import resource
from pace_app.tables.headings import heading_words

DECIBEL_WORDS = {"db", "dbm", "dbu", "dbv", "dbfs", "dbuv", "b"}  # "dB" comes apart as d and b
LINEAR_WORDS = {"v", "mv", "uv", "volts", "voltage", "linear"}
_LEVEL_WORDS = {"level", "amplitude", "amp", "ampl", "signal", "strength", "power", "magnitude", "volts", "voltage"}
_PHASE_WORDS = {"phase", "pha", "phs", "phi"}
_ANGLE_WORDS = {"deg", "degrees", "rad", "radians"}
_OTHER_WORDS = {"noise", "snr", "delta", "change", "residual", "error", "other", "night", "cell", "freq", "frequency"}
_PLAIN_WORDS = {"in", "of", "from", "the", "vlf", "khz", "hz", "m", "rel", "rx", "tx", "station", "field"}
_UNNAMING_WORDS = DECIBEL_WORDS | LINEAR_WORDS | _LEVEL_WORDS | _PHASE_WORDS | _ANGLE_WORDS | _PLAIN_WORDS
_DECIBELS = re.compile(r"dB([a-zµμ]?V|m|u|FS|pT)?(?![a-z])")
_CALL_SIGN = re.compile(r"[A-Z]{3}\d{0,2}")
_NO_CALL_SIGNS = {"RAW", "RMS", "AVG", "MAX", "MIN", "MED", "ABS", "CAL", "OBS", "FIT", "UTC", "GMT", "LAT", "LON"}


class LevelColumn(NamedTuple):
    """A column of levels, counted from 0, with whatever else its heading names and its own column of phases."""

    at: int
    name: str  # such as "NAA", "NAA ns" or "smoothed"; or empty
    phase: int | None = None


@cache
def _listed_letters() -> frozenset[str]:
    """Return the three letters that start each listed call sign."""
    rows = csv.DictReader(resource("transmitters.csv").read_text("utf-8").splitlines())
    return frozenset(row["call"][:3] for row in rows)


def call_sign_in(name: str) -> str:
    """Return the word that starts a column's name if it has the shape of a call sign, or else an empty string."""
    word = name.partition(" ")[0].upper()
    return word if _CALL_SIGN.fullmatch(word) and word not in _NO_CALL_SIGNS else ""


def _is_listed(word: str) -> bool:
    return call_sign_in(word)[:3] in _listed_letters()


def level_words(heading: str) -> tuple[str, ...]:
    """Return a heading's words, with any kind of dB, such as dBµV, as the one word db."""
    return heading_words(_DECIBELS.sub(" db ", heading[:100]))


def _name(words: Sequence[str]) -> str:
    """Return the words of a heading that say neither its quantity nor its unit, with any listed call sign first."""
    own = [word for word in words if word not in _UNNAMING_WORDS and not re.fullmatch(r"\d+(k?hz)?", word)]
    own.sort(key=lambda word: not _is_listed(word))
    return " ".join([call_sign_in(own[0]) or own[0], *own[1:]]) if own else ""


def _is_phase(words: Sequence[str]) -> bool:
    is_angle_of_a_station = _ANGLE_WORDS & set(words) and _is_listed(_name(words)) and " " not in _name(words)
    return bool(_PHASE_WORDS & set(words) or is_angle_of_a_station)


def _levels(headings: Sequence[str]) -> list[LevelColumn]:
    """Return the columns that are headed as levels, or by a call sign alone."""
    has_listed = any(_is_listed(heading.strip()) for heading in headings)
    levels = []
    for at, heading in enumerate(headings):
        words = level_words(heading)
        if _OTHER_WORDS & set(words) or _is_phase(words):
            continue
        name = _name(words)
        is_listed_alone = _is_listed(name) and " " not in name
        is_beside_one = has_listed and bool(name) and heading.strip() == call_sign_in(name)
        if (_LEVEL_WORDS | DECIBEL_WORDS) & set(words) or is_listed_alone or is_beside_one:
            levels.append(LevelColumn(at, name))
    return levels


def _own_phase(level: LevelColumn, levels: Sequence[LevelColumn], phases: dict[int, str]) -> int | None:
    """Return the column of a level's phase, or None. `phases` has the name of each column of phases."""
    call = call_sign_in(level.name)
    unnamed = [at for at, name in phases.items() if not name]
    if level.name and (alike := [at for at, name in phases.items() if name == level.name]):
        return alike[0]
    if call and (alike := [at for at, name in phases.items() if call_sign_in(name)[:3] == call[:3]]):
        return alike[0] if len(alike) == 1 else None
    if all(each.at + 1 in unnamed for each in levels):
        return level.at + 1
    is_of_no_station = not level.name or level.name.upper() in _NO_CALL_SIGNS
    if len(levels) == 1 or (level == levels[0] and is_of_no_station):
        return next((at for at, name in phases.items() if not call_sign_in(name)), None)
    return None


def find_levels(headings: Sequence[str]) -> list[LevelColumn]:
    """Return a table's columns of levels. A phase that could be another station's is given to none."""
    levels = _levels(headings)
    phases = {at: _name(words) for at, words in enumerate(map(level_words, headings)) if _is_phase(words)}
    return [level._replace(phase=_own_phase(level, levels, phases)) for level in levels]
