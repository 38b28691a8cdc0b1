"""A recording beside the model, as words, columns, JSON and plots."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.recorded import CLOCK_REACH_MIN, Compared
from pace_app.analysis.signal.recorded_path import SAME_KHZ, Ends
from pace_app.analysis.signal.remarks import notices
from pace_app.analysis.signal.screened import Screened
from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.numbers import number_text, share_text, span_text
from pace_app.base.words import joined_by_and
from pace_app.earth import sphere
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.presentation.files.json_output import finite
from pace_app.presentation.plot import Curve, PlotSheet, level
from pace_app.presentation.signal.candidates import search_text
from pace_app.presentation.signal.plots import LEVEL_LABEL, axis_of, lower_plot
from pace_app.presentation.signal.wording import (
    Columns,
    columns_csv,
    conditions,
    link_title,
    signal_columns,
    signal_fields,
)
from pace_app.recordings.minutes import Minutes
from pace_app.recordings.recording import Channel, Recording

_CAUSE_TEXTS = {
    "gap": "of gaps",
    "saturated": "saturated",
    "transmitter off": "with the transmitter off",
    "noise": "lost in noise",
    "flare": "in candidate flares",
}
_NIGHT_COLUMNS = ("typical_db", "night_low_db", "night_high_db")
_LEAST_CORRELATION = 0.4
_SAME_PLACE_KM = 100
_MODELS_OWN_TIMING_MIN = 30  # a recording that is timed by GPS has seemed 25 minutes out


def _clock_text(compared: Compared) -> str:
    offset_min = compared.clock_offset_min
    if math.isnan(offset_min):
        return f"No clock offset within {CLOCK_REACH_MIN} min stands out."
    if not offset_min:
        return "The clock seems right."
    offset, error = f"{abs(offset_min):g} min {'fast' if offset_min > 0 else 'slow'}", compared.error_with_clock_db
    if abs(offset_min) <= _MODELS_OWN_TIMING_MIN:
        return (
            f"It fits best ({error:.1f} dB) with the clock taken as {offset}, "
            "but so small an offset may be the model's error and not the clock's."
        )
    return f"The clock seems {offset}; with that put right the mean error is {error:.1f} dB."


def _left_out_text(screened: Screened) -> str:
    lost_min, used_min = screened.left_out_min, screened.is_used.sum() * screened.minutes.step_s / 60
    if not (
        parts := [f"{span_text(minutes / 60)} {_CAUSE_TEXTS[cause]}" for cause, minutes in lost_min.items() if minutes]
    ):
        return "Nothing is left out."
    share = sum(lost_min.values()) / (sum(lost_min.values()) + used_min)
    return f"Left out: {joined_by_and(parts)}, which is {share_text(share)} of the recording."


def reading_text(recording: Recording) -> str:
    """Say how a recording's file was read."""
    name = "".join(c if c.isprintable() else "?" for c in recording.path.name)
    return f"{name}: {recording.format_name}, {recording.understood}; times as UTC."


def recording_lines(compared: Compared) -> list[str]:
    """Return lines on how well a recording fits the model, what was left out, and how the file was read."""
    read = reading_text(compared.screened.recording)
    if math.isnan(compared.offset_db):
        return ["This file has the phase alone, so there is no gain, mean error or clock offset.", read]
    offset = number_text(compared.offset_db, 1, signed=True)
    whose = "each day's gain" if np.ptp(compared.gain_db) else "the gain"
    gain = f"{whose} taken out (model − recording: {offset} dB)"
    return [
        f"The mean error is {compared.mean_error_db:.1f} dB, with {gain}. {_clock_text(compared)}",
        search_text(compared.screened),
        _left_out_text(compared.screened),
        read,
    ]


def file_notices(screened: Screened) -> list[str]:
    """Return the doubts about how a recording was read."""
    taken = f"The file has no date, so it is taken to start on {str(screened.time_utc[0])[:10]}."
    return [*screened.recording.doubts, *([] if screened.recording.has_date else [taken])]


def recording_notices(compared: Compared) -> list[str]:
    found = file_notices(compared.screened)
    if compared.correlation < _LEAST_CORRELATION:
        found.append(
            f"The recording hardly follows the model (a correlation of {number_text(compared.correlation, 2)}). "
            "Check the transmitter, the place and the date, and that the transmitter was on air."
        )
    return found + mismatch_notices(compared.screened.channel, compared.model.link) + notices(compared.model)


def mismatch_notices(channel: Channel, link: Link) -> list[str]:
    """Return a notice for each way in which a link is not the one that a recording's header names."""
    found, ends = [], Ends.of(channel)
    if ends.transmitter in TRANSMITTERS and link.transmitter.site.id not in ("", ends.transmitter):
        found.append(
            f"The file says that it is of {ends.transmitter}, but the model is of {link.transmitter.site.name}."
        )
    if channel.receiver:
        apart_km = float(sphere.ranges_km(channel.receiver, sphere.unit_vector(*link.receiver.place_deg)))
        if apart_km > _SAME_PLACE_KM:
            found.append(
                f"The file says that it was made at {ends.receiver}, {apart_km:,.0f} km from the receiver used here."
            )
    if ends.frequency_khz and abs(ends.frequency_khz - link.frequency_khz) > SAME_KHZ:
        found.append(f"The file says {ends.frequency_khz:g} kHz, but the model is for {link.frequency_khz:g} kHz.")
    elif listed := TRANSMITTERS.get(link.transmitter.site.id):
        name, usual_khz = listed.station.site.name, listed.station.frequency_khz or 0
        if abs(usual_khz - link.frequency_khz) > SAME_KHZ:
            found.append(f"{name} is listed at {usual_khz:g} kHz, not at the {link.frequency_khz:g} kHz used here.")
    return found


def _recorded_phase_deg(compared: Compared) -> Floats:
    """Return the recording's phase, shifted by the whole number of degrees that brings it nearest the model's."""
    left_out = compared.screened.left_out
    phase_deg = np.where(left_out["transmitter off"] | left_out["noise"], np.nan, compared.screened.minutes.phase_deg)
    turn_deg = np.angle(
        np.nansum(np.exp(1j * np.radians(np.nan_to_num(compared.model.phase_deg - phase_deg))) * ~np.isnan(phase_deg)),
        deg=True,
    )
    return wrapped_deg(phase_deg + np.rint(turn_deg))


def recording_columns(compared: Compared) -> Columns:
    """Return the model's columns, and then the recording's with its gain taken out."""

    def rounded(values: Floats) -> list[float | None]:
        return [finite(each) for each in values.round(3).tolist()]

    modelled = signal_columns(compared.model)
    of_nights = {name: modelled.pop(name) for name in _NIGHT_COLUMNS if name in modelled}
    columns = modelled | {
        "recorded_db": rounded(compared.recorded_db),
        "residual_db": rounded(compared.residual_db),
    }
    if compared.screened.channel.phase_deg is not None:
        columns["recorded_phase_deg"] = rounded(_recorded_phase_deg(compared))
    left_out = compared.screened.left_out
    # The nights go last, so that the released columns keep their places.
    return columns | {"left_out": np.select(list(left_out.values()), list(left_out), "").tolist()} | of_nights


def recording_fields(compared: Compared) -> dict[str, Any]:
    """Return the JSON of `pace signal --recording`."""
    return {
        "file": compared.screened.recording.path.name,
        "format": compared.screened.recording.format_name,
        "understood": compared.screened.recording.understood,
        "offset_db": finite(compared.offset_db),
        "mean_error_db": finite(compared.mean_error_db),
        "clock_offset_min": finite(compared.clock_offset_min),
        "mean_error_with_clock_db": finite(compared.error_with_clock_db),
        "used_min": int(compared.screened.is_used.sum()) * compared.screened.minutes.step_s / 60,
        "left_out_min": {cause.replace(" ", "_"): minutes for cause, minutes in compared.screened.left_out_min.items()},
        **signal_fields(compared.model, recording_columns(compared)),
        "notices": recording_notices(compared),
    }


def broken_at_gaps(minutes: Minutes, x: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Return the x and y of a line through a recording's points, with NaN wherever several are missing."""
    breaks = np.flatnonzero(np.diff(minutes.time_s) > 3 * minutes.step_s) + 1
    return np.insert(x, breaks, x[breaks]), np.insert(values, breaks, np.nan)


def recording_sheet(compared: Compared) -> PlotSheet:
    """Return plots of the recording over the model, of the residual, and of the phase if the recording has one."""
    model, more = compared.model, []
    x, _, when, blank = axis_of(model)
    screened, recorded_db = compared.screened, compared.recorded_db
    line = partial(broken_at_gaps, screened.minutes, x)
    levels = (
        Curve("Left out", x, np.where(screened.is_sound, np.nan, recorded_db), "alert", style="dots"),
        Curve("Candidate flare", x, np.where(screened.left_out["flare"], recorded_db, np.nan), "third", style="dots"),
        Curve("Recording, gain taken out", *line(np.where(screened.is_used, recorded_db, np.nan)), "ink"),
        Curve("Model" if model.typical_db is None else "Model, the mean of five nights", *line(model.expected_db)),
    )
    plots = [
        replace(
            blank,
            y_label=LEVEL_LABEL,
            curves=tuple(each for each in levels if np.isfinite(each.y).any()),
            legend="below",
        )
    ]
    if compared.screened.is_used.any():
        residual = level("", x, 0, "reference"), Curve("Recording − model", *line(compared.residual_db), "ink")
        plots.append(lower_plot(blank, "Residual, dB", residual))
    if compared.screened.channel.phase_deg is not None:
        phases = (
            Curve("Recording", x, _recorded_phase_deg(compared), "ink", style="dots"),
            Curve("Model", x, model.phase_deg, style="dots"),
        )
        plots.append(lower_plot(blank, "Phase, °", phases))
        more.append(
            "The phase is turned by one angle to meet the model's. A receiver's slips of 90° or 180° are left in."
        )
    return PlotSheet(
        title=f"{link_title(model.link)}, {when}: the recording and the model",
        lines=tuple(
            filter(
                None, (*recording_lines(compared), conditions(model), " ".join([*recording_notices(compared), *more]))
            )
        ),
        plots=tuple(plots),
        columns=1,
        row_height_in=3.2,
        own_csv=lambda: columns_csv(recording_columns(compared)),
    )
