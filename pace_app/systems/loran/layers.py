"""The names and titles of Loran's map layers, and their scales."""

import numpy as np

from pace_app.systems.layer import Scale

LAYER_TITLES = {
    "availability": "Availability",
    "cause": "Main cause of loss",
    "error-95": "95% error",
    "usable-stations": "Usable stations",
    "hdop": "Geometry (HDOP)",
    "uncorrected-bias": "Uncorrected bias",
    "noise": "Noise",
    "weights": "Weights",
}
STATION_LAYER_TITLES = {"field": "field strength", "snr": "signal to noise", "asf": "ASF", "cause": "cause of loss"}

# The steps include the limits of the requirements, apart from aviation's.
ERROR = Scale("amount", (0, 6, 8, 10, 15, 20, 50, 100, 463, np.inf), more_is_better=False, palette=1)
BIAS = Scale("amount", (0, 20, 50, 100, 200, 300, 500, 1000, 2000, np.inf), more_is_better=False, palette=1)
STATIONS = Scale("amount", (*range(9), np.inf), palette=1)
HDOP = Scale("amount", (0, 0.8, 1, 1.25, 1.5, 2, 3, 5, 10, np.inf), more_is_better=False, palette=1)
NOISE = Scale("amount", (-np.inf, *range(40, 80, 5), np.inf), more_is_better=False, palette=1)
FIELD = Scale("amount", (-np.inf, *range(30, 110, 10), np.inf), palette=1)
SNR = Scale("amount", (-np.inf, *range(-20, 50, 10), np.inf), palette=1)
ASF = Scale("amount", (-np.inf, 0.1, 0.25, 0.5, 1, 2, 3, 4, 6, np.inf), more_is_better=False, palette=1)
