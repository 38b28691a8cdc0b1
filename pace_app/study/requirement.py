"""What an option must achieve: an index, or a value at each place over a share of the region, or both."""

from collections.abc import Mapping
from operator import attrgetter
from typing import Self

from pydantic import model_validator

from pace_app.base.errors import InputError
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError, Settings
from pace_app.scenario.values import Probability
from pace_app.systems.parts.standards import Standard
from pace_app.systems.registry import system_of


class Requirement(Settings):
    """The levels that an option must reach. With none of them set, nothing is required."""

    index: Probability | None = None
    place_value: Probability | None = None  # which a place must reach to count as covered
    share: Probability | None = None  # of the region's weight, which must be covered

    @model_validator(mode="after")
    def _value_with_share(self) -> Self:
        if self.share is None and self.place_value is not None:
            raise SettingError("share", "is missing; expected the share of the region that must reach the value")
        if self.place_value is None and self.share is not None:
            raise SettingError("place_value", "is missing; expected the value that each place must reach")
        return self

    @property
    def is_set(self) -> bool:
        return self.index is not None or self.place_value is not None


NO_REQUIREMENT = Requirement()


def requirement_from(
    levels: Mapping[str, object], names: Mapping[str, str], otherwise: Requirement = NO_REQUIREMENT
) -> Requirement:
    """Return the requirement with these levels, taking any that is None from `otherwise`.

    An error calls a level by its entry in `names`, such as the flag that gave it.
    """
    given = {key: level for key, level in levels.items() if level is not None}
    try:
        return Requirement(**dict(otherwise) | given)
    except SettingError as error:
        raise InputError(f"{names[error.key]}: {error.cause}") from None


# Round figures to start from. None is taken from a standard.
USUAL_REQUIREMENTS = (
    *(Requirement(index=index) for index in (0.9, 0.95, 0.99, 0.999)),
    Requirement(place_value=0.95, share=0.9),
    Requirement(place_value=0.99, share=0.95),
)


def standard_requirement(standard: Standard) -> Requirement:
    """Return what a published requirement asks, which is its availability throughout the region."""
    return Requirement(place_value=standard.availability, share=1)


def standard_in_force(scenario: Scenario, requirement: Requirement) -> Standard | None:
    """Return the published requirement whose settings a scenario has, and whose availability is asked of each place."""
    for standard in system_of(scenario).standards:
        has_settings = all(attrgetter(key)(scenario) == value for key, value in standard.settings.items())
        if has_settings and requirement.place_value == standard.availability:
            return standard
    return None
