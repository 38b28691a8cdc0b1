"""Against the GPS paper's tables, and RTKLIB's orbits."""

import csv
from collections import defaultdict

import numpy as np

from pace_app.models.gps.almanac import read_almanac
from pace_app.models.gps.bundled import cities
from pace_app.models.gps.orbits import orbits
from pace_app.presentation.gps.tables import paper_tables, worldwide
from pace_app.scenario.gps.table import Gps
from pace_app.systems.gps.solution import service_for
from tests.validation import REFERENCE, Figure

TOLERANCES = {
    "unmonitored, points": 0.3,
    "with high masks, points": 0.5,
    "least MMU": 0.01,
    "Table 2 to 90%": 0.04,
    "Table 2 to 95%": 0.07,
    "Table 3, 4 to 60%": 0.04,
    "Table 3, 4 to 80%": 0.07,
    "Table 3, 4 to 90%": 0.10,
    "Table 3, 4 to 95%": 0.15,
    "Table 5": 0.05,
    "Table 6": 0.011,
    "Table 7 north": 0.025,
    "Table 7 poles": 0.04,
    "Table 7 south": 0.10,
    "Table 8": 0.06,
    "Table 9": 0.001,
}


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
    found = {
        "unmonitored, points": abs(worldwide(service.monitor).unmonitored_percent - 2.8),
        "with high masks, points": abs(worldwide(high_masks.monitor).unmonitored_percent - 22.6),
        "least MMU": abs(worldwide(service.monitor).percentiles_m[0] / 0.59173 - 1),
        **largest,
    }
    assert found.keys() == TOLERANCES.keys()
    return [Figure(name[0].upper() + name[1:], error, TOLERANCES[name]) for name, error in found.items()]


def largest_mmu():
    ratio = worldwide(service_for(Gps()).monitor).percentiles_m[-1] / 1351.1692  # printed with Figure 8
    return [Figure("The largest MMU", abs(ratio - 1), remark="poor: one near-singular epoch decides it")]


def orbit_agreement():
    theirs, figures = np.loadtxt(REFERENCE / "made_up_orbits.csv", delimiter=",", skiprows=1), []
    for kind, name in (("YUMA", "made_up.alm"), ("SEM", "made_up.al3")):
        ours = orbits(read_almanac(REFERENCE / name), theirs[:5, 1]).position_m.swapaxes(0, 1).reshape(-1, 3)
        figures.append(Figure(f"Largest difference from a {kind} almanac, m", np.abs(ours - theirs[:, 2:]).max(), 0.01))
    return figures
