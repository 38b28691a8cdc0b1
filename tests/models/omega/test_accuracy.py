import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import ndtr
from scipy.stats import ncx2

from pace_app.earth import sphere
from pace_app.models.network.reliability import MonthOutages
from pace_app.models.omega.accuracy import phase_model
from pace_app.models.omega.accuracy.position import error_ellipses, nmi_per_cec
from pace_app.models.omega.accuracy.usable_sets import usable_sets
from pace_app.models.omega.fading import heard_sets
from tests import literal
from tests.validation.reports import table_2_3_1, within


def ellipse(bearings_deg, bias, sigma, estimator):
    columns = (np.array(values, dtype=float)[:, None] for values in (np.radians(bearings_deg), bias, sigma))
    return error_ellipses(np.zeros(1, dtype=np.int64), np.array([(1 << len(bias)) - 1]), *columns, estimator)


def test_table_2_3_1_both_ways():
    assert table_2_3_1("along") == pytest.approx([0.663, 0.9698, 0.6478, 0.9746, 0.5925, 0.9947, 0.5489, 1], abs=1e-4)
    assert table_2_3_1("across") == pytest.approx([0.663, 0.9698, 0.6022, 0.9931, 0.5569, 0.9999, 0.5271, 1], abs=1e-4)


@settings(max_examples=300)
@given(st.floats(-3, 1), st.floats(-5, 5), st.floats(0, 2 * np.pi))
def test_round_errors_follow_the_noncentral_chi_square_however_sharp(log_sigma, sigmas_outside, angle):
    sigma = 10**log_sigma
    bias = max(1 + sigmas_outside * sigma, 0)
    exact = ncx2.cdf(sigma**-2, 2, (bias / sigma) ** 2)
    assert within(1, sigma, sigma, bias * np.cos(angle), bias * np.sin(angle)) == pytest.approx(exact, abs=3e-5)


@settings(max_examples=300)
@given(st.floats(-2, 6), st.floats(-6, 0), st.sampled_from([0, 0, 0.3, 2]), st.sampled_from([0, 0, 0.5, 0.99, 1.2]))
def test_long_thin_errors_against_adaptive_quadrature(log_major, log_ratio, along, across):
    major, minor = 10**log_major, 10 ** (log_major + log_ratio)

    def strip(z):
        half_chord = np.sqrt(max(1 - (across + z * minor) ** 2, 0))
        return np.exp(-z * z / 2) * (ndtr((half_chord - along) / major) - ndtr((-half_chord - along) / major))

    low, high = max((-1 - across) / minor, -8), min((1 - across) / minor, 8)
    exact = quad(strip, low, high, limit=300, epsabs=1e-8)[0] / np.sqrt(2 * np.pi) if high > low else 0
    assert within(1, major, minor, along, across) == pytest.approx(exact, abs=3e-5)


@given(
    st.lists(
        st.tuples(st.integers(0, 35), st.floats(-2, 2), st.floats(0.2, 3)),
        min_size=3,
        max_size=12,
        unique_by=lambda s: s[0],
    ),
    st.sampled_from(["report", "unweighted", "weighted"]),
)
def test_the_transformation_is_least_squares(signals, estimator):
    tens, bias, sigma = np.transpose(signals)
    expected_bias, covariance = literal.position_error(10 * tens, bias, sigma, estimator)
    major, minor, angle, *ours = (value.item() for value in ellipse(10 * tens, bias, sigma, estimator))
    axes = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    assert axes @ ours == pytest.approx(expected_bias, abs=1e-6)
    assert axes @ np.diag([major**2, minor**2]) @ axes.T == pytest.approx(covariance, abs=1e-6 * major**2)


@pytest.mark.parametrize("estimator", ["report", "unweighted", "weighted"])
@pytest.mark.parametrize("gap_deg", [0, 1e-12, 1e-7, 1e-3, 0.1])
@pytest.mark.parametrize("last_deg", [None, 180])
def test_nearly_collinear_stations_give_a_large_error_and_never_nan(estimator, gap_deg, last_deg):
    error = ellipse([40, 40 + gap_deg, 40 + (last_deg or 2 * gap_deg)], [1, -1, 0.5], [1, 2, 3], estimator)
    assert np.isfinite(error).all() and error.major_nmi > 100
    assert 0 <= within(2, *(error[i].item() for i in (0, 1, 3, 4))) < 0.01


@given(
    st.lists(st.sampled_from([-np.inf, -60, -4, 0.5, 3, 9, 80]), min_size=3, max_size=4),
    st.sampled_from([(2, 5), (0.01, 5), (3, 0.5)]),
)
def test_the_usable_sets_have_the_reports_probabilities(margins, spreads):
    count, (sigma, noise_sigma) = len(margins), spreads
    u, s, shaped = [0.02] * count, [0.1, 0, 0.3, 0.05][:count], np.array(margins, dtype=float)[:, None]
    heard = heard_sets(shaped, np.full_like(shaped, sigma), np.array([noise_sigma], dtype=float))
    sets = usable_sets(*heard, MonthOutages(tuple(u), tuple(s)), np.ones((1, 1 << count), dtype=bool))
    ours, maximal = (
        np.bincount(sets.stations, sets.probability, 1 << count),
        {i: m for i, m in enumerate(margins) if m > -np.inf},
    )
    for mask in (0, 1, 5, 6, 7, (1 << count) - 1):
        wanted = {i for i in range(count) if mask >> i & 1}
        exact = literal.random_signals(maximal, [sigma] * count, noise_sigma, wanted.__eq__, u, s)
        assert ours[mask] == pytest.approx(exact, abs=1e-5)


def test_phase_noise_is_appendix_a():
    phi = (np.arange(200_000) + 0.5) * np.pi / 200_000
    for snr_db in (40, 1, 0, -3, -30):
        psi = np.arctan2(np.sin(phi), 10 ** (snr_db / 20) + np.cos(phi))
        assert phase_model.phase_noise_cec(np.array(snr_db)) == pytest.approx(np.sqrt(np.mean(psi**2)) * 50 / np.pi)


def test_a_centicycle_at_10_2_khz():
    assert 1 / (100 * 1.852 * nmi_per_cec(10.2)) == pytest.approx(0.9974 * 10_200 / 299_792.458)


def test_the_dark_length_is_that_of_a_walk_along_the_path():
    station, place, sun = sphere.unit_vector(*np.random.default_rng(4).uniform(-80, 80, (2, 3, 60)) * [[[1]], [[2.2]]])
    arc = sphere.Arc.between(station, place)
    is_dark = sphere.dot(arc.point(np.linspace(0, 1, 4001)[:, None] * arc.angle_rad), sun) < 0
    expected = np.array([np.ones(60), is_dark.mean(axis=0), is_dark[0] != is_dark[-1]]) * arc.length_km / 10_000
    assert phase_model.path_terms(station, place, sun) == pytest.approx(expected.T, abs=1e-3)


def test_the_fitted_model_is_used_only_because_it_beats_a_constant():
    model, terms = phase_model.fitted_model(), np.array([[1.0, 0, 0], [1, 0.5, 1]])
    assert (model.held_out_error_cec < model.constant_held_out_error_cec).all()
    assert model.bias_rms_cec < model.total_sigma_cec(terms, 10.2)[0] < model.total_sigma_cec(terms, 10.2)[1]
    beaten = model._replace(held_out_error_cec=2 * model.constant_held_out_error_cec)
    assert beaten.total_sigma_cec(terms, 20.4) == pytest.approx(2 * np.hypot(model.constant_cec, model.bias_rms_cec))
