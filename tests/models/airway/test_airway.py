import math
import re
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ellipkm1, pbdv

from pace_app.analysis.airway import AirwayQuestion, answer
from pace_app.models.airway.collision import collision_coefficient, normal_density, vor_coefficient
from pace_app.models.airway.errors import Aircraft, NavigationError
from pace_app.presentation.airway import airway_fields, airway_lines, shapes_table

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
    variance += first.pilotage_nmi**2 + second.pilotage_nmi**2
    for shape, sigma in (*first.navigation_errors, *second.navigation_errors):
        variance += sigma**2 * (shape == "gaussian")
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


AIRCRAFT = st.builds(Aircraft, st.sampled_from(SHAPES), st.floats(0.5, 2), st.floats(0.25, 0.5), st.just(()))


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


@pytest.mark.parametrize("separation", [0.5, 4, 8, 10])
@pytest.mark.parametrize(
    ("shape", "further"), [("uniform", "uniform"), ("arcsine", "uniform"), ("triangular", "gaussian")]
)
def test_several_errors_combined(shape, further, separation):
    aircraft = Aircraft(shape, 1.2, 0.25, (NavigationError(further, 0.9), NavigationError("gaussian", 0.2)))
    exact = exact_k(aircraft, aircraft, separation)
    assert collision_coefficient(aircraft, aircraft, separation) == pytest.approx(exact, rel=2e-3, abs=0)


@pytest.mark.parametrize("pilotage", [0, 0.25])
def test_two_equal_uniform_errors_are_a_triangular_one(pilotage):
    halves = {"shape": "uniform", "bound_nmi": 2.2, "further": [{"shape": "uniform", "bound_nmi": 2.2}]}
    combined, whole = (
        answer(AirwayQuestion(**given, pilotage_nmi=pilotage))
        for given in (halves, {"shape": "triangular", "bound_nmi": 4.4})
    )
    assert combined.k == pytest.approx(whole.k, rel=1e-3)
    assert combined.smallest_separation_nmi == pytest.approx(whole.smallest_separation_nmi, rel=1e-4)


@pytest.mark.parametrize("shape", SHAPES)
def test_wider_errors_never_become_safe(shape):
    verdicts = [answer(AirwayQuestion(shape=shape, sigma_nmi=s)).is_safe for s in np.geomspace(0.5, 5e3, 7).tolist()]
    assert verdicts[0] and verdicts == sorted(verdicts, reverse=True)
    assert airway_lines(answer(AirwayQuestion(shape=shape, sigma_nmi=1e4)))[0].startswith("Not safe, though")


@pytest.mark.parametrize(
    ("shape", "sigma", "pilotage"),
    [("arcsine", 1, 0), ("uniform", 0.7, 0), ("triangular", 1.9, 0), ("gaussian", 1.9, 0.25), ("gaussian", 450, 0)],
)
def test_each_printed_limit_is_itself_safe(shape, sigma, pilotage):
    def printed(pattern, **more):
        found = re.search(pattern, " ".join(airway_lines(answer(AirwayQuestion(**common, **more)))))
        return found and float(found[1])

    common = {"shape": shape, "pilotage_nmi": pilotage}
    if separation := printed(r"separation is (\S+)", sigma_nmi=sigma):
        assert answer(AirwayQuestion(**common, sigma_nmi=sigma, separation_nmi=separation)).is_safe
    assert answer(AirwayQuestion(**common, sigma_nmi=printed(r"σ = (\S+)"))).is_safe
    if bound := printed(r"bound ([\d.]+)"):
        assert answer(AirwayQuestion(**common, bound_nmi=bound)).is_safe


def test_the_four_shapes_side_by_side():
    rows = shapes_table(AirwayQuestion(shape="uniform", bound_nmi=1.5 * 3**0.5)).rows
    assert [float(row[1]) for row in rows] == pytest.approx([1.667, 1.844, 2.217, 2.552], abs=1.1e-3)
    assert [float(row[3]) for row in rows] == pytest.approx([1.834e-4, 3.594e-7, 1.749e-18, 8.37e-28], rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--bound 3", "--bound: a Gaussian error has no bound"),
        ("--shape uniform --bound 3 --sigma 1", "not both"),
        ("--add-bound gaussian 1", "--add: a Gaussian"),
        ("--add uniform -1", "--add: expected a number"),
        ("--other-bound 2", "--other-bound: a Gaussian"),
    ],
)
def test_impossible_errors_are_refused(pace, words, message):
    ended = pace("airway", *words.split())
    assert ended.code == 2 and message in ended.err
