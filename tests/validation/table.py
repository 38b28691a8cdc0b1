"""Every comparison, under its heading."""

import math

from pace_app.tables.text_table import TextTable
from tests.validation import coverage, flares, gps, loran, measurements, places, recordings, reports, waveguide

GROUPS = {
    "The accuracy report: largest differences": reports.accuracy_report,
    "The airway report: largest differences": reports.airway_report,
    "The renewal report: largest difference": reports.renewal_report,
    "The GPS paper: largest differences, relative for MMUs": gps.gps_agreement,
    "The GPS paper's extreme: relative difference": gps.largest_mmu,
    "Loran against reference tables and published corrections": loran.figures,
    "Orbits against RTKLIB": gps.orbit_agreement,
    "Exact availability: largest error in P_A": coverage.availability_errors,
    "Modes against LWPC": waveguide.mode_agreement,
    "Fields along paths against LWPC": waveguide.field_agreement,
    "Uniform guides from 10 to 60 kHz against LWPC": waveguide.wide_band_agreement,
    "Bundled coverage against LWPC, under its ionosphere": coverage.cell_agreement,
    "Radials against directly solved paths, at random places": places.place_agreement,
    "The 96 SNRs of 1988 (independent of the profiles)": measurements.measured_snr_agreement,
    "Usable signals in 1988 (independent of the profiles)": measurements.usable_hours,
    "Dunedin, night less day: errors (NOT independent of the night)": measurements.dunedin_agreement,
    "Recorded days: mean errors (NOT independent of twilight)": recordings.day_curve_agreement,
    "Fitted flares against the published table of Belgrade": flares.published_agreement,
    "Made-up flares, DHO38 to Belgrade": flares.made_up_agreement,
    "The phase-error model against the 1988 measurements, in cec": measurements.phase_model_figures,
}
SLOW_GROUPS = {
    "The fit of twilight: mean level error on recorded days, dB": recordings.twilight_fit,
    "Flares: mean errors in the change (independent of the flare's fit)": recordings.flare_agreement,
    "Recorded days: error in night less day, dB": recordings.night_less_day,
    "Made-up flares on other paths": flares.other_paths,
    "Fitted flares at Kamchatka: the fall in h′ for each decade of flux, km": flares.flux_slopes,
    "One path's curve: RMS second difference at one-minute steps, dB": flares.curve_roughness,
    "Interpolated months against computed ones": coverage.interpolation_errors,
}


def _number(value):
    return f"{'' if value is None else '-' if math.isnan(value) else format(value, '.3g'):>9}"


def _row(figure):
    limits = [
        f"{sign} {limit:.3g}" for sign, limit in (("<=", figure.at_most), (">=", figure.at_least)) if limit is not None
    ]
    verdict = ("ok" if figure.holds else "MISSED") if limits else ""
    return (
        f"  {figure.name:<66}",
        _number(figure.value),
        _number(figure.under_lwpc),
        f"{''.join(limits):<10}",
        "; ".join(filter(None, (verdict, figure.remark))),
    )


def table_of(title, figures):
    compares_models = any(figure.under_lwpc is not None for figure in figures)
    columns = ("Empirical", "LWPC's") if compares_models else ("Reached", "")
    return TextTable((title, *columns, "Tolerance", ""), tuple(map(_row, figures)), "<>>")
