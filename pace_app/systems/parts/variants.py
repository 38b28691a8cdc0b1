"""Other assumptions under which a system's answers can be tried. A system that has none lacks this part."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.wording import Remark

AS_GIVEN = "As given"


class Variant(NamedTuple):
    """One set of assumptions, as dotted settings to apply to a scenario."""

    settings: Mapping[str, object]
    row_title: str = ""  # in a table, if its name alone would mislead
    is_leading: bool = False  # it stands at the top of the table


@dataclass(frozen=True)
class Understatement:
    """The words for a model that can hide most of a change which one of the variants shows."""

    variant: str
    condition: str  # what that variant adds, such as "with day-to-day fading"
    model: str  # such as "the deterministic model"
    remedy: Remark  # a button's text, and the settings that give the variant


@dataclass(frozen=True)
class Trial:
    """The variants to try on some scenarios, and what to tell the user about them."""

    variants: Sequence[Mapping[str, Variant]]  # for each scenario, under the same names, which include AS_GIVEN
    assumptions: Mapping[str, Sequence[str]]  # each assumption in words, and the variants that differ in that alone
    remarks: Sequence[str] = field(default=())  # on variants that are left out, or that hide what is compared
    understatement: Understatement | None = None  # of the last scenario's model


class Variants(Protocol):
    """Chooses the variants for a system's scenarios, and words them."""

    explanation: str  # a sentence on what is tried

    def trial(self, scenarios: Sequence[Scenario]) -> Trial: ...

    def model_mismatch(self, a: Scenario, b: Scenario) -> Remark | None:
        """Return a caution if A and B differ in a setting that most variants overrule, so that no range is fair."""
        ...
