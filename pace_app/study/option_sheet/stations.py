"""One row's changes to one station, made through the system's `Stations` part."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pace_app.base.errors import quoted, suggestion
from pace_app.base.words import folded
from pace_app.earth.sites import Site
from pace_app.scenario.scenario import Scenario, network_of, schema_of
from pace_app.scenario.settings import SettingError
from pace_app.scenario.values import with_place_resolved
from pace_app.study.option_sheet.changes import Change, blaming_one_of
from pace_app.study.option_sheet.columns import PLACING_WORDS
from pace_app.study.option_sheet.keys import ANY_NAME
from pace_app.systems.parts.stations import GroundStation
from pace_app.systems.registry import ground_stations, require_stations, system_of

_LONGEST_ID = 20


class StationEdit(NamedTuple):
    """The changes that a row makes to one station."""

    id: str
    changes: dict[str, Change]  # by the last word of the key
    is_new: bool

    def station_in(self, scenario: Scenario) -> GroundStation | None:
        return next((station for station in ground_stations(scenario) if station.site.id == self.id), None)


def _known_ids(scenario: Scenario) -> dict[str, str]:
    """Return the ids of a scenario's stations, and of those that a name alone would add, by folded id and name."""
    ids, stations = {}, list(ground_stations(scenario))
    if rules := schema_of(scenario).transmitters:
        ids = {folded(name): listed.station.site.id for name, listed in rules.catalogue.items()}
        stations = [*network_of(scenario).stations, *stations]  # with any that the base has removed
    return ids | {folded(word): station.site.id for station in stations for word in station.site[:2]}


def _by_last_word(changes: Sequence[Change]) -> dict[str, Change]:
    firsts: dict[str, Change] = {}
    for change in changes:
        first = firsts.setdefault(change.last_word, change)
        if first.value != change.value:
            raise change.cell.error(f"contradicts {first.cell.column}")
    return firsts


def station_edit(scenario: Scenario, changes: Sequence[Change], may_be_new: bool) -> StationEdit | None:
    """Find the station that some changes are for. Return None if they switch off one that was never added."""
    word, by_word = changes[0].station, _by_last_word(changes)
    known_id, present = _known_ids(scenario).get(folded(word)), ground_stations(scenario)
    if known_id in [station.site.id for station in present]:
        return StationEdit(str(known_id), by_word, is_new=False)
    is_placed = any(each in by_word for each in PLACING_WORDS)
    if "on" in by_word and not by_word["on"].value and not is_placed and (known_id or may_be_new):
        return None
    if not (known_id or is_placed):
        hint = "this row gives no place for it" if may_be_new else suggestion(word, [s.site.name for s in present])
        cause = f"{quoted(word)} is not one of this option's stations"
        raise changes[0].cell.error(f"{cause}; {hint}" if present else f"{cause}, since it has none")
    new_id = re.sub(r"[^\w-]+", "-", word)[:_LONGEST_ID] if schema_of(scenario).transmitters else word
    return StationEdit(known_id or new_id, by_word, is_new=True)


def transmitter_changes(scenario: Scenario, edit: StationEdit) -> list[Change]:
    """Return the changes to a transmitter under its own dotted keys. Switching one that is there is left for later."""
    changes = [change for word, change in edit.changes.items() if word != "on" or edit.is_new]
    is_unknown = edit.is_new and edit.id not in _known_ids(scenario).values()
    if is_unknown and edit.id != changes[0].station:
        changes.insert(0, changes[0]._replace(key=f"stations.{ANY_NAME}.name", value=changes[0].station))
    return [change._replace(key=change.key.replace(ANY_NAME, edit.id)) for change in changes]


def placed(scenario: Scenario, edit: StationEdit) -> Scenario:
    """Move or add a station that is no transmitter, and so has only a place and a switch."""
    changes = [change for word, change in edit.changes.items() if word != "on"]
    for change in changes:
        if change.last_word not in PLACING_WORDS:
            title = system_of(scenario).title
            raise change.cell.error(f"a station of {title} has no {change.last_word}; expected on, off or a place")
    if not changes:
        return scenario
    with blaming_one_of(changes):
        stations = require_stations(scenario, "a station's column")
        given = with_place_resolved({change.last_word: change.value for change in changes}, takes_its_name=False)
        assert isinstance(given, dict)
        if station := edit.station_in(scenario):
            lat_deg, lon_deg = given.get("lat", station.site.lat_deg), given.get("lon", station.site.lon_deg)
            return scenario.with_settings(stations.placed(scenario, edit.id, lat_deg, lon_deg))
        if len(given) < 2:
            raise SettingError("", "a new station needs lat and lon, or a place")
        return scenario.with_settings(stations.added(scenario, Site(edit.id, edit.id, given["lat"], given["lon"])))


def switched(scenario: Scenario, before: Scenario, edit: StationEdit, notices: list[str]) -> Scenario:
    """Switch a station on or off, if the row says so. `before` is the scenario without the row's other settings."""
    station, was, switch = edit.station_in(scenario), edit.station_in(before), edit.changes.get("on")
    if station is None:
        if "removed" not in edit.changes:
            cell = next(iter(edit.changes.values())).cell
            raise cell.error(f"the base has removed this station; expected stations.{edit.id}.removed = false too")
        return scenario
    if switch is None:
        if not station.on and (power := edit.changes.get("power_kw")):
            notices.append(power.cell.notice(f"{station.site.name} is off in the base, and stays off."))
        return scenario
    if station.on == switch.value:
        return scenario
    if was and was.on != station.on:
        raise switch.cell.error(f"contradicts another cell of the row, which also switches {station.site.name}")
    with blaming_one_of([switch]):
        stations = require_stations(scenario, "a station's column")
        return scenario.with_settings(stations.switched(scenario, edit.id, bool(switch.value)))
