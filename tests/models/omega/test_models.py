"""The kernels against the reports' literal formulas, for networks of any size."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr
from scipy.stats import binom, norm

from pace_app.models.network.reliability import MonthOutages, expected_over_outages, month_outages, scheduled_load
from pace_app.models.omega import signal_models
from pace_app.models.omega.access import TIE
from pace_app.models.omega.fading import random_signals
from pace_app.models.omega.gdop import gdop, set_sizes
from pace_app.models.omega.network import OMEGA
from tests import literal


def members(mask):
    return {i for i in range(mask.bit_length()) if mask >> i & 1}


def table_of(accepts, u, s):
    fixes = np.array([[accepts(members(mask)) for mask in range(1 << len(u))]], dtype=float)
    return expected_over_outages(fixes, MonthOutages(tuple(u), tuple(s)))


def at_least(count):
    return lambda usable: len(usable) >= count


def one_point(values):
    return np.array(values, dtype=float).reshape(-1, 1, 1)


def probabilities(count, highest):
    return st.lists(st.floats(0, highest), min_size=count, max_size=count)


@given(st.integers(3, 6).flatmap(lambda n: st.tuples(probabilities(n, 0.3), probabilities(n, 0.1))), st.integers(1, 4))
def test_the_fix_table_is_equation_2_3_1(outages, needed):
    expected = [literal.deterministic(members(m), at_least(needed), *outages) for m in range(1 << len(outages[0]))]
    assert table_of(at_least(needed), *outages)[0] == pytest.approx(expected, abs=1e-12)


@given(probabilities(4, 0.9), probabilities(4, 0.5))
def test_the_load_says_whether_any_reliability_factor_is_negative(u, s):
    lowest = min(literal.reliability_factor(off, u, s) for off in literal.subsets(range(4)))
    load = scheduled_load(MonthOutages(tuple(u), tuple(s)))
    assert lowest < 0 if load > 1 + 1e-9 else lowest > -1e-9


@pytest.mark.parametrize(("off", "q"), [("", 1), ("3", 1), ("67", 1), ("245", 1), ("138", 0), ("12345", 1)])
def test_the_coverage_elements_of_section_2_3_1(off, q):
    certainly_off = [float(str(station) in off) for station in range(1, 9)]
    assert table_of(at_least(3), certainly_off, [0] * 8)[0, int("10100111"[::-1], 2)] == q


def test_a_month_has_219_sets_that_can_give_a_fix():
    assert np.count_nonzero(table_of(at_least(3), *month_outages([s.outages for s in OMEGA], 1, "on-air"))) == 219


def test_the_maintenance_options():
    outages = [station.outages for station in OMEGA]
    usual = month_outages(outages, 1, "probabilistic")
    assert month_outages(outages, 1, "off-air") == month_outages(outages, 6, "on-air") == usual
    assert month_outages(outages, 6, "probabilistic").scheduled[2] == pytest.approx(0.03604 + 0.28628)
    assert month_outages(outages, 6, "off-air") == ((0.001, 0.001, 0, *[0.001] * 5), (0, 0, 1, 0, 0, 0, 0, 0))


@pytest.mark.parametrize(
    ("bearings", "s", "v"),
    [((0, 120, 240), 0.816497, 1.154701), ((0, 90, 180, 270), 0.707107, 1), ((0, 30, 60), 3.595581, 9.250363)],
)
def test_gdop_check_values(bearings, s, v):
    assert [gdop(np.radians(bearings), measure)[-1] for measure in "SV"] == pytest.approx([s, v], abs=1e-6)


@given(st.lists(st.integers(0, 71), min_size=3, max_size=6), st.sampled_from("SV"))
def test_gdop_is_that_of_the_least_squares_matrix(fifths, measure):
    bearings = 5 * np.array(fifths)
    for mask, value in enumerate(gdop(np.radians(bearings), measure)):
        chosen = bearings[list(members(mask))]
        assert value == pytest.approx(literal.gdop(chosen, measure) if len(set(chosen)) >= 3 else np.inf, rel=1e-5)


SPREADS = st.sampled_from([0.001, 0.3, 1, 2, 2, 2.4, 3, 8])


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(-15, 25), SPREADS), min_size=3, max_size=5),
    st.sampled_from([0.2, 2, 5, 10, 20]),
    st.sampled_from([at_least(1), at_least(3), lambda usable: len(usable) == 3]),  # any rule must work
)
def test_the_random_models_are_appendix_c_and_equation_3_5_1(signals, noise_sigma, accepts):
    u, s = [0.01] * len(signals), [0.05] * len(signals)
    margins, sigmas = zip(*signals, strict=True)
    table, noise, by_station = table_of(accepts, u, s), np.array([[noise_sigma]], dtype=float), dict(enumerate(margins))
    exact = literal.random_noise(by_station, noise_sigma, accepts, u, s)
    assert signal_models.random_noise(one_point(margins), noise, table).item() == pytest.approx(exact, abs=1e-8)
    exact = literal.random_signals(by_station, sigmas, noise_sigma, accepts, u, s)
    assert random_signals(one_point(margins), one_point(sigmas), noise, table).item() == pytest.approx(exact, abs=3e-7)


@pytest.mark.parametrize("count", [3, 8, 12])
def test_equal_signals_make_the_sharpest_step_and_are_still_exact(count):
    margins, noise_sigma = np.meshgrid(np.linspace(-8, 8, 17), np.linspace(1, 10, 10))
    z = np.linspace(-8, 8, 4001)[:, None, None]
    for needed in (1, count // 2 + 1, count):
        exact = np.trapezoid(
            norm.pdf(z) * binom.sf(needed - 1, count, ndtr((margins - z * noise_sigma) / 2)), z, axis=0
        )
        every, table = np.stack([margins] * count), (set_sizes(count)[None] >= needed).astype(float)
        assert np.abs(random_signals(every, np.full_like(every, 2), noise_sigma, table) - exact).max() < 5e-7


@given(st.lists(st.sampled_from([-np.inf, -3, 0, 0.5, 9]), min_size=3, max_size=12), st.sampled_from([0, 1e-12]))
def test_without_spread_the_random_models_are_the_deterministic_one(margins, spread):
    table = np.linspace(0, 1, 1 << len(margins))[None]
    margins, noise = one_point(margins), np.array([[spread]], dtype=float)
    expected = pytest.approx(
        signal_models.deterministic(np.tensordot(1 << np.arange(len(margins)), margins > TIE, 1), table), abs=1e-9
    )
    assert signal_models.random_noise(margins, noise, table) == expected
    assert random_signals(margins, np.full_like(margins, spread), noise, table) == expected
