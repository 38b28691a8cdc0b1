"""The largest error, or the smallest separation, that keeps K within a limit."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize_scalar

from pace_app.base.arrays import Floats
from pace_app.models.airway.collision import normal_density

_BISECTIONS = 45


def first_crossing(k_at: Callable[[float], float], trials: Floats, limit: float) -> float | None:
    """Return the last safe value before `k_at` first exceeds the limit, or None if it never does.

    The search goes through `trials` in order, of which the first must be safe, and then bisects.
    """
    values = [k_at(trials[0])]
    for unsafe in trials[1:]:
        values.append(k_at(unsafe))
        if values[-1] > limit:
            safe = trials[len(values) - 2]
            break
    else:  # K's peak may still lie between two trials
        peak = int(np.argmax(values))
        safe = trials[max(peak - 1, 0)]
        beyond = trials[min(peak + 1, len(trials) - 1)]
        tolerance = {"xatol": 1e-7 * abs(beyond - safe)}
        unsafe = minimize_scalar(lambda x: -k_at(x), bounds=sorted((safe, beyond)), options=tolerance).x
        if k_at(unsafe) <= limit:
            return None
    # Bisection, because K jumps where bounded errors first overlap, and the answer must be on the safe side.
    for _ in range(_BISECTIONS):
        middle = (safe + unsafe) / 2
        safe, unsafe = (middle, unsafe) if k_at(middle) <= limit else (safe, middle)
    return float(safe)


def mixture_separation_nmi(shares: Floats, sigma_nmi: Floats, pilotage_nmi: float, limit: float) -> Floats:
    """Return the smallest safe separation for each row of `shares`, which weights a mixture of Gaussian errors.

    The two aircraft draw from the mixture independently. The answer is infinite for a row of zeros, or where errors are
    so wide that K is within the limit even on the same track.
    """
    used = shares.any(axis=0)
    shares = shares[:, used]
    variance = sigma_nmi[used] ** 2 + pilotage_nmi**2
    pair_sigma_nmi = np.sqrt(variance[:, None] + variance)
    trials_nmi = np.geomspace(1e-3, 1e6, 700)
    k = np.array([(shares @ normal_density(s, pair_sigma_nmi) * shares).sum(axis=1) for s in trials_nmi]).T
    # K falls steadily with separation, and its logarithm is nearly straight between trials.
    falling = -np.log(np.maximum(k, 1e-320))
    found = [np.exp(np.interp(-np.log(limit), row, np.log(trials_nmi))) for row in falling]
    return np.where(k[:, 0] > limit, found, np.inf)
