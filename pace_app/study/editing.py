"""What one edit does to a study's options: the shared question, the hours and grid that follow it, and names."""

from collections.abc import Mapping
from dataclasses import replace

from pace_app.earth.sun import HOURS
from pace_app.scenario.scenario import Scenario, is_regional, on_report_cells
from pace_app.study.options import name_key, repeated_name_error
from pace_app.study.question import QUESTION_KEYS
from pace_app.study.region_grid import has_own_grid, with_grid_following
from pace_app.study.regional import (
    in_its_networks_area,
    is_network_elsewhere,
    on_the_grid_that_suits,
    with_a_network_for_its_region,
)
from pace_app.study.study import Study
from pace_app.systems.naming import automatically_named, is_named_by_a_search, is_unnamed
from pace_app.systems.registry import same_system
from pace_app.systems.times import Daylight, daylight_hours, daylight_of

Changes = Mapping[str, object]
"""Dotted keys and their new values."""


def _moves_the_study(scenario: Scenario, settings: Changes) -> bool:
    """Return whether some settings choose a regional network that is elsewhere, which every option must then have."""
    if not is_regional(scenario) or "network" not in settings or "system" in settings:
        return False
    return is_network_elsewhere(scenario, str(settings["network"]))


def _for_every_option(study: Study, changes: Mapping[int, Changes]) -> dict[int, Changes]:
    """Return each option's changes. While the question is shared, a change to it goes to them all."""
    own = {option.key: changes.get(option.key, {}) for option in study.options}
    shared = {}
    if study.question:
        shared = {key: value for each in own.values() for key, value in each.items() if key in QUESTION_KEYS}
        for key, each in own.items():
            shared |= each if _moves_the_study(study.option(key).scenario, each) else {}
    return {key: {**each, **shared} for key, each in own.items()}


def _with_regional_grid(scenario: Scenario, changed: Scenario, settings: Changes) -> Scenario:
    """Return a changed scenario of a regional system, whose grid follows only a new system, network or region."""
    if not same_system(scenario, changed):
        return with_a_network_for_its_region(changed)
    if _moves_the_study(scenario, settings):
        return in_its_networks_area(changed)
    changed = changed.model_copy(update={"grid_deg": scenario.grid_deg, "extent": scenario.extent})
    is_painted_on_it = isinstance(changed.weights, tuple) and not has_own_grid(scenario)
    return changed if changed.weights == scenario.weights or is_painted_on_it else on_the_grid_that_suits(changed)


def _with_grid(scenario: Scenario, settings: Changes) -> Scenario:
    """Return a scenario with some settings changed. Unless they say otherwise, its grid follows a new region."""
    changed = scenario.with_settings(settings) if settings else scenario
    if not settings or settings.keys() & {"grid_deg", "extent"}:
        return changed
    if is_regional(changed):
        return _with_regional_grid(scenario, changed, settings)
    if changed.weights == scenario.weights and not is_regional(scenario):
        return changed
    return with_grid_following(scenario, changed)


def _with_daylight(scenario: Scenario, settings: Changes, wanted: Daylight | None) -> tuple[Scenario, Daylight | None]:
    """Return a scenario with some settings changed, and whether its hours follow the night or the day.

    `wanted` is what was last asked for. It still holds if the region since chosen has no common night.
    """
    changed = _with_grid(scenario, settings)
    if "hours" in settings:
        return changed, daylight_of(changed)
    daylight = daylight_of(scenario) or (wanted if scenario.hours == HOURS else None)
    if daylight and settings.keys() & {"weights", "months"}:
        changed = changed.with_settings({"hours": daylight_hours(changed, daylight) or HOURS})
    return changed, daylight


def _renamed(before: Study, after: Study, changes: Mapping[int, Changes]) -> Study:
    """Return the edited study, with each name that the user never chose brought up to date."""
    renamed = {}
    for key, scenario, _ in after.options:
        old, counterpart = before.option(key).scenario, before.counterpart(key)
        if "name" in changes[key] or (scenario is old and after.counterpart(key) is counterpart):
            continue
        if is_unnamed(old, counterpart) or (
            is_named_by_a_search(old) and on_report_cells(scenario) != on_report_cells(old)
        ):
            renamed[key] = automatically_named(scenario, after.counterpart(key))
    return after.with_scenarios(renamed)


def _check_new_name(study: Study, key: int, scenario: Scenario) -> None:
    taken = {name_key(title) for other, title in study.titles.items() if other != key}
    if name_key(scenario.name) in taken and not is_unnamed(scenario, study.counterpart(key)):
        raise repeated_name_error(scenario.name)


def edited(study: Study, changes: Mapping[int, Changes]) -> Study:
    """Return a study with changes to some of its options, by key. An impossible change raises InputError."""
    changes = _for_every_option(study, changes)
    scenarios, daylights = {}, {}
    for key, scenario, _ in study.options:
        scenarios[key], daylights[key] = _with_daylight(scenario, changes[key], study.view.daylight)
    for key in (key for key in changes if "name" in changes[key]):
        _check_new_name(study, key, scenarios[key])
    after = study
    if any(changes.values()):
        after = _renamed(study, study.with_scenarios(scenarios), changes)
    being_edited = study.shown[study.view.edited_pane]
    return replace(after, view=study.view.changed(daylight=daylights[being_edited]))
