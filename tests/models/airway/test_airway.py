import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ellipkm1, pbdv

from pace_app.analysis.airway import AirwayQuestion, answer
from pace_app.models.airway.collision import Aircraft, collision_coefficient, normal_density, vor_coefficient
from pace_app.presentation.airway import airway_fields

SHAPES = ("gaussian", "triangular", "uniform", "arcsine")


@pytest.mark.parametrize(
    ("shape", "k", "sigma", "bound"),
    [
        ("gaussian", 1.834e-4, 1.667, None),
        ("triangular", 3.594e-7, 1.844, 4.518),
        ("uniform", 1.749e-18, 2.217, 3.841),
        ("arcsine", 8.37e-28, 2.552, 3.609),
    ],
)
def test_table_2(shape, k, sigma, bound):
    assert answer(AirwayQuestion(shape=shape, sigma_nmi=1.5)).k == pytest.approx(k, rel=1e-3, abs=0)
    largest = airway_fields(answer(AirwayQuestion(shape=shape)))
    assert (largest["sigma_nmi"], largest["bound_nmi"]) == pytest.approx((sigma, bound), abs=1e-3)


def test_against_conventional_traffic_and_the_vor_airway():
    question = AirwayQuestion(shape="uniform", other_shape="gaussian", other_sigma_nmi=1.7, other_pilotage_nmi=0)
    assert airway_fields(answer(question))["bound_nmi"] == pytest.approx(3.466, abs=1e-3)
    assert vor_coefficient(8) == pytest.approx(6.68e-4, rel=1e-3)


def exact_k(first, second, separation):
    """Uniform widths difference the normal's repeated integrals, and arcsines are even sums round a circle."""
    widths, offsets, variance = [], np.zeros(1), 0
    for shape, sigma, pilotage in (first, second):
        variance += pilotage**2 + sigma**2 * (shape == "gaussian")
        widths += {"uniform": [sigma * 3**0.5], "triangular": [sigma * 1.5**0.5] * 2}.get(shape, [])
        if shape == "arcsine":
            offsets = np.add.outer(offsets, sigma * 2**0.5 * np.cos(np.pi * (np.arange(150) + 0.5) / 150)).ravel()
    spread, total = math.sqrt(variance), 0
    if not widths:
        return normal_density(separation + offsets, spread).mean()
    for signs in product((-1, 1), repeat=len(widths)):
        z = (separation + offsets + np.dot(signs, widths)) / spread
        integral = np.exp(-z * z / 4) * pbdv(-len(widths), z)[0] / math.sqrt(2 * np.pi)
        total += math.prod(signs) * (-1) ** len(widths) * integral.mean()
    return total * spread ** (len(widths) - 1) / math.prod(2 * width for width in widths)


AIRCRAFT = st.builds(Aircraft, st.sampled_from(SHAPES), st.floats(0.5, 2), st.floats(0.25, 0.5))


@settings(max_examples=200)
@given(AIRCRAFT, AIRCRAFT, st.floats(0.1, 9))
def test_like_and_unlike_pairs_far_into_the_tails(first, second, separation):
    exact = exact_k(first, second, separation)
    assert collision_coefficient(first, second, separation) == pytest.approx(exact, rel=1e-4, abs=1e-60)


@pytest.mark.parametrize("pilotage", [0, 1e-6])
@pytest.mark.parametrize("separation", [0.01, 1, 3.9, 4.1])
def test_without_pilotage_error(pilotage, separation):
    uniform, arcsine = Aircraft("uniform", 2 / 3**0.5, pilotage), Aircraft("arcsine", 2**0.5, pilotage)
    assert collision_coefficient(uniform, uniform, separation) == pytest.approx(max(4 - separation, 0) / 16, rel=1e-4)
    exact = ellipkm1(separation**2 / 16) / (2 * np.pi**2) if separation < 4 else 0
    assert collision_coefficient(arcsine, arcsine, separation) == pytest.approx(exact, rel=1e-3)


@settings(max_examples=12)
@given(
    st.sampled_from(SHAPES), st.sampled_from(SHAPES), st.floats(0.3, 3), st.sampled_from([0, 0.25]), st.floats(-20, -3)
)
def test_the_two_inverse_questions_agree(shape, other_shape, sigma, pilotage, log_limit):
    common = {"shape": shape, "other_shape": other_shape, "pilotage_nmi": pilotage, "limit": 10**log_limit}
    separation = answer(AirwayQuestion(**common, sigma_nmi=sigma)).smallest_separation_nmi
    assert answer(AirwayQuestion(**common, separation_nmi=separation)).sigma_nmi == pytest.approx(sigma, rel=1e-5)


def test_a_limit_that_cannot_be_met_or_reached_is_explained():
    assert "pilotage error alone" in answer(AirwayQuestion(pilotage_nmi=2)).notice
    peak = math.exp(-0.5) / (8 * math.sqrt(2 * math.pi))
    assert "never reaches" in answer(AirwayQuestion(limit=1.000001 * peak)).notice
    assert answer(AirwayQuestion(limit=0.999999 * peak, pilotage_nmi=0)).sigma_nmi == pytest.approx(
        8 / 2**0.5, rel=0.01
    )
    assert "every separation" in answer(AirwayQuestion(sigma_nmi=1, limit=1)).notice
