"""A link's amplitude, phase and noise, through time or along its path, from the same solver as the maps."""

from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.times import year_of
from pace_app.base.arrays import Floats, Times
from pace_app.base.work import Progress, part, silent
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sun import sun_direction, sun_direction_at
from pace_app.models.omega.network import Station
from pace_app.scenario.scenario import Scenario
from pace_app.systems.omega.coverage_source import environment_of
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import Trace, propagate, trace
from pace_app.vlf.noise import atmospheric_noise

_POINTS_PER_SEGMENT = 5  # every 20 km, which shows each null between modes


class Signal(NamedTuple):
    """A link's amplitude, phase and noise at some points.

    Arrays by point. The points are times at the receiver, or else ranges along the path at one time.
    """

    link: Link
    time_utc: Times
    range_km: Floats | None
    amplitude_db: Floats  # above 1 µV/m
    phase_deg: Floats  # from −180 to 180, against a wave at the speed of light; an advance is positive
    noise_db: Floats  # the median, above 1 µV/m in 100 Hz
    path: Trace | None = None  # with its ground and its night, if the points are ranges

    @property
    def years(self) -> list[int]:
        """The years whose magnetic fields were asked for."""
        own_year = self.link.scenario.year
        return [own_year] if own_year else np.unique(year_of(self.time_utc)).tolist()


def _environment(link: Link, year_of_date: int) -> Environment:
    return environment_of(link.scenario)._replace(year=link.scenario.year or year_of_date)


def _noise_db(link: Link, lat_deg: Floats, lon_deg: Floats, time_utc: Times) -> Floats:
    """The median noise in dB above 1 µV/m, by time and place."""
    months = time_utc.astype("datetime64[M]").astype(int) % 12 + 1
    hours = (time_utc - time_utc.astype("datetime64[D]")) / np.timedelta64(1, "h")
    noise_db = np.empty((len(time_utc), len(lat_deg)))
    for month in np.unique(months).tolist():
        chosen = months == month
        noise_db[chosen] = atmospheric_noise(lat_deg, lon_deg, month, hours[chosen], link.scenario.frequency_khz)[0]
    return noise_db + link.scenario.noise_offset_db


def signal_through_time(link: Link, time_utc: Times, progress: Progress = silent) -> Signal:
    amplitude_db, phase_deg = np.empty((2, len(time_utc)))
    years = np.unique(year_of(time_utc)).tolist()
    for done, year in enumerate(years):
        chosen = year_of(time_utc) == year
        stage = part(progress, done / len(years), (done + 1) / len(years))
        arrival = propagate(link.arc, sun_direction_at(time_utc[chosen]), _environment(link, year), stage)
        amplitude_db[chosen], phase_deg[chosen] = arrival.amplitude_db[0], arrival.phase_deg[0]
    noise_db = _noise_db(link, np.array([link.receiver.lat_deg]), np.array([link.receiver.lon_deg]), time_utc)[:, 0]
    return Signal(link, time_utc, None, amplitude_db + link.transmitter.gain_db, phase_deg, noise_db)


def signal_along_path(link: Link, moment_utc: np.datetime64, progress: Progress = silent) -> Signal:
    time_utc = np.array([moment_utc])
    environment = _environment(link, int(year_of(moment_utc)))
    path = trace(link.arc, sun_direction_at(time_utc), environment, progress, _POINTS_PER_SEGMENT)
    places = sphere.lat_lon_deg(link.arc[np.zeros(len(path.end_km), dtype=int)].point(path.end_km / sphere.RADIUS_KM))
    return Signal(
        link=link,
        time_utc=time_utc,
        range_km=path.end_km,
        amplitude_db=path.arrival.amplitude_db[:, 0] + link.transmitter.gain_db,
        phase_deg=path.arrival.phase_deg[:, 0],
        noise_db=_noise_db(link, *places, time_utc)[0],
        path=path,
    )


def station_trace(
    scenario: Scenario, station: Station, receiver: Places, month: int, hour: int, progress: Progress
) -> Trace:
    """A station's signal at 10 kW along its path to one place, at one of the maps' times."""
    arc = sphere.Arc.between(sphere.unit_vector(*station.site.place_deg), receiver.points)
    return trace(arc, sun_direction(month, [hour], scenario.field_year), environment_of(scenario), progress)
