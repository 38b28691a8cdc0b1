"""What a column of a table of options is for, as its heading says."""

import re
from enum import Enum, auto
from typing import NamedTuple

from pace_app.base.errors import suggestion
from pace_app.base.words import folded
from pace_app.scenario.registry import SYSTEM_NAMES, schema_named
from pace_app.scenario.scenario import Scenario
from pace_app.study.option_sheet.costs import is_cost_unit
from pace_app.study.option_sheet.keys import ANY_NAME, Key, Kind, every_key
from pace_app.study.option_sheet.units import without_unit
from pace_app.systems.registry import ground_stations
from pace_app.tables.columns import tidy

_LONGEST_HEADING = 120
_NAMES = ("name", "option", "options", "option_name", "scenario", "scenario_name", "alternative")
_NOTES = re.compile(r"(\w+_)?(note|comment|description|remark)s?(_\d+)?|id")
_COST = re.compile(
    r"(?P<period>annual|yearly|monthly|) ?(total|estimated|) ?(costs?|price)\b[ ,:]*(?P<unit>[^;|]*)",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"(?P<words>.*?) *[(\[](?P<unit>[^()\[\]]*)[)\]]")
_PERIODS = {"annual": "a year", "yearly": "a year", "monthly": "a month"}
_HINTS = ("on_off", "yes_no", "y_n", "true_false", "1_0", "0_1", "ut", "utc")  # in brackets, these are no units
_STATION = f"stations.{ANY_NAME}."
_OTHER_STATION_WORDS = {"on_off": "on", "status": "on", "kw": "power_kw", "latitude": "lat", "longitude": "lon"}
ON, POWER = f"{_STATION}on", f"{_STATION}power_kw"


class Role(Enum):
    """What a column holds."""

    NAME = auto()
    COST = auto()
    NOTES = auto()
    SETTING = auto()
    STATION_SETTING = auto()
    STATION = auto()  # its heading is a station's name alone, and each cell is a switch or a power


class Heading(NamedTuple):
    """A column's meaning."""

    role: Role
    key: Key = Key("", Kind.TEXT)
    station: str = ""  # as it was typed
    unit: str = ""


def _by_spelling(keys: dict[str, Key]) -> dict[str, Key]:
    """Return keys under their folded names, both with their units and without."""
    unitless = {folded(without_unit(name)): key for name, key in keys.items()}
    return unitless | {folded(name): key for name, key in keys.items()}


def _station_ids(base: Scenario) -> dict[str, str]:
    """Return the id of every station that PACE or the base knows, under its folded id and name. The base's win."""
    ids: dict[str, str] = {}
    for system in (*SYSTEM_NAMES, base.system):
        if rules := schema_named(system).transmitters:
            ids |= {folded(name): listed.station.site.id for name, listed in rules.catalogue.items()}
            sites = [station.site for network in rules.networks.values() for station in network.stations]
        else:
            sites = [station.site for station in ground_stations(Scenario(system=system))]
        ids |= {folded(word): site.id for site in sites for word in site[:2]}
    return ids | {folded(word): station.site.id for station in ground_stations(base) for word in station.site[:2]}


class Vocabulary:
    """The headings that a table may have, given the scenario that its rows change."""

    def __init__(self, base: Scenario) -> None:
        self._base, self.keys = base, every_key()
        self._station_ids = _station_ids(base)
        self._settings = _by_spelling({name: key for name, key in self.keys.items() if ANY_NAME not in name})
        of_a_station = {key.last_word: key for name, key in self.keys.items() if name.startswith(_STATION)}
        of_a_station |= {word: of_a_station[meant] for word, meant in _OTHER_STATION_WORDS.items()}
        self._station_settings = _by_spelling(of_a_station)

    def station_id(self, word: str) -> str | None:
        """Return the id of the station that a word names, in any system or network."""
        return self._station_ids.get(folded(word))

    def heading(self, text: str) -> Heading | None:
        """Return what a heading means, or None if it is unknown. A station after "stations." may be a new one."""
        text = " ".join(tidy(text).split())
        if not text or len(text) > _LONGEST_HEADING:
            return None
        bracketed = _BRACKETED.fullmatch(text)
        words, unit = (bracketed["words"], bracketed["unit"].strip()) if bracketed else (text, "")
        if folded(words) in _NAMES:
            return Heading(Role.NAME)
        if text == "#" or _NOTES.fullmatch(folded(words)):
            return Heading(Role.NOTES)
        cost = _COST.fullmatch(words.replace("_", " "))
        if cost and is_cost_unit(cost["unit"]):
            parts = unit, cost["unit"].removeprefix("in "), _PERIODS.get(cost["period"].lower())
            return Heading(Role.COST, unit=" ".join(filter(None, parts)))
        unit = "" if folded(unit) in _HINTS else unit
        found = self._setting(words) or self._dotted_station(words) or self._named_station(words)
        if found and found.role == Role.STATION and unit:
            found = found._replace(key=self.keys[POWER])
        return found._replace(unit=unit) if found else None

    def _setting(self, words: str) -> Heading | None:
        if key := self._settings.get(folded(words)):
            return Heading(Role.SETTING, key)
        parts = [part.strip() for part in words.split(".")]
        for at in range(2, len(parts)):  # a name of the user's own within a system's table, as in gps.stations.NAME.lat
            before, after = [part.lower() for part in parts[:at]], [part.lower() for part in parts[at + 1 :]]
            if key := self.keys.get(".".join([*before, ANY_NAME, *after])):
                return Heading(Role.SETTING, key._replace(dotted=".".join([*before, parts[at], *after])))
        return None

    def _dotted_station(self, words: str) -> Heading | None:
        parts = [part.strip() for part in words.split(".")]
        if parts[0].lower() in SYSTEM_NAMES:
            del parts[0]
        if len(parts) < 2 or parts[0].lower() not in ("stations", "station"):
            return None
        if len(parts) > 2 and (key := self._station_settings.get(folded(parts[-1]))):
            return Heading(Role.STATION_SETTING, key, ".".join(parts[1:-1]))
        return self._named_station(" ".join(parts[1:]))

    def _named_station(self, words: str) -> Heading | None:
        """Read a heading such as "Hawaii", "North Dakota power" or "Power Hawaii"."""
        parts = re.findall(r"[^\s_.,:]+", words)
        if parts and parts[0].lower() in ("stations", "station"):
            del parts[0]
        if self.station_id(whole := " ".join(parts)):
            return Heading(Role.STATION, self.keys[ON], whole)
        for at in range(1, len(parts)):
            first, last = " ".join(parts[:at]), " ".join(parts[at:])
            for station, setting in ((first, last), (last, first)):
                if self.station_id(station) and (key := self._station_settings.get(folded(setting))):
                    return Heading(Role.STATION_SETTING, key, station)
        return None

    def hint(self, text: str) -> str:
        """Suggest a heading in place of one that is unknown."""
        names = [station.site.name for station in ground_stations(self._base)]
        keys = [name for name in self.keys if ANY_NAME not in name]
        if owners := [name for name in keys if folded(text) == folded(name.rpartition(".")[2])]:
            return f"did you mean {owners[0]!r}?"
        dotted = [key.replace(ANY_NAME, name) for key in self.keys if key.startswith(_STATION) for name in names]
        nearest = suggestion(text, ["cost", "notes", *keys, *names, *dotted, *(f"{name} power" for name in names)])
        if nearest.startswith("did you mean"):
            return nearest
        return "expected name, cost, notes, a station's name, or a scenario's key such as criteria.snr_db"
