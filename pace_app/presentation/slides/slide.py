"""A slide as data, and the parts that every kind of slide has."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pace_app.analysis.comparison import Comparison
from pace_app.base.numbers import percent_texts
from pace_app.presentation import describe
from pace_app.presentation.panel import Panel
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import is_unnamed
from pace_app.systems.registry import same_system


class Section(NamedTuple):
    """A heading and its lines, beside the maps. A line may end in a figure, after a tab."""

    heading: str
    lines: tuple[str, ...]


class Slide(NamedTuple):
    """All that a slide says, each thing once, and its maps."""

    headline: str
    sureness: str
    sections: tuple[Section, ...]
    conditions: str
    panels: Sequence[Panel]
    subject: str = ""  # what the usual headline says of the options, for a slide whose headline no longer does
    is_of_a_place: bool = False  # its figures are not those of the region that is mapped

    def headed(self, headline: str) -> "Slide":
        """Return the slide with the user's own headline. What the usual one was about joins the conditions."""
        if headline.split() in ([], self.headline.split()):
            return self
        return self._replace(headline=headline, conditions=f"{self.conditions} {self.subject}".strip())


def sentences(*texts: str) -> str:
    """Join some sentences, leaving out any that is empty."""
    return " ".join(filter(None, texts))


def indices_section(comparison: Comparison) -> Section:
    before, after = percent_texts(comparison.a.index, comparison.b.index)
    return Section(describe.plain_index_name(comparison.b.scenario), (f"A {before}  →  B {after}",))


def pair_conditions(a: Scenario, b: Scenario, conditions: Callable[[Scenario], str] = describe.conditions) -> str:
    """Give A's conditions, and B's too if they are those of another system."""
    return sentences(f"A: {conditions(a)}.", "" if same_system(a, b) else f"B: {conditions(b)}.")


def pair_subject(a: Scenario, b: Scenario) -> str:
    """Give the options' own names, and say how B differs."""
    names = [
        f"{pane} is “{own.name}”." for pane, own, other in (("A", a, b), ("B", b, a)) if not is_unnamed(own, other)
    ]
    changes = f"B: {', '.join(describe.differences(a, b)) or 'the same'}." if same_system(a, b) else ""
    return sentences(*names, changes)
