"""The notices on settings that a scenario's system ignores."""

from pace_app.scenario.ignored import ignored_keys
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.schema import TIME_KEYS
from pace_app.systems.registry import every_system, system_of, titles_with
from pace_app.systems.system import Topic


def ignored_notices(scenario: Scenario) -> list[str]:
    """Return sentences that name each key which has been set, and which the scenario's system does not read."""
    title, keys = system_of(scenario).title_for(scenario), ignored_keys(scenario)
    notices = []
    if any(key in TIME_KEYS for key in keys):
        owners = titles_with(Topic.TIMES)
        notices.append(
            f"{title} is always the mean over one whole day; months, hours and statistic belong to {owners}."
        )
    if others := [key for key in keys if key not in TIME_KEYS]:
        which = "this setting" if len(others) == 1 else "these settings"
        notices.append(f"{title} ignores {which}: {'; '.join(others)}.")
    return notices


def ignored_by_choice(scenario: Scenario) -> list[str]:
    """Return the `ignored_notices` without the settings that another system's new study starts with."""
    others = [system for system in every_system().values() if system is not system_of(scenario)]
    opening = [pair for system in others for pair in system.opening_settings.items()]
    unchosen = [key for key, value in opening if value == getattr(scenario, key, None)]
    return ignored_notices(scenario.model_copy(update={key: Scenario.model_fields[key].default for key in unchosen}))
