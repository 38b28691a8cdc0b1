"""What one edit does to both panes: the shared question, the hours that follow the night, and the names."""

from collections.abc import Mapping, Sequence

from pace_app.analysis.comparison import SCOPE_KEYS
from pace_app.earth.sun import HOURS
from pace_app.scenario.scenario import Scenario
from pace_app.systems.naming import automatic_name, is_unnamed
from pace_app.systems.times import Daylight, daylight_hours, daylight_of

Pair = tuple[Scenario, Scenario]
Changes = Mapping[str, object]
QUESTION_KEYS = ("system", *SCOPE_KEYS)


def question_of(scenario: Scenario) -> dict[str, object]:
    """The settings that linked panes share."""
    return {key: getattr(scenario, key) for key in QUESTION_KEYS}


def shared(settings: Sequence[Changes]) -> list[Changes]:
    """Each pane's settings, with whatever either says of the question."""
    question = {key: value for each in settings for key, value in each.items() if key in QUESTION_KEYS}
    return [{**each, **question} for each in settings]


def with_daylight(scenario: Scenario, settings: Changes, wanted: Daylight | None) -> tuple[Scenario, Daylight | None]:
    """A scenario with some settings, and whether its hours follow the night or the day.

    `wanted` is what was last asked for, which still holds if the region has had no one night since.
    """
    changed = scenario.with_settings(settings) if settings else scenario
    if "hours" in settings:
        return changed, daylight_of(changed)
    daylight = daylight_of(scenario) or (wanted if scenario.hours == HOURS else None)
    if daylight and settings.keys() & {"weights", "months"}:
        changed = changed.with_settings({"hours": daylight_hours(changed, daylight) or HOURS})
    return changed, daylight


def renamed(before: Pair, after: Pair, settings: Sequence[Changes]) -> Pair:
    """The scenarios, with any name that the user never chose brought up to date."""
    a, b = (
        after[pane].model_copy(update={"name": automatic_name(after[pane], after[1 - pane])})
        if "name" not in settings[pane] and is_unnamed(before[pane], before[1 - pane])
        else after[pane]
        for pane in (0, 1)
    )
    return a, b
