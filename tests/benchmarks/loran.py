"""Loran, for the whole year."""

import os
import tempfile

from pace_app import Scenario, evaluate

EUROPE = {"system": "loran", "grid_deg": 0.25, "extent": [40, 72, -25, 35]}


def measure(report, median_passes, command_passes, command_megabytes):
    arguments = "run --set system=loran --set grid_deg=0.25 --set extent=[40,72,-25,35]"
    command_passes(arguments, {})  # so that the kernels are compiled
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        report(
            "pace run, Europe at 0.25°, from an empty cache", command_passes(arguments, {"PACE_CACHE_DIR": first}), 700
        )
        os.environ["PACE_CACHE_DIR"] = second
        report("    peak memory", command_megabytes(arguments), 1000, "MB")
        america = {"system": "loran", "network": "north-america"}
        for work, settings_for, target in (
            ("Europe, with a power changed", lambda n: EUROPE | {"stations": {"Sylt": {"power_kw": 100 + n}}}, 150),
            ("Europe, with a station moved", lambda n: EUROPE | {"stations": {"Sylt": {"lat": 55 + n / 10}}}, 200),
            ("North America at 0.5°", lambda n: america | {"stations": {"Dana": {"power_kw": 100 + n}}}, 400),
        ):
            scenarios = [Scenario(**settings_for(n)) for n in range(10)]
            report(f"evaluate, {work}", median_passes(lambda n, given=scenarios: evaluate(given[n])), target)
