"""Fitted flares as a table, as CSV and as JSON."""

import math
from dataclasses import asdict, fields, replace
from typing import Any

import numpy as np

from pace_app.analysis.flares.fit import Fit
from pace_app.analysis.flares.fitted import Fitted
from pace_app.analysis.flares.recorded import follow
from pace_app.analysis.flares.regions import DENSITY_HEIGHT_KM, FlareSolution
from pace_app.analysis.signal.times import time_texts
from pace_app.base.numbers import number_text
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.flares import wording
from pace_app.presentation.signal.wording import link_fields
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text

_SOLUTION_FIELDS = [each.name for each in fields(FlareSolution)]
_FLARE_FIELDS = (
    *("peak_utc", "delta_amplitude_db", "delta_phase_deg", "quiet_h_prime_km", "quiet_beta_per_km"),
    *("transmitter", "start_utc", "flux_w_m2"),
)


def _flare_record(fit: Fit) -> dict[str, Any]:
    flare, quiet = fit.flare, fit.quiet
    values = (
        time_texts(np.array([flare.peak_utc]))[0],
        finite(flare.delta_db),
        finite(flare.delta_deg),
        quiet and quiet.h_prime_km,
        quiet and quiet.beta_per_km,
        flare.link.transmitter.site.name,
        None if flare.start_utc is None else time_texts(np.array([flare.start_utc]))[0],
        finite(flare.flux_w_m2),
    )
    return dict(zip(_FLARE_FIELDS, values, strict=True))


def _course_records(fitted: Fitted, number: int) -> list[dict[str, Any]]:
    assert fitted.screened
    course = follow(fitted.screened, fitted.marks[number], fitted.fits[number])
    times = time_texts(np.rint(course.time_s).astype("datetime64[s]"))
    return [
        {"time_utc": time, "solutions": list(map(asdict, solutions))}
        for time, solutions in zip(times, course.solutions, strict=True)
    ]


def fitted_fields(fitted: Fitted) -> dict[str, Any]:
    """Return the JSON of `pace fit`."""
    flares = [
        _flare_record(fit)
        | {
            "solutions": list(map(asdict, fit.solutions)),
            "answer": wording.answer(fit),
            "notices": wording.flare_notices(fit),
        }
        | ({"through_flare": _course_records(fitted, number)} if fitted.screened else {})
        for number, fit in enumerate(fitted.fits)
    ]
    trend = fitted.flux_trend()
    return {
        **link_fields(fitted.link),
        "summary": wording.summary(fitted),
        "conditions": wording.conditions(fitted),
        "notices": wording.all_notices(fitted),
        "h_prime_km_per_decade": trend and round(trend.km_per_decade, 3),
        "flares": flares,
    }


def solutions_csv(fitted: Fitted) -> str:
    """Return a row for each solution, and one for each flare that has none."""
    rows = []
    for number, fit in enumerate(fitted.fits, 1):
        rounded = (replace(each, density_74_km_m3=float(f"{each.density_74_km_m3:.4g}")) for each in fit.solutions)
        solutions = [list(asdict(each).values()) for each in rounded] or [[None] * len(_SOLUTION_FIELDS)]
        link, notices = fit.flare.link, " ".join(wording.flare_notices(fit))
        opening = number, *_flare_record(fit).values(), link.receiver.name, link.frequency_khz
        rows += [[*opening, *values, notices] for values in solutions]
    return csv_text(["flare", *_FLARE_FIELDS, "receiver", "frequency_khz", *_SOLUTION_FIELDS, "notices"], rows)


def _signed(value: float, decimals: int) -> str:
    return "" if math.isnan(value) else number_text(value, decimals, signed=True)


def _solution_cells(fit: Fit) -> list[tuple[str, ...]]:
    """Return the cells of each solution that fits, or else blanks and the reason."""
    if not fit.fitting or fit.flare.is_within_error:
        return [(wording.outcome(fit), "", "", "", "", "")]
    return [
        (
            ", ".join(wording.remarks(fit, each)),
            f"{each.h_prime_km:.1f}",
            wording.h_prime_range_text(each),
            f"{each.beta_per_km:.3f}",
            wording.beta_range_text(each),
            wording.density_text(each.density_74_km_m3),
        )
        for each in fit.fitting
    ]


def _peak_cells(fitted: Fitted) -> list[str]:
    """Return each flare's peak, with its date unless a recording is of one day, and its transmitter if they differ."""
    texts = [wording.time_text(fit.flare.peak_utc) for fit in fitted.fits]
    if fitted.screened and np.ptp(fitted.screened.time_utc.astype("datetime64[D]")) == np.timedelta64(0, "D"):
        return [text[11:] for text in texts]
    if all(fit.flare.link is fitted.link for fit in fitted.fits):
        return texts
    return [f"{text} {fit.flare.link.transmitter.site.name}" for text, fit in zip(texts, fitted.fits, strict=True)]


def solutions_table(fitted: Fitted) -> TextTable:
    """Return a row for each solution that fits, and one for each flare that has none. Each starts with its number."""
    rows, has_fluxes = [], any(not math.isnan(fit.flare.flux_w_m2) for fit in fitted.fits)
    for number, (fit, peak) in enumerate(zip(fitted.fits, _peak_cells(fitted), strict=True), 1):
        flare, quiet = fit.flare, fit.quiet if fit.response else None
        opening = (
            str(number),
            peak,
            *(["" if math.isnan(flare.flux_w_m2) else f"{flare.flux_w_m2:.1e}"] if has_fluxes else []),
            _signed(flare.delta_db, 2),
            _signed(flare.delta_deg, 1),
            f"{quiet.h_prime_km:.1f}, {quiet.beta_per_km:.3f}" if quiet else "",
        )
        rows += [(*opening, *cells) for cells in _solution_cells(fit)]
    header = (
        *("No.", "Peak, UT", *(["W/m²"] if has_fluxes else []), "ΔA, dB", "Δφ, °", "Quiet h′, β"),
        *("Remark", "h′, km", "h′ range", "β, /km", "β range", f"N({DENSITY_HEIGHT_KM} km), /m³"),
    )
    return TextTable(header, tuple(rows), "".join("<" if each in ("Peak, UT", "Remark") else ">" for each in header))
