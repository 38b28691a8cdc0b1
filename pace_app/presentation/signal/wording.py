"""A solved signal as words, CSV and JSON."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.remarks import notices
from pace_app.analysis.signal.solve import SolvedSignal
from pace_app.analysis.signal.times import time_texts
from pace_app.base.numbers import number_text
from pace_app.models.omega.network import gain_db
from pace_app.systems.omega.phrases import ionosphere_phrases
from pace_app.tables.write import csv_text

_USED_KEYS = ("ionosphere", "ground", "year", "frequency_khz", "noise_offset_db", "network", "stations", "format")


Columns = dict[str, list[Any]]


def unused_keys_notice(keys: Iterable[str]) -> str:
    unused = [key for key in keys if key.lower().partition(".")[0] not in _USED_KEYS]
    return f"One signal does not depend on {', '.join(unused)}." if unused else ""


def link_title(link: Link) -> str:
    return f"{link.transmitter.site.name} to {link.receiver.name}"


def conditions(signal: SolvedSignal) -> str:
    """Say in a line what a signal's figures rest on: its power, path, ionosphere and magnetic field."""
    scenario, years = signal.link.scenario, signal.years
    phrases = ionosphere_phrases(scenario.ionosphere, signal.link.frequency_khz)
    parts = [
        f"{signal.link.transmitter.power_kw:g} kW at {signal.link.frequency_khz:g} kHz",
        f"short path of {signal.link.length_km:,.0f} km",
        *(phrases[key][1] for key in ("ionosphere", "day", "night") if phrases[key][0]),
        phrases["event"][1] if scenario.ionosphere.event != "quiet" else "",
        f"magnetic field of {years[0]}" + (f" to {years[-1]}" if len(years) > 1 else ""),
        f"ground from {scenario.ground.name}" if scenario.ground else "",
        f"noise {scenario.noise_offset_db:+g} dB" if scenario.noise_offset_db else "",
    ]
    return f"Modelled, not measured: {' · '.join(filter(None, parts))}."


def signal_columns(signal: SolvedSignal, other: SolvedSignal | None = None) -> Columns:
    """Return a signal's points as named columns, followed by those of any other that it is compared with."""
    is_along = signal.range_km is not None
    columns: Columns = {
        **({"range_km": np.round(signal.range_km, 3).tolist()} if signal.range_km is not None else {}),
        **({} if is_along else {"time_utc": time_texts(signal.time_utc)}),
        "amplitude_db": signal.amplitude_db.round(3).tolist(),
        "phase_deg": signal.phase_deg.round(2).tolist(),
        "noise_db": signal.noise_db.round(3).tolist(),
    }
    if signal.night_range_db is not None:
        columns["night_low_db"], columns["night_high_db"] = signal.night_range_db.round(3).tolist()
    if other:
        columns["other_amplitude_db"] = other.amplitude_db.round(3).tolist()
        columns["other_phase_deg"] = other.phase_deg.round(2).tolist()
    if signal.typical_db is not None:  # last, so that the released columns keep their places
        columns["typical_db"] = signal.typical_db.round(3).tolist()
    return columns


def columns_csv(columns: Columns) -> str:
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def link_fields(link: Link) -> dict[str, Any]:
    ends = {"transmitter": link.transmitter.site, "receiver": link.receiver}
    return {
        **{end: {"name": site.name, "lat": site.lat_deg, "lon": site.lon_deg} for end, site in ends.items()},
        "frequency_khz": link.frequency_khz,
        "power_kw": link.transmitter.power_kw,
        "length_km": link.length_km,
    }


def signal_fields(signal: SolvedSignal, columns: Columns) -> dict[str, Any]:
    return {
        **link_fields(signal.link),
        **({} if signal.range_km is None else {"time_utc": time_texts(signal.time_utc)[0]}),
        "ionosphere": signal.link.scenario.ionosphere.model,
        "conditions": conditions(signal),
        "notices": notices(signal),
        "points": [dict(zip(columns, point, strict=True)) for point in zip(*columns.values(), strict=True)],
    }


def path_segments_csv(signal: SolvedSignal) -> str:
    """Return the segments of a signal along its path, as the table that `pace path` reads."""
    from pace_app.vlf.waveguide_files import segments_csv  # it loads the compiler

    assert signal.path
    link = signal.link
    return segments_csv(link_title(link), link.frequency_khz, signal.path.end_km, signal.path.waveguides)


def segments_notice(signal: SolvedSignal) -> str:
    """Return what must be added to the levels of `pace path` for a transmitter's own power, if anything."""
    if not (more_db := gain_db(signal.link.transmitter)):
        return ""
    power = f"{signal.link.transmitter.power_kw:g} kW"
    return f"`pace path` gives the field of 10 kW, so add {number_text(more_db, 2, signed=True)} dB for {power}."
