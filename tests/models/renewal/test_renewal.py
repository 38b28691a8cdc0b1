import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.signal import lfilter

from pace_app.models.renewal.lengths import Empirical, Gamma, Lognormal, Weibull, fitted
from pace_app.models.renewal.process import Process, exponential_availability
from pace_app.models.renewal.runs import Runs

MEASURED = np.array([1.3, 1.3, 2.1, 7.7, 30.2])
# Each of ours, with a sampler of the same distribution.
LENGTHS = {
    "exponential": (Gamma(9), stats.expon(scale=9).rvs),
    "weibull": (Weibull(6, 0.6), stats.weibull_min(0.6, scale=6 / math.gamma(1 + 1 / 0.6)).rvs),
    "gamma": (Gamma(8, 5), stats.gamma(5, scale=8 / 5).rvs),
    "lognormal": (Lognormal(4, 1.2), stats.lognorm(1.2, scale=4 / math.exp(0.72)).rvs),
    "empirical": (Empirical(MEASURED), lambda size, random_state: random_state.choice(MEASURED, size)),
}


def runs_of(states, interval_s=1.0):
    return Runs.of(np.asarray(states, dtype=bool), np.arange(1, len(states) + 1), interval_s)


@given(st.floats(-5, 1), st.floats(-5, 1))
def test_the_general_model_returns_equation_24(log_failure_rate, log_renewal_rate):
    rates, t_s = (10**log_failure_rate, 10**log_renewal_rate), np.append(0, np.geomspace(1e-2, 1e7, 60))
    ours = Process(*(Gamma(1 / rate) for rate in rates)).availability(t_s)
    assert ours == pytest.approx(exponential_availability(*rates, t_s), abs=2e-5)


@pytest.mark.parametrize(("up", "down"), list(zip(LENGTHS, [*list(LENGTHS)[1:], "exponential"], strict=True)))
def test_against_a_simulation(up, down):
    random, count, t_s = np.random.default_rng(1), 60_000, np.array([0.5, 3, 9, 25, 60])
    lengths = np.stack([LENGTHS[name][1](size=(count, 30), random_state=random) for name in (up, down)], axis=-1)
    ends = lengths.reshape(count, -1).cumsum(axis=1)
    process = Process(LENGTHS[up][0], LENGTHS[down][0])
    for interval_s in (0, 5):
        before, after = ((ends[..., None] <= t).sum(axis=1) for t in (t_s, t_s + interval_s))
        simulated = ((before % 2 == 0) & (before == after)).mean(axis=0)
        assert process.availability(t_s, interval_s) == pytest.approx(simulated, abs=0.007)
        assert process.availability(np.array([1e6]), interval_s)[0] == pytest.approx(
            process.interval_limit(interval_s), abs=1e-5
        )
    assert process.limit == pytest.approx(lengths[..., 0].sum() / lengths.sum(), abs=0.003)


@pytest.mark.parametrize("family", ["weibull", "gamma", "lognormal"])
def test_a_fit_finds_the_distribution(family):
    truth, sample = LENGTHS[family]
    lengths_s, t_s = sample(size=200_000, random_state=2), np.geomspace(0.1, 50, 9)
    assert fitted(family, lengths_s, lengths_s.mean()).survival(t_s) == pytest.approx(truth.survival(t_s), abs=0.015)


@given(st.lists(st.booleans(), min_size=1, max_size=60), st.integers(1, 8))
def test_runs_against_counting_epoch_by_epoch(states, job):
    runs, pairs = runs_of(states, 0.5), list(pairwise(states))
    working_s, failed_s = states.count(True) / 2, states.count(False) / 2
    windows = [all(states[start : start + job]) for start in range(len(states) - job + 1)]
    expected = (
        pairs.count((True, False)) / working_s if working_s else math.nan,
        pairs.count((False, True)) / failed_s if failed_s else math.nan,
        np.mean(states),
        np.mean(windows) if windows else math.nan,
    )
    found = runs.failure_rate_per_s, runs.renewal_rate_per_s, runs.availability, runs.share_of_clear_intervals(job / 2)
    assert found == pytest.approx(expected, nan_ok=True)
    low, high = runs.confidence_interval
    assert math.isnan(low) if len(set(states)) == 1 else 0 <= low < runs.availability < high <= 1


@pytest.mark.parametrize("memory", [0, 0.9, 0.998])
def test_the_interval_covers_the_truth_however_correlated_the_epochs(memory):
    noise = np.random.default_rng(3).standard_normal((2, 300, 25_000))
    slow = lfilter([math.sqrt(1 - memory**2)], [1, -memory], noise[0])
    errors, truth = (0.96 * slow + 0.28 * noise[1])[:, 5000:], 2 * stats.norm.cdf(1.2) - 1
    low, high = np.array([runs_of(np.abs(each) <= 1.2).confidence_interval for each in errors]).T
    assert np.mean((low <= truth) & (truth <= high)) >= 0.92
    assert np.mean(high - low) < 1.4 * 3.92 * np.mean(np.abs(errors) <= 1.2, axis=1).std()  # and is not idly wide


def test_whether_the_exponential_model_fits():
    random = np.random.default_rng(4)

    def verdict(lengths):
        return Runs(lengths.ravel(), np.arange(lengths.size) % 2 == 0, 1.0).exponential_fits

    assert np.mean([verdict(random.geometric((0.02, 0.5), (200, 2))) for _ in range(100)]) >= 0.95
    assert verdict(np.ceil(random.lognormal(2, 2, (200, 2))).astype(int)) is False
    assert verdict(np.full((200, 2), 9)) is False and verdict(random.geometric(0.1, (8, 2))) is None
