"""The notices on settings that a scenario's system ignores."""

from pace_app.scenario.ignored import ignored_keys
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.schema import TIME_KEYS
from pace_app.systems.registry import system_of, titles_with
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
