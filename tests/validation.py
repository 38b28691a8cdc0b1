"""PACE against independent results. The tests assert these figures; `python -m tests.validation` prints them."""

import csv
import io
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment

from pace_app import Scenario, evaluate
from pace_app.coverage.database import QUANTITIES
from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction
from pace_app.gps.bundled import cities
from pace_app.omega.accuracy.phase_model import fitted_model
from pace_app.omega.network import OMEGA
from pace_app.study.coverage_source import coverage_for
from pace_app.study.gps.model import service_for
from pace_app.study.gps.settings import Gps
from pace_app.study.gps.tables import paper_tables, worldwide
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate
from pace_app.vlf.guide_files import fields_csv, modes_csv
from pace_app.vlf.noise import atmospheric_noise

REFERENCE = Path(__file__).parent / "reference"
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


def rows(text):
    def value(key, cell):
        if key in ("station", "site"):
            return cell
        return int(cell) if key in ("id", "cell", "month", "hour") else float(cell)

    return [{key: value(key, cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]


def reference(name):
    return rows((REFERENCE / name).read_text(encoding="utf-8"))


def mode_agreement():
    ours, theirs = defaultdict(list), defaultdict(list)
    for table, found in ((ours, rows(modes_csv(REFERENCE / "waveguides.csv"))), (theirs, reference("modes.csv"))):
        for row in found:
            table[row["id"]].append((row["attenuation_db_mm"], row["v_over_c"]))
    matched = expected = 0
    for guide, modes in theirs.items():
        close = np.array([
            [abs(v - our_v) <= 3e-4 and abs(a - our_a) <= max(0.1, 0.03 * a) for our_a, our_v in ours[guide]]
            for a, v in modes if a < 15
        ]).reshape(-1, len(ours[guide]))  # fmt: skip
        matched += close[linear_sum_assignment(close, maximize=True)].sum()
        expected += len(close)
    found = sum(a < 15 for modes in ours.values() for a, _ in modes)
    return {"matched share": matched / expected, "found for each": found / expected}


def field_agreement():
    ours = {(row["id"], row["range_km"]): row for row in rows(fields_csv(REFERENCE / "segments.csv", 500))}
    pairs = [(ours[row["id"], row["range_km"]], row) for row in reference("fields.csv")]
    amplitude = np.abs([a["amplitude_db"] - b["amplitude_db"] for a, b in pairs])
    phase = np.abs([(a["phase_deg"] - b["phase_deg"] + 180) % 360 - 180 for a, b in pairs])
    return {"median dB": np.median(amplitude), "median deg": np.median(phase), "90% dB": np.quantile(amplitude, 0.9)}


def _usable(row):
    return (
        (row["signal_db"] - row["noise_db"] > -20)
        & (row["phase_deviation_cec"] < 20)
        & (row["dominant_mode"] == 1)
        & (row["long_path_db"] < -3)
        & (row["terminator_deg"] > 5)
    )


def cell_value(row, settings):
    time = {"months": row["month"], "hours": row["hour"], "frequency_khz": row["frequency_khz"]}
    return evaluate(Scenario(**time).with_settings(settings)).values[row["cell"]]


def bundled_row(row):
    coverage = coverage_for(Scenario(frequency_khz=row["frequency_khz"]))
    at = ord(row["station"]) - ord("A"), row["month"] - 1, row["hour"] - 1, row["cell"]
    names = [name for name in row if name.endswith(("_db", "_cec", "_mode", "_deg"))]
    return {name: getattr(coverage, name)[at[name.startswith("noise") :]] for name in names}


def cell_agreement():
    theirs = sorted(reference("cells.csv"), key=lambda row: row["frequency_khz"])
    pairs = [(bundled_row(row), row) for row in theirs]
    heard = [abs(a["signal_db"] - b["signal_db"]) for a, b in pairs if b["signal_db"] - b["noise_db"] > -30]
    our_mean, their_mean = (
        np.mean([cell_value(row, settings) for row in theirs[::8]])
        for settings in ({}, {"coverage": REFERENCE / "cells.csv"})
    )
    return {
        "median signal dB": np.median(heard),
        "same verdict": np.mean([_usable(a) == _usable(b) for a, b in pairs]),
        "largest noise dB": max(abs(a[k] - b[k]) for a, b in pairs for k in ("noise_db", "noise_sigma_db")),
        "largest terminator deg": max(abs(a["terminator_deg"] - b["terminator_deg"]) for a, b in pairs),
        "mean P_A difference": abs(our_mean - their_mean),
    }


def availability_errors(folder):
    header, *lines = (REFERENCE / "cells.csv").read_text().splitlines()
    coverage = Path(folder) / "with_spread.csv"
    coverage.write_text("\n".join([f"{header},signal_sigma_db", *(f"{line},2" for line in lines)]))
    exact = reference("availability.csv")
    return {
        column: max(abs(cell_value(row, {"coverage": coverage, **settings}) - row[column]) for row in exact)
        for column, settings in AVAILABILITY_COLUMNS.items()
    }


def measured_snr_agreement():
    """Predicted less measured SNR on the four monitored paths of April 1988."""
    paths, sites = defaultdict(list), {station.site.id: station.site for station in OMEGA}
    for row in reference("measured_1988.csv"):
        paths[row["station"], row["lat"], row["lon"]].append(row)
    errors = {}
    for (station, lat, lon), measured in paths.items():
        hours = [row["hour"] for row in measured]
        arc = sphere.Arc.between(sphere.unit_vector(*sites[station][2:]), sphere.unit_vector([lat], [lon]))
        signal_db = propagate(arc, sun_direction(4, hours), Environment.quiet(10.2)).amplitude_db[0]
        noise_db = atmospheric_noise(np.array([lat]), np.array([lon]), 4, hours, 10.2)[0][:, 0]
        errors[f"{station} at {measured[0]['site']}"] = signal_db - noise_db - [row["snr_db"] for row in measured]
    every = np.concatenate(list(errors.values()))
    spreads = {f"spread dB, {path}": error.std() for path, error in errors.items()}
    return {"mean dB": every.mean(), "RMS dB": np.sqrt(np.mean(every**2)), **spreads}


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
    return {
        "median signal dB": np.median(error_db),
        "90% signal dB": np.quantile(error_db, 0.9),
        "median noise dB": np.median(np.abs(interpolated["noise_db"] - direct["noise_db"])),
        "same verdict": np.mean(_usable(interpolated) == _usable(direct)),
        "index too high by": a.index - b.index,
        "in the worst month": np.abs((a.time_index - b.time_index).mean(axis=1)).max(),
        "in the mean cell": np.abs(a.values - b.values).mean(),
        "in the worst cell": np.abs(a.values - b.values).max(),
    }


def phase_model_figures():
    model = fitted_model()
    figures = dict(zip(("variance by length", "by darkness", "by a crossing"), model.variance_cec2, strict=True))
    for pair, name in enumerate(("Norway-Liberia", "Réunion-Argentina")):
        figures[f"{name} out: model"] = model.held_out_error_cec[pair]
        figures[f"{name} out: constant"] = model.constant_held_out_error_cec[pair]
    return figures | {"RMS bias": model.bias_rms_cec}


def _paper_group(table, row, column):
    if table in (2, 3, 4):
        percent = int(row if table == 2 else column.rstrip("%"))
        ends = (90, 95) if table == 2 else (60, 80, 90, 95)
        return f"Table {2 if table == 2 else '3, 4'} to {next(end for end in ends if percent <= end)}%"
    if table == 7:
        latitude = next(city.lat_deg for city in cities() if city.name == row)
        return f"Table 7 {'poles' if abs(latitude) == 90 else 'north' if latitude > 0 else 'south'}"
    return f"Table {table}"


def gps_agreement():
    """The largest difference from the paper: relative for Tables 2 to 5, and absolute for the rest."""
    service, largest = service_for(Gps()), defaultdict(float)
    tables = paper_tables(service)
    for table, row, column, text in list(csv.reader((REFERENCE / "gps_paper.csv").read_text("utf-8").splitlines()))[1:]:
        figures, printed = tables[int(table)], float(text)
        error = abs(figures.rows[row][figures.columns.index(column)] - printed) / (printed if int(table) <= 5 else 1)
        group = _paper_group(int(table), row, column)
        largest[group] = max(largest[group], error)
    high_masks = service_for(Gps(station_mask_deg={"USAF": 10, "NGA": 15}))
    return {
        "unmonitored, points": abs(worldwide(service.monitor).unmonitored_percent - 2.8),
        "with high masks, points": abs(worldwide(high_masks.monitor).unmonitored_percent - 22.6),
        "least MMU": abs(worldwide(service.monitor).percentiles_m[0] / 0.59173 - 1),
        **largest,
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for title, figures in {
            "Modes against LWPC": mode_agreement(),
            "Fields against LWPC": field_agreement(),
            "Bundled coverage against LWPC": cell_agreement(),
            "Largest error in P_A": availability_errors(scratch),
            "Interpolated months": interpolation_errors(),
            "Phase-error model, in cec": phase_model_figures(),
            "SNR against the 1988 measurements": measured_snr_agreement(),
            "GPS, largest difference from the paper": gps_agreement(),
        }.items():
            print(title, *(f"    {name:<32}{value:.3g}" for name, value in figures.items()), sep="\n")
