"""The reports' 444 cells: Morris, Omega System Availability as a Global Measure, Table 2.1-2.

They are the places of a scenario by default, and those of every file that is numbered by cell.
"""

from pace_app.earth.grid import Grid

_BAND_EDGES_DEG = (90, 75, 60, 50, 40, 30, 20, 10, 0, -10, -20, -30, -40, -50, -60, -75, -90)
_NORTHERN_WIDTHS_DEG = (60, 15, 15, 15, 10, 10, 10, 10)

REPORT_CELLS = Grid(_BAND_EDGES_DEG, _NORTHERN_WIDTHS_DEG + _NORTHERN_WIDTHS_DEG[::-1], -180, 180)
