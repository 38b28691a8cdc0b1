"""One option that an analyst might ask about. docs/scenarios.md describes each key."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar, get_args

from pydantic import (
    AfterValidator,
    ConfigDict,
    Field,
    SerializeAsAny,
    StrictBool,
    ValidationInfo,
    field_validator,
    model_validator,
)

from pace_app.base.errors import quoted
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.models.gps.bundled import MonitorStation
from pace_app.models.network.reliability import Maintenance
from pace_app.models.network.stations import Network, Station
from pace_app.models.omega.signal_models import SignalModel
from pace_app.scenario.documents import as_document, merged, system_in
from pace_app.scenario.gps.table import Gps
from pace_app.scenario.grids import ExtentEdges, GridStep, check_grid, grid_for, grid_round
from pace_app.scenario.omega.defaults import (
    NEAR_FIELD_KM,
    unusual_criteria,
    usual_criteria,
    vlf_network,
    with_usual_criteria,
)
from pace_app.scenario.omega.physics import IonosphereSettings, Spreads
from pace_app.scenario.omega.tables import Accuracy, Airway, Criteria, Gdop, ReceiverClass
from pace_app.scenario.region_names import is_file_name, region_named, unknown_region_text
from pace_app.scenario.registry import DEFAULT_SYSTEM, SYSTEM_NAMES, schema_named, transmitter_rules
from pace_app.scenario.schema import Schema
from pace_app.scenario.settings import (
    SettingError,
    Settings,
    named_in,
    number_from,
    one_of,
    plain_number,
    set_of,
    within_table,
)
from pace_app.scenario.transmitters.outage_table import read_outages
from pace_app.scenario.transmitters.rules import TransmitterRules
from pace_app.scenario.transmitters.station_table import StationChange
from pace_app.scenario.transmitters.stations import changed_network, check_network, station_changes
from pace_app.scenario.values import Decibels, File, Name, absolute_path, month_number
from pace_app.scenario.weights import HIGHEST_WEIGHT

Statistic = Literal[
    "mean", "min", "max",
    "worst-hour-each-month", "best-hour-each-month", "worst-month-each-hour", "best-month-each-hour",
    "worst-month", "best-month", "worst-hour", "best-hour",
]  # fmt: skip
Table = TypeVar("Table", bound=Settings)

MOST_RECEIVER_CLASSES = 10
_ANY_AMOUNT = 1e9  # the limit of a key that the system ignores
YEAR_RANGE = (1800, 2200)  # the sun's formula holds well within it

_Month = Annotated[int, number_from(1, 12, whole=True)]
_Hour = Annotated[int, number_from(1, 24, whole=True)]
_SORTED = AfterValidator(lambda items: tuple(sorted(set(items))))


def _rules(checked: Mapping[str, Any]) -> TransmitterRules:
    """Return the transmitters' rules for a scenario of which only some keys have been checked so far."""
    return transmitter_rules(checked.get("system", DEFAULT_SYSTEM))


def _network(checked: Mapping[str, Any]) -> Network:
    rules = _rules(checked)
    return rules.networks[checked.get("network", rules.default_network)]


def _transmitters_if_any(checked: Mapping[str, Any]) -> TransmitterRules | None:
    return schema_named(checked.get("system", DEFAULT_SYSTEM)).transmitters


class Scenario(Settings):
    """One option to evaluate: a system, its stations, the times and places that count, and what a fix needs.

    Keywords are the keys of a scenario file, and tables are dicts. Units are in the names: `frequency_khz`, `power_kw`.
    Months run from 1 to 12, and hours from 1 to 24 UT. A bad value raises InputError. A scenario is frozen.

    >>> from pace_app import Scenario
    >>> winter = Scenario(weights="north-atlantic", months=[12, 1, 2], stations={"Norway": {"power_kw": 5}})
    >>> winter.months, winter.frequency_khz
    ((1, 2, 12), 10.2)
    """

    # These are the released keys, in the order of a saved file. Each system's `Schema` says which of them it reads.
    # A later system adds none here: its table comes in as an extra key, under its own name.
    model_config = ConfigDict(extra="allow")

    name: Name = "Baseline"
    system: Annotated[str, named_in(SYSTEM_NAMES)] = DEFAULT_SYSTEM
    network: str = Field(default_factory=lambda checked: _rules(checked).default_network)
    frequency_khz: float = Field(default_factory=lambda checked: _network(checked).frequencies_khz[0])
    year: Annotated[int, number_from(*YEAR_RANGE, whole=True)] | None = None
    months: Annotated[tuple[_Month, ...], set_of(month_number), _SORTED] = MONTHS
    hours: Annotated[tuple[_Hour, ...], set_of(), _SORTED] = HOURS
    statistic: Annotated[Statistic, one_of(*get_args(Statistic))] = "mean"
    signal_model: Annotated[SignalModel, one_of(*get_args(SignalModel))] = "deterministic"
    maintenance: Annotated[Maintenance, one_of(*get_args(Maintenance))] = "probabilistic"
    min_signals: int = 3
    grid_deg: GridStep | None = None
    extent: ExtentEdges | None = None
    weights: str | Path | tuple[float, ...] = "globe"
    area_weighted: StrictBool = False
    noise_offset_db: Decibels = 0.0
    coverage: File = None
    ground: File = None
    direct_months: StrictBool = False
    ionosphere: IonosphereSettings = Field(default_factory=IonosphereSettings)
    spreads: Spreads = Field(default_factory=Spreads)
    criteria: Criteria = Field(default_factory=lambda checked: usual_criteria(checked.get("network")))
    gdop: Gdop | None = None
    accuracy: Accuracy | None = None
    radius_probability: Annotated[float, number_from(0.001, 0.9999)] = 0.99
    airway: Airway = Field(default_factory=Airway)
    stations: dict[str, SerializeAsAny[StationChange]] = Field(default_factory=dict)
    receivers: Annotated[tuple[ReceiverClass, ...], Field(max_length=MOST_RECEIVER_CLASSES)] = ()
    gps: Gps = Field(default_factory=Gps)

    @classmethod
    def _key_names(cls) -> Collection[str]:
        return dict.fromkeys([*cls.model_fields, *_later_tables()])

    @field_validator("network", mode="before")
    @classmethod
    def _one_of_the_systems_networks(cls, given: object, info: ValidationInfo) -> object:
        check: Any = named_in(_rules(info.data).networks).func
        return check(given)

    @field_validator("frequency_khz", mode="before")
    @classmethod
    def _within_the_systems_band(cls, given: object, info: ValidationInfo) -> object:
        rules = _transmitters_if_any(info.data)
        check: Any = (number_from(*rules.band_khz) if rules else number_from(0, _ANY_AMOUNT, above=True)).func
        return check(given)

    @field_validator("min_signals", mode="before")
    @classmethod
    def _at_most_the_systems_stations(cls, given: object, info: ValidationInfo) -> object:
        rules = _transmitters_if_any(info.data)
        check: Any = number_from(1, rules.most_stations if rules else _ANY_AMOUNT, whole=True).func
        return check(given)

    @field_validator("weights", mode="plain")
    @classmethod
    def _name_file_or_numbers(cls, given: object) -> object:
        if isinstance(given, str) and not is_file_name(given):
            if slug := region_named(given):
                return slug
            raise SettingError("", unknown_region_text(given))
        if isinstance(given, str | Path):
            return absolute_path(given)
        numbers = [plain_number(item) for item in given] if isinstance(given, Iterable) else []
        if len(numbers) != len(REPORT_CELLS):
            raise ValueError(
                f"expected a region's name, a table, a GeoJSON file or a list of {len(REPORT_CELLS)} numbers"
            )
        for cell, weight in enumerate(numbers):
            if type(weight) not in (int, float) or not 0 <= weight <= HIGHEST_WEIGHT:
                raise SettingError("", f"cell {cell}: expected 0 to {HIGHEST_WEIGHT}, found {quoted(weight)}")
        return tuple(map(float, numbers))

    @field_validator("criteria", mode="before")
    @classmethod
    def _with_the_networks_defaults(cls, given: object, info: ValidationInfo) -> object:
        return with_usual_criteria(given, info.data.get("network")) if isinstance(given, Mapping) else given

    @field_validator("stations", mode="before")
    @classmethod
    def _by_id(cls, given: object, info: ValidationInfo) -> object:
        return station_changes(given, _network(info.data), _rules(info.data)) if isinstance(given, Mapping) else given

    @model_validator(mode="before")
    @classmethod
    def _with_later_tables(cls, given: object) -> object:
        """Check the tables that are not fields. The chosen system always has its own, and another only if it is set."""
        if not isinstance(given, dict):
            return given
        settings, system = dict(given), system_in(given)
        for name, kind in _later_tables().items():
            table = settings.pop(next((key for key in given if str(key).lower() == name), name), {})
            if not isinstance(table, Mapping | kind):
                raise SettingError(name, f"expected a table of keys, found {quoted(table)}")
            with within_table(name):
                checked = kind(**table) if isinstance(table, Mapping) else table
            if name == system or checked != kind():
                settings[name] = checked
        return settings

    @model_validator(mode="before")
    @classmethod
    def _with_outage_table(cls, given: object) -> object:
        """Give the stations the figures of the table that the key `outages` names, so that a saved file needs none."""
        key = next((key for key in given if str(key).lower() == "outages"), None) if isinstance(given, dict) else None
        if key is None or not isinstance(given, dict):
            return given
        without = Scenario(**{word: value for word, value in given.items() if word != key})
        try:
            return merged(as_document(without), read_outages(absolute_path(given[key]), without.transmitters))
        except ValueError as error:
            raise SettingError("outages", str(error)) from None

    @model_validator(mode="after")
    def _possible_network_and_grid(self) -> Self:
        if rules := schema_of(self).transmitters:
            check_network(self.transmitters, rules)
        if (regional := schema_of(self).regional) and not (self.grid_deg and self.extent):
            # It is fixed here, so that the edits of a sweep or a search leave the index over the same area.
            step_deg, extent = usual_grid([self])
            step_deg = regional.step_deg if self.extent else step_deg
            vars(self).update(grid_deg=self.grid_deg or step_deg, extent=self.extent or extent)
        check_grid(self.grid_deg, self.extent)
        return self

    @property
    def accuracy_or_default(self) -> Accuracy:
        """The [accuracy] table, or else its defaults, so that position errors can be shown whatever the index."""
        return self.accuracy or Accuracy()

    @property
    def field_year(self) -> int:
        """The year of the magnetic field and the sun: `year`, or else the network's."""
        return self.year or vlf_network(self.network).year

    @property
    def near_field_km(self) -> float:
        """The range in km within which no signal is used: `criteria.min_range_km`, or else what suits the coverage."""
        if self.criteria.min_range_km is not None:
            return self.criteria.min_range_km
        return NEAR_FIELD_KM if vlf_network(self.network).is_for_navigation and not self.coverage else 0.0

    @property
    def transmitters(self) -> tuple[Station, ...]:
        """The network's stations with this scenario's changes, and then the added ones."""
        return changed_network(network_of(self), self.stations, rules_of(self))

    @property
    def ground_stations(self) -> tuple[Station | MonitorStation, ...]:
        """The system's transmitters, or the monitor stations of a GPS scenario."""
        if schema_of(self).transmitters:
            return self.transmitters
        return self.gps.network if self.system == "gps" else ()

    def with_settings(self, settings: Mapping[str, object]) -> "Scenario":
        """Return a copy with some dotted keys changed. None restores a key's default.

        A change to a system with other transmitters starts from that system's default network. A grid that was
        laid round a Loran network stays through changes to its stations, and gives way to another network's.

        >>> from pace_app import Scenario
        >>> Scenario(months=6).with_settings({"criteria.snr_db": -15, "months": None}).criteria.snr_db
        -15.0
        """
        document = as_document(self)
        if has_other_transmitters := transmitter_rules(system_in(document, settings)) is not rules_of(self):
            del document["network"], document["frequency_khz"], document["stations"]
        if has_other_transmitters or "network" in map(str.lower, settings):
            # Criteria that were at the old network's defaults take the new network's.
            document["criteria"] = unusual_criteria(self.criteria, self.network)
        if _is_new_network(self, settings) and has_usual_grid(self):
            document = {key: value for key, value in document.items() if key not in ("grid_deg", "extent")}
        changed = Scenario(**merged(document, settings))
        # What is unchanged is shared, so that a long history of edits stays small.
        return changed.model_copy(update={key: old for key, old in self if old == getattr(changed, key, ...)})


# What the rest of PACE needs of a scenario. These are functions because a method would join the public API for good.


def _later_tables() -> dict[str, type[Settings]]:
    """Return the class of each system's own table that is not a field of `Scenario`, by the system's name."""
    tables = {name: schema_named(name).table for name in SYSTEM_NAMES if name not in Scenario.model_fields}
    return {name: kind for name, kind in tables.items() if kind}


def _is_new_network(scenario: Scenario, settings: Mapping[str, object]) -> bool:
    """Return whether some settings choose another system or network, or may be building one that gives no fix yet."""
    chosen = {key.lower(): value for key, value in settings.items()}
    if any(chosen.get(key, getattr(scenario, key)) != getattr(scenario, key) for key in ("system", "network")):
        return True
    return not network_of(scenario).stations and len(scenario.stations) < scenario.min_signals


def schema_of(scenario: Scenario) -> Schema:
    return schema_named(scenario.system)


def is_regional(scenario: Scenario) -> bool:
    """Return whether a scenario's network serves one part of the world, which the reports' cells are too coarse for."""
    return schema_of(scenario).regional is not None


def station_reach_km(scenario: Scenario) -> float:
    """Return how far from a station its signal may be used, which only a regional system limits."""
    regional = schema_of(scenario).regional
    return regional.reach_km(getattr(scenario, scenario.system)) if regional else math.inf


def own_table(scenario: Scenario, kind: type[Table]) -> Table:
    """Return the table that is named after a scenario's system, which must be of this kind."""
    table = getattr(scenario, scenario.system)
    assert isinstance(table, kind)
    return table


def idle_tables(scenario: Scenario) -> list[str]:
    """List the tables that are named after another system and hold only defaults, which a file need not list."""
    others = {key: table for key, table in scenario if key in SYSTEM_NAMES and key != scenario.system}
    return [name for name, table in others.items() if table == type(table)()]


def rules_of(scenario: Scenario) -> TransmitterRules:
    """Return the rules of a scenario's transmitters."""
    return transmitter_rules(scenario.system)


def network_of(scenario: Scenario) -> Network:
    """Return the bundled network that a scenario starts from, without its changes."""
    return rules_of(scenario).networks[scenario.network]


def signals_needed(scenario: Scenario) -> int:
    """Return how many usable signals a fix needs."""
    return max(scenario.min_signals, rules_of(scenario).fewest_signals)


def frequencies_khz(scenario: Scenario) -> tuple[float, ...]:
    """Return each transmitter's frequency: its own, or else the scenario's."""
    return tuple(station.frequency_khz or scenario.frequency_khz for station in scenario.transmitters)


def settings_key(scenario: Scenario) -> str:
    """Return a text that two scenarios share only if all their settings, apart from their names, are equal."""
    return repr(as_document(scenario) | {"name": ""})


def differ_only_in_name(a: Scenario, b: Scenario) -> bool:
    """Return whether two scenarios have the same settings, whatever they are called."""
    return a.model_copy(update={"name": b.name}) == b


def grid_of(scenario: Scenario) -> Grid:
    """Return the cells that a scenario is evaluated on."""
    return grid_for(scenario.grid_deg, scenario.extent)


def usual_grid(scenarios: Sequence[Scenario]) -> tuple[float, tuple[float, ...] | None]:
    """Return the step and the extent that hold the reach of some regional scenarios' stations, on or off."""
    sites_deg, reach_km, step_deg = set[tuple[float, float]](), 0.0, 0.0
    for scenario in scenarios:
        regional = schema_of(scenario).regional
        assert regional
        sites_deg |= {each.site.place_deg for each in network_of(scenario).stations + scenario.transmitters}
        reach_km = max(reach_km, station_reach_km(scenario))
        step_deg = max(step_deg, regional.step_deg)
    return grid_round(tuple(sorted(sites_deg)), reach_km, step_deg)


def has_usual_grid(scenario: Scenario) -> bool:
    """Return whether a scenario is on the grid that it would have if it named none."""
    if not is_regional(scenario):
        return scenario.grid_deg is None
    bundled = Scenario(system=scenario.system, network=scenario.network)
    return (scenario.grid_deg, scenario.extent) in (usual_grid([scenario]), (bundled.grid_deg, bundled.extent))


def on_one_grid(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """Return some scenarios, with those that are on a grid round their own stations moved to one round them all."""
    moving = [each for each in scenarios if is_regional(each) and has_usual_grid(each)]
    if len({(each.grid_deg, each.extent) for each in moving}) < 2:
        return list(scenarios)
    grid = dict(zip(("grid_deg", "extent"), usual_grid(moving), strict=True))
    return [each.model_copy(update=grid) if each in moving else each for each in scenarios]


def on_report_cells(scenario: Scenario) -> Scenario:
    """Return the scenario without its fine grid and extent, so that it is evaluated on the reports' cells."""
    return scenario.model_copy(update={"grid_deg": None, "extent": None})
