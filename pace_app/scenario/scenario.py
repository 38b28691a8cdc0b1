"""One option that an analyst might ask about. docs/scenarios.md describes each key."""

import copy
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import (
    AfterValidator,
    Field,
    StrictBool,
    ValidationInfo,
    field_validator,
    model_validator,
)

from pace_app.base.errors import quoted, suggestion
from pace_app.earth.grid import Grid
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.models.gps.bundled import MonitorStation
from pace_app.models.network.reliability import Maintenance
from pace_app.models.omega.network import MOST_STATIONS, NETWORKS, Station
from pace_app.models.omega.signal_models import SignalModel
from pace_app.scenario.gps import Gps
from pace_app.scenario.grids import ExtentEdges, GridStep, check_grid, grid_for
from pace_app.scenario.omega import Accuracy, Airway, Criteria, Gdop, ReceiverClass
from pace_app.scenario.outage_table import read_outages
from pace_app.scenario.physics import IonosphereSettings, Spreads
from pace_app.scenario.regions import PRESETS
from pace_app.scenario.settings import (
    SettingError,
    Settings,
    canonical,
    named_in,
    number_from,
    one_of,
    plain_number,
    set_of,
)
from pace_app.scenario.stations import (
    StationChange,
    changed_network,
    check_outages,
    station_id,
    with_call_sign_resolved,
)
from pace_app.scenario.system_names import SYSTEM_NAMES
from pace_app.scenario.values import Decibels, File, Name, absolute_path, month_number
from pace_app.scenario.weights import HIGHEST_WEIGHT
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

Statistic = Literal[
    "mean", "min", "max",
    "worst-hour-each-month", "best-hour-each-month", "worst-month-each-hour", "best-month-each-hour",
    "worst-month", "best-month", "worst-hour", "best-hour",
]  # fmt: skip
GroundStation = Station | MonitorStation

MOST_RECEIVER_CLASSES = 10
YEAR_RANGE = (1800, 2200)  # the sun's formula holds well within it
NEAR_FIELD_KM = 1000.0

_Month = Annotated[int, number_from(1, 12, whole=True)]
_Hour = Annotated[int, number_from(1, 24, whole=True)]
_SORTED = AfterValidator(lambda items: tuple(sorted(set(items))))


def _own_criteria(network: str) -> dict[str, Any]:
    """The criteria whose defaults a network changes. No phase is ever more than 50 cec out."""
    return {} if NETWORKS[network].is_for_navigation else {"require_mode_1": False, "phase_deviation_cec": 100.0}


class Scenario(Settings):
    """One option to evaluate: a system, its stations, the times and places that count, and what a fix needs.

    Keywords are the keys of a scenario file, and tables are dicts. Units are in the names: `frequency_khz`, `power_kw`.
    Months run from 1 to 12, and hours from 1 to 24 UT. A bad value raises InputError. A scenario is frozen.

    >>> from pace_app import Scenario
    >>> winter = Scenario(weights="north-atlantic", months=[12, 1, 2], stations={"Norway": {"power_kw": 5}})
    >>> winter.months, winter.frequency_khz
    ((1, 2, 12), 10.2)
    """

    name: Name = "Baseline"
    system: Annotated[str, named_in(SYSTEM_NAMES)] = "omega"
    network: Annotated[Literal["omega", "alpha", "today"], one_of(*NETWORKS)] = "omega"
    frequency_khz: Annotated[float, number_from(LOWEST_KHZ, HIGHEST_KHZ)] = Field(
        default_factory=lambda given: NETWORKS[given.get("network", "omega")].frequencies_khz[0]
    )
    year: Annotated[int, number_from(*YEAR_RANGE, whole=True)] | None = None
    months: Annotated[tuple[_Month, ...], set_of(month_number), _SORTED] = MONTHS
    hours: Annotated[tuple[_Hour, ...], set_of(), _SORTED] = HOURS
    statistic: Annotated[Statistic, one_of(*get_args(Statistic))] = "mean"
    signal_model: Annotated[SignalModel, one_of(*get_args(SignalModel))] = "deterministic"
    maintenance: Annotated[Maintenance, one_of(*get_args(Maintenance))] = "probabilistic"
    min_signals: Annotated[int, number_from(1, MOST_STATIONS, whole=True)] = 3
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
    criteria: Criteria = Field(default_factory=lambda given: Criteria(**_own_criteria(given.get("network", "omega"))))
    gdop: Gdop | None = None
    accuracy: Accuracy | None = None
    radius_probability: Annotated[float, number_from(0.001, 0.9999)] = 0.99
    airway: Airway = Field(default_factory=Airway)
    stations: dict[str, StationChange] = Field(default_factory=dict)
    receivers: Annotated[tuple[ReceiverClass, ...], Field(max_length=MOST_RECEIVER_CLASSES)] = ()
    gps: Gps = Field(default_factory=Gps)

    @field_validator("weights", mode="plain")
    @classmethod
    def _preset_file_or_numbers(cls, given: object) -> object:
        given = canonical(given, PRESETS)
        if isinstance(given, str) and given in PRESETS:
            return given
        if isinstance(given, str) and not Path(given).suffix and Path(given).name == given:
            raise SettingError("", f"{given[:60]!r} is not a preset or a file; {suggestion(given, PRESETS)}")
        if isinstance(given, str | Path):
            return absolute_path(given)
        numbers = [plain_number(item) for item in given] if isinstance(given, Iterable) else []
        if len(numbers) != len(REPORT_CELLS):
            raise ValueError(
                f"expected a preset's name, a table, a GeoJSON file or a list of {len(REPORT_CELLS)} numbers"
            )
        for cell, weight in enumerate(numbers):
            if type(weight) not in (int, float) or not 0 <= weight <= HIGHEST_WEIGHT:
                raise SettingError("", f"cell {cell}: expected 0 to {HIGHEST_WEIGHT}, found {quoted(weight)}")
        return tuple(map(float, numbers))

    @field_validator("criteria", mode="before")
    @classmethod
    def _with_the_networks_defaults(cls, given: object, info: ValidationInfo) -> object:
        if not isinstance(given, Mapping):
            return given
        own, set_here = _own_criteria(info.data.get("network", "omega")), {str(key).lower() for key in given}
        return {key: value for key, value in own.items() if key not in set_here} | dict(given)

    @field_validator("stations", mode="before")
    @classmethod
    def _by_id(cls, given: object, info: ValidationInfo) -> object:
        if not isinstance(given, Mapping):
            return given
        network = NETWORKS[info.data.get("network", "omega")]
        known = network.stations
        if len(given) > MOST_STATIONS + len(known):
            raise SettingError("", f"expected at most {MOST_STATIONS} stations, found {len(given)}")
        changes: dict[str, object] = {}
        for word, change in (with_call_sign_resolved(*each, network) for each in given.items()):
            if station_id(word, known, changes) in changes:
                raise SettingError(word, "is given twice")
            changes[station_id(word, known)] = change
        return changes

    @model_validator(mode="before")
    @classmethod
    def _with_outage_table(cls, given: object) -> object:
        """The key `outages` names a table. Its figures become the stations' own, so a saved file needs no table."""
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
        check_outages(self.transmitters)
        check_grid(self.grid_deg, self.extent)
        return self

    @property
    def accuracy_or_default(self) -> Accuracy:
        """The [accuracy] table, or else its defaults: position errors can be shown whatever the index."""
        return self.accuracy or Accuracy()

    @property
    def field_year(self) -> int:
        """The year of the magnetic field and the sun: `year`, or else the network's."""
        return self.year or NETWORKS[self.network].year

    @property
    def near_field_km(self) -> float:
        """The range in km within which no signal is used: `criteria.min_range_km`, or else what suits the coverage."""
        if self.criteria.min_range_km is not None:
            return self.criteria.min_range_km
        return NEAR_FIELD_KM if NETWORKS[self.network].is_for_navigation and not self.coverage else 0.0

    @property
    def transmitters(self) -> tuple[Station, ...]:
        """The network's stations with this scenario's changes, and then the added ones."""
        return changed_network(NETWORKS[self.network], self.stations)

    @property
    def ground_stations(self) -> tuple[GroundStation, ...]:
        """The monitor stations of a GPS scenario, or else the transmitters."""
        return self.gps.network if self.system == "gps" else self.transmitters

    def with_settings(self, settings: Mapping[str, object]) -> "Scenario":
        """A copy with some dotted keys changed. None restores a key's default.

        >>> from pace_app import Scenario
        >>> Scenario(months=6).with_settings({"criteria.snr_db": -15, "months": None}).criteria.snr_db
        -15.0
        """
        document = as_document(self)
        if "network" in map(str.lower, settings):  # what was only the old network's default gives way to the new one's
            usual = Criteria(**_own_criteria(self.network))
            document["criteria"] = {key: value for key, value in self.criteria if value != getattr(usual, key)}
        changed = Scenario(**merged(document, settings))
        # What is unchanged is shared, so that a long history of edits stays small.
        return changed.model_copy(update={key: old for key, old in self if old == getattr(changed, key)})


def frequencies_khz(scenario: Scenario) -> tuple[float, ...]:
    """Each transmitter's frequency: its own, or else the scenario's."""
    return tuple(station.frequency_khz or scenario.frequency_khz for station in scenario.transmitters)


def grid_of(scenario: Scenario) -> Grid:
    """The cells that a scenario is evaluated on."""
    return grid_for(scenario.grid_deg, scenario.extent)


def on_report_cells(scenario: Scenario) -> Scenario:
    return scenario.model_copy(update={"grid_deg": None, "extent": None})


def idle_tables(scenario: Scenario) -> list[str]:
    """The tables that are named after another system and hold only defaults, which a file need not list."""
    others = [name for name in SYSTEM_NAMES if name != scenario.system and name in Scenario.model_fields]
    return [name for name in others if getattr(scenario, name) == getattr(Scenario(), name)]


def as_document(settings: Settings) -> dict[str, Any]:
    """Nested plain values, without the ones that are unset."""

    def plain(value: object) -> object:
        if isinstance(value, Settings):
            return as_document(value)
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, tuple):
            return [as_document(item) if isinstance(item, Settings) else item for item in value]
        return value

    return {key: plain(value) for key, value in settings if value is not None}


def merged(document: dict[str, Any], settings: Mapping[str, object]) -> dict[str, Any]:
    """A copy of a scenario's document with dotted keys set, or removed where the value is None."""
    document = dict(document)
    changes = {key.lower(): value for key, value in settings.items()}
    if canonical(changes.get("ionosphere.event", "solar-flare"), ["solar-flare"]) != "solar-flare":
        settings = {"ionosphere.flare_class": None, **settings}  # or the class would bring the flare back
    for dotted, value in settings.items():
        table, parts = document, dotted.split(".")
        for depth, word in enumerate(parts):
            if not isinstance(table, dict):
                raise SettingError(dotted, f"{'.'.join(parts[:depth])} is not a table of keys")
            is_station = depth == 1 and parts[0].lower() == "stations"
            spelling = station_id if is_station else str.lower
            key = next((held for held in table if spelling(held).lower() == spelling(word).lower()), word)
            if depth < len(parts) - 1:
                table[key] = copy.copy(table.get(key, {}))
                table = table[key]
            elif value is None:
                table.pop(key, None)
            else:
                table[key] = value
    return document
