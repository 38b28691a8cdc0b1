"""Against recordings of naval transmitters. They are other people's, so they are read from outside the project."""

import csv
import os
from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app import Transmitter, signal
from pace_app.analysis.signal.remarks import EQUATOR_NOTICE
from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction_at
from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate
from pace_app.vlf.ground import climate_ground_map
from pace_app.vlf.ionosphere.empirical import EMPIRICAL, NIGHT_BEGINS_DEG, steps
from tests.validation import MODELS, NOT_CHECKED, Figure, side_by_side
from tests.validation.measurements import wrapped_deg

FOLDER = Path(os.environ.get("PACE_RECORDINGS") or Path(__file__).parents[3] / "shared" / "samples" / "recordings")
TWILIGHT_ENDS_DEG = (96, 98, 100)  # the measured night begins at 98°, so the fit may not stray far from there


class Series(NamedTuple):
    """One path's recorded days."""

    frequency_khz: float
    path: sphere.Arc
    time_utc: np.ndarray
    level_db: np.ndarray
    phase_deg: np.ndarray

    @property
    def ends(self):
        """The transmitter and the receiver, as `signal` takes them."""
        start, end = (
            np.ravel(sphere.lat_lon_deg(point)).tolist()
            for point in (self.path.start, self.path.point(self.path.angle_rad))
        )
        return Transmitter(*start, self.frequency_khz), tuple(end)

    @property
    def year(self):
        return self.time_utc[0].item().year


def sample_rows(name):
    with (FOLDER / name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def absence_of(name):
    if (FOLDER / name).exists():
        return []
    return [Figure(NOT_CHECKED, np.nan, remark=f"needs {name} in PACE_RECORDINGS")]


@cache
def recorded_series():
    grouped = defaultdict(list)
    for row in sample_rows("day_curves.csv"):
        grouped[row["series"]].append(row)
    found = {}
    for name, rows in grouped.items():
        ends = (sphere.unit_vector(*([float(rows[0][f"{end}_{x}"])] for x in ("lat", "lon"))) for end in ("tx", "rx"))
        times = np.array([row["time_utc"].rstrip("Z") for row in rows], dtype="datetime64[s]")
        recorded = (np.array([float(row[column] or "nan") for row in rows]) for column in ("level_db", "phase_deg"))
        found[name] = Series(float(rows[0]["frequency_khz"]), sphere.Arc.between(*ends), times, *recorded)
    return found


def _differences(series, model):
    """The model less the recording, in level and in phase. Each day has one offset, as a receiver's gain is unknown."""
    level_db, phase_deg = model.amplitude_db.ravel() - series.level_db, model.phase_deg.ravel() - series.phase_deg
    dates = series.time_utc.astype("datetime64[D]")
    for day in (dates == date for date in np.unique(dates)):
        level_db[day] -= np.median(level_db[day])
        phase_deg[day] -= np.angle(np.nansum(np.exp(1j * np.radians(phase_deg[day]))), deg=True)
    return level_db, phase_deg


def _errors(series, model):
    level_db, phase_deg = _differences(series, model)
    phase_deg = phase_deg[~np.isnan(phase_deg)]
    return np.abs(level_db).mean(), np.abs(wrapped_deg(phase_deg)).mean() if phase_deg.size else np.nan


@cache
def _curves(name, model):
    """A series' nominal curve, and the same with the mean of five nights for its level."""
    series = recorded_series()[name]
    nominal = signal(*series.ends, series.time_utc, ionosphere=model, year=series.year, nights=True)
    return nominal, replace(nominal, amplitude_db=nominal.typical_db)


def day_curve_agreement():
    if absent := absence_of("day_curves.csv"):
        return absent
    errors = {
        name: np.transpose([_errors(s, _curves(name, model)[0]) for model in MODELS])
        for name, s in recorded_series().items()
    }
    level_db, phase_deg = np.nanmean(list(errors.values()), axis=0)
    typical_db = np.array(
        [[_errors(s, _curves(name, m)[1])[0] for m in MODELS] for name, s in recorded_series().items()]
    )

    def of_path(name, error):
        return side_by_side(name, error, remark="poor: LWPC's does better" if error[0] > 1.1 * error[1] else "")

    return [
        of_path("Level: mean of the paths, dB", level_db)._replace(at_most=2.65),
        *(of_path(f"    {name}", level) for name, (level, _) in errors.items()),
        of_path("Level, the mean of five nights: mean of the paths, dB", typical_db.mean(axis=0))._replace(
            at_most=2.25
        ),
        *(of_path(f"    {name}", error) for name, error in zip(errors, typical_db, strict=True)),
        side_by_side("Phase: mean of the paths, degrees", phase_deg, 27),
        *(of_path(f"    {name}", phase) for name, (_, phase) in errors.items() if not np.isnan(phase[0])),
    ]


def _empirical_level_errors_db(**choices):
    """In the maps' steps."""
    errors_db = []
    for series in recorded_series().values():
        own_steps = steps(EMPIRICAL.usual(0), **choices)
        environment = Environment(series.frequency_khz, own_steps, climate_ground_map(), series.year)
        errors_db.append(_errors(series, propagate(series.path, sun_direction_at(series.time_utc), environment))[0])
    return errors_db


def night_less_day():
    """The model's error in the change from a path that is all sunlit to one that is all dark."""
    if absent := absence_of("day_curves.csv"):
        return absent
    figures = []
    for name, series in recorded_series().items():
        ends = np.vstack([series.path.start, series.path.point(series.path.angle_rad)])
        sun_deg = np.degrees(np.arcsin(ends @ sun_direction_at(series.time_utc).T))
        nominal = _curves(name, "empirical")[0]
        level_db = _differences(series, nominal)[0]
        error_db = np.median(level_db[sun_deg.max(axis=0) < -8]) - np.median(level_db[sun_deg.min(axis=0) > 5])
        figures.append(
            Figure(name, error_db, remark="across the magnetic equator" if EQUATOR_NOTICE in nominal.notices else "")
        )
    return figures


def twilight_fit():
    """The end of twilight is the one fitted figure. Each path is also judged at the end that the others choose."""
    if absent := absence_of("day_curves.csv"):
        return absent
    errors_db = np.array([_empirical_level_errors_db(night_begins_deg=end) for end in TWILIGHT_ENDS_DEG])
    chosen = (errors_db.sum(axis=1, keepdims=True) - errors_db).argmin(axis=0)
    left_out_db = errors_db[chosen, np.arange(len(chosen))]
    return [
        *(
            Figure(f"Twilight ends at {end}°", error.mean(), remark="used" if end == NIGHT_BEGINS_DEG else "")
            for end, error in zip(TWILIGHT_ENDS_DEG, errors_db, strict=True)
        ),
        Figure("With each path left out of the fit in turn", left_out_db.mean()),
        *(
            Figure(f"    {name}", error, remark=f"the others choose {TWILIGHT_ENDS_DEG[end]}°")
            for name, error, end in zip(recorded_series(), left_out_db, chosen, strict=True)
        ),
        Figure(
            "Ending at 104°, well into the measured night", np.mean(_empirical_level_errors_db(night_begins_deg=104))
        ),
        Figure("With four times as many states", np.mean(_empirical_level_errors_db(fineness=4))),
    ]


def _flare_change(series, row, model):
    sun = sun_direction_at(np.array([row["peak_utc"].rstrip("Z")], dtype="datetime64[s]"))
    quiet, flare = (
        propagate(series.path, sun, settings.environment(series.frequency_khz, climate_ground_map(), series.year))
        for settings in (
            IonosphereSettings(model=model),
            IonosphereSettings(model=model, flare_class=row["flare_class"]),
        )
    )
    return (flare.amplitude_db - quiet.amplitude_db).item(), (flare.phase_deg - quiet.phase_deg).item()


def flare_agreement():
    if absent := absence_of("day_curves.csv") + absence_of("flares.csv"):
        return absent
    errors, advances_deg = defaultdict(list), defaultdict(list)
    for row in sample_rows("flares.csv"):
        measured = [float(row[column] or "nan") for column in ("delta_amplitude_db", "delta_phase_deg")]
        errors[row["series"]].append(
            [np.subtract(_flare_change(recorded_series()[row["series"]], row, m), measured) for m in MODELS]
        )
        advances_deg[row["series"]].append(measured[1])
    figures = []
    for name, error in errors.items():
        level_db, phase_deg = np.moveaxis(error, -1, 0)
        remark = f"{len(error)} flares, whose mean advance is {np.nanmean(advances_deg[name]):.0f}°"
        figures.append(
            side_by_side(f"{name}: phase, degrees", np.nanmean(abs(wrapped_deg(phase_deg)), 0), remark=remark)
        )
        figures.append(side_by_side(f"{name}: level, dB", np.nanmean(abs(level_db), axis=0)))
    return figures
