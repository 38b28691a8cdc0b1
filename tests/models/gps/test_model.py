"""The fast GPS code against the paper's tables, its formulas taken literally, and simulations."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Transformer

from pace_app.earth import ellipsoid
from pace_app.earth.places import Places
from pace_app.models.gps import footprint, integrity, range_errors
from pace_app.models.gps.approach import approaches, directions
from pace_app.models.gps.fault import Snapshot, inject_fault, least_squares
from pace_app.models.gps.monitor import monitoring, ranges, tracking_age_s
from pace_app.scenario.gps.table import Gps
from pace_app.systems.gps.solution import service_for


def test_appendix_a_and_the_scale_of_the_typical_covariance():
    assert range_errors.code_sigma_m(np.array([0, 400, 3600.0])) == pytest.approx([3.070, 1.965, 0.245], abs=5e-4)
    scale = np.sqrt(range_errors.BROADCAST_COVARIANCE_M2 / range_errors.TYPICAL_COVARIANCE_M2)
    assert scale == pytest.approx(0.169897, abs=1e-6)


def test_tracking_starts_at_the_horizon_or_at_the_first_time():
    ages_s = tracking_age_s(np.array([3.0, 1, -1, -3, 1, 5]), 100 * np.arange(6.0))
    assert ages_s[[0, 1, 4, 5]].tolist() == [0, 100, 25, 125]


@given(st.floats(-90, 90), st.floats(-179, 179), st.floats(-500, 3e7))
def test_the_ellipsoid_against_proj(lat, lon, height):
    position = ellipsoid.position_m(lat, lon, height)
    assert position == pytest.approx(Transformer.from_crs(4979, 4978).transform(lat, lon, height), abs=1e-5)
    assert ellipsoid.lat_lon_deg(position)[0] == pytest.approx(lat, abs=1e-9)


@given(st.integers(0, 2**32), st.floats(1, 20), st.floats(-4, 6))
def test_skipping_patches_finds_the_peak_of_the_whole_footprint(seed, k_t, log_scale):
    random = np.random.default_rng(seed)
    # The inverse of a few stations' information, whose peak may be anywhere.
    lines = footprint.sight_lines(random.uniform(50, 76, 5), random.uniform(0, 360, 5))
    covariance = np.linalg.inv(lines.T @ lines) * 10**log_scale
    measured, broadcast = (
        np.einsum("rai,ij,raj->ra", footprint.grid(), c, footprint.grid())
        for c in (covariance, range_errors.BROADCAST_COVARIANCE_M2)
    )
    literal = np.max(k_t * np.sqrt(measured + broadcast) + 3.72 * np.sqrt(measured)) / 5.73
    assert footprint.protection_level_mmu_m(covariance[None], footprint.Detection(k_t))[0] == pytest.approx(
        literal, rel=1e-6
    )


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_least_squares_is_the_papers_recursion(count):
    random = np.random.default_rng(count)
    snapshots = [
        Snapshot(random.normal(size=(n, 4)), random.uniform(0.5, 9, n), random.normal(size=n))
        for n in (6, 2, 5, 1)[:count]
    ]
    h, w, z = snapshots[0]
    covariance = np.linalg.inv(h.T @ np.diag(w) @ h)
    estimate = covariance @ h.T @ np.diag(w) @ z
    for h, w, z in snapshots[1:]:
        gain = covariance @ h.T @ np.linalg.inv(h @ covariance @ h.T + np.diag(1 / w))
        estimate, covariance = estimate + gain @ (z - h @ estimate), (np.eye(4) - gain @ h) @ covariance
    ours = least_squares(snapshots)
    assert np.allclose(ours[0], estimate) and np.allclose(ours[1], covariance)


@pytest.mark.parametrize("weighting", ["integrity", "fault-free"])
def test_vertical_errors_against_literal_matrices(weighting):
    service, place = service_for(Gps(weighting=weighting, mask_deg=8)), (-34.8, -58.5, 20.0)
    found, positions = service.at(Places(*np.array(place)[:, None])), service.position_m
    axes, own = ellipsoid.local_axes(*place[:2]), ellipsoid.position_m(*place)
    for epoch in range(0, 288, 7):
        rows, bounding, fault_free = [], [], []
        for position, mmu in zip(positions[epoch], monitoring(service.monitor).mmu_m[epoch], strict=True):
            line = axes @ (position - own) / np.linalg.norm(position - own)
            if (elevation := math.degrees(math.asin(line[2]))) >= 8 and mmu <= 10:
                troposphere = 0.12 * 1.001 / math.sqrt(0.002001 + line[2] ** 2)
                airborne = 2.59**2 * ((0.13 + 0.53 * math.exp(-elevation / 10)) ** 2 + 0.15**2) + troposphere**2
                rows.append([*-line, 1])
                bounding.append(mmu**2 + airborne)
                fault_free.append(0.3**2 + airborne)
        if len(rows) < 4:
            assert np.isinf(found.vpl_m[0, epoch])
            continue
        g, w = np.array(rows), np.diag(1 / np.array(bounding if weighting == "integrity" else fault_free))
        up = (np.linalg.inv(g.T @ w @ g) @ g.T @ w)[2]
        assert found.vpl_m[0, epoch] == pytest.approx(5.33 * math.sqrt(up**2 @ bounding))
        assert found.fault_free_sigma_m[0, epoch] == pytest.approx(math.sqrt(up**2 @ fault_free))


def test_the_integrity_risk_against_a_simulation():
    user, random = integrity.User(0.5, 0.25, k_t=3), np.random.default_rng(0)
    error = 2 + random.normal(0, 0.25, 10**6)
    missed = (np.abs(error) > 1.9) & (np.abs(error + random.normal(0, 0.5, 10**6)) <= user.threshold_m)
    assert integrity.integrity_risk(user, 1.9, 2) == pytest.approx(missed.mean(), rel=0.01)
    every = integrity.integrity_risk(user, 1.9, np.linspace(0, 6, 600))
    assert integrity.peak_risk(user, 1.9) == pytest.approx(every.max(), rel=1e-3)


def test_mmu_pl_bounds_mmu_model_closely():
    seen = monitoring(service_for(Gps()).monitor)
    for covariance, mmu in zip(
        seen.covariance_m2[seen.is_monitored][::401], seen.mmu_m[seen.is_monitored][::401], strict=True
    ):
        assert (
            1
            <= mmu / integrity.model_mmu_m(integrity.highest_threshold_user(covariance, footprint.Detection()))
            <= 1.06
        )


def test_over_bounding():
    user = integrity.unit_user()
    assert user.sigma_meas_m == pytest.approx(0.4551, abs=1e-4)
    assert integrity.over_bounding_margin(user, 7.4e-4) > 1 > integrity.over_bounding_margin(user, 7.7e-4)
    holds = [integrity.over_bounding_margin(integrity.User(r / 4, 0.25), 1e-4) >= 1 for r in (0.5, 0.6, 30, 35)]
    assert holds == [False, True, True, False]


@pytest.mark.parametrize("snapshots", [1, 4])
def test_injected_faults_scatter_as_the_monitor_expects(snapshots):
    monitor = service_for(Gps(snapshots=snapshots)).monitor
    tests = [inject_fault(monitor, 1, 40, (0, 0, 0, 0), seed) for seed in range(150)]
    assert np.allclose(tests[0].covariance_m2, monitoring(monitor).covariance_m2[40, 1])
    misses = np.array([test.estimate_m - test.error_m for test in tests])
    assert np.mean(misses @ np.linalg.inv(tests[0].covariance_m2) * misses) == pytest.approx(1, abs=0.2)
    assert not any(test.raises_alert for test in tests[:20])
    assert inject_fault(monitor, 1, 40, (5.73 * monitoring(monitor).mmu_m[40, 1] + 1, 0, 0, 0)).raises_alert


@pytest.mark.parametrize(("probability", "k_md"), [(1, 5.62), (1e-2, 4.76), (1e-3, 4.27), (1e-4, 3.72)])  # Table 9
def test_the_fault_probability_and_the_range_error_enter_equation_16(probability, k_md):
    seen = monitoring(service_for(Gps(fault_probability=probability, range_error_m=0.5)).monitor)
    measured, broadcast = (
        np.einsum("rai,ij,raj->ra", footprint.grid(), c, footprint.grid())
        for c in (seen.covariance_m2[40, 1], 4 * range_errors.BROADCAST_COVARIANCE_M2)
    )
    literal = np.max(6.11 * np.sqrt(measured + broadcast) + k_md * np.sqrt(measured)) / 5.73
    assert seen.mmu_m[40, 1] == pytest.approx(literal, rel=1e-6)


def test_a_station_clocks_error_adds_to_its_variance():
    plain, noisy = (ranges(service_for(Gps(station_clock_error_m=m)).monitor).weights for m in (0, 0.5))
    assert 1 / noisy[plain > 0] == pytest.approx(1 / plain[plain > 0] + 0.25)


@pytest.mark.parametrize(("weighting", "probability"), [("integrity", 0.02), ("fault-free", 0.1)])
def test_outages_against_switching_off_every_set_of_satellites(weighting, probability):
    service = service_for(Gps(weighting=weighting, satellite_outage_probability=probability, alert_limit_m=17))
    place, epochs = Places(-33.9, 151.2), np.arange(0, 288, 41)
    found, perfect = service.at(place), service.aircraft._replace(outage_probability=0)
    for epoch in epochs:
        position_m, mmu_m = service.position_m[epoch], monitoring(service.monitor).mmu_m[epoch]
        seen = np.flatnonzero(directions(place, position_m[None])[2, 0, :, 0] > math.sin(math.radians(5)))
        is_out = np.array(list(itertools.product([False, True], repeat=len(seen))))
        each_m = np.where(is_out, np.nan, mmu_m[seen])  # each set stands as an epoch of its own
        met = approaches(place, np.tile(position_m[seen], (len(is_out), 1, 1)), each_m, perfect).chances[0]
        literal = np.where(is_out, probability, 1 - probability).prod(axis=1) @ met
        assert found.chances[0, epoch] == pytest.approx(literal, abs=5e-5)
    assert 0.1 < found.availability[0, epochs].mean() < 0.9
