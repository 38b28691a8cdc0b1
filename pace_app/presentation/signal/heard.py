"""The transmitters best heard at a place, as words, a table, a plot and JSON."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pace_app.analysis.signal.heard import Heard
from pace_app.analysis.signal.remarks import MODES_HOLD_FROM_KM
from pace_app.base.numbers import number_text
from pace_app.base.words import joined_by_and
from pace_app.models.omega.network import ASSUMED_POWER_KW, TRANSMITTERS
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.plot import Curve, Plot, PlotSheet
from pace_app.tables.text_table import TextTable
from pace_app.tables.write import csv_text

_NAMED = 3


def heard_lines(ranking: Sequence[Heard]) -> list[str]:
    """Return lines on which transmitters are best heard, and on what that rests on."""
    best = joined_by_and([each.link.transmitter.site.name for each in ranking[:_NAMED]])
    lines = [
        f"Best heard are {best}, by the day's median signal-to-noise ratio (SNR) in 100 Hz. Flares show best while the "
        "whole path is sunlit.",
        f"Modelled, not measured: {ranking[0].link.scenario.ionosphere.title}, and atmospheric noise alone. Powers are "
        f"nominal and second-hand; * marks an assumed {ASSUMED_POWER_KW:g} kW. Not all are on air every day.",
    ]
    if near := [each.link.transmitter.site.name for each in ranking if each.link.length_km < MODES_HOLD_FROM_KM]:
        lines.append(f"The figures for {joined_by_and(near)} are only rough, within {MODES_HOLD_FROM_KM} km.")
    return lines


def heard_records(ranking: Sequence[Heard]) -> list[dict[str, Any]]:
    return [
        {
            "call": (station := each.link.transmitter).site.id,
            "region": TRANSMITTERS[station.site.id].region,
            "frequency_khz": each.link.frequency_khz,
            "power_kw": station.power_kw,
            "power_is_assumed": station.has_assumed_power,
            "length_km": round(each.link.length_km, 1),
            **{name: finite(round(value, 2)) for name, value in zip(Heard._fields[1:], each[1:], strict=True)},
        }
        for each in ranking
    ]


def heard_table(ranking: Sequence[Heard]) -> TextTable:
    rows = tuple(
        (
            (station := each.link.transmitter).site.name,
            TRANSMITTERS[station.site.id].region,
            f"{each.link.frequency_khz:g}",
            f"*{station.power_kw:g}" if station.has_assumed_power else f"{station.power_kw:g}",
            f"{each.link.length_km:,.0f}",
            f"{each.bearing_deg:.0f}°",
            *(
                "none" if math.isnan(db) else number_text(db, 0)
                for db in (each.amplitude_db, each.snr_db, each.lowest_snr_db, each.sunlit_snr_db)
            ),
            f"{each.sunlit_hours:.1f}",
        )
        for each in ranking
    )
    header = (
        "Call",
        "Where",
        "kHz",
        "kW",
        "km",
        "Bearing",
        "Level, dB",
        "SNR, dB",
        "Lowest SNR",
        "Sunlit SNR",
        "Sunlit, h",
    )
    return TextTable(header, rows, "<<" + ">" * 9)


def heard_sheet(ranking: Sequence[Heard], day_utc: np.datetime64) -> PlotSheet:
    rows, records = np.arange(len(ranking), dtype=float), heard_records(ranking)
    curves = (
        Curve("Median", np.array([each.snr_db for each in ranking]), rows, "A", style="points"),
        Curve("Lowest", np.array([each.lowest_snr_db for each in ranking]), rows, "reference", style="crosses"),
    )
    calls = tuple(record["call"] for record in records)
    return PlotSheet(
        title=f"The transmitters best heard at {ranking[0].link.receiver.name}, {day_utc.astype('datetime64[D]')}",
        lines=tuple(heard_lines(ranking)),
        plots=(Plot("", "SNR in 100 Hz, dB", "", curves, rows=calls, legend="below"),),
        table=heard_table(ranking),
        own_csv=lambda: csv_text(list(records[0]), [list(record.values()) for record in records]),
    )
