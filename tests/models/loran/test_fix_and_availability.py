import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app.models.loran.fix import fixes
from pace_app.models.network.reliability import MonthOutages
from tests import literal_loran as literal
from tests.validation.loran import availability_at


def drawn_case(seed, count, most_outage=0.2, most_scheduled=0.0):
    random = np.random.default_rng(seed)
    outages = (tuple(random.uniform(0, most, count).tolist()) for most in (most_outage, most_scheduled))
    return {
        "azimuth_deg": random.uniform(0, 360, count).tolist(),
        "snr_db": random.uniform(-5, 35, count).tolist(),
        "spread_db": random.uniform(4, 13),
        "outages": MonthOutages(*outages),
        "pulses": random.uniform(400, 800, count).tolist(),
        "floor_m": random.uniform(2, 6, count).tolist(),
        "limit_m": random.choice([20, 50, 463]),
        "threshold_db": random.choice([-10, 0]),
    }


def three_stations(azimuth_deg, **changes):
    case = {"snr_db": [10] * 3, "spread_db": 8, "pulses": [500] * 3, "floor_m": [4] * 3, "threshold_db": -10}
    outages = MonthOutages((0.001,) * 3, (0.0,) * 3)
    return availability_at(**case | {"azimuth_deg": azimuth_deg, "outages": outages, "limit_m": 20} | changes)


def test_the_worked_examples():
    found = fixes(np.full((1, 3), 16.0), np.radians([[0, 120, 240]]))
    assert found.radius_95_m.item() == pytest.approx(7.994, abs=5e-4)
    assert three_stations([0, 120, 240]) == pytest.approx(0.75876, abs=2e-5)  # c/(ω√2) is rounded to 337.4 m


@given(st.integers(0, 10_000), st.integers(3, 9))
def test_the_fix_is_that_of_the_matrices(seed, count):
    random = np.random.default_rng(seed)
    azimuth_deg, variances, offsets_m = random.uniform([[0], [1], [0]], [[360], [900], [1000]], (3, count))
    covariance, gain = literal.gain_matrix(azimuth_deg, variances)
    found = fixes(variances[None], np.radians([azimuth_deg]), offsets_m[None])
    expected = literal.radius_95_m(azimuth_deg, variances), np.trace(covariance[:2, :2]) ** 0.5
    assert np.ravel(found) == pytest.approx([*expected, np.hypot(*(gain @ offsets_m)[:2])], rel=2e-5)


def test_95_of_a_hundred_simulated_fixes_are_within_the_radius():
    azimuth_deg, variances = [10, 70, 95, 200], np.array([9.0, 400, 50, 2000])
    errors_m = literal.gain_matrix(azimuth_deg, variances)[1] @ np.random.default_rng(3).normal(
        0, variances[:, None] ** 0.5, (4, 200_000)
    )
    radius_m = fixes(variances[None], np.radians([azimuth_deg])).radius_95_m.item()
    assert np.mean(np.hypot(*errors_m[:2]) <= radius_m) == pytest.approx(0.95, abs=0.0015)


@settings(max_examples=12)
@given(st.integers(0, 10_000), st.integers(3, 6), st.sampled_from([0, 0.05]))
def test_availability_is_that_of_a_literal_enumeration(seed, count, most_scheduled):
    case = drawn_case(seed, count, most_scheduled=most_scheduled)
    assert availability_at(**case) == pytest.approx(literal.enumerated(case), abs=3e-6)


@pytest.mark.parametrize(("count", "most_outage", "limit_m"), [(5, 0.2, 20), (16, 0.9, 7)], ids=["listed", "sampled"])
def test_availability_is_that_of_a_seeded_simulation(count, most_outage, limit_m):
    case, draws = drawn_case(7, count, most_outage) | {"limit_m": limit_m}, 5000
    expected = literal.simulated(case, draws, seed=1)
    assert 0.1 < expected < 0.95
    assert availability_at(**case) == pytest.approx(expected, abs=3 * (expected * (1 - expected) / draws) ** 0.5)


@given(st.integers(0, 10_000), st.integers(3, 8), st.floats(0.1, 20))
def test_a_stronger_station_or_a_looser_limit_never_hurts(seed, count, more):
    case = drawn_case(seed, count)
    stronger = case | {"snr_db": [case["snr_db"][0] + more, *case["snr_db"][1:]]}
    for better in (stronger, case | {"limit_m": case["limit_m"] + more}):
        assert 0 <= availability_at(**case) <= availability_at(**better) + 1e-7 <= 1 + 1e-7


@pytest.mark.parametrize("azimuth_deg", [[0, 0, 0], [30, 210, 30], [90, 90, 200], [45, 405, 100]])
@pytest.mark.parametrize("floor_m", [0, 4])
def test_fewer_than_three_bearings_give_no_fix_however_loose_the_limit(azimuth_deg, floor_m):
    assert three_stations(azimuth_deg, limit_m=100_000, snr_db=[80] * 3, floor_m=[floor_m] * 3) == 0
    assert fixes(np.ones((1, 3)), np.radians([azimuth_deg])).radius_95_m.item() == np.inf
