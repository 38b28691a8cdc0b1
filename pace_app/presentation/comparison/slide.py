"""A slide's words: the finding, how sure it is, where, when and why, and the conditions. Each thing is said once."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.sensitivity import Sensitivity
from pace_app.base.numbers import percent_texts
from pace_app.base.words import capitalised
from pace_app.presentation import describe, headlines
from pace_app.presentation.comparison.changes import changes_table, most_changed, time_of_change
from pace_app.presentation.comparison.finding import finding, place_phrase, sureness
from pace_app.systems.naming import is_unnamed, title_of
from pace_app.systems.registry import measure_of, same_system
from pace_app.systems.result import Result, places_of
from pace_app.systems.times import lowest_times_text, share_times

_LISTED_CELLS = 3


class SlideWords(NamedTuple):
    """All that a slide says, apart from its maps' own labels."""

    headline: str
    sureness: str
    sections: tuple[tuple[str, tuple[str, ...]], ...]  # each a heading and its lines
    conditions: str
    changes: str = ""  # how B differs, for a slide whose headline no longer says

    def headed(self, headline: str) -> "SlideWords":
        """Return these words with the user's own headline. The changes that the usual one named join the conditions."""
        if headline.split() in ([], self.headline.split()):
            return self
        return self._replace(headline=headline, conditions=f"{self.conditions} {self.changes}".strip())


def _one_result(result: Result) -> SlideWords:
    scenario, places = result.scenario, places_of(result)
    name, conditions = title_of(scenario), describe.conditions(scenario) + "."
    if math.isnan(result.index):
        return SlideWords(f"{name}: no cell with data has any weight.", "", (), conditions)
    counted = np.flatnonzero((result.weights > 0) & ~np.isnan(result.values))
    lowest = counted[np.argsort(result.values[counted], kind="stable")][:_LISTED_CELLS]
    rows = (f"{capitalised(place_phrase(places, n))}: {percent_texts(result.values[n])[0]}" for n in lowest)
    sections = ("Lowest", tuple(rows)), ("Worst time", (lowest_times_text(scenario, result.time_index),))
    index = f"the {measure_of(scenario).plain_name} {describe.region_text(scenario)}"
    headline = f"{name}: {index} is {headlines.index_percent(result)}."
    return SlideWords(headline, capitalised(headlines.index_detail(result)) + ".", sections, conditions)


def _sections(comparison: Comparison) -> list[tuple[str, tuple[str, ...]]]:
    a, b = comparison.a, comparison.b
    cells = most_changed(comparison, _LISTED_CELLS)
    if not len(cells):
        return []
    where: dict[str, str] = {}
    for cell in cells:
        place = capitalised(place_phrase(places_of(b), cell))
        where.setdefault(place, "{}: {} → {}".format(place, *percent_texts(a.values[cell], b.values[cell])))
    causes = dict.fromkeys(
        re.sub(r" \([^()]* of the time\)", "", row[-2]) for row in changes_table(comparison, cells).rows
    )
    sections = [("Where", tuple(where.values())), ("Why, at those places", tuple(map(capitalised, causes)))]
    if share_times(a.scenario, b.scenario):
        when = time_of_change(comparison, b.time_index - a.time_index, comparison.index_change > 0)
        sections.insert(1, ("When it changes most", (capitalised(when),)))
    return sections


def slide_words(results: Sequence[Result], found: Sensitivity | None) -> SlideWords:
    """Return a slide's words for one result or for two. `found` comes from `analysis.sensitivity.how_sure`."""
    if len(results) == 1:
        return _one_result(results[0])
    comparison = Comparison(*results)
    a, b = (result.scenario for result in results)
    words = finding(comparison)
    figures = (describe.plain_index_name(b), ("A {}  →  B {}".format(*percent_texts(*(r.index for r in results))),))
    has_figures = measure_the_same_thing(a, b) and not math.isnan(comparison.index_change)
    sure = " ".join(
        filter(None, (words.caution.text, "" if has_figures else words.figures, sureness(comparison, found).text))
    )
    names = [
        f"{pane} is “{each.name}”." for pane, each, other in (("A", a, b), ("B", b, a)) if not is_unnamed(each, other)
    ]
    conditions = f"A: {describe.conditions(a)}." + ("" if same_system(a, b) else f" B: {describe.conditions(b)}.")
    changes = f"B: {', '.join(describe.differences(a, b)) or 'the same'}." if same_system(a, b) else ""
    sections = _sections(comparison)
    if has_figures:
        sections.insert(0, figures)
    return SlideWords(words.headline, sure, tuple(sections), " ".join([*names, conditions]), changes)
