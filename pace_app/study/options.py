"""A study's options: a scenario and a cost each, under names that tell them apart."""

from collections.abc import Sequence
from typing import NamedTuple

from pace_app.base.errors import InputError, quoted
from pace_app.scenario.scenario import Scenario, on_one_grid, schema_of
from pace_app.scenario.settings import plain_number
from pace_app.scenario.values import LONGEST_NAME, one_line
from pace_app.systems.naming import is_unnamed, title_of
from pace_app.systems.registry import ground_stations

MOST_OPTIONS = 50
HIGHEST_COST = 1e15
LONGEST_COST_UNIT = 30


class Option(NamedTuple):
    """One of the choices that a study compares."""

    key: int  # it stays the same through edits and renaming, so that results can be kept under it
    scenario: Scenario
    cost: float | None = None  # the analyst's own figure, if any

    @property
    def name(self) -> str:
        return self.scenario.name


def check_count(count: int) -> None:
    """Refuse more options than a study holds."""
    if count > MOST_OPTIONS:
        raise InputError(f"options: expected at most {MOST_OPTIONS}, found {count}")


def checked_cost(cost: object, name: str) -> float | None:
    """Return the cost of the option with this name as a float, or refuse one that is negative or is no number."""
    cost = plain_number(cost)
    if cost is None:
        return None
    if isinstance(cost, bool) or not isinstance(cost, int | float) or not 0 <= cost <= HIGHEST_COST:
        raise InputError(f"cost of {quoted(name)}: expected a number from 0 to {HIGHEST_COST:g}, found {quoted(cost)}")
    return float(cost) + 0.0  # which turns −0 into 0


def running_cost(scenario: Scenario, per_station: float, per_kw: float) -> float:
    """Return a scenario's cost from the analyst's figures for each station that is on, and for each kW of those."""
    stations = [station for station in ground_stations(scenario) if station.on]
    power_kw = (
        sum(each.power_kw for each in scenario.transmitters if each.on) if schema_of(scenario).transmitters else 0
    )
    return per_station * len(stations) + per_kw * power_kw


def checked_cost_unit(unit: object) -> str:
    """Return the unit of the costs on one line, or refuse one that is too long to follow a figure."""
    if not isinstance(unit, str) or len(unit.strip()) > LONGEST_COST_UNIT:
        raise InputError(f"cost_unit: expected a text of up to {LONGEST_COST_UNIT} characters, found {quoted(unit)}")
    return str(one_line(unit)).strip()


def name_key(name: str) -> str:
    """Return a name in the form by which repeats are found, which ignores letter case and spacing."""
    return " ".join(name.casefold().split())


def repeated_name_error(name: str) -> InputError:
    return InputError(f"name: {quoted(name)} is given twice; expected a different name for each option")


def check_names(scenarios: Sequence[Scenario]) -> None:
    """Refuse a name that the user has given to two options. Names that PACE gave may repeat, and are then numbered."""
    firsts: dict[str, Scenario] = {}
    for scenario in scenarios:
        first = firsts.get(name_key(scenario.name))
        if first and not (is_unnamed(first, scenarios[0]) and is_unnamed(scenario, scenarios[0])):
            raise repeated_name_error(scenario.name)
        firsts.setdefault(name_key(scenario.name), scenario)


def free_name(name: str, taken: Sequence[str]) -> str:
    """Return a name, with a number after it if it is one of those that are taken, as in "Today (2)"."""
    keys, numbered, number = set(map(name_key, taken)), name, 1
    while name_key(numbered) in keys:
        number += 1
        numbered = f"{name[: LONGEST_NAME - 5]} ({number})"
    return numbered


def distinct_titles(scenarios: Sequence[Scenario]) -> tuple[str, ...]:
    """Return what to call each of a list of options. Of those that have the same name, the later are numbered."""
    plain = [title_of(scenario, scenarios[0]) for scenario in scenarios]
    titles: list[str] = []
    for name in plain:
        is_repeat = name_key(name) in map(name_key, titles)
        titles.append(free_name(name, titles + plain) if is_repeat else name)
    return tuple(titles)


def options_from(scenarios: Sequence[Scenario], costs: Sequence[object] | None = None) -> tuple[Option, ...]:
    """Make options of the scenarios that a user has listed, with any costs in the same order.

    Too many options, a repeated name and a bad cost are refused.
    """
    check_count(len(scenarios))
    if not scenarios:
        raise InputError("options: expected at least one, found none")
    costs = [None] * len(scenarios) if costs is None else costs
    if len(costs) != len(scenarios):
        raise InputError(f"costs: expected one for each of the {len(scenarios)} options, found {len(costs)}")
    check_names(scenarios)
    titles = distinct_titles(scenarios)
    for number, scenario in enumerate(scenarios):
        if scenario in scenarios[:number]:  # the same file twice, with no name of its own
            raise repeated_name_error(titles[scenarios.index(scenario)])
    rows = zip(on_one_grid(scenarios), costs, titles, strict=True)
    return tuple(Option(key, scenario, checked_cost(cost, title)) for key, (scenario, cost, title) in enumerate(rows))
