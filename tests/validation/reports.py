"""Against the figures that the reports on accuracy, airways and renewal print."""

import numpy as np

from pace_app.analysis.airway import AirwayQuestion, answer
from pace_app.models.airway.collision import collision_coefficient, vor_coefficient
from pace_app.models.airway.errors import Aircraft
from pace_app.models.omega.accuracy.phase_model import phase_noise_cec
from pace_app.models.omega.accuracy.position import Ellipses
from pace_app.models.omega.accuracy.radial import sum_within
from pace_app.models.renewal.lengths import Gamma
from pace_app.models.renewal.process import Process, exponential_availability
from tests.validation import Figure

# Bias, the narrower spread, the multiple of the RMS error, and the printed chance of being within it.
TABLE_2_3_1 = [
    (0, 1, 1, 0.663),
    (0, 1, 2, 0.970),
    (2, 1, 1, 0.649),
    (2, 1, 2, 0.974),
    (2, 0.5, 1, 0.593),
    (2, 0.5, 2, 0.994),
    (2, 0.25, 1, 0.550),
    (2, 0.25, 2, 0.999),
]
# Separation, σ, and K to one digit.
AIRWAY_TABLE_1 = [
    (4, 1, 5e-3),
    (5, 1, 5e-4),
    (6, 1, 3e-5),
    (8, 1, 3e-8),
    (4, 0.8, 7e-4),
    (7.5, 1.5, 4e-4),
    (8, 1.6, 3e-4),
    (10, 2, 3e-4),
]
AIRWAY_TABLE_2_SIGMA_NMI = {"gaussian": 1.6, "triangular": 1.8, "uniform": 2.3, "arcsine": 2.6}


def within(radius, major, minor, along=0, across=0):
    errors = Ellipses(*(np.array([value], dtype=float) for value in (major, minor, 0, along, across)))
    return sum_within(np.zeros(1, dtype=np.int64), np.ones(1), errors, np.array([radius], dtype=float), 1).item()


def table_2_3_1(bias_is):
    """Ours for each row, with the bias "along" or "across" the wider axis."""
    return np.array([
        within(multiple * np.sqrt(5 * narrow**2 + bias**2), 2 * narrow, narrow, **{bias_is: bias})
        for bias, narrow, multiple, _ in TABLE_2_3_1
    ])  # fmt: skip


def accuracy_report():
    along, across = (np.abs(table_2_3_1(way) - [row[-1] for row in TABLE_2_3_1]).max() for way in ("along", "across"))
    noise_cec = np.abs(phase_noise_cec(np.array([16, 6])) - [1.789, 5.837]).max()
    return [
        Figure("Table 2.3-1, with the bias along the wider axis", along, 0.002),
        Figure("Table 2.3-1, as it is labelled", across, remark="poor: the table is mislabelled"),
        Figure("Phase noise of Appendix A, cec", noise_cec, 5e-4),
    ]


def airway_report():
    misses = sum(
        float(f"{collision_coefficient(*[Aircraft('gaussian', sigma, 0)] * 2, separation):.0e}") != printed
        for separation, sigma, printed in AIRWAY_TABLE_1
    )
    sigma_nmi = max(abs(answer(AirwayQuestion(shape=s)).sigma_nmi - nmi) for s, nmi in AIRWAY_TABLE_2_SIGMA_NMI.items())
    return [
        Figure("Table 1, entries that round to another digit", misses, 0),
        Figure("Table 2, the largest safe error, nmi", sigma_nmi, 0.1),
        Figure(
            "The VOR airway's K, relative",
            abs(vor_coefficient(8) / 9e-4 - 1),
            remark="poor: the report sums in 5-mile steps",
        ),
    ]


def renewal_report():
    t_s = np.geomspace(1e-2, 1e7, 60)
    errors = (
        Process(Gamma(1 / failure), Gamma(1 / renewal)).availability(t_s)
        - exponential_availability(failure, renewal, t_s)
        for failure in (1e-4, 1e-2, 1)
        for renewal in (1e-4, 1e-2, 1)
    )
    return [Figure("Eq. 19 solved numerically, against Eq. 24", max(np.abs(each).max() for each in errors), 2e-5)]
