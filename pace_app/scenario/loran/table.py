"""A scenario's [loran] table: the accuracy that is needed, the corrections, the receiver and the losses."""

from collections.abc import Mapping
from typing import Annotated, Self, get_args

from pydantic import BeforeValidator, model_validator

from pace_app.base.errors import quoted
from pace_app.earth.coordinates import place_text
from pace_app.earth.sites import Site
from pace_app.models.loran.range_errors import Corrections
from pace_app.scenario.settings import SettingError, Settings, number_from, one_of
from pace_app.scenario.values import Name, with_place_resolved

MOST_REFERENCES = 200
LARGEST_LIMIT_M, LARGEST_JITTER_M, LONGEST_INTEGRATION_S = 100_000, 1000, 3600
MOST_DB = 100
USUAL_RANGE_KM = 1500.0  # McCullough and others' 800 nmi; beyond it the sky wave swamps the ground wave
RANGE_LIMITS_KM = (10, 5000)
USUAL_LAND_CAP_S_M = 0.003  # chosen on sixty published corrections, which the climate map alone puts far too low
LAND_CAP_LIMITS_S_M = (1e-5, 1)

_Decibels = Annotated[float, number_from(-MOST_DB, MOST_DB)]


def _is_pair(given: object) -> bool:
    return isinstance(given, list | tuple) and len(given) == 2 and all(isinstance(n, int | float) for n in given)


class ReferencePlace(Settings):
    """Where a differential reference stands. It may be given as a place's name, as [lat, lon], or as a table."""

    name: Name = ""
    lat: Annotated[float, number_from(-90, 90)]
    lon: Annotated[float, number_from(-180, 360)]

    @model_validator(mode="before")
    @classmethod
    def _by_place(cls, given: object) -> object:
        return with_place_resolved(given, takes_its_name=True)


def _as_tables(given: object) -> object:
    listed = [given] if isinstance(given, str | Mapping) or _is_pair(given) else given
    if not isinstance(listed, list | tuple):
        raise ValueError("expected a list of places")
    if len(listed) > MOST_REFERENCES:
        raise SettingError("", f"expected at most {MOST_REFERENCES}, found {len(listed):,}")
    tables = []
    for each in listed:
        if isinstance(each, str):
            tables.append({"place": each})
        elif _is_pair(each):
            tables.append(dict(zip(("lat", "lon"), each, strict=True)))
        elif isinstance(each, Mapping | ReferencePlace):
            tables.append(each)  # type: ignore[arg-type]
        else:
            raise SettingError("", f"expected a place's name or [lat, lon], found {quoted(each)}")
    return tables


class Loran(Settings):
    """The [loran] table."""

    limit_m: Annotated[float, number_from(0, LARGEST_LIMIT_M, above=True)] = 20.0
    corrections: Annotated[Corrections, one_of(*get_args(Corrections))] = "repeatable"
    references: Annotated[tuple[ReferencePlace, ...], BeforeValidator(_as_tables)] = ()
    snr_db: _Decibels = -10.0
    jitter_m: Annotated[float, number_from(0, LARGEST_JITTER_M)] = 4.0
    integration_s: Annotated[float, number_from(0.01, LONGEST_INTEGRATION_S)] = 5.0
    max_range_km: Annotated[float, number_from(*RANGE_LIMITS_KM)] = USUAL_RANGE_KM
    noise_credit_db: _Decibels = 0.0
    loss_db: _Decibels = 0.0
    land_cap_s_m: Annotated[float, number_from(*LAND_CAP_LIMITS_S_M)] = USUAL_LAND_CAP_S_M

    @model_validator(mode="after")
    def _references_if_differential(self) -> Self:
        if self.corrections == "differential" and not self.references:
            raise SettingError("references", "differential corrections need at least one reference station; found none")
        return self

    @property
    def reference_sites(self) -> tuple[Site, ...]:
        """The references' sites. Each has its number in the list as its id."""
        return tuple(
            Site(str(number), each.name or place_text(each.lat, each.lon), each.lat, each.lon)
            for number, each in enumerate(self.references)
        )
