"""One cell's signals, after Morris, Enhancement of the Omega System Availability Algorithm, Table 3.2-1."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.omega.diagnosis import CAUSES, Diagnosis
from pace_app.study import describe, headlines, statistics
from pace_app.study.comparison import Comparison, share_times
from pace_app.study.gps import wording as gps_wording
from pace_app.study.layer import number_text, probability_text
from pace_app.study.omega_layers import gdop_over_time
from pace_app.study.result import Result
from pace_app.tables.text_table import TextTable

_LEAST_HOURS = 0.05
_CAUSE_NAMES = tuple(CAUSES.values())


class Inspection(NamedTuple):
    summary: str
    table: TextTable


def _diagnosis(result: Result, cell: int) -> Diagnosis:
    return Diagnosis.of(result._omega, np.array([cell]))


def _set_text(diagnosis: Diagnosis, members: Bools) -> str:
    return "{" + ",".join(s.site.id for s, is_in in zip(diagnosis.model.stations, members, strict=True) if is_in) + "}"


def _one_time_table(diagnosis: Diagnosis) -> TextTable:
    model, limits = diagnosis.model, diagnosis.model.limits
    columns = {
        "snr_db": (f"SNR, dB\n> {model.usual_snr_db:g}", 1),
        "phase_deviation_cec": (f"Phase, cec\n< {limits.phase_deviation_cec:g}", 1),
        "dominant_mode": (f"Mode\n{'= 1' if limits.require_mode_1 else 'any'}", 0),
        "long_path_db": (f"Long path, dB\n< {limits.long_path_db:g}", 1),
        "terminator_deg": (f"Terminator\n> {limits.terminator_deg:g}°", 1),
    }
    rows, failed = [], set()
    for row, station in enumerate(model.stations):
        exclusions = (cause for cause in CAUSES if cause not in columns)
        blank = next((CAUSES[cause] for cause in exclusions if diagnosis.failed[cause][row].item()), "")
        texts = [blank] + [""] * (len(columns) - 1)
        for column, (name, (_, decimals)) in enumerate(() if blank else columns.items()):
            values = diagnosis.snr_db if name == "snr_db" else getattr(diagnosis.signals, name)
            texts[column] = number_text(values[row].item(), decimals)
            if diagnosis.failed[name][row].item():
                texts[column] = f"✗ {texts[column]}"
                failed.add((row, column + 1))
        failed |= {(row, 1)} if blank else set()
        rows.append((station.label, *texts))
    header = ("Station", *(heading.replace("-", "−") for heading, _ in columns.values()))
    return TextTable(header, tuple(rows), "<>>>>>", frozenset(failed))


def _many_times_table(diagnosis: Diagnosis) -> TextTable:
    times, usable = diagnosis.signals.has_data.sum(), diagnosis.passing().sum(axis=(1, 2, 3))
    mean_snr_db = statistics.reduce(diagnosis.snr_db, "mean", (1, 2, 3))
    rows = []
    for row, (station, cause) in enumerate(zip(diagnosis.model.stations, diagnosis.main_cause()[:, 0], strict=True)):
        hours_lost = diagnosis.failed[list(CAUSES)[cause]][row].sum()
        snr = number_text(mean_snr_db[row], 1) if station.on and np.isfinite(mean_snr_db[row]) else ""
        why = f"{_CAUSE_NAMES[cause]} ({hours_lost} h)" if hours_lost else ""
        rows.append((station.label, f"{usable[row]} of {times}", snr, why))
    never = frozenset((row, 3) for row in np.flatnonzero(usable == 0).tolist())
    return TextTable(("Station", "Usable hours", "Mean SNR, dB", "Main cause of loss"), tuple(rows), "<>>", never)


def inspect_cell(result: Result, cell: int) -> Inspection:
    if result.scenario.system == "gps":
        return Inspection("This pane shows GPS. Choose it for editing to inspect it.", TextTable(()))
    diagnosis, scenario = _diagnosis(result, cell), result.scenario
    known = diagnosis.signals.has_data[..., 0]
    if not known.any():
        return Inspection("No data in this cell at the selected times.", TextTable(("Station",)))
    usable = diagnosis.passing()[..., 0][:, known]
    s, v = (number_text(gdop_over_time(diagnosis, m, scenario.statistic).item(), 2) for m in ("S", "V"))
    symbol = "P_SAA" if scenario.accuracy else "P_A × P_R" if scenario.receivers else "P_A"
    value = f"{symbol} {probability_text(result.values[cell])}"
    at_median = "" if scenario.signal_model == "deterministic" else " · signals at their medians"
    if known.size == 1:
        maximal = _set_text(diagnosis, diagnosis.passing(ignoring="snr_db").ravel())
        sets = f"set {_set_text(diagnosis, usable[:, 0])} of maximal {maximal}"
        return Inspection(f"{value} · {sets} · S′ {s} · V′ {v}{at_median}", _one_time_table(diagnosis))
    distinct, counts = np.unique(usable, axis=1, return_counts=True)
    usual = f"commonest set {_set_text(diagnosis, distinct[:, counts.argmax()])}"
    kind = {"mean": "median", "min": "worst", "max": "best"}[scenario.statistic]
    return Inspection(f"{value} · {usual} · {kind} S′ {s}, V′ {v}{at_median}", _many_times_table(diagnosis))


def worst_time(a: Result, b: Result, cell: int) -> tuple[int, int] | None:
    """The month and hour at which B loses most in the cell; or where it loses nothing, at which B is lowest."""
    b = b if b.scenario.system == "omega" else a
    if b.scenario.system != "omega":
        return None
    values = b.cell_times[..., cell]
    if share_times(a.scenario, b.scenario) and (values < a.cell_times[..., cell]).any():
        values = values - a.cell_times[..., cell]
    if np.isnan(values).all():
        return None
    month, hour = np.unravel_index(np.nanargmin(values), values.shape)
    return b.scenario.months[month], b.scenario.hours[hour]


def signals_lost(a: Result, b: Result, cell: int) -> str:
    """Which signals B loses, for how many of the selected hours on average, and mainly why."""
    if not share_times(a.scenario, b.scenario) or a._omega.coverage.transmitters != b._omega.coverage.transmitters:
        return "the times or the stations differ"
    before, after = _diagnosis(a, cell), _diagnosis(b, cell)
    heard_before, heard_after, times = before.chance_heard(), after.chance_heard(), (1, 2, 3)
    to_outages = (heard_before * np.maximum(before.chance_on_air() - after.chance_on_air(), 0)).sum(axis=times)
    to_criteria = (np.maximum(heard_before - heard_after, 0) * after.chance_on_air()).sum(axis=times)
    # A signal that is less likely but fails nothing new at its median has only a thinner margin.
    newly_failing = before.passing(ignoring="snr_db") & ~after.passing(ignoring="snr_db")
    to_other_criteria = (heard_before * newly_failing * after.chance_on_air()).sum(axis=times)
    hours, causes, texts = to_outages + to_criteria, after.main_cause(newly_failing, ignoring="snr_db")[:, 0], []
    for row in np.argsort(-hours, kind="stable")[: np.sum(hours >= _LEAST_HOURS)]:
        parts = to_other_criteria[row], to_criteria[row] - to_other_criteria[row], to_outages[row]
        cause = (_CAUSE_NAMES[causes[row]], CAUSES["snr_db"], "off air")[np.argmax(parts)]
        texts.append(f"{b._omega.stations[row].site.name} {hours[row]:.1f} of {heard_after[row].size} h: {cause}")
    return "; ".join(texts[:2] + ["…"] * (len(texts) > 2)) or "next to none"


def _when_and_why(a: Result, b: Result, cell: int) -> tuple[str, str]:
    if a.scenario.system != b.scenario.system:
        return "", "the systems differ"
    if b.scenario.system == "gps":
        return gps_wording.losses(a._gps, b._gps, cell)
    time = worst_time(a, b, cell)
    return describe.time_text(*time) if time else "", signals_lost(a, b, cell)


def worst_cells_table(comparison: Comparison, most: int) -> TextTable:
    """Where, when and why B loses."""
    a, b = comparison.a, comparison.b
    rows = []
    for cell in comparison.worst_cells(most).tolist():
        figures = (
            probability_text(a.values[cell]),
            probability_text(b.values[cell]),
            headlines.small_change_text(b.values[cell] - a.values[cell]),
        )
        rows.append((REPORT_CELLS.text(cell), *figures, *_when_and_why(a, b, cell)))
    lost = "Requirements lost" if b.scenario.system == "gps" else "Signals lost"
    return TextTable(("Where", "A", "B", "B − A", "Worst time", lost), tuple(rows), "<>>>")
