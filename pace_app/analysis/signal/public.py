"""The public function `signal`, with the types that it takes and returns. They are public API, and must not change."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pace_app.analysis.signal.link import Link, Options, coordinates_name, find_receiver, find_transmitter, link_of
from pace_app.analysis.signal.remarks import notices
from pace_app.analysis.signal.solve import SolvedSignal, signal_through_time, with_night_range
from pace_app.analysis.signal.times import year_of
from pace_app.base.arrays import Floats, Times
from pace_app.base.errors import InputError, quoted
from pace_app.base.work import Progress, part, silent
from pace_app.earth.sites import Site
from pace_app.models.network.stations import Station
from pace_app.models.omega.network import NOMINAL_POWER_KW
from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.scenario.omega.schema import VlfStationChange
from pace_app.scenario.scenario import YEAR_RANGE, Scenario
from pace_app.scenario.settings import SettingError

_ARGUMENTS = Options("transmitter", "receiver", "frequency_khz", "power_kw")
_MOST_TIMES = 5_000_000


@dataclass(frozen=True)
class Transmitter:
    """A transmitter of your own: where it stands, its frequency from 10 to 60 kHz, and the power that it radiates.

    >>> from pace_app import Transmitter, signal
    >>> cutler = Transmitter(lat_deg=44.645, lon_deg=-67.282, frequency_khz=24, power_kw=1000)
    >>> round(float(signal(cutler, "Dublin, Ireland", "2024-06-24T14:00").amplitude_db))
    65
    """

    lat_deg: float
    lon_deg: float
    frequency_khz: float
    power_kw: float = NOMINAL_POWER_KW

    def __post_init__(self) -> None:
        settings = {key.removesuffix("_deg"): np.nan if value is None else value for key, value in asdict(self).items()}
        try:
            VlfStationChange(**settings)
        except SettingError as error:
            key = f"{error.key}_deg" if error.key in ("lat", "lon") else error.key
            raise InputError(f"{key}: {error.cause}") from None


@dataclass(frozen=True)
class Ionosphere:
    """The lower ionosphere: the model "empirical" or "lwpc", under any flare; or one h′ and β for everywhere.

    The figures for the day replace the model's under an overhead sun, and those for the night replace its night.

    >>> from pace_app import Ionosphere
    >>> Ionosphere(flare_class="X1").profile(zenith_deg=[20, 120])[0].round(1)
    array([62.5, 85.1])
    >>> Ionosphere(h_prime_km=74, beta_per_km=0.3).profile(zenith_deg=[20, 120])
    (array([74., 74.]), array([0.3, 0.3]))
    >>> Ionosphere(night_h_prime_km=87).profile(zenith_deg=[120])
    (array([87.]), array([0.63]))
    """

    model: str = "empirical"
    flare_class: str | None = None
    h_prime_km: float | None = None
    beta_per_km: float | None = None
    day_h_prime_km: float | None = None
    day_beta_per_km: float | None = None
    night_h_prime_km: float | None = None
    night_beta_per_km: float | None = None

    def __post_init__(self) -> None:
        IonosphereSettings(**asdict(self))

    def profile(self, zenith_deg: ArrayLike, frequency_khz: float = 24.0) -> tuple[Floats, Floats]:
        """Return h′ in km and β per km under each solar zenith angle, in the steps that `signal` uses.

        They are for outside the polar caps. Only LWPC's night depends on the frequency.
        """
        zenith_deg = np.asarray(zenith_deg, dtype=float)
        if not ((zenith_deg >= 0) & (zenith_deg <= 180)).all():
            raise InputError("zenith_deg: expected angles from 0 to 180")
        checked_khz = Scenario(frequency_khz=frequency_khz).frequency_khz
        cos_zenith = np.asarray(np.cos(np.radians(zenith_deg)))
        chosen = IonosphereSettings(**asdict(self)).profiles_under(cos_zenith, checked_khz)
        return chosen[..., 1], chosen[..., 0]


@dataclass(frozen=True, eq=False)
class Signal:
    """What `signal` found. Each array has the shape of the times that were asked for.

    >>> from pace_app import signal
    >>> found = signal("DHO38", (44.85, 20.39), ["2024-06-24T00:00", "2024-06-24T12:00"])
    >>> (found.amplitude_db - found.noise_db).shape, found.notices
    ((2,), ("DHO38's power is nominal and second-hand.",))
    """

    time_utc: Times
    amplitude_db: Floats
    """The vertical field by the short path, in dB above 1 µV/m."""
    phase_deg: Floats
    """From −180 to 180, against a wave at the speed of light. An advance is positive."""
    noise_db: Floats
    """The month's median atmospheric noise in 100 Hz, in dB above 1 µV/m."""
    notices: tuple[str, ...]
    """Sentences on what is assumed or rough."""
    typical_db: Floats | None = None
    """With `nights=True`, the mean in dB of the amplitudes under five night-time ionospheres. Otherwise None."""
    night_low_db: Floats | None = None
    """With `nights=True`, the lowest of those five. It is a guide to how nights vary, and no confidence limit."""
    night_high_db: Floats | None = None
    """With `nights=True`, the highest of those five."""


def _site(option: str, place: Any) -> Site:
    try:
        lat_deg, lon_deg = map(float, place)
    except (TypeError, ValueError):
        lat_deg = lon_deg = np.nan
    if not (-90 <= lat_deg <= 90 and -180 <= lon_deg <= 360):
        raise InputError(f"{option}: expected a name, or (lat, lon) in degrees; found {quoted(place)}")
    return Site("", coordinates_name(lat_deg, lon_deg), lat_deg, lon_deg)


def _station(transmitter: object, scenario: Scenario) -> Station:
    if isinstance(transmitter, Transmitter):
        site = _site("transmitter", (transmitter.lat_deg, transmitter.lon_deg))
        return Station.at(site, transmitter.power_kw)._replace(frequency_khz=transmitter.frequency_khz)
    station = find_transmitter(transmitter, scenario, "transmitter") if isinstance(transmitter, str) else None
    if not station or not station.frequency_khz:
        raise InputError(f"transmitter: expected a call sign or a Transmitter, found {quoted(transmitter)}")
    return station


def times_from_argument(times: Any, name: str = "times") -> Times:
    """Return a public function's argument as times in UTC, or raise an InputError that gives its `name`."""
    try:
        given = np.asarray(times)
        is_bare_number = given.dtype.kind in "iufbcm" and given.size > 0
        time_utc = (
            np.array(np.datetime64("NaT")) if is_bare_number else given.astype("datetime64[us]").astype("datetime64[s]")
        )
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name}: expected dates and times in UTC; {error}") from None
    years = year_of(time_utc)
    if np.isnat(time_utc).any() or ((years < YEAR_RANGE[0]) | (years > YEAR_RANGE[1])).any():
        raise InputError(f"{name}: expected dates and times in UTC, from {YEAR_RANGE[0]} to {YEAR_RANGE[1]}")
    if time_utc.size > _MOST_TIMES:
        raise InputError(f"{name}: expected at most {_MOST_TIMES:,}, found {time_utc.size:,}")
    return time_utc


def link_from_arguments(transmitter: object, receiver: object, scenario: Scenario) -> Link:
    """Build the link that a public function's `transmitter` and `receiver` name."""
    site = find_receiver(receiver, scenario, "receiver") if isinstance(receiver, str) else _site("receiver", receiver)
    return link_of(_station(transmitter, scenario), site, scenario, options=_ARGUMENTS)


def _with_nights(found: Signal, solved: SolvedSignal, progress: Progress) -> Signal:
    """Return what `signal` found, with the mean and the range of five nights."""
    solved = with_night_range(solved, progress)
    if solved.typical_db is None or solved.night_range_db is None:
        found = replace(found, notices=(*found.notices, "A uniform ionosphere has no night, so all five are the same."))
        levels_db = [solved.amplitude_db.copy() for _ in range(3)]
    else:
        levels_db = [solved.typical_db, *solved.night_range_db]
    typical_db, low_db, high_db = (each.reshape(found.time_utc.shape) for each in levels_db)
    return replace(found, typical_db=typical_db, night_low_db=low_db, night_high_db=high_db)


def signal(
    transmitter: str | Transmitter,
    receiver: str | tuple[float, float],
    times: Any,
    *,
    ionosphere: str | Ionosphere = "empirical",
    year: int | None = None,
    nights: bool = False,
    progress: Progress | None = None,
) -> Signal:
    """Compute one transmitter's modelled amplitude, phase and noise at one receiver, solving directly for each time.

    `transmitter` is a call sign, an Omega station's name or a `Transmitter`. `receiver` is a city, an airport's code
    or (lat, lon) in degrees north and east. `times` is anything that numpy turns into datetime64, in UTC.
    `year` is the magnetic field's, by default each time's own. With `nights`, four other night-time ionospheres are
    solved too, which gives `typical_db`, `night_low_db` and `night_high_db`. Bad input raises InputError.

    >>> import numpy as np, pace_app
    >>> times = np.arange("2024-06-24", "2024-06-25", 10, dtype="datetime64[m]")
    >>> pace_app.signal("NAA", "Tunis", times).amplitude_db.shape
    (144,)
    >>> midnight = pace_app.signal("GQD", "Rome", "2024-12-24T00:00", nights=True)
    >>> bool(midnight.night_low_db < midnight.typical_db < midnight.night_high_db)
    True
    """
    settings = asdict(ionosphere) if isinstance(ionosphere, Ionosphere) else {"model": ionosphere}
    scenario, time_utc = Scenario(ionosphere=settings, year=year), times_from_argument(times)
    link = link_from_arguments(transmitter, receiver, scenario)
    progress, share = progress or silent, 0.25 if nights else 1
    solved = signal_through_time(link, time_utc.ravel(), part(progress, 0, share))
    amplitude_db, phase_deg, noise_db = (
        each.reshape(time_utc.shape) for each in (solved.amplitude_db, solved.phase_deg, solved.noise_db)
    )
    found = Signal(time_utc, amplitude_db, phase_deg, noise_db, tuple(notices(solved)) if time_utc.size else ())
    return _with_nights(found, solved, part(progress, share, 1)) if nights else found
