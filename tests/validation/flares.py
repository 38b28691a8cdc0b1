"""The fit of flares: against other people's published fits, and against flares made up by direct solutions."""

import numpy as np

from pace_app import Ionosphere, Scenario, fit_flare, signal
from pace_app.analysis.flares.fit import Flare, fit_flares
from pace_app.analysis.flares.fitted import Fitted
from pace_app.analysis.flares.regions import ERROR_DB, ERROR_DEG
from pace_app.analysis.flares.response import BETA_PER_KM, H_PRIME_KM, response_of
from pace_app.analysis.signal.public import link_from_arguments
from pace_app.base.angles import wrapped_deg
from pace_app.vlf.ionosphere.profile import WaitProfile
from tests.validation import Figure
from tests.validation.recordings import absence_of, recorded_series, sample_rows

BELGRADE, KAMCHATKA = (44.85, 20.38), (53.09, 158.55)
SOFT_DAY, SHARP_DAY = (74, 0.3), (72, 0.35)
_MATCH_KM = 1


def _differences(rows, quiet_day, year=None):
    """Our best solution's h′ and β less the published ones."""
    link = link_from_arguments("DHO38", BELGRADE, Scenario(year=year))
    fits = fit_flares([_flare(link, row) for row in rows], quiet_day and WaitProfile(*quiet_day[::-1]))
    ours = [(fit.solutions[0].h_prime_km, fit.solutions[0].beta_per_km) for fit in fits]
    return np.array(ours) - [(float(row["h_prime_km"]), float(row["beta_per_km"])) for row in rows]


def _flare(link, row):
    changes = (float(row[name]) for name in ("delta_amplitude_db", "delta_phase_deg", "flux_w_m2"))
    return Flare(link, np.datetime64(row["peak_utc"].rstrip("Z"), "s"), *changes)


def published_agreement():
    if absent := absence_of("belgrade_flares.csv"):
        return absent
    rows = [row for row in sample_rows("belgrade_flares.csv") if row["transmitter"] == "DHO"]
    soft, sharp, own = (_differences(rows, quiet_day) for quiet_day in (SOFT_DAY, SHARP_DAY, None))
    is_far = np.abs(soft[:, 0]) > _MATCH_KM
    medians = [np.median(np.abs(each), axis=0) for each in (soft, own, _differences(rows, SOFT_DAY, 1980) - soft)]
    return [
        Figure("From 74 km and 0.30: median difference in h′, km", medians[0][0], 0.5, remark=f"{len(rows)} flares"),
        Figure("    in β, per km", medians[0][1], 0.01),
        Figure("    median of h′ less the published, km", np.median(soft[:, 0])),
        Figure(f"    flares over {_MATCH_KM} km out", is_far.sum()),
        Figure("    those that are within it from 72 km and 0.35", (np.abs(sharp[is_far, 0]) <= _MATCH_KM).sum()),
        Figure("From our own model's quiet ionosphere: in h′, km", medians[1][0]),
        Figure("    in β, per km", medians[1][1]),
        Figure("The magnetic field of 1980 for 2025's: median change in h′, km", medians[2][0]),
    ]


def _made_up(path, noon, count=40, draws=10):
    """Flares along the usual track from a quiet day, with scatter in β, each measured several times with noise."""
    random = np.random.default_rng(0)
    columns = np.searchsorted(H_PRIME_KM, random.uniform(58, 73, count))
    rows = np.searchsorted(BETA_PER_KM, 0.3 + (74 - H_PRIME_KM[columns]) * 0.013 + random.uniform(-0.04, 0.06, count))
    quiet, *peaks = (
        signal(*path, noon, ionosphere=Ionosphere(h_prime_km=km, beta_per_km=beta), year=2025)
        for km, beta in (SOFT_DAY, *zip(H_PRIME_KM[columns], BETA_PER_KM[rows], strict=True))
    )
    response = response_of(link_from_arguments(*path, Scenario()))
    grid_db, grid_deg = (each[rows, columns] for each in response.change_from(WaitProfile(*SOFT_DAY[::-1])))
    true_db = np.array([peak.amplitude_db - quiet.amplitude_db for peak in peaks])
    off_deg = wrapped_deg(np.array([peak.phase_deg - quiet.phase_deg for peak in peaks]) - grid_deg)
    is_held, is_ambiguous = [], []
    for km, db, deg in zip(H_PRIME_KM[columns], true_db, grid_deg + off_deg, strict=True):  # the grid gives whole turns
        for noisy_db, noisy_deg in random.normal((db, deg), (ERROR_DB, ERROR_DEG), (draws, 2)):
            found = [each for each in fit_flare(*path, noon, noisy_db, noisy_deg, SOFT_DAY) if each.fits]
            is_held.append(any(each.h_prime_low_km <= km <= each.h_prime_high_km for each in found))
            is_ambiguous.append(len(found) > 1)
    return [
        Figure("True h′ within a given range, %", 100 * np.mean(is_held), at_least=95),
        Figure("    with several regions, %", 100 * np.mean(is_ambiguous)),
        Figure("    the grid against direct solutions: largest error, dB", np.abs(true_db - grid_db).max(), 0.1),
        Figure("    in degrees", np.abs(off_deg).max(), 1),
    ]


def made_up_agreement():
    return _made_up(("DHO38", BELGRADE), "2024-06-24T11:00")


def other_paths():
    paths = (
        ("GQD", BELGRADE, "11:00"),
        ("NAA", "Tunis", "14:00"),
        ("NPM", KAMCHATKA, "00:00"),
        ("NWC", KAMCHATKA, "03:00"),
    )
    figures = []
    for call, place, noon in paths:
        first, *others = _made_up((call, place), f"2024-06-24T{noon}")
        figures += [first._replace(name=f"{call}: {first.name}"), *others]
    return figures


def flux_slopes():
    if absent := absence_of("day_curves.csv") + absence_of("flares.csv"):
        return absent
    figures = []
    for name in ("NWC-PTK", "NPM-PTK"):
        link = link_from_arguments(*recorded_series()[name].ends, Scenario())
        flares = [_flare(link, row) for row in sample_rows("flares.csv") if row["series"] == name]
        for quiet, source in ((None, "our own model's quiet"), (WaitProfile(*SOFT_DAY[::-1]), "74 km and 0.30")):
            trend = Fitted(link, fit_flares(flares, quiet)).flux_trend()
            remark = f"± {trend.slope_error_km:.1f}; {trend.flare_count} of {len(flares)} flares have one solution"
            figures.append(Figure(f"{name}, from {source}", -trend.km_per_decade, remark=remark))
    return figures


def curve_roughness():
    if absent := absence_of("day_curves.csv"):
        return absent
    minutes, figures = np.arange("2024-03-20", "2024-03-21", dtype="datetime64[m]"), []
    for name, series in recorded_series().items():
        figures.append(
            Figure(f"    {name}", np.sqrt(np.mean(np.diff(signal(*series.ends, minutes).amplitude_db, 2) ** 2)))
        )
    return [
        Figure("Mean of the recorded paths, at the equinox", np.mean([each.value for each in figures]), 0.2),
        *figures,
    ]
