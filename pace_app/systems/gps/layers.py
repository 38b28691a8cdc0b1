"""The map layers of a GPS result."""

import numpy as np

from pace_app.models.gps.service import GpsModel
from pace_app.systems import statistics
from pace_app.systems.layer import Layer, Scale

LAYER_TITLES = {
    "availability": "Availability",
    "vpl": "VPL within its limit",
    "fault-present": "Fault present, 15 m",
    "fault-free-4m": "Fault free, 4 m",
    "fault-free-10m": "Fault free, 10 m",
    "monitored-satellites": "Monitored satellites",
    "median-vpl": "Median VPL",
    "weights": "Weights",
}

# A day has 288 epochs, so it cannot show more nines than the 0.99 that LPV200 aims at.
OF_A_DAY = Scale("amount", (0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1))
_SATELLITES = Scale("amount", (0, 4, 6, 7, 7.5, 8, 8.5, 9, 10, np.inf), palette=1)
_VPL = Scale("amount", (0, 10, 12, 14, 16, 18, 25, 35, np.inf), more_is_better=False, palette=1)


def requirement_titles(alert_limit_m: float) -> dict[str, str]:
    return {
        "vpl": f"VPL ≤ {alert_limit_m:g} m",
        "fault-present": "fault present ≤ 15 m",
        "fault-free-4m": "fault free ≤ 4 m",
        "fault-free-10m": "fault free ≤ 10 m",
    }


def gps_layer(model: GpsModel, name: str) -> Layer:
    """Compute a GPS map layer other than the availability and the weights. The name must be valid."""
    cells, limit_m = model.approaches, model.service.aircraft.alert_limit_m
    if name == "monitored-satellites":
        return Layer("Monitored satellites in view (mean)", "", cells.monitored.mean(axis=1), _SATELLITES, 1)
    if name == "median-vpl":
        return Layer("Vertical protection level (median)", "m", statistics.median(cells.vpl_m.T), _VPL, 1)
    title = f"Share of the day with {requirement_titles(limit_m)[name]}"
    return Layer(title, "", cells.requirement_chances[name].mean(axis=1), OF_A_DAY, 4)
