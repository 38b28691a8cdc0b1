"""A solved signal as words, CSV, JSON and plots."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.solve import Signal
from pace_app.analysis.signal.times import time_texts
from pace_app.base.arrays import Floats
from pace_app.presentation.omega.signal_path import path_bands
from pace_app.presentation.plot import Curve, Plot, PlotSheet, Style
from pace_app.scenario.physics import year_notice
from pace_app.systems.omega.phrases import ionosphere_phrases
from pace_app.tables.write import csv_text

_MODES_HOLD_FROM_KM, _FOCUS_KM = 300, 1000
_USED_KEYS = ("ionosphere", "ground", "year", "frequency_khz", "noise_offset_db", "network", "stations", "format")
_LONGEST_JOINED_STEP_H = 1
_HOUR_LABEL = "Hour, UT"


def unused_keys_notice(keys: Iterable[str]) -> str:
    unused = [key for key in keys if key.lower().partition(".")[0] not in _USED_KEYS]
    return f"One signal does not depend on {', '.join(unused)}." if unused else ""


def notices(signal: Signal) -> list[str]:
    found = [year_notice(signal.years[0]), year_notice(signal.years[-1])]
    if signal.range_km is not None or signal.link.length_km < _MODES_HOLD_FROM_KM:
        found.append(f"Within about {_MODES_HOLD_FROM_KM} km of the transmitter, a sum of modes is only rough.")
    if signal.link.to_antipode_km < _FOCUS_KM:
        found.append("Near the antipode, paths from every side interfere. This is the short one alone.")
    if signal.link.scenario.ionosphere.event != "quiet" and len(signal.time_utc) > 1:
        found.append("The event is held at its peak at every time. Its rise and decay are not modelled.")
    return list(dict.fromkeys(filter(None, found)))


def _title(link: Link) -> str:
    return f"{link.transmitter.site.name} to {link.receiver.name}"


def conditions(signal: Signal) -> str:
    """What the figures rest on, in a line."""
    scenario, years = signal.link.scenario, signal.years
    phrases = ionosphere_phrases(scenario.ionosphere, scenario.frequency_khz)
    parts = [
        f"{signal.link.transmitter.power_kw:g} kW at {scenario.frequency_khz:g} kHz",
        f"short path of {signal.link.length_km:,.0f} km",
        *(phrases[key][1] for key in ("ionosphere", "day", "night") if phrases[key][0]),
        phrases["event"][1] if scenario.ionosphere.event != "quiet" else "",
        f"magnetic field of {years[0]}" + (f" to {years[-1]}" if len(years) > 1 else ""),
        f"ground from {scenario.ground.name}" if scenario.ground else "",
        f"noise {scenario.noise_offset_db:+g} dB" if scenario.noise_offset_db else "",
    ]
    return f"Modelled, not measured: {' · '.join(filter(None, parts))}."


def _columns(signal: Signal) -> dict[str, list[Any]]:
    is_along = signal.range_km is not None
    return {
        **({"range_km": np.round(signal.range_km, 3).tolist()} if signal.range_km is not None else {}),
        **({} if is_along else {"time_utc": time_texts(signal.time_utc)}),
        "amplitude_db": signal.amplitude_db.round(3).tolist(),
        "phase_deg": signal.phase_deg.round(2).tolist(),
        "noise_db": signal.noise_db.round(3).tolist(),
    }


def signal_csv(signal: Signal) -> str:
    columns = _columns(signal)
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def signal_fields(signal: Signal) -> dict[str, Any]:
    link, columns = signal.link, _columns(signal)
    ends = {"transmitter": link.transmitter.site, "receiver": link.receiver}
    return {
        **{end: {"name": site.name, "lat": site.lat_deg, "lon": site.lon_deg} for end, site in ends.items()},
        "frequency_khz": link.scenario.frequency_khz,
        "power_kw": link.transmitter.power_kw,
        "length_km": link.length_km,
        **({} if signal.range_km is None else {"time_utc": time_texts(signal.time_utc)[0]}),
        "ionosphere": link.scenario.ionosphere.model,
        "conditions": conditions(signal),
        "notices": notices(signal),
        "points": [dict(zip(columns, point, strict=True)) for point in zip(*columns.values(), strict=True)],
    }


def _x_axis(signal: Signal) -> tuple[str, Floats, Style, str]:
    """The x axis's label and values, how points are drawn along it, and the time that the plots cover."""
    if signal.range_km is not None:
        return "Range, km", signal.range_km, "line", f"{signal.time_utc[0].item():%Y-%m-%d %H:%M} UT"
    first_day, last_day = (each.astype("datetime64[D]") for each in (signal.time_utc.min(), signal.time_utc.max()))
    hours = (signal.time_utc - first_day) / np.timedelta64(1, "h")
    is_dense = len(hours) > 1 and np.diff(np.sort(hours)).max() <= _LONGEST_JOINED_STEP_H
    style: Style = "line" if is_dense else "points"
    if first_day == last_day:
        return _HOUR_LABEL, hours, style, str(first_day)
    return f"Days from {first_day} 00:00 UT", hours / 24, style, f"{first_day} to {last_day}"


def signal_sheet(signal: Signal) -> PlotSheet:
    x_label, x, style, when = _x_axis(signal)
    order = np.argsort(x, kind="stable")
    # Whole turns can be counted only between points that are close.
    phase_deg = np.unwrap(signal.phase_deg[order], period=360) if style == "line" else signal.phase_deg[order]
    levels = (
        Curve("Signal", x[order], signal.amplitude_db[order], style=style),
        Curve("Median noise in 100 Hz", x[order], signal.noise_db[order], "reference", True, style),
    )
    phase = (Curve("Phase", x[order], phase_deg, style=style),)
    bands = path_bands(signal.path) if signal.path else ()
    x_range = (0, 24) if x_label == _HOUR_LABEL else None
    plots = (
        Plot("", x_label, "Level, dB above 1 µV/m", levels, bands=bands, x_range=x_range),
        Plot(
            "",
            x_label,
            "Phase advance on light in free space, degrees",
            phase,
            bands=bands,
            x_range=x_range,
            legend="none",
        ),
    )
    return PlotSheet(f"{_title(signal.link)}, {when}", (conditions(signal), *notices(signal)), plots)
