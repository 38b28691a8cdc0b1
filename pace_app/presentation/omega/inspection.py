"""One cell's signals, after Morris, Enhancement of the Omega System Availability Algorithm, Table 3.2-1."""

from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools
from pace_app.base.numbers import number_text, probability_text, share_text
from pace_app.base.words import capitalised
from pace_app.models.omega.diagnosis import CAUSES, Diagnosis
from pace_app.systems import statistics
from pace_app.systems.omega.layers import gdop_over_time
from pace_app.systems.omega.solution import omega_solution
from pace_app.systems.registry import can_ask, measure_of, system_of
from pace_app.systems.result import Result
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

_CAUSE_NAMES = tuple(CAUSES.values())


class Inspection(NamedTuple):
    """What the inspector shows of one cell in one pane."""

    summary: str
    table: TextTable


def _set_text(diagnosis: Diagnosis, members: Bools) -> str:
    names = (station.site.name for station, is_in in zip(diagnosis.model.stations, members, strict=True) if is_in)
    return ", ".join(names) or "none"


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
        rows.append((station.site.name, *texts))
    header = ("Station", *(heading.replace("-", "−") for heading, _ in columns.values()))
    return TextTable(header, tuple(rows), "<>>>>>", frozenset(failed))


def _many_times_table(diagnosis: Diagnosis) -> TextTable:
    times = diagnosis.signals.has_data.sum()
    usable = diagnosis.passing().sum(axis=(1, 2, 3))
    mean_snr_db = statistics.reduce(diagnosis.snr_db, "mean", (1, 2, 3))
    rows = []
    for row, (station, cause) in enumerate(zip(diagnosis.model.stations, diagnosis.main_cause()[:, 0], strict=True)):
        times_lost = diagnosis.failed[list(CAUSES)[cause]][row].sum()
        snr = number_text(mean_snr_db[row], 1) if station.on and np.isfinite(mean_snr_db[row]) else ""
        why = f"{_CAUSE_NAMES[cause]} ({share_text(times_lost / times)})" if times_lost else ""
        rows.append((station.site.name, share_text(usable[row] / times), snr, why))
    never = frozenset((row, 3) for row in np.flatnonzero(usable == 0).tolist())
    return TextTable(("Station", "Usable", "Mean SNR, dB", "Main cause of loss"), tuple(rows), "<>>", never)


def geometry_text(result: Result, cell: int, says_how_often: bool = True) -> str:
    """Say with which stations a cell has enough signals but breaks the geometry limit, and how often.

    The text is empty if that never happens, or if there is no limit.
    """
    scenario = result.scenario
    if not (can_ask(scenario, Topic.VLF) and (limit := scenario.gdop)):
        return ""
    diagnosis = omega_solution(result).diagnosis(cell)
    usable, gdop = diagnosis.passing()[..., 0], diagnosis.gdop(limit.measure)[..., 0]
    is_poor = (usable.sum(axis=0) >= scenario.min_signals) & (gdop > limit.max)
    if not is_poor.any():
        return ""
    sets, first, counts = np.unique(usable[:, is_poor], axis=1, return_index=True, return_counts=True)
    commonest = counts.argmax()
    factor = number_text(gdop[is_poor][first[commonest]], 1)
    stations = _set_text(diagnosis, sets[:, commonest])
    text = (
        f"At times the usable stations' bearings are too alike. Most often they are then {stations}, "
        f"which magnify errors {factor} times ({limit.measure}′ {factor})."
    )
    if not says_how_often:
        return text
    share = share_text(is_poor.sum() / diagnosis.signals.has_data.sum())
    return f"{text} Before outages and fading, that is {share} of the time."


def inspect_cell(result: Result, cell: int) -> Inspection:
    """Return a line on one cell's availability and geometry, and a table of each station's signal there."""
    scenario = result.scenario
    if not can_ask(scenario, Topic.VLF):
        advice = f"This pane shows {system_of(scenario).title_for(scenario)}. Choose it for editing to inspect it."
        return Inspection(advice, TextTable(()))
    diagnosis = omega_solution(result).diagnosis(cell)
    known = diagnosis.signals.has_data[..., 0]
    if not known.any():
        return Inspection("No data here at the selected times.", TextTable(("Station",)))
    usable = diagnosis.passing()[..., 0][:, known]
    s, v = (number_text(gdop_over_time(diagnosis, m, scenario.statistic).item(), 2) for m in ("S", "V"))
    symbol = "P_SAA" if scenario.accuracy else "P_A × P_R" if scenario.receivers else "P_A"
    name = capitalised(measure_of(scenario).plain_name)
    value = f"{name} ({symbol}) {probability_text(result.values[cell])}"
    at_median = "" if scenario.signal_model == "deterministic" else " · signals at their medians"
    if known.size == 1:
        weak = _set_text(diagnosis, diagnosis.passing(ignoring="snr_db").ravel() & ~usable[:, 0])
        sets = f"usable: {_set_text(diagnosis, usable[:, 0])} · only too weak: {weak}"
        return Inspection(f"{value} · {sets} · S′ {s} · V′ {v}{at_median}", _one_time_table(diagnosis))
    distinct, counts = np.unique(usable, axis=1, return_counts=True)
    usual = f"most often usable: {_set_text(diagnosis, distinct[:, counts.argmax()])}"
    kind = {"min": "worst", "max": "best"}.get(scenario.statistic, "median")
    summary = f"{value} · {usual} · {kind} S′ {s}, V′ {v}{at_median}. {geometry_text(result, cell)}"
    return Inspection(summary.strip(), _many_times_table(diagnosis))
