"""The scenario that one row's changes make of the base."""

from collections.abc import Sequence
from functools import reduce

from pace_app.base.words import folded
from pace_app.scenario.scenario import Scenario, network_of, schema_of
from pace_app.scenario.settings import canonical
from pace_app.scenario.transmitters.edits import switched_to
from pace_app.study.option_sheet import stations
from pace_app.study.option_sheet.changes import Change, changed
from pace_app.study.option_sheet.headings import Vocabulary


def _on_network(scenario: Scenario, change: Change, notices: list[str]) -> Scenario:
    """Return a scenario on a network. Any but its own starts afresh, as it does in the window."""
    if canonical(change.value, [scenario.network]) == scenario.network:
        return scenario
    if scenario.stations or scenario.coverage or scenario.frequency_khz != network_of(scenario).frequencies_khz[0]:
        notices.append(change.cell.notice("another network starts without the base's stations, frequency or coverage."))
    return changed(scenario, [change], switched_to(str(change.value)))


def _value_at(scenario: Scenario, dotted: str) -> object:
    value: object = scenario
    for word in dotted.split("."):
        value = getattr(value, word, None)
    return value


def _figures_to_divide(scenario: Scenario, changes: Sequence[Change]) -> dict[str, object]:
    """Return settings that clear each default figure which the row gives in parts, as in gps.station_mask_deg.USAF."""
    parents = {change.key.rpartition(".")[0] for change in changes}
    figures = [parent for parent in parents if isinstance(_value_at(scenario, parent), float)]
    return {
        key: None for key in figures if _value_at(scenario, key) == _value_at(Scenario(system=scenario.system), key)
    }


def _station_edits(
    scenario: Scenario, changes: Sequence[Change], vocabulary: Vocabulary, placed: set[str]
) -> list[stations.StationEdit]:
    by_station: dict[str, list[Change]] = {}
    for change in changes:
        if change.station:
            by_station.setdefault(vocabulary.station_id(change.station) or folded(change.station), []).append(change)
    edits = (stations.station_edit(scenario, each, folded(each[0].station) in placed) for each in by_station.values())
    return [edit for edit in edits if edit]


def row_scenario(
    base: Scenario, changes: Sequence[Change], vocabulary: Vocabulary, placed: set[str], notices: list[str]
) -> Scenario:
    """Return the base with a row's changes. `placed` has the stations that the table's columns can add.

    The system and the network come first, since they decide which stations there are.
    """
    settings = {change.key: change for change in changes if not change.station}
    start = base
    if system := settings.pop("system", None):
        start = changed(start, [system])
    if network := settings.pop("network", None):
        start = _on_network(start, network, notices)

    edits, together = _station_edits(start, changes, vocabulary, placed), list(settings.values())
    scenario = start
    if schema_of(start).transmitters:
        together += [change for edit in edits for change in stations.transmitter_changes(start, edit)]
    else:
        scenario = reduce(stations.placed, edits, start)
    scenario = changed(scenario, together, _figures_to_divide(start, together))
    if "outages" in settings:  # a station's own cells win over a table of outages
        scenario = changed(scenario, [change for change in together if change.station])
    for edit in edits:
        scenario = stations.switched(scenario, start, edit, notices)
    return scenario
