"""From a scenario to its model. Signals and noise are kept in memory, so an edit computes only what it changes."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from pace_app.base import disk_cache
from pace_app.base.files import fingerprint
from pace_app.base.recent import Recent
from pace_app.base.work import Progress, on_all_cores
from pace_app.earth.grid import Grid
from pace_app.earth.places import Places
from pace_app.groundwave.ground import coastal_ground_map
from pace_app.groundwave.radials import Arrivals, Source, arrivals_at
from pace_app.models.loran.noise import NoiseTable
from pace_app.models.loran.service import LoranModel, MonthKind, Ranging
from pace_app.models.loran.signals import Receiver
from pace_app.models.network.reliability import month_outages
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import Scenario, own_table, signals_needed
from pace_app.vlf.ground import GroundMap
from pace_app.vlf.ground_file import read_ground_map
from pace_app.vlf.noise import mid_season

# By whether the places are a grid, so that a pin or a route never pushes out what a map needs.
_ARRIVALS = {True: Recent[Arrivals](64), False: Recent[Arrivals](256)}
_NOISE = {True: Recent[NoiseTable](2), False: Recent[NoiseTable](4)}


@lru_cache(maxsize=4)
def _ground(land_cap_s_m: float, path: Path | None, version: object) -> GroundMap:
    coastal = coastal_ground_map(land_cap_s_m)
    return read_ground_map(path, coastal) if path else coastal


def _arrivals(sources: Sequence[Source], places: Places, progress: Progress) -> list[Arrivals]:
    recent = _ARRIVALS[isinstance(places, Grid)]
    keys = {source: (source.key, source.range_km, places.key) for source in sources}
    found = {source: kept for source, key in keys.items() if (kept := recent.find(key))}
    if lacking := [source for source in keys if source not in found]:
        computed = on_all_cores(lambda source: arrivals_at(source, places), lacking, progress)
        found |= {source: recent.keep(keys[source], each) for source, each in zip(lacking, computed, strict=True)}
        disk_cache.trim()
    return [found[source] for source in sources]


def model_for(scenario: Scenario, places: Places, progress: Progress) -> LoranModel:
    """Build a scenario's model at some places. Raise InputError if its file of ground is bad."""
    table, stations = own_table(scenario, Loran), scenario.transmitters
    ground = _ground(table.land_cap_s_m, scenario.ground, scenario.ground and fingerprint(scenario.ground))
    sources = [Source(station.site.place_deg, ground, table.max_range_km) for station in stations]
    seasons, outages = tuple(sorted(set(map(mid_season, scenario.months)))), [each.outages for each in stations]
    times = places, seasons, scenario.hours
    return LoranModel(
        stations=stations,
        arrivals=_arrivals(sources, places, progress),
        noise_table=_NOISE[isinstance(places, Grid)].get(times, lambda: NoiseTable(*times)),
        months=[
            MonthKind(seasons.index(mid_season(month)), month_outages(outages, month, scenario.maintenance))
            for month in scenario.months
        ],
        receiver=Receiver(table.limit_m, table.snr_db, signals_needed(scenario)),
        ranging=Ranging(
            corrections=table.corrections,
            references_deg=tuple(site.place_deg for site in table.reference_sites),
            jitter_m=table.jitter_m,
            integration_s=table.integration_s,
            loss_db=table.loss_db,
            noise_credit_db=table.noise_credit_db,
        ),
    )
