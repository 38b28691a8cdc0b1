"""A scenario's [gps] table, and the monitor stations that it makes."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Self, get_args

from pydantic import BeforeValidator, Field, field_validator, model_validator

from pace_app.base.errors import suggestion
from pace_app.earth.sites import Site
from pace_app.models.gps.almanac import prn_name
from pace_app.models.gps.approach import ALERT_LIMIT_M, Weighting
from pace_app.models.gps.bundled import AGENCIES, MonitorStation, monitor_stations
from pace_app.models.gps.footprint import K_T, USUAL_FAULT_PROBABILITY
from pace_app.models.gps.monitor import MOST_SNAPSHOTS
from pace_app.models.gps.range_errors import SIGMA_URE_M
from pace_app.scenario.settings import SettingError, Settings, canonical, number_from, one_of, plain_number
from pace_app.scenario.values import File, Name, with_place_resolved

MOST_MONITOR_STATIONS = 100
USUAL_MASK_DEG = 5.0
LOWEST_K_T, HIGHEST_K_T = 1, 20  # past 22.9, Appendix C has no user whose MMU is 1 m
LOWEST_FAULT_PROBABILITY = 1e-7  # nearer the allocated risk of 1e-8, no monitor would be needed
RANGE_ERRORS_M = (0.01, 10)
LARGEST_CLOCK_ERROR_M, HIGHEST_OUTAGE_PROBABILITY = 100, 0.1

_MASK = number_from(0, 90)
_MOST_LISTED = 200


def _known(word: object, names: Iterable[str], what: str, key: str = "") -> str:
    names = list(names)
    if (name := canonical(word, names)) not in names:
        raise SettingError(key, f"unknown {what} {str(word)[:60]!r}; {suggestion(str(word), names)}")
    return str(name)


def _listed(given: object) -> object:
    return [given] if isinstance(given, str | int) else given


def satellite_name(word: object) -> str:
    """Return a satellite's name as PACE spells it. One from an almanac may be given as 4, "G04" or "PRN 4"."""
    text = str(plain_number(word)).strip().upper()
    number = text.removeprefix("PRN").removeprefix("G").strip()
    return prn_name(int(number)) if number.isdecimal() and len(number) <= 3 else text


class MonitorPlace(Settings):
    """How a monitor station differs from the bundled one of its name, or all that is known of a new one."""

    lat: Annotated[float, number_from(-90, 90)] | None = None
    lon: Annotated[float, number_from(-180, 360)] | None = None
    height_m: Annotated[float, number_from(-500, 10_000)] | None = None
    agency: Annotated[str, BeforeValidator(lambda word: _known(word, AGENCIES, "agency"))] | None = None

    @model_validator(mode="before")
    @classmethod
    def _by_place(cls, given: object) -> object:
        return with_place_resolved(given, takes_its_name=False)


class Gps(Settings):
    """The [gps] table: the monitor stations, the satellites and the aircraft's settings."""

    snapshots: Annotated[int, number_from(1, MOST_SNAPSHOTS, whole=True)] = 1
    mask_deg: Annotated[float, _MASK] = USUAL_MASK_DEG
    station_mask_deg: float | dict[str, float] = USUAL_MASK_DEG
    stations: dict[Name, MonitorPlace] = Field(max_length=MOST_MONITOR_STATIONS, default_factory=dict)
    stations_off: Annotated[tuple[Name, ...], Field(max_length=_MOST_LISTED), BeforeValidator(_listed)] = ()
    satellites_off: Annotated[
        tuple[Annotated[Name, BeforeValidator(satellite_name)], ...],
        Field(max_length=_MOST_LISTED),
        BeforeValidator(_listed),
    ] = ()
    almanac: File = None
    k_t: Annotated[float, number_from(LOWEST_K_T, HIGHEST_K_T)] = K_T
    alert_limit_m: Annotated[float, number_from(0, 1e6, above=True)] = ALERT_LIMIT_M
    weighting: Annotated[Weighting, one_of(*get_args(Weighting))] = "integrity"
    fault_probability: Annotated[float, number_from(LOWEST_FAULT_PROBABILITY, 1)] = USUAL_FAULT_PROBABILITY
    range_error_m: Annotated[float, number_from(*RANGE_ERRORS_M)] = SIGMA_URE_M
    station_clock_error_m: Annotated[float, number_from(0, LARGEST_CLOCK_ERROR_M)] = 0.0
    satellite_outage_probability: Annotated[float, number_from(0, HIGHEST_OUTAGE_PROBABILITY)] = 0.0

    @field_validator("station_mask_deg", mode="before")
    @classmethod
    def _one_mask_or_one_an_agency(cls, given: object) -> object:
        check: Any = _MASK.func
        if not isinstance(given, Mapping):
            return check(given)
        return {_known(agency, AGENCIES, "agency"): check(mask) for agency, mask in given.items()}

    @model_validator(mode="after")
    def _possible_network(self) -> Self:
        if (count := len(self.network)) > MOST_MONITOR_STATIONS:
            raise SettingError("stations", f"expected at most {MOST_MONITOR_STATIONS} in all, found {count}")
        return self

    def mask_of(self, agency: str) -> float:
        """Return the elevation mask, in degrees, of an agency's monitor stations."""
        masks = self.station_mask_deg
        return masks.get(agency, USUAL_MASK_DEG) if isinstance(masks, dict) else masks

    @property
    def network(self) -> tuple[MonitorStation, ...]:
        """The bundled stations with their changes, and then the added ones."""
        stations = {station.label: station for station in monitor_stations()}
        changed = set[str]()
        for word, place in self.stations.items():
            name = str(canonical(word, stations))
            if name in changed or not name.strip():
                raise SettingError(f"stations.{word}", "is given twice" if name.strip() else "expected a name")
            if name not in stations and (place.lat is None or place.lon is None):
                hint = f"a new one needs lat and lon or a place, or else {suggestion(word, stations)}"
                raise SettingError(f"stations.{word}", f"is not a monitor station; {hint}")
            changed.add(name)
            old = stations.get(name, MonitorStation(Site(name, name, 0, 0)))
            new = place_settings(old) | place.model_dump(exclude_none=True)
            stations[name] = MonitorStation(Site(name, name, new["lat"], new["lon"]), new["height_m"], new["agency"])
        off = {_known(word, stations, "station", "stations_off") for word in self.stations_off}
        return tuple(station._replace(on=name not in off) for name, station in stations.items())


def place_settings(station: MonitorStation) -> dict[str, Any]:
    """Return a monitor station's position and agency as a dict with the keys of `MonitorPlace`."""
    return dict(
        zip(MonitorPlace.model_fields, (*station.site.place_deg, station.height_m, station.agency), strict=True)
    )
