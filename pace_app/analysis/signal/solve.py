"""A link's amplitude, phase and noise, through time or along its path, from the same solver as the maps."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.sunlight import lowest_sun_deg
from pace_app.analysis.signal.times import year_of
from pace_app.base.arrays import Floats, Ints, Times
from pace_app.base.work import Progress, silent, stages
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sun import sun_direction, sun_direction_at
from pace_app.models.network.stations import Station
from pace_app.models.omega.network import gain_db
from pace_app.scenario.scenario import Scenario
from pace_app.systems.omega.coverage_source import environment_of
from pace_app.vlf.environment import Environment
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM
from pace_app.vlf.noise import atmospheric_noise
from pace_app.vlf.waveguide import CURVE_PARTS

if TYPE_CHECKING:  # it loads the compiler, so it is imported only to solve
    from pace_app.vlf.globe import Trace

_TIMES_AT_ONCE = 60_000  # a year at ten-minute steps
# What four other nights add to β and h′. About the empirical night they give β 0.53 and 0.70, and h′ ± 1.2 km.
_OTHER_NIGHTS = ((0, -1.2), (0, 1.2), (-0.10, 0), (0.07, 0))


class SolvedSignal(NamedTuple):
    """A link's amplitude, phase and noise at some points.

    Arrays by point. The points are times at the receiver, or else ranges along the path at one time.
    """

    link: Link
    time_utc: Times
    range_km: Floats | None
    amplitude_db: Floats  # above 1 µV/m
    phase_deg: Floats  # from −180 to 180, against a wave at the speed of light; an advance is positive
    noise_db: Floats  # the median, above 1 µV/m in 100 Hz
    path: "Trace | None" = None  # with its ground and its night, if the points are ranges
    night_range_db: Floats | None = None  # the lowest and the highest amplitude of five nights
    typical_db: Floats | None = None  # the mean of those five, in dB

    @property
    def expected_db(self) -> Floats:
        """The best guess at a real day's amplitude: the mean of five nights, if those have been solved."""
        return self.amplitude_db if self.typical_db is None else self.typical_db

    def at(self, points: Ints) -> "SolvedSignal":
        """Return a signal through time at only some of its points."""
        return SolvedSignal._make(each[..., points] if isinstance(each, np.ndarray) else each for each in self)

    @property
    def years(self) -> list[int]:
        """The years whose magnetic fields were asked for."""
        own_year = self.link.scenario.year
        return [own_year] if own_year else np.unique(year_of(self.time_utc)).tolist()


def _environment(link: Link, year_of_date: int) -> Environment:
    """Return the world that a link's signal crosses, with the ionosphere in fine steps."""
    environment = environment_of(link.scenario, link.frequency_khz, is_fine=True)
    return environment._replace(year=link.scenario.year or year_of_date)


def _noise_db(link: Link, lat_deg: Floats, lon_deg: Floats, time_utc: Times) -> Floats:
    """Return the median noise in dB above 1 µV/m, by time and place."""
    months = time_utc.astype("datetime64[M]").astype(int) % 12 + 1
    hours = (time_utc - time_utc.astype("datetime64[D]")) / np.timedelta64(1, "h")
    noise_db = np.empty((len(time_utc), len(lat_deg)))
    for month in np.unique(months).tolist():
        chosen = months == month
        noise_db[chosen] = atmospheric_noise(lat_deg, lon_deg, month, hours[chosen], link.frequency_khz)[0]
    return noise_db + link.scenario.noise_offset_db


def _fields(links: Sequence[Link], time_utc: Times, progress: Progress) -> tuple[Floats, Floats]:
    """Return the amplitude in dB and the phase in degrees, by link and time. The links differ only in ionosphere."""
    from pace_app.vlf.globe import propagate_one

    amplitude_db, phase_deg = np.empty((2, len(links), len(time_utc)))
    years = year_of(time_utc)
    of_each_year = (np.flatnonzero(years == year) for year in np.unique(years))
    batches = [
        some for rows in of_each_year for some in np.array_split(rows, len(links) * len(rows) // _TIMES_AT_ONCE + 1)
    ]
    for chosen, stage in zip(batches, stages(progress, len(batches)), strict=True):
        environments = [_environment(link, int(years[chosen[0]])) for link in links]
        sun = sun_direction_at(time_utc[chosen])
        for number, arrival in enumerate(propagate_one(links[0].arc, sun, environments, CURVE_PARTS, stage)):
            amplitude_db[number, chosen], phase_deg[number, chosen] = arrival.amplitude_db[0], arrival.phase_deg[0]
    return amplitude_db + gain_db(links[0].transmitter), phase_deg


def signal_through_time(link: Link, time_utc: Times, progress: Progress = silent) -> SolvedSignal:
    """Solve a link's amplitude, phase and noise at the receiver, at each of these times."""
    (amplitude_db,), (phase_deg,) = _fields([link], time_utc, progress)
    noise_db = _noise_db(link, np.array([link.receiver.lat_deg]), np.array([link.receiver.lon_deg]), time_utc)[:, 0]
    return SolvedSignal(link, time_utc, None, amplitude_db, phase_deg, noise_db)


def with_night_range(signal: SolvedSignal, progress: Progress = silent) -> SolvedSignal:
    """Return a signal through time with the range and the mean of its amplitude over five night-time ionospheres.

    Under a uniform ionosphere, which has no night, the signal is returned as it is.
    """
    link = signal.link
    if link.scenario.ionosphere.uniform:
        return signal
    night = link.scenario.ionosphere.resolved(link.frequency_khz)["night"]
    others = [
        link.with_settings(
            {
                "ionosphere.night_beta_per_km": np.clip(night.beta_per_km + more_per_km, *BETA_RANGE_PER_KM),
                "ionosphere.night_h_prime_km": np.clip(night.h_prime_km + higher_km, *H_PRIME_RANGE_KM),
            }
        )
        for more_per_km, higher_km in _OTHER_NIGHTS
    ]
    amplitudes_db = np.tile(signal.amplitude_db, (1 + len(others), 1))
    has_night = lowest_sun_deg(link, signal.time_utc) <= 0  # at other times the five are the same
    amplitudes_db[1:, has_night] = _fields(others, signal.time_utc[has_night], progress)[0]
    range_db = np.array([np.min(amplitudes_db, axis=0), np.max(amplitudes_db, axis=0)])
    return signal._replace(night_range_db=range_db, typical_db=np.mean(amplitudes_db, axis=0))


def signal_along_path(link: Link, moment_utc: np.datetime64, progress: Progress = silent) -> SolvedSignal:
    """Solve a link's amplitude, phase and noise at each range along its path, at one moment."""
    from pace_app.vlf.globe import trace

    time_utc = np.array([moment_utc])
    environment = _environment(link, int(year_of(moment_utc)))
    path = trace(link.arc, sun_direction_at(time_utc), environment, progress, CURVE_PARTS)
    places = sphere.lat_lon_deg(link.arc.point(path.end_km / sphere.RADIUS_KM))
    return SolvedSignal(
        link=link,
        time_utc=time_utc,
        range_km=path.end_km,
        amplitude_db=path.arrival.amplitude_db[:, 0] + gain_db(link.transmitter),
        phase_deg=path.arrival.phase_deg[:, 0],
        noise_db=_noise_db(link, *places, time_utc)[0],
        path=path,
    )


def station_trace(
    scenario: Scenario, station: Station, receiver: Places, month: int, hour: int, progress: Progress
) -> "Trace":
    """Trace a station's signal at 10 kW along its path to one place, at a month and hour as the maps take them."""
    from pace_app.vlf.globe import trace

    arc = sphere.Arc.between(sphere.unit_vector(*station.site.place_deg), receiver.points)
    return trace(
        arc,
        sun_direction(month, [hour], scenario.field_year),
        environment_of(scenario, station.frequency_khz),
        progress,
    )
