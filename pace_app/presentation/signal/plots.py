"""One signal, or two that are compared, as plots: through time, along the path, or through a year."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.remarks import notices
from pace_app.analysis.signal.solve import SolvedSignal
from pace_app.analysis.signal.sunlight import sun_events, sun_heights_deg
from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.numbers import number_text
from pace_app.base.words import capitalised
from pace_app.earth.sun import MONTHS, month_text
from pace_app.presentation.omega.signal_path import path_bands
from pace_app.presentation.plot import PANES, Band, Curve, Moment, Plot, PlotSheet, Style, lettered, value_range
from pace_app.presentation.signal.readout import HOUR_LABEL, RANGE_LABEL
from pace_app.presentation.signal.wording import columns_csv, conditions, link_title, signal_columns
from pace_app.systems.layer import Layer, Scale
from pace_app.systems.omega.phrases import ionosphere_phrases

LEVEL_LABEL = "Level, dB above 1 µV/m"
_LONGEST_JOINED_STEP_H = 1
_HOUR_TICKS = tuple((float(hour), f"{hour:02}") for hour in range(0, 25, 3))
_DAY, _HOUR = np.timedelta64(1, "D"), np.timedelta64(1, "h")
_MOST_COLOURS, _MOST_DAYS_APART = 12, 40


class Axis(NamedTuple):
    """What a signal's points are plotted against."""

    x: Floats
    style: Style
    when: str  # the time that the plots cover
    blank: Plot  # with its bands and its moments


def _day_axis(signal: SolvedSignal, day: np.datetime64) -> Plot:
    """Return an empty plot of one day's hours, with sunrise and sunset at both ends and shade for a dark path."""
    start = day.astype("datetime64[s]")
    events = sun_events(signal.link, start, start + _DAY)
    moments = tuple(
        Moment(
            float((each.time_utc - start) / _HOUR),
            f"{'Rx' if each.is_at_receiver else 'Tx'} {'sunrise' if each.is_sunrise else 'sunset'} "
            f"{each.time_utc.item():%H:%M}",
        )
        for each in events
    )
    edges = np.array([0, *(each.x for each in moments), 24])
    middles = start + (1800 * (edges[:-1] + edges[1:])).astype("timedelta64[s]")
    is_dark = (sun_heights_deg(signal.link, middles) < 0).all(axis=0)
    bands = tuple(Band("night", *edges[at : at + 2].tolist()) for at in np.flatnonzero(is_dark))
    return Plot("", HOUR_LABEL, "", (), bands=bands, x_range=(0, 24), moments=moments, x_ticks=_HOUR_TICKS)


def axis_of(signal: SolvedSignal) -> Axis:
    """Choose the x axis for a signal: range, the hours of one day, whole days side by side, or days from the first."""
    if signal.range_km is not None and signal.path:
        blank = Plot("", RANGE_LABEL, "", (), bands=path_bands(signal.path))
        return Axis(signal.range_km, "line", f"{signal.time_utc[0].item():%Y-%m-%d %H:%M} UT", blank)
    first_day, last_day = (each.astype("datetime64[D]") for each in (signal.time_utc.min(), signal.time_utc.max()))
    hours = (signal.time_utc - first_day) / _HOUR
    is_dense = len(hours) > 1 and np.diff(np.sort(hours)).max() <= _LONGEST_JOINED_STEP_H
    style: Style = "line" if is_dense else "points"
    if first_day == last_day:
        return Axis(hours, style, str(first_day), _day_axis(signal, first_day))
    when = f"{first_day} to {last_day}"
    days, day = np.unique(signal.time_utc.astype("datetime64[D]"), return_inverse=True)
    if len(days) <= _MOST_DAYS_APART and len(hours) >= 24 * len(days):  # the days between them would take all the room
        ticks = tuple((number + 0.5, str(days[number])) for number in range(0, len(days), len(days) // 7 + 1))
        midnights = tuple(Moment(number, "") for number in range(1, len(days)))
        blank = Plot(
            "", "Whole days, UT, side by side", "", (), x_range=(0, len(days)), moments=midnights, x_ticks=ticks
        )
        return Axis(day + hours % 24 / 24, style, when, blank)
    return Axis(hours / 24, style, when, Plot("", f"Days from {first_day} 00:00 UT", "", ()))


def lower_plot(blank: Plot, y_label: str, curves: Sequence[Curve]) -> Plot:
    """Return a plot to stand under another. It has no legend and no words at its moments, which the upper one has."""
    moments = tuple(each._replace(text="") for each in blank.moments)
    return replace(blank, y_label=y_label, curves=tuple(curves), moments=moments, legend="none")


def _names(signals: Sequence[SolvedSignal]) -> list[str]:
    """Name each signal's curve: "Signal" for one, and for two the pane's letter and its ionosphere or event."""
    if len(signals) == 1:
        return ["Signal"]
    names = []
    for pane, signal in lettered(signals):
        settings = signal.link.scenario.ionosphere
        event = ionosphere_phrases(settings, signal.link.frequency_khz)["event"][1].partition(" (")[0]
        names.append(f"{pane}: {settings.title.replace(' ionosphere,', ',') if settings.event == 'quiet' else event}")
    return names


def _sheet(signals: Sequence[SolvedSignal], when: str, plots: Sequence[Plot], more: Sequence[str]) -> PlotSheet:
    panes = [f"{pane}. " for pane in PANES] if len(signals) > 1 else [""]
    remarks = dict.fromkeys(notice for each in signals for notice in notices(each))
    lines = [pane + conditions(each) for pane, each in zip(panes, signals, strict=True)]
    return PlotSheet(
        title=capitalised(f"{link_title(signals[0].link)}, {when}"),
        lines=tuple(filter(None, (*lines, " ".join(more), " ".join(remarks)))),
        plots=tuple(plots),
        columns=1,
        row_height_in=3.6,
        own_csv=lambda: columns_csv(signal_columns(*signals)),
    )


def _phases_deg(signals: Sequence[SolvedSignal], order: np.ndarray, is_joined: bool) -> list[Floats]:
    """Return each signal's phase in the given order, unwrapped if the points are joined by a line.

    A second signal is then shifted by whole turns, to meet the first where the two phases agree best.
    """
    phases_deg = [each.phase_deg[order] for each in signals]
    if not is_joined:
        return phases_deg
    first, *others = np.unwrap(phases_deg, period=360)
    nearest = [np.abs(wrapped_deg(each - first)).argmin() for each in others]
    return [
        first,
        *(each - 360 * round((each[at] - first[at]) / 360) for each, at in zip(others, nearest, strict=True)),
    ]


def _difference_text(a: SolvedSignal, b: SolvedSignal) -> str:
    change_db = b.amplitude_db - a.amplitude_db
    low, middle, high = (number_text(each, 1, signed=True) for each in np.quantile(change_db, [0, 0.5, 1]))
    text = f"B − A in level runs from {low} to {high} dB, with a median of {middle}."
    if a.range_km is not None:
        at, where = -1, "At the receiver"
    else:
        at = int(np.sin(np.radians(sun_heights_deg(a.link, a.time_utc))).sum(axis=0).argmax())
        where = f"With the sun highest over the path's middle ({a.time_utc[at].item():%H:%M} UT)"
    turn_deg = wrapped_deg(b.phase_deg[at] - a.phase_deg[at])
    return (
        f"{text} {where} it is {number_text(change_db[at], 1, signed=True)} dB and "
        f"{number_text(turn_deg, 0, signed=True)}°, whole turns aside."
    )


def signal_sheet(*signals: SolvedSignal) -> PlotSheet:
    """Return plots of the level and the phase of one signal or two, against time or range."""
    first, more = signals[0], []
    x, style, when, blank = axis_of(first)
    order = np.argsort(x, kind="stable")
    levels, phases = [], []
    if first.night_range_db is not None and style == "line":
        low_db, high_db = first.night_range_db[:, order]
        levels.append(value_range("Five nights", x[order], low_db, high_db, "A"))
        more.append(
            "The band is the range of five nights, with h′ ± 1.2 km and other β. Deep nulls are not to be trusted."
        )
    phases_deg = _phases_deg(signals, order, style == "line")
    for (pane, signal), name, phase_deg in zip(lettered(signals), _names(signals), phases_deg, strict=True):
        levels.append(Curve(name, x[order], signal.amplitude_db[order], pane, style=style))
        phases.append(Curve(name, x[order], phase_deg, pane, style=style))
    levels.append(Curve("Median noise in 100 Hz", x[order], first.noise_db[order], "reference", True, style))
    if first.path is None and blank.bands:
        more.append("The whole path is dark in the shaded hours. Tx is the transmitter, and Rx the receiver.")
    plots = (
        replace(blank, y_label=LEVEL_LABEL, curves=tuple(levels), legend="below"),
        lower_plot(blank, "Phase advance, °", phases),
    )
    sheet = _sheet(signals, when, plots, more)
    return replace(sheet, lines=(_difference_text(*signals), *sheet.lines)) if len(signals) > 1 else sheet


def _level_scale(amplitude_db: Floats) -> Scale:
    """Return a colour scale of round steps that spans all the amplitudes but the deepest nulls."""
    low_db, high_db = np.quantile(amplitude_db, [0.01, 0.999])
    step_db = next((each for each in (0.5, 1, 2, 3, 5, 10) if high_db - low_db <= each * (_MOST_COLOURS - 1)), 20)
    first = math.floor(low_db / step_db) + 1
    edges = [step_db * number for number in range(first, max(math.ceil(high_db / step_db), first + 1))]
    return Scale("amount", (-np.inf, *edges, np.inf), palette=1)


def year_sheet(*signals: SolvedSignal) -> PlotSheet:
    """Return pictures of the level of one signal or two through a whole year, by date and hour, on one scale."""
    start = signals[0].time_utc[0].astype("datetime64[M]")
    month_starts = ((start + np.arange(13)).astype("datetime64[D]") - start.astype("datetime64[D]")) / _DAY
    ticks = tuple((float(month_starts[month - 1]), f"1 {month_text(month)}") for month in MONTHS)
    days, scale = int(month_starts[-1]), _level_scale(np.array([each.amplitude_db for each in signals]))
    plots = [
        Plot(
            title=name if len(signals) > 1 else "",
            x_label="",
            y_label="Hour, UT",
            curves=(),
            x_range=(0, days),
            y_range=(0, 24),
            legend="beside",
            x_ticks=ticks,
            picture=Layer("Level", "dB above 1 µV/m", each.amplitude_db.reshape(days, -1).T, scale, 1),
        )
        for name, each in zip(_names(signals), signals, strict=True)
    ]
    more = [f"{LEVEL_LABEL}. The ionosphere follows the sun, but has no seasons of its own."]
    return replace(_sheet(signals, str(start)[:4], plots, more), row_height_in=4.8)
