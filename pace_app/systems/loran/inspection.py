"""One place in words and figures: its signals, its fix, what is lost there, and why two options differ."""

from typing import NamedTuple

import numpy as np

from pace_app.base.angles import wrapped_deg
from pace_app.base.arrays import Floats
from pace_app.base.numbers import number_text, percent_texts
from pace_app.base.words import first_few, joined_by_and, sentences
from pace_app.earth.sphere import ranges_km
from pace_app.groundwave.radials import NEAREST_KM
from pace_app.models.loran.losses import CAUSES
from pace_app.systems.layer import MOSTLY, NO_CHANGE
from pace_app.systems.loran.diagnosis import Diagnosis
from pace_app.systems.loran.mapping import mapped_noise_text
from pace_app.systems.parts.solution import PlaceRemark
from pace_app.tables.text_table import TextTable

_LEAST_PART = 0.15  # a cause is named if it is over this share of the largest
_LEAST_CHANGE_DB, _LEAST_CHANGE_M = 0.05, 0.05
_MOST_NAMED = 3  # stations, for one kind of change
_MEANINGS = {
    "weak signal": "when too few stations stand above the noise",
    "outage": "when a station that cannot be spared is off air",
    "geometry": "as the usable stations lie in too few directions",
    "accuracy": "when strong noise takes the error over the limit",
}
_DIRECTIONS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_HEADER = ("Station", "Usable", "km", "Bearing", "Median SNR", "Peak field", "ASF")


class Signal(NamedTuple):
    """One station's signal at a place. The names are those of the JSON."""

    station: str
    range_km: float
    azimuth_deg: float
    field_db: float  # at the pulse's peak
    asf_us: float
    snr_db: float  # the median at the sampling point, averaged over the selected times


def _signals(diagnosis: Diagnosis, place: int) -> dict[int, Signal]:
    """Return the signals of the stations in range of a place, on or off, by the station's number."""
    found = {}
    for number, arrivals in enumerate(diagnosis.model.arrivals):
        if (row := arrivals.row_of(place)) is not None:
            found[number] = Signal(
                diagnosis.model.stations[number].site.name,
                float(arrivals.range_km[row]),
                float(np.degrees(arrivals.azimuth_rad[row]) % 360),
                float(diagnosis.peak_field_db(number, row)),
                float(arrivals.asf_us[row]),
                float(diagnosis.signal_db(number, row) - diagnosis.median_noise_db[place]),
            )
    return found


def signals_table(diagnosis: Diagnosis) -> TextTable:
    """Return a table of the stations within range, the nearest first, for the diagnosis of one place."""
    model, rows, is_lost = diagnosis.model, list[tuple[str, ...]](), []
    for station in model.stations:
        if (range_km := ranges_km(station.site.place_deg, model.places.points)[0]) < NEAREST_KM:
            rows.append((station.site.name, "too near", f"{range_km:.0f}", "", "", "", ""))
            is_lost.append(True)
    for number, signal in sorted(_signals(diagnosis, 0).items(), key=lambda pair: pair[1].range_km):
        usable = float(np.prod(diagnosis.station_chances(number))) if model.stations[number].on else None
        levels = f"{number_text(signal.snr_db, 0)} dB", f"{number_text(signal.field_db, 0)} dBµV/m"
        state, levels = ("off", ("", "")) if usable is None else (percent_texts(usable)[0], levels)
        where = f"{signal.range_km:,.0f}", f"{round(signal.azimuth_deg) % 360:03}°"
        rows.append((signal.station, state, *where, *levels, f"{number_text(signal.asf_us, 2)} µs"))
        is_lost.append(usable is None or usable < MOSTLY)
    failed = frozenset((row, _HEADER.index("Usable")) for row in np.flatnonzero(is_lost).tolist())
    return TextTable(_HEADER, tuple(rows), "<>>>>>>", failed)


def _main_causes(lost: Floats) -> list[int]:
    """List the causes that count for most in some chances of loss, the largest first."""
    return [cause for cause in np.argsort(-lost).tolist() if lost[cause] > max(_LEAST_PART * lost.max(), NO_CHANGE)]


def _range_text(diagnosis: Diagnosis, place: int) -> str:
    count, needed = diagnosis.model.counts_in_range[place], diagnosis.model.receiver.fewest_signals
    heard = {0: "no station is", 1: "only 1 station is"}.get(count, f"only {count} stations are")
    return f"{heard} on and in range, and a fix needs {needed}"


def loss_text(diagnosis: Diagnosis, place: int) -> str:
    """Say to what a place's time without service is mainly lost, and what that means, or nothing if none is lost."""
    if not diagnosis.model.is_in_reach[place]:
        return f"Out of range: {_range_text(diagnosis, place)}."
    lost = diagnosis.losses[:, place]
    if not (causes := _main_causes(lost)):
        return ""
    first, *others = (f"{CAUSES[cause]} ({percent_texts(lost[cause])[0]})" for cause in causes)
    is_always = CAUSES[causes[0]] == "accuracy" and lost.sum() > 1 - NO_CHANGE
    meaning = "as the error is over the limit even in low noise" if is_always else _MEANINGS[CAUSES[causes[0]]]
    rest = f"; then to {joined_by_and(others)}" if others else ""
    return f"The time is lost mainly to {first}, {meaning}{rest}."


def _error_text(radius_m: float) -> str:
    return f"{radius_m:,.{0 if radius_m >= 100 else 1}f} m"


def _fix_text(diagnosis: Diagnosis, place: int) -> str:
    usable, radius_m, hdop, _ = (each[place] for each in diagnosis.fix)
    if not diagnosis.model.is_in_reach[place]:
        return ""
    errors = f"HDOP {hdop:.1f}, 95% error {_error_text(radius_m)}" if radius_m < np.inf else "no fix"
    return f"In {mapped_noise_text(diagnosis)}: {usable:.0f} usable station{'' if usable == 1 else 's'}, {errors}."


def place_remark(diagnosis: Diagnosis, place: int) -> PlaceRemark:
    """Say how good a place's fix is and why it is lost, with the figures and the signals for the JSON."""
    stations, fix = diagnosis.model.stations, diagnosis.fix
    figures = {
        "noise_spread_db": diagnosis.noise_spread_db[place],
        "error_95_m": fix.radius_95_m[place],
        "hdop": fix.hdop[place],
        "uncorrected_bias_m": fix.bias_m[place],
    }
    for cause, lost in zip(CAUSES, diagnosis.losses[:, place], strict=True):
        figures[f"lost_{cause.replace(' ', '_')}"] = lost
    return PlaceRemark(
        sentences(_fix_text(diagnosis, place), loss_text(diagnosis, place)),
        {name: float(figure) for name, figure in figures.items()},
        {"signals": [each._asdict() for number, each in _signals(diagnosis, place).items() if stations[number].on]},
    )


def _part_played(signal: Signal, diagnosis: Diagnosis) -> str:
    """Say what one signal brings to the fix at a place: its rank in strength, and its direction."""
    others = [each for n, each in _signals(diagnosis, 0).items() if diagnosis.model.stations[n].on and each != signal]
    rank = 1 + sum(each.field_db > signal.field_db for each in others)
    is_alone = all(abs(wrapped_deg(each.azimuth_deg - signal.azimuth_deg)) > 45 for each in others)
    direction = _DIRECTIONS[round(signal.azimuth_deg / 45) % len(_DIRECTIONS)]
    strength = "the strongest" if rank == 1 else f"no. {rank} in strength"
    return f"{strength} of {len(others) + 1} signals, {'and the only one ' if is_alone else ''}from the {direction}"


def _station_losses(better: Diagnosis, worse: Diagnosis, is_gain: bool) -> list[str]:
    """List how the stations in range of one place are worse in one option, worded as losses or else as gains."""
    after, names = _signals(worse, 0), dict[tuple[str, str], list[Signal]]()
    numbers = {station.site.id: number for number, station in enumerate(worse.model.stations)}
    for number, signal in _signals(better, 0).items():
        station, other = better.model.stations[number], numbers.get(better.model.stations[number].site.id)
        if not station.on:
            continue
        if other is None:
            words = "removed", "a new station"
        elif not worse.model.stations[other].on:
            words = "switched off", "switched on"
        elif other not in after:
            words = "out of range", "now in range"
        elif station.site.place_deg != worse.model.stations[other].site.place_deg:
            words = "moved", "moved"
        elif (fall_db := signal.field_db - after[other].field_db) > _LEAST_CHANGE_DB:
            words = f"{fall_db:.1f} dB weaker", f"{fall_db:.1f} dB stronger"
        elif better.station_chances(number)[1] > worse.station_chances(other)[1] + NO_CHANGE:
            words = "more outage", "less outage"
        else:
            continue
        names.setdefault(words, []).append(signal)
    texts = []
    for words, signals in names.items():
        played = f" ({_part_played(signals[0], better)})" if len(names) == len(signals) == 1 else ""
        texts.append(f"{first_few([each.station for each in signals], _MOST_NAMED)}: {words[is_gain]}{played}")
    return texts


def change_text(before: Diagnosis, after: Diagnosis, is_gain: bool) -> str:
    """Say why a place gains or loses: which stations and causes of loss differ. Each diagnosis is of it alone."""
    better, worse = (after, before) if is_gain else (before, after)
    if not worse.model.is_in_reach[0]:
        effect = "enough stations are in range" if is_gain else f"out of range: {_range_text(worse, 0)}"
    elif causes := _main_causes(worse.losses[:, 0] - better.losses[:, 0]):
        effect = f"{'less' if is_gain else 'more'} time is lost to {joined_by_and([CAUSES[each] for each in causes])}"
        # The change alone is given, since these may be steps between A and B, whose own errors are on show.
        least_m, most_m = (each.fix.radius_95_m[0] for each in (better, worse))
        if most_m < np.inf and most_m - least_m >= _LEAST_CHANGE_M:
            moves = "falls" if is_gain else "grows"
            effect += f": in strong noise the 95% error {moves} by {_error_text(most_m - least_m)}"
    else:
        return ""
    stations = "; ".join(_station_losses(better, worse, is_gain))
    return f"{stations}, so {effect}" if stations else effect
