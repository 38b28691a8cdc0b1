"""Filling in what a stored coverage leaves out: the signal's spread, the terminator angle, and missing months."""

import numpy as np

from pace_app.coverage import geometry
from pace_app.coverage.database import COVERAGE_MONTHS, QUANTITIES, Coverage
from pace_app.earth.sun import REPORTS_YEAR


def _interpolate_months(coverage: Coverage) -> None:
    """Fill in missing months from the COVERAGE_MONTHS on either side of each.

    The method is from Morris, Enhancement of the Omega System Availability Algorithm, §2.4.
    """
    has_data = coverage.has_data
    for earlier in (month - 1 for month in COVERAGE_MONTHS):
        later = (earlier + 3) % 12
        for month, nearer, farther in (((earlier + 1) % 12, earlier, later), ((later - 1) % 12, later, earlier)):
            lacking = ~has_data[month] & has_data[earlier] & has_data[later]
            for quantity in QUANTITIES:
                values = coverage[quantity]
                near, far = values[..., nearer, :, :], values[..., farther, :, :]
                if quantity.name == "dominant_mode":
                    between = np.maximum(near, far)
                elif quantity.name == "terminator_deg":
                    between = near
                else:
                    between = near + (far - near) / 3
                np.copyto(values[..., month, :, :], between, where=lacking)


def complete(coverage: Coverage, year: int = REPORTS_YEAR, interpolate: bool = True) -> Coverage:
    """Fill in a coverage's missing signal spreads, terminator angles and, if `interpolate`, months. Return it.

    The coverage is changed in place. `year` is that of the sun's positions.
    """
    # The spread is interpolated like any level, but each month's terminator comes from its own sun.
    lacks_sigma = np.isnan(coverage.signal_sigma_db) & ~np.isnan(coverage.signal_db)
    sigma_db = geometry.signal_sigma_db(coverage.transmitters, coverage.places, coverage.frequencies_khz, year)
    np.copyto(coverage.signal_sigma_db, sigma_db, where=lacks_sigma)
    if interpolate:
        _interpolate_months(coverage)
    terminator_deg = geometry.terminator_deg(coverage.transmitters, coverage.places, year)
    np.copyto(coverage.terminator_deg, terminator_deg, where=np.isnan(coverage.terminator_deg))
    coverage.terminator_deg[np.isnan(coverage.signal_db)] = np.nan
    return coverage
