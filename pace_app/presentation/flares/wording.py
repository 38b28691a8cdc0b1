"""What is said of one fitted flare, and of a set of them."""

import math
from collections import Counter
from typing import Literal

import numpy as np

from pace_app.analysis.flares.fit import Fit
from pace_app.analysis.flares.fitted import Fitted
from pace_app.analysis.flares.regions import (
    DENSITY_HEIGHT_KM,
    ERROR_DB,
    ERROR_DEG,
    MOST_CHI_SQUARED,
    FlareSolution,
    density_range_m3,
    is_at_limit,
)
from pace_app.analysis.flares.response import BETA_SPAN_PER_KM, H_PRIME_SPAN_KM, field_year
from pace_app.analysis.signal.remarks import range_notices
from pace_app.analysis.signal.sunlight import sun_heights_deg
from pace_app.base.numbers import number_text
from pace_app.base.words import first_few, joined_by_and, sentences
from pace_app.presentation.signal.candidates import search_text
from pace_app.presentation.signal.recorded import file_notices, mismatch_notices
from pace_app.vlf.ionosphere.profile import WaitProfile

Outcome = Literal["one", "at the limit", "no change", "several", "nothing fits", "no phase", "sun down", "not measured"]

SEARCHED = "h′ {} to {} km and β {} to {}".format(*H_PRIME_SPAN_KM, *BETA_SPAN_PER_KM)
_UNEVEN_KM = 4
_SOFT_DAY, _SHARP_DAY = WaitProfile(0.3, 74), WaitProfile(0.35, 72)  # both are in common use as a quiet day
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NOTICES: dict[Outcome, str] = {
    "several": "Several separate ionospheres give this change, and this one path cannot tell them apart.",
    "nothing fits": (
        f"No uniform ionosphere within {SEARCHED} fits this change. Check the path and the quiet ionosphere, and that "
        "an advance in phase is positive and not wrapped."
    ),
    "no phase": "There is no phase, and the level alone cannot fix h′ and β, so no solution is given.",
    "sun down": "The sun is down on part or all of the path. A fit needs it all sunlit, so no solution is given.",
}
_WITHIN_ERROR = "The change is within the error assumed, so the quiet ionosphere fits it too."
_COUNTED: dict[Outcome, str] = {
    "one": "with one solution",
    "at the limit": "with one at the limit of the search",
    "no change": "with no significant change",
    "several": "with several",
    "nothing fits": "that nothing fits",
    "no phase": "with no phase",
    "sun down": "with the sun down on the path",
    "not measured": "that cannot be measured",
}


def outcome(fit: Fit) -> Outcome:
    if fit.sun_deg <= 0:
        return "sun down"
    if math.isnan(fit.flare.delta_db):
        return "not measured"
    if not fit.solutions:
        return "no phase"
    if fit.flare.is_within_error:
        return "no change"
    if len(fit.fitting) != 1:
        return "several" if fit.fitting else "nothing fits"
    return "at the limit" if is_at_limit(fit.fitting[0]) else "one"


def power_text(exponent: int) -> str:
    return f"10{str(exponent).translate(_SUPERSCRIPTS)}"


def density_text(density_m3: float) -> str:
    digits, exponent = f"{density_m3:.1e}".split("e")
    return f"{digits}×{power_text(int(exponent))}"


def time_text(time_utc: np.datetime64) -> str:
    return str(time_utc.astype("datetime64[m]")).replace("T", " ")


def h_prime_range_text(solution: FlareSolution) -> str:
    """Write a range of h′, rounded outwards."""
    low, high = math.floor(round(10 * solution.h_prime_low_km, 6)), math.ceil(round(10 * solution.h_prime_high_km, 6))
    return f"{low / 10:.1f} to {high / 10:.1f}"


def beta_range_text(solution: FlareSolution) -> str:
    return f"{solution.beta_low_per_km:.3f} to {solution.beta_high_per_km:.3f}"


def pair_text(profile: WaitProfile | FlareSolution) -> str:
    return f"h′ {profile.h_prime_km:.1f} km, β {profile.beta_per_km:.3f}"


def _solution_text(solution: FlareSolution) -> str:
    return (
        f"h′ {solution.h_prime_km:.1f} km ({h_prime_range_text(solution)}) and β {solution.beta_per_km:.3f} per km "
        f"({beta_range_text(solution)})"
    )


def _change_text(fit: Fit) -> str:
    delta_db, delta_deg = fit.flare.delta_db, fit.flare.delta_deg
    level = f"{number_text(delta_db, 2, signed=True)} dB"
    return level if math.isnan(delta_deg) else f"{level} and {number_text(delta_deg, 1, signed=True)}°"


def _is_higher(fit: Fit, solution: FlareSolution) -> bool:
    """Return whether a solution's whole range of h′ is above the quiet one."""
    return fit.quiet is not None and solution.h_prime_low_km > fit.quiet.h_prime_km


def _level_alone_text(fit: Fit) -> str:
    if fit.flare.is_within_error:
        return "That is also within the error assumed."
    if fit.chi_squared().min() > fit.flare.most_chi_squared:
        return f"No pair within {SEARCHED} gives that level."
    return "Every pair on a curve gives that level, as the plot of the misfit shows."


def _darkness_text(fit: Fit) -> str:
    if (sun_heights_deg(fit.flare.link, np.array([fit.flare.peak_utc])) < 0).all():
        return "No answer: the sun is down all along the path, where a flare has no effect. Check the time in UTC."
    return "No answer: the sun is down on part of the path, so one h′ and β cannot stand for it."


def answer(fit: Fit) -> str:
    """Say what a flare's change gives, or why it gives nothing."""
    kind = outcome(fit)
    if kind == "sun down":
        return _darkness_text(fit)
    if kind == "not measured":
        return f"No answer. {fit.flare.doubts[0]}"
    change, best = _change_text(fit), next(iter(fit.solutions), None)
    if not best:
        return f"No single answer: {change} with no phase cannot fix h′ and β. {_level_alone_text(fit)}"
    if kind == "nothing fits":
        miss = f"with χ² {best.chi_squared:,.1f} where a fit needs {MOST_CHI_SQUARED} or less"
        return f"Nothing fits {change}. The nearest is {pair_text(best)}, {miss}."
    if kind == "several":
        each = "; or ".join(map(_solution_text, fit.fitting))
        return f"{len(fit.fitting)} separate ionospheres give {change}: {each}."
    if kind == "no change":
        return f"No significant change: {change} is within the errors assumed, {ERROR_DB} dB and {ERROR_DEG}°."
    if kind == "at the limit":
        return f"No firm answer: the best fit to {change} is at the limit of the search, {_solution_text(best)}."
    span = " to ".join(map(density_text, density_range_m3(fit.chi_squared())))
    density = f"{density_text(best.density_74_km_m3)} electrons per m³ at {DENSITY_HEIGHT_KM} km ({span})"
    return f"{change} gives {_solution_text(best)}, and {density}."


def quiet_text(fit: Fit) -> str:
    """Say which quiet ionosphere a fit starts from, and what another would give."""
    if not (fit.quiet and fit.response):
        return ""
    h_prime_km, model = fit.quiet.h_prime_km, fit.flare.link.scenario.ionosphere.title
    source = "as given" if fit.is_quiet_given else f"the mean of the {model} along the path at the peak"
    text = f"The quiet ionosphere is assumed: {pair_text(fit.quiet)}, {source}."
    if not fit.fitting or fit.flare.is_within_error:
        return text
    quiet = max(_SOFT_DAY, _SHARP_DAY, key=lambda each: abs(each.h_prime_km - h_prime_km))
    other = fit.from_quiet(quiet)
    found = "; or ".join(
        pair_text(each) + (" (at the limit)" if is_at_limit(each) else "") for each in other.fitting[:3]
    )
    result = f"the fit would be {found}" if found else "nothing would fit"
    ranges = f"Ranges are 95% for errors of {ERROR_DB} dB and {ERROR_DEG}°, with that taken as exact."
    return f"{text} {ranges} With a quiet {pair_text(quiet)} instead, {result}."


def flare_notices(fit: Fit) -> list[str]:
    """Return the notices on one flare. Flares with the same trouble get the same words."""
    found = [_NOTICES.get(outcome(fit), ""), *fit.flare.doubts]
    if any(map(is_at_limit, fit.fitting)):
        found.append(f"A best point is at the limit of the search, {SEARCHED}. Try another quiet ionosphere.")
    elif any(each.touches_edge for each in fit.fitting):
        found.append(f"A range is cut short by the limit of the search, {SEARCHED}.")
    if fit.fitting and all(_is_higher(fit, each) for each in fit.fitting):
        found.append("A flare lowers h′, and this change raises it. It may be no flare, or its phase may be reversed.")
    if fit.response and fit.flare.is_within_error:
        found.append(_WITHIN_ERROR)
    if fit.response and fit.quiet_spread_km > _UNEVEN_KM:
        found.append(f"The sun is low on part of the path, so the quiet h′ varies by over {_UNEVEN_KM} km along it.")
    return list(filter(None, found))


def remarks(fit: Fit, solution: FlareSolution) -> list[str]:
    """Return a few words for each reason to doubt one of a flare's solutions, for a table."""
    reasons = {
        f"one of {len(fit.fitting)}": len(fit.fitting) > 1,
        "at the limit" if is_at_limit(solution) else "cut short": solution.touches_edge,
        "h′ rises": _is_higher(fit, solution),
        "low sun": fit.quiet_spread_km > _UNEVEN_KM,
        "see notice": bool(fit.flare.doubts),
    }
    return [words for words, applies in reasons.items() if applies]


def further_notices(fit: Fit) -> list[str]:
    """Return a flare's notices that its `answer` does not already give."""
    said = _NOTICES["no phase"], _NOTICES["sun down"], _NOTICES["several"], _WITHIN_ERROR
    answered = answer(fit)
    return [each for each in flare_notices(fit) if each not in said and each not in answered]


def source_notices(fitted: Fitted) -> list[str]:
    """Return the notices on the file and the path."""
    found = list(fitted.notices)
    if screened := fitted.screened:
        found += file_notices(screened)
    return found + range_notices(fitted.link)


def all_notices(fitted: Fitted) -> list[str]:
    """Return the notices on the file and the path, and then each trouble once, with the flares that have it."""
    peaks: dict[str, list[str]] = {}
    for fit in fitted.fits:
        for notice in flare_notices(fit):
            peaks.setdefault(notice, []).append(time_text(fit.flare.peak_utc))
    is_alone = len(fitted.fits) == 1
    found = [notice if is_alone else f"{first_few(times, 2)}: {notice}" for notice, times in peaks.items()]
    if fitted.screened:  # an empty list of flares must not pass for a quiet sun, so it gets the whole summary
        found += mismatch_notices(fitted.screened.channel, fitted.link) if fitted.fits else summary(fitted)
    return source_notices(fitted) + found


def _trend_text(fitted: Fitted) -> str:
    if not (trend := fitted.flux_trend()):
        return ""
    way = "falls" if trend.km_per_decade < 0 else "rises"
    at_limit = sum(is_at_limit(fit.fitting[0]) for fit in fitted.with_flux)
    some = f", {at_limit:,} of them at the limit" if at_limit else ""
    slope = f"{abs(trend.km_per_decade):.1f} ± {trend.slope_error_km:.1f} km for each decade of X-ray flux"
    return f"h′ {way} by {slope}, over the {trend.flare_count:,} that have a flux and one solution{some}."


def _counts_text(fitted: Fitted) -> str:
    counts = Counter(map(outcome, fitted.fits))
    parts = [f"{counts[kind]:,} {words}" for kind, words in _COUNTED.items() if counts[kind]]
    return f"Of {len(fitted.fits):,} flares: {joined_by_and(parts)}." if len(fitted.fits) > 1 else ""


def summary(fitted: Fitted) -> list[str]:
    """Return lines on the whole set: any search of a recording, how the flares fared, and the trend with flux."""
    lines = [sentences(_counts_text(fitted), _trend_text(fitted))]
    if screened := fitted.screened:
        is_own = list(fitted.marks) != screened.search.candidates
        own = "The flares below are as you marked them." if fitted.marks else "You have removed them."
        no_phase = "This recording has no phase, so no flare in it can give one h′ and β."
        lines.insert(0, sentences(search_text(screened), own if is_own else ""))
        if screened.channel.phase_deg is None:
            lines[1] = no_phase
        lines += mismatch_notices(screened.channel, fitted.link)
    return list(filter(None, lines))


def conditions(fitted: Fitted) -> str:
    """Say in a line what the fits rest on."""
    link, screened = fitted.link, fitted.screened
    parts = [
        f"{link.frequency_khz:g} kHz",
        f"short path of {link.length_km:,.0f} km",
        "one Wait profile all along it",
        f"ranges at 95% for assumed errors of {ERROR_DB} dB and {ERROR_DEG}°",
        f"magnetic field of {field_year(link)}" + ("" if link.scenario.year else " for every date"),
        f"ground from {link.scenario.ground.name}" if link.scenario.ground else "",
        "a rise in the file's phase taken as an advance" if screened and screened.channel.phase_deg is not None else "",
        "changes from each start, with no drift taken out" if fitted.screened else "",
    ]
    return f"Fitted through a model, not measured: {' · '.join(filter(None, parts))}."
