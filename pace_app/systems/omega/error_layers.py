"""The layers of position error and of safe track separation. They take a second or two, so the worker makes them."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.models.airway.limits import mixture_separation_nmi
from pace_app.models.omega.accuracy.measures import SIGMAS_NMI, ErrorMeasures
from pace_app.scenario.omega.tables import Airway
from pace_app.scenario.scenario import Scenario
from pace_app.systems.layer import Layer, Scale
from pace_app.systems.omega.layers import ERROR_TITLES

_ERROR = Scale("amount", (0, 1, 1.5, 2, 3, 4, 6, 10, 30, np.inf), more_is_better=False, palette=1)
_SEPARATION = Scale("amount", (0, 4, 6, 8, 10, 12, 16, 24, 60, np.inf), more_is_better=False, palette=1)


def error_values(measures: ErrorMeasures, name: str, airway: Airway) -> Floats:
    """Return the values, in nmi, of the named layer of position error or track separation."""
    if name == "track-separation":
        return mixture_separation_nmi(measures.cross_track_shares, SIGMAS_NMI, airway.pilotage_nmi, airway.limit)
    return getattr(measures, name.replace("-", "_"))


def error_title(name: str, scenario: Scenario) -> str:
    return f"{100 * scenario.radius_probability:g}% error radius" if name == "radius" else ERROR_TITLES[name]


def error_layer(values: Floats, name: str, scenario: Scenario) -> Layer:
    airway = scenario.airway
    if name == "track-separation":
        title = f"Smallest safe track separation on heading {airway.heading_deg:g}°, K ≤ {airway.limit:g}"
        return Layer(title, "nmi", values, _SEPARATION, 1)
    return Layer(f"{error_title(name, scenario)}, given a fix", "nmi", values, _ERROR, 2)
