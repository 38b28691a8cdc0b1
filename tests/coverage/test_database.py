import numpy as np
import pytest

from pace_app import Scenario
from pace_app.coverage import geometry
from pace_app.coverage.build import build_coverage
from pace_app.coverage.complete import complete
from pace_app.coverage.database import COVERAGE_MONTHS, QUANTITIES, Coverage
from pace_app.coverage.files import BUNDLED_KHZ, BUNDLED_MODELS, bundled_path
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.models.omega.network import OMEGA
from pace_app.systems.omega.coverage_source import coverage_for
from pace_app.vlf.environment import Environment

SITES = tuple(station.site for station in OMEGA)


def test_the_bundled_database_is_small():
    assert sum(bundled_path(khz, model).stat().st_size for khz in BUNDLED_KHZ for model in BUNDLED_MODELS) < 15e6


@pytest.mark.parametrize("model", BUNDLED_MODELS)
@pytest.mark.parametrize(("khz", "cells"), [(10.2, [3, 243]), (13.6, [130, 441])])
def test_the_bundled_database_is_what_the_physics_gives(khz, cells, model):
    hours = (3, 10, 18, 24)
    built = complete(build_coverage(SITES, REPORT_CELLS[cells], Environment.quiet(khz, model), COVERAGE_MONTHS, hours))
    bundled = coverage_for(Scenario(frequency_khz=khz, ionosphere={"model": model}))
    assert bundled.has_data.all() and built.has_data.sum() == 12 * len(hours) * len(cells)
    for quantity in QUANTITIES:
        assert np.abs(built[quantity] - bundled[quantity][..., cells])[..., built.has_data].max() <= 0.0101, (
            quantity.name
        )


def test_awkward_places_give_finite_signals():
    sites = (Site("P", "pole", 90, 0), Site("Q", "on the cell", 5, 5), Site("R", "antipode", -5, -175))
    built = complete(build_coverage(sites, Places(5, 5), Environment.quiet(10.2), [2], [6]))
    assert all(np.isfinite(built[quantity][..., built.has_data]).all() for quantity in QUANTITIES)


def two_months(first, second):
    coverage = Coverage.empty((10.2,) * len(SITES), SITES, REPORT_CELLS)
    for month, level, mode in ((first, 30, 2), (second, 60, 1)):
        for quantity in QUANTITIES:
            coverage[quantity][..., month - 1, 0, 7] = mode if quantity.name == "dominant_mode" else level
    return coverage


@pytest.mark.parametrize(("first", "between", "second"), [(2, (3, 4), 5), (8, (9, 10), 11), (11, (12, 1), 2)])
def test_months_are_interpolated_as_in_section_2_4(first, between, second):
    coverage = complete(two_months(first, second))
    assert coverage.has_data.sum() == 4
    for quantity in QUANTITIES:
        expected = {"dominant_mode": [2, 2], "terminator_deg": [30, 60]}.get(quantity.name, [40, 50])
        assert coverage[quantity][..., np.array(between) - 1, 0, 7].reshape(-1, 2)[0] == pytest.approx(expected)


def test_months_are_not_interpolated_across_a_missing_coverage_month():
    assert complete(two_months(2, 8)).has_data.sum() == 2


def test_the_spread_is_interpolated_but_the_terminator_follows_each_months_sun():
    coverage = coverage_for(Scenario())
    sigma = geometry.signal_sigma_db(SITES, REPORT_CELLS, (10.2,))
    assert np.allclose(coverage.signal_sigma_db[:, 2], (2 * sigma[:, 1] + sigma[:, 4]) / 3)
    assert np.array_equal(coverage.terminator_deg, geometry.terminator_deg(SITES, REPORT_CELLS))


@pytest.mark.parametrize(
    ("station", "lat", "lon", "month", "hour", "c3_plus_c4"),
    [
        (0, 35, -35, 7, 14, 0),  # northern summer, by day
        (0, 35, -35, 1, 2, 0.6 + 1),  # northern winter, by night
        (0, 35, -35, 4, 14, 0.5),  # spring
        (0, 5, -5, 7, 12, 0.5),  # into the tropics
        (5, -35, 5, 7, 2, 0.6 + 1),  # southern winter, by night
        (5, -35, 5, 1, 14, 0),  # southern summer, by day
        (0, 55, 7, 1, 2, None),  # under 2 Mm
    ],
)
def test_the_signal_spread_of_appendix_b(station, lat, lon, month, hour, c3_plus_c4):
    sigma = geometry.signal_sigma_db(SITES, REPORT_CELLS, (13.6,))[
        station, month - 1, hour - 1, REPORT_CELLS.cell_at(lat, lon)
    ]
    assert sigma == pytest.approx(3 if c3_plus_c4 is None else 2 + (0.25 + 0.15 * 3.6) * c3_plus_c4)
