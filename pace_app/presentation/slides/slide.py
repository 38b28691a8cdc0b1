"""A slide as data, and the parts that every kind of slide has."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.sensitivity import Sensitivity
from pace_app.base.numbers import percent_texts, share_text
from pace_app.base.words import capitalised, sentences
from pace_app.presentation import describe
from pace_app.presentation.panel import Callout, Panel
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import one_line
from pace_app.study.view import View
from pace_app.systems.naming import is_unnamed
from pace_app.systems.registry import same_system, system_of
from pace_app.systems.times import lowest_times_text, share_times


class Section(NamedTuple):
    """A heading and its lines, beside the maps. A line may end in a figure, after a tab."""

    heading: str
    lines: tuple[str, ...]


class Slide(NamedTuple):
    """All that a slide says, each thing once, and its maps."""

    system: str  # the title of the system or systems, which stands over the headline
    headline: str
    sureness: str
    sections: tuple[Section, ...]
    conditions: str
    panels: Sequence[Panel]
    view: View
    subject: str = ""  # what the usual headline says of the options, for a slide whose headline no longer does
    is_of_a_place: bool = False  # its figures are not those of the region that is mapped

    def pointing_to_stations(self, text: str) -> "Slide":
        """Return the slide with its map pointing the way to each station that a text names, if that is off it."""
        last = self.panels[-1]
        named = [each for each in last.stations if re.search(rf"\b{re.escape(each.site.name)}\b", text)]
        pointers = [
            Callout(*each.site.place_deg, each.site.name + ("" if each.on else " (off)"), "station") for each in named
        ]
        return self._replace(panels=[*self.panels[:-1], replace(last, callouts=(*last.callouts, *pointers))])

    def headed(self, headline: str) -> "Slide":
        """Return the slide with the user's own headline. What the usual one was about joins the conditions."""
        headline = str(one_line(headline))
        if headline.split() in ([], self.headline.split()):
            return self
        return self._replace(headline=headline, conditions=f"{self.conditions} {self.subject}".strip())


def system_title(*scenarios: Scenario) -> str:
    """Name the scenarios' systems, each with any warning of what it is a model of."""
    titles = (
        ": ".join(filter(None, (system_of(each).title_for(each), system_of(each).standing))) for each in scenarios
    )
    return "; ".join(dict.fromkeys(titles))


def map_description(panel: Panel) -> str:
    """Say what a map shows, for a reader who cannot see it."""
    return sentences(
        f"Map: {panel.layer.caption}.", f"{panel.name}.", f"{panel.measure} {panel.headline}.", panel.full_verdict
    )


def as_modelled(footnote: str) -> str:
    """Return a slide's footnote, made to say that the figures are modelled if it does not already."""
    return footnote if "modelled" in footnote.casefold() else sentences(footnote, "The figures are modelled.")


def without_figures(cause: str) -> str:
    """Return a cause as a line of a slide, without its own amounts of time, which would not match the change's."""
    return capitalised(re.sub(r" \([^()]* of the time\)| for [^()]* a day(?=\))", "", cause))


def indices_section(comparison: Comparison) -> Section:
    before, after = percent_texts(comparison.a.index, comparison.b.index)
    lines = f"A, before the change\t{before}", f"B, after it\t{after}"
    return Section(describe.plain_index_name(comparison.b.scenario), lines)


def when_sections(comparison: Comparison) -> list[Section]:
    """Return the section on when the index changes most, or none if A and B do not share several times."""
    a, b = comparison.a, comparison.b
    if not (share_times(a.scenario, b.scenario) and b.time_index.size > 1):
        return []
    loss = (b.time_index - a.time_index) * (-1 if comparison.index_change > 0 else 1)
    return [Section("When it changes most", (capitalised(lowest_times_text(b.scenario, loss, in_full=True)),))]


def varied_text(found: Sensitivity | None) -> str:
    """Name the assumptions that were varied, or say nothing if none was."""
    varied = [each for each in found.trial.assumptions if each in found.swings] if found else []
    return f"Assumptions varied: {'; '.join(varied)}." if varied else ""


def weighting_text(scenario: Scenario) -> str:
    """Say how users are taken to be spread, since a map colours a cell alike however much it counts."""
    weights = scenario.weights
    if isinstance(weights, Path):
        return ""  # the file is named among the conditions
    if isinstance(weights, str) or len(counted := set(weights) - {0}) < 2:
        return "Users assumed evenly spread."
    least = share_text(min(counted) / max(counted))
    return f"Map cells count unequally: the least has {least} of the greatest weight."


def pair_conditions(a: Scenario, b: Scenario, conditions: Callable[[Scenario], str] = describe.conditions) -> str:
    """Give A's conditions, with its own value of whatever B changes; and B's too if they are another system's."""
    if not same_system(a, b):
        return f"A: {conditions(a)}. B: {conditions(b)}."
    return f"A: {' · '.join(dict.fromkeys([*conditions(a).split(' · '), *describe.differences(b, a)]))}."


def pair_subject(a: Scenario, b: Scenario) -> str:
    """Give the options' own names, and say how B differs."""
    names = [
        f"{pane} is “{own.name}”." for pane, own, other in (("A", a, b), ("B", b, a)) if not is_unnamed(own, other)
    ]
    changes = f"B: {', '.join(describe.differences(a, b)) or 'the same'}." if same_system(a, b) else ""
    return sentences(*names, changes)
