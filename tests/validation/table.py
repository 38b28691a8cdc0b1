"""Every comparison, under its heading."""

from pace_app.study.text_table import TextTable
from tests.validation import coverage, gps, measurements, reports, waveguide

GROUPS = {
    "The accuracy report: largest differences": reports.accuracy_report,
    "The airway report: largest differences": reports.airway_report,
    "The renewal report: largest difference": reports.renewal_report,
    "The GPS paper: largest differences, relative for MMUs": gps.gps_agreement,
    "The GPS paper's extreme: relative difference": gps.largest_mmu,
    "Orbits against RTKLIB": gps.orbit_agreement,
    "Exact availability: largest error in P_A": coverage.availability_errors,
    "Modes against LWPC": waveguide.mode_agreement,
    "Fields along paths against LWPC": waveguide.field_agreement,
    "Bundled coverage against LWPC": coverage.cell_agreement,
    "Signals against the 1988 measurements": measurements.measured_snr_agreement,
    "The phase-error model against the 1988 measurements, in cec": measurements.phase_model_figures,
}
SLOW_GROUPS = {"Interpolated months against computed ones": coverage.interpolation_errors}


def _row(figure):
    limits = [
        f"{sign} {limit:.3g}" for sign, limit in (("<=", figure.at_most), (">=", figure.at_least)) if limit is not None
    ]
    verdict = ("ok" if figure.holds else "MISSED") if limits else ""
    return (
        f"  {figure.name:<64}",
        f"{figure.value:9.3g}",
        f"{''.join(limits):<10}",
        "; ".join(filter(None, (verdict, figure.remark))),
    )


def table_of(title, figures):
    return TextTable((title, "Reached", "Tolerance", ""), tuple(map(_row, figures)), "<>")
