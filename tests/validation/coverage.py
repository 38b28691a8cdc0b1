"""The bundled coverage against LWPC's and against every month computed, and availability against exact values."""

import tempfile
from itertools import groupby
from pathlib import Path

import numpy as np

from pace_app import Scenario, evaluate
from pace_app.coverage.database import QUANTITIES
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.systems.omega.coverage_source import coverage_for
from pace_app.vlf.noise import LOWEST_SPREAD_KHZ, hemisphere_noise
from tests.validation import REFERENCE, Figure, reference

AVAILABILITY_COLUMNS = {
    "deterministic": {},
    "maintenance_off_air": {"maintenance": "off-air"},
    "c_off": {"stations.C.on": False},
    "four_signals": {"min_signals": 4},
    "v_max_2": {"gdop": {"measure": "V", "max": 2}},
    "s_max_1": {"gdop": {"measure": "S", "max": 1}},
    "random_noise": {"signal_model": "random-noise"},
    "random": {"signal_model": "random"},
    "random_v_max_2": {"signal_model": "random", "gdop": {"measure": "V", "max": 2}},
}


# LWPC numbers its modes by speed, and PACE follows mode 1, so the two are compared without the modal criteria.
_AS_LWPC = {
    "ionosphere.model": "lwpc",
    "criteria": {"phase_deviation_cec": 100, "require_mode_1": False, "min_range_km": 0},
}


def _heard_by_the_short_path(row):
    return (row["signal_db"] - row["noise_db"] > -20) & (row["long_path_db"] < -3)


def _usable(row):
    return (
        _heard_by_the_short_path(row)
        & (row["phase_deviation_cec"] < 20)
        & (row["dominant_mode"] == 1)
        & (row["terminator_deg"] > 5)
    )


def cell_value(row, settings):
    time = {"months": row["month"], "hours": row["hour"], "frequency_khz": row["frequency_khz"]}
    return evaluate(Scenario(**time).with_settings(settings)).values[row["cell"]]


def bundled_row(row, coverage):
    at = ord(row["station"]) - ord("A"), row["month"] - 1, row["hour"] - 1, row["cell"]
    names = [name for name in row if name.endswith(("_db", "_cec", "_mode", "_deg"))]
    return {name: getattr(coverage, name)[at[name.startswith("noise") :]] for name in names}


def _noise_error_db(row):
    """LWPC takes CCIR's curves as they are: with their step at the equator, and their spread at any frequency."""
    lat, lon, khz = REPORT_CELLS.lat_deg[[row["cell"]]], REPORT_CELLS.lon_deg[[row["cell"]]], row["frequency_khz"]
    median_db, sigma_db = hemisphere_noise(lat, lon, row["month"], [row["hour"]], khz, is_southern=lat.item() < 0)
    spread_error_db = abs(sigma_db.item() - row["noise_sigma_db"]) if khz >= LOWEST_SPREAD_KHZ else 0
    return max(abs(median_db.item() - row["noise_db"]), spread_error_db)


def cell_agreement():
    theirs = sorted(reference("cells.csv"), key=lambda row: row["frequency_khz"])
    pairs = []
    for khz, rows in groupby(theirs, key=lambda row: row["frequency_khz"]):
        coverage = coverage_for(Scenario(frequency_khz=khz, ionosphere={"model": "lwpc"}))
        pairs += [(bundled_row(row, coverage), row) for row in rows]
    heard = [abs(a["signal_db"] - b["signal_db"]) for a, b in pairs if b["signal_db"] - b["noise_db"] > -30]
    our_mean, their_mean = (
        np.mean([cell_value(row, settings) for row in theirs[::8]])
        for settings in (_AS_LWPC, _AS_LWPC | {"coverage": REFERENCE / "cells.csv"})
    )
    noise_db = max(map(_noise_error_db, theirs))
    same_verdict = np.mean([_heard_by_the_short_path(a) == _heard_by_the_short_path(b) for a, b in pairs])
    terminator_deg = max(abs(a["terminator_deg"] - b["terminator_deg"]) for a, b in pairs)
    return [
        Figure("Median signal error where SNR > -30 dB, dB", np.median(heard), 1),
        Figure("Largest, dB", max(heard), remark="poor"),
        Figure("Share with the same verdict on SNR and long path", same_verdict, at_least=0.96),
        Figure("Largest noise error before blending, dB", noise_db, 0.1),
        Figure("Largest terminator error, degrees", terminator_deg, 0.1),
        Figure("Difference in mean P_A", abs(our_mean - their_mean), 0.015),
    ]


def availability_errors():
    header, *lines = (REFERENCE / "cells.csv").read_text().splitlines()
    exact = reference("availability.csv")
    with tempfile.TemporaryDirectory() as folder:
        coverage = Path(folder) / "with_spread.csv"
        coverage.write_text("\n".join([f"{header},signal_sigma_db", *(f"{line},2" for line in lines)]))
        return [
            Figure(
                name, max(abs(cell_value(row, {"coverage": coverage, **settings}) - row[name]) for row in exact), 1e-6
            )
            for name, settings in AVAILABILITY_COLUMNS.items()
        ]


def interpolation_errors():
    """All twelve months computed, against the four-month interpolation. It takes a minute with an empty cache."""
    scenarios = Scenario(), Scenario(direct_months=True)
    between = [month - 1 for month in range(1, 13) if month not in (2, 5, 8, 11)]
    interpolated, direct = (
        {each.name: getattr(coverage, each.name)[..., between, :, :] for each in QUANTITIES}
        for coverage in map(coverage_for, scenarios)
    )
    heard = direct["signal_db"] - direct["noise_db"] > -30
    error_db = np.abs(interpolated["signal_db"] - direct["signal_db"])[heard]
    a, b = map(evaluate, scenarios)
    return [
        Figure("Median signal difference, dB", np.median(error_db)),
        Figure("90th percentile, dB", np.quantile(error_db, 0.9)),
        Figure("Median noise difference, dB", np.median(np.abs(interpolated["noise_db"] - direct["noise_db"]))),
        Figure("Share with the same verdict", np.mean(_usable(interpolated) == _usable(direct))),
        Figure("P_SA is too high by", a.index - b.index),
        Figure("In the worst month", np.abs((a.time_index - b.time_index).mean(axis=1)).max()),
        Figure("In the mean cell", np.abs(a.values - b.values).mean()),
        Figure("In the worst cell", np.abs(a.values - b.values).max()),
    ]
