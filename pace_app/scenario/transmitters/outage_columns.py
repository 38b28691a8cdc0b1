"""What an outage table's headings mean, and the words for each kind of outage."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.base.words import folded
from pace_app.tables.columns import tidy
from pace_app.tables.headings import heading_words
from pace_app.tables.unused import nearest_name

KINDS = ("unscheduled", "scheduled", "maintenance")
UNIT_WORDS = {
    **dict.fromkeys(("hours", "hour", "hrs", "hr", "h"), "hours"),
    **dict.fromkeys(("minutes", "minute", "mins", "min"), "minutes"),
    **dict.fromkeys(("days", "d"), "days"),
    **dict.fromkeys(("seconds", "secs", "sec", "s"), "seconds"),
    **dict.fromkeys(("percent", "percentage", "pct"), "percent"),
    **dict.fromkeys(("probability", "fraction"), "probability"),
}
# In this order, so that "unplanned maintenance" is unscheduled.
_WORDS_OF_KINDS = {
    "unscheduled": ("unscheduled", "unplanned", "unexpected", "forced", "failure", "fault", "emergency", "breakdown"),
    "scheduled": ("scheduled", "planned", "routine"),
    "maintenance": ("maintenance", "maint"),
}
_SPELL_WORDS = ("duration", "downtime", "outage", "outages", "off", "offair", "down", "length", "lost")
_PLAIN_WORDS = ("air", "time", "total", "annual", "of", "in")
_KIND_WORDS = tuple(word for words in _WORDS_OF_KINDS.values() for word in words)
_FIGURE_WORDS = (*_KIND_WORDS, *UNIT_WORDS, *_SPELL_WORDS, *_PLAIN_WORDS)
_STATIONS = ("station", "station_name", "station_id", "transmitter", "site", "call_sign", "callsign")
_MONTHS = ("month", "year_month", "month_year", "period")
_DATES = ("date", "start_date", "start", "start_time", "date_utc", "start_utc")
_KIND_HEADINGS = (
    *("kind", "type", "outage_type", "outage_kind", "type_of_outage", "kind_of_outage", "category"),
    *("outage_category", "class", "status", "reason", "cause"),
)
_NEGATED = re.compile(r"(?:non|not|un)[-_ ]*(scheduled|planned)", re.IGNORECASE)
_SHORTEST_TO_MEND = 5


class Figure(NamedTuple):
    """A column of time off air."""

    heading: str
    kind: str  # one of KINDS; or empty, if each row gives its own
    unit: str  # a value of UNIT_WORDS; or empty, if the heading shows none


class OutageColumns(NamedTuple):
    """The headings of an outage table, as they are written. One that the table lacks is empty."""

    station: str
    month: str
    year: str
    kind: str
    figures: list[Figure]
    notices: list[str]

    @property
    def is_by_spell(self) -> bool:
        """Whether each row is one spell off air, so that the rows of a station and month add up."""
        return any(not figure.kind for figure in self.figures)

    @property
    def used(self) -> list[str]:
        headings = self.station, self.month, self.year, self.kind, *(figure.heading for figure in self.figures)
        return list(filter(None, headings))


def _mended(word: str, known: Sequence[str]) -> str:
    """Return the known word that a word is a slight misspelling of, or else the word itself.

    Its first letter must be right, so that "rescheduled" is not taken for "scheduled".
    """
    if word in known or len(word) < _SHORTEST_TO_MEND:
        return word
    return nearest_name(word, [each for each in known if each[0] == word[0]]) or word


def _words(text: str) -> tuple[str, ...]:
    """Return the words of a heading or a cell, with "Non-scheduled" and its like as the one word "unscheduled"."""
    text = _NEGATED.sub(lambda parts: f" un{parts[1].lower()} ", text[:100])
    return heading_words(text.replace("%", " percent "))


def _kind_in(words: Sequence[str]) -> str:
    return next((kind for kind, own in _WORDS_OF_KINDS.items() if set(own) & set(words)), "")


def kind_named(text: str) -> tuple[str, bool]:
    """Return the kind of outage in a cell such as "Planned", or an empty string, and whether it was misspelt."""
    words = _words(text)
    if {"no", "not", "non"} & set(words):
        return "", False
    kind = _kind_in([_mended(word, _KIND_WORDS) for word in words])
    return kind, kind != _kind_in(words)


def _figure(heading: str, may_mend: bool) -> Figure | None:
    """Return what a heading such as unscheduled_hours or "Duration (min)" means, or None for any other."""
    words = [_mended(word, _FIGURE_WORDS) if may_mend else word for word in _words(heading)]
    units = {UNIT_WORDS[word] for word in words if word in UNIT_WORDS}
    kind = _kind_in(words)
    is_a_spell = set(words) & set(_SPELL_WORDS) or (units and words != ["hour"])
    if not set(words) <= set(_FIGURE_WORDS) or len(units) > 1 or not (kind or is_a_spell):
        return None
    if units:
        return Figure(heading, kind, units.pop())
    if not kind or set(words) & {"duration", "downtime"}:
        return Figure(heading, kind, "")
    if set(words) <= {*KINDS, "planned", "unplanned", "annual", "off", "air"}:
        return Figure(heading, kind, "probability")
    return None  # such as scheduled_outages, which may be a count of them


def _is_our_own(figure: Figure) -> bool:
    return set(_words(figure.heading)) <= {figure.kind, "annual", "off", "air", *UNIT_WORDS}


def _figures_by_kind(found: Sequence[Figure]) -> list[Figure]:
    """Return a column for each kind and unit. A kind that is headed by our own word takes no column by another."""
    figures: dict[tuple[str, str], Figure] = {}
    for kind in KINDS:
        of_kind = [figure for figure in found if figure.kind == kind]
        for figure in list(filter(_is_our_own, of_kind)) or of_kind:
            figures.setdefault((kind, figure.unit), figure)
    return list(figures.values())


def _figures(headings: Sequence[str], has_kinds: bool) -> tuple[list[Figure], list[str]]:
    """Return the columns of time off air, and a notice for each whose heading is misspelt."""
    exact = [figure for heading in headings if (figure := _figure(heading, may_mend=False))]
    mended = [figure for heading in headings if (figure := _figure(heading, may_mend=True)) and figure not in exact]
    mended = [figure for figure in mended if all(figure.kind != each.kind for each in exact)]
    figures = _figures_by_kind([*exact, *mended])
    if has_kinds and not figures:
        figures = sorted([*exact, *mended], key=lambda figure: not figure.unit)[:1]
    names = {figure: "_".join(filter(None, (figure.kind or "duration", figure.unit))) for figure in mended}
    return figures, [_read_as(figure.heading, names[figure]) for figure in figures if figure in names]


def _read_as(heading: str, name: str) -> str:
    return f"the column {quoted(tidy(heading), 40)} is read as {name}."


def find_outage_columns(fields: Sequence[str]) -> OutageColumns | None:
    """Return the columns that a line names, or None unless it names those of the station and the month."""
    by_name = {folded(field[:100]): field for field in reversed(fields)}
    notices = []

    def first(names: Sequence[str]) -> str:
        return next((by_name[name] for name in names if name in by_name), "")

    def misspelt(name: str) -> str:
        heading = next((field for field in fields if _mended(folded(field[:100]), [name]) == name), "")
        if heading:
            notices.append(_read_as(heading, name))
        return heading

    if not (station := first(_STATIONS) or misspelt("station")):
        return None
    month = first(_MONTHS) or misspelt("month")
    if not month and (month := first(_DATES)):
        notices.append(f"each row counts in full in the month of its {quoted(tidy(month), 40)}.")
    if not month:
        return None
    kind = first(_KIND_HEADINGS)
    for name in () if kind else _KIND_HEADINGS:  # most are too short to mend, but for letters that have changed places
        if kind := next((field for key, field in by_name.items() if sorted(key) == sorted(name)), ""):
            notices.append(_read_as(kind, name))
            break
    figures, of_figures = _figures(fields, has_kinds=bool(kind))
    columns = OutageColumns(station, month, first(["year"]), kind, figures, notices + of_figures)
    return columns if columns.is_by_spell else columns._replace(kind="")
