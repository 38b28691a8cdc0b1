"""How a system puts its index and its settings into words. Every system has both of these parts."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, Protocol

from pace_app.scenario.scenario import Scenario

Phrase = tuple[object, str]
"""A setting's value, by which two scenarios are compared, and how to say it."""


class Remark(NamedTuple):
    """Something that the reader must know, and perhaps settings for both panes that would answer it."""

    text: str = ""
    action: str = ""
    settings: Mapping[str, object] = MappingProxyType({})


class Measure(NamedTuple):
    """What one scenario's index measures."""

    symbol: str  # such as "P_SA"
    plain_name: str  # such as "chance of a fix"
    service: str  # what a user has or lacks, such as "a fix"
    kind: str  # two of a system's indices can be compared only if they share this word
    is_lasting: bool = True  # the conditions could hold through all the selected times, so the index is real hours
    caveats: tuple[str, ...] = ()  # sentences on settings that raise the index at a cost which it does not count


class IndexWording(Protocol):
    """Says what a system's index is, and where its figures come from."""

    summary: str  # what the index measures, to tell it from another system's

    def measure(self, scenario: Scenario) -> Measure: ...

    def source_text(self, scenario: Scenario, layer: str) -> str:
        """Say what a layer's figures come from, and whether that is modelled or measured."""
        ...

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        """Return a report's paragraphs on the model and its limits, for these scenarios and the layers on show."""
        ...


class SettingWording(Protocol):
    """Puts a system's own settings into words. Shared code words the region, the times and the transmitters."""

    covered_by_source: Sequence[str]  # the phrases that `source_text` says, and that the conditions leave out

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        """Return a phrase for each of its own settings, under a heading such as "noise"."""
        ...

    def leading(self, scenario: Scenario) -> list[str]:
        """List the headings of the phrases that open the line of conditions, even at their defaults."""
        ...

    def name_prefix(self, scenario: Scenario) -> str:
        """Return what an automatic name starts with, such as "GPS". It is empty for the baseline."""
        ...

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        """Return dotted keys that are often swept, each with a range to start from."""
        ...
