"""Changes to a study's list of options: adding, copying, moving and deleting them, and setting their costs."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from pace_app.base.errors import InputError
from pace_app.scenario.scenario import Scenario, settings_key
from pace_app.study.options import MOST_OPTIONS, Option, checked_cost, free_name
from pace_app.study.study import Study
from pace_app.systems.naming import automatically_named, is_unnamed

Newcomer = tuple[Scenario, float | None]
"""A scenario that is to be an option, and its cost."""


def _under_a_free_name(scenario: Scenario, study: Study, taken: Sequence[str]) -> Scenario:
    """Return a scenario whose name, if the user typed it, is none of those that are taken."""
    name = free_name(scenario.name, taken)
    if name == scenario.name or is_unnamed(scenario, study.pair[0]):
        return scenario
    return scenario.model_copy(update={"name": name})


def with_added(study: Study, newcomers: Sequence[Newcomer], after: int | None = None) -> Study:
    """Return a study with more options, after the one with the key `after` or else at the end. They get new keys."""
    if (count := len(study.options) + len(newcomers)) > MOST_OPTIONS:
        raise InputError(f"A study holds at most {MOST_OPTIONS} options, and this would make {count}. Delete some.")
    keys, taken, new = [option.key for option in study.options], list(study.titles.values()), []
    for key, (scenario, cost) in enumerate(newcomers, max(keys) + 1):
        new.append(Option(key, _under_a_free_name(scenario, study, taken), checked_cost(cost, scenario.name)))
        taken.append(new[-1].name)
    place = len(keys) if after is None else keys.index(after) + 1
    return replace(study, options=(*study.options[:place], *new, *study.options[place:]))


def keys_by_settings(study: Study) -> dict[str, int]:
    """Return the key of the first option that has each set of settings, by `settings_key`."""
    return {settings_key(option.scenario): option.key for option in reversed(study.options)}


def showing_the_newest(study: Study, pane: int = 1) -> Study:
    """Return a study with the option that was added last in a pane."""
    return study.showing(pane, max(option.key for option in study.options))


def with_fresh_option(study: Study) -> Study:
    """Return a study with a new option in B, which starts as the reference but has no cost."""
    return showing_the_newest(
        with_added(study, [(automatically_named(study.options[0].scenario, study.pair[0]), None)])
    )


def with_duplicate(study: Study, key: int) -> Study:
    """Return a study with a copy of an option, and of its cost, just after it and in B."""
    option = study.option(key)
    return showing_the_newest(
        with_added(study, [(automatically_named(option.scenario, study.pair[0]), option.cost)], after=key)
    )


def with_copy(study: Study, source: int, target: int) -> Study:
    """Return a study in which one option has another's settings and cost, but not its name."""
    copied = study.option(source)
    copy = Option(target, automatically_named(copied.scenario, study.pair[0]), copied.cost)
    return replace(study, options=tuple(copy if option.key == target else option for option in study.options))


def with_scenario(study: Study, key: int, scenario: Scenario) -> Study:
    """Return a study in which an option is another scenario altogether, with no cost."""
    taken = [title for other, title in study.titles.items() if other != key]
    new = Option(key, _under_a_free_name(scenario, study, taken))
    return replace(study, options=tuple(new if option.key == key else option for option in study.options))


def without(study: Study, keys: Collection[int]) -> Study:
    """Return a study without some options. A pane that showed one of them shows the next that is left."""
    left = [option for option in study.options if option.key not in keys]
    if len(left) < 2:
        raise InputError("A study keeps at least two options, one for each map.")
    shown, order = list(study.shown), [option.key for option in study.options]
    for pane, key in enumerate(study.shown):
        if key in keys:
            place = order.index(key)
            nearest_first = order[place + 1 :] + order[:place][::-1]
            shown[pane] = next(other for other in nearest_first if other not in keys and other not in shown)
    return replace(study, options=tuple(left), shown=(shown[0], shown[1]))


def without_idle_copy(study: Study, key: int) -> Study:
    """Return a study without an option, if that only repeats the reference and has no name or cost of its own."""
    option, reference = study.option(key), study.options[0]
    is_copy = option is not reference and settings_key(option.scenario) == settings_key(reference.scenario)
    is_idle = is_copy and option.cost is None and is_unnamed(option.scenario, reference.scenario)
    return without(study, [key]) if is_idle else study


def with_moved(study: Study, keys: Collection[int], step: int) -> Study:
    """Return a study with some options each one place earlier (`step` −1) or later (1), as far as there is room."""
    options = list(study.options[::-step])
    for place in range(1, len(options)):
        if options[place].key in keys and options[place - 1].key not in keys:
            options[place - 1], options[place] = options[place], options[place - 1]
    return replace(study, options=tuple(options[::-step]))


def with_reference(study: Study, key: int) -> Study:
    """Return a study with an option at the top of the list, from which changes are counted."""
    return replace(study, options=tuple(sorted(study.options, key=lambda option: option.key != key)))


def with_costs(study: Study, costs: Mapping[int, float | None]) -> Study:
    """Return a study with new costs for some options, by key."""
    options = (
        option._replace(cost=checked_cost(costs[option.key], study.titles[option.key]))
        if option.key in costs
        else option
        for option in study.options
    )
    return replace(study, options=tuple(options))
