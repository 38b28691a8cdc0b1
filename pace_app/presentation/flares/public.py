"""The public function `fit_flare`, and the type that it returns. They are public API, and must not change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

from pace_app.analysis.flares.fit import Flare, checked_change, checked_quiet
from pace_app.analysis.flares.fitted import fit_one
from pace_app.analysis.flares.regions import FlareSolution
from pace_app.analysis.signal.public import Transmitter, link_from_arguments, times_from_argument
from pace_app.base.errors import InputError, quoted
from pace_app.presentation.flares.wording import all_notices, answer
from pace_app.scenario.scenario import Scenario
from pace_app.vlf.ionosphere.profile import WaitProfile


@dataclass(frozen=True)
class FlareFit(Sequence[FlareSolution]):
    """What `fit_flare` found: a sequence of its solutions, the best first, with what they rest on.

    >>> from pace_app import fit_flare
    >>> found = fit_flare("DHO38", "Belgrade", "2010-05-05T23:00", 3.5, 40)
    >>> len(found), found.answer[:26]
    (0, 'No answer: the sun is down')
    """

    solutions: tuple[FlareSolution, ...]
    """None if there is no phase, or the sun is down on part of the path. Check each one's `fits`."""
    quiet_h_prime_km: float | None
    """Of the ionosphere that was assumed before the flare. None if the sun is down and none was given."""
    quiet_beta_per_km: float | None
    answer: str
    """The result in a sentence or two."""
    notices: tuple[str, ...]
    """Sentences on what is doubtful."""

    def __len__(self) -> int:
        return len(self.solutions)

    @overload
    def __getitem__(self, index: int) -> FlareSolution: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[FlareSolution]: ...

    def __getitem__(self, index: int | slice) -> FlareSolution | Sequence[FlareSolution]:
        return self.solutions[index]


def _quiet(quiet_day: Any) -> WaitProfile | None:
    if quiet_day is None:
        return None
    try:
        h_prime_km, beta_per_km = map(float, quiet_day)
    except (TypeError, ValueError):
        raise InputError(f"quiet_day: expected (h_prime_km, beta_per_km), found {quoted(quiet_day)}") from None
    return checked_quiet(h_prime_km, beta_per_km, "quiet_day")


def fit_flare(
    transmitter: str | Transmitter,
    receiver: str | tuple[float, float],
    time: Any,
    delta_db: float,
    delta_deg: float | None,
    quiet_day: tuple[float, float] | None = None,
) -> FlareFit:
    """Find every uniform ionosphere that gives a flare's change in one signal's level and phase.

    `transmitter` and `receiver` are as for `signal`, and `time` is the flare's peak in UTC. `delta_deg` is an advance,
    with any whole turns, or None if there is no phase. `quiet_day` is the h′ in km and the β per km before the flare,
    by default the empirical model's mean along the path. A path's first flare takes seconds, and later ones
    milliseconds. Bad input raises InputError.

    >>> import pace_app
    >>> found = pace_app.fit_flare("DHO38", "Belgrade", "2010-05-05T11:52", 3.46, 40, quiet_day=(74, 0.3))
    >>> [(round(each.h_prime_km), round(each.beta_per_km, 1), each.fits) for each in found]
    [(67, 0.4, True)]
    """
    link, time_utc = link_from_arguments(transmitter, receiver, Scenario()), times_from_argument(time, "time")
    if time_utc.size != 1:
        raise InputError(f"time: expected one date and time, found {time_utc.size:,}")
    advance_deg = math.nan
    if delta_deg is not None and not (isinstance(delta_deg, float) and math.isnan(delta_deg)):  # as pandas has a blank
        advance_deg = checked_change(delta_deg, "delta_deg", is_phase=True)
    flare = Flare(link, time_utc.ravel()[0], checked_change(delta_db, "delta_db"), advance_deg)
    fitted = fit_one(flare, _quiet(quiet_day))
    (fit,) = fitted.fits
    quiet_beta_per_km, quiet_h_prime_km = fit.quiet or (None, None)
    return FlareFit(fit.solutions, quiet_h_prime_km, quiet_beta_per_km, answer(fit), tuple(all_notices(fitted)))
