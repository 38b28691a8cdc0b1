"""The models of the ionosphere against their published figures, and mode 1 against what defines it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.vlf.environment import Environment
from pace_app.vlf.given_path import field_along
from pace_app.vlf.ground import Ground, climate_ground_map
from pace_app.vlf.ionosphere import MODELS
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.mode_sum import Segments, sum_modes
from pace_app.vlf.mode_table import solve_waveguides
from pace_app.vlf.modes import attenuation_db_mm, find_modes
from pace_app.vlf.waveguide import Waveguide, wavenumber_per_km

SEA = Ground(4, 81)


def profile(zenith_deg, dip_deg=0, khz=10.2, **settings):
    environment = IonosphereSettings(**settings).environment(khz, climate_ground_map(), 1990)
    step = environment.ionosphere_at(np.cos(np.radians([zenith_deg])), np.array([dip_deg]))
    return environment.ionospheres[step.item()]


def test_lwpcs_steps_from_day_to_night():
    steps = Environment.quiet(20, "lwpc").ionospheres
    assert [round(step.h_prime_km, 1) for step in steps] == [74, 76.2, 78.3, 80.5, 82.7, 84.8, 87]
    assert (steps[0].beta_per_km, steps[-1].beta_per_km) == pytest.approx((0.3, 0.4))
    by_dip = [steps.index(profile(150, dip, 20, model="lwpc")) for dip in (69.9, -70, 72, -74, 90)]
    assert by_dip == [6, 5, 4, 3, 3]


@given(st.floats(0, 75), st.floats(-90, 90), st.floats(10, 30))
def test_the_empirical_day_is_within_half_a_step_of_mcrae_and_thomsons(zenith_deg, dip_deg, khz):
    chi = np.radians(zenith_deg)
    found = profile(zenith_deg, dip_deg, khz)
    h_prime_km = 70.55 + 1.270 * chi**2 + 3.115 * chi**4 - 1.491 * chi**6 + 0.268 * chi**8
    assert found.h_prime_km == pytest.approx(h_prime_km, abs=0.75)
    assert found.beta_per_km == pytest.approx(0.395 - 0.043 * chi**2 - 0.0191 * chi**4, abs=0.021)


@given(st.floats(100, 180), st.floats(-90, 90), st.floats(10, 30))
def test_the_empirical_night_is_the_same_everywhere(zenith_deg, dip_deg, khz):
    assert profile(zenith_deg, dip_deg, khz) == (0.63, 85.1)


def test_a_scenarios_own_day_shifts_the_curve_and_leaves_the_night():
    own = {"day_h_prime_km": 68.55, "day_beta_per_km": 0.445}
    for zenith_deg in (0, 40, 70):
        assert np.subtract(profile(zenith_deg, **own), profile(zenith_deg)) == pytest.approx((0.05, -2))
    assert profile(120, **own) == profile(120) and profile(120, night_h_prime_km=88) == (0.63, 88)


@given(st.sampled_from(list(MODELS)), st.floats(*BETA_RANGE_PER_KM), st.floats(*H_PRIME_RANGE_KM))
def test_every_step_is_one_that_the_solver_accepts(model, beta, h_prime):
    settings = IonosphereSettings(model=model, day_beta_per_km=beta, day_h_prime_km=h_prime)
    steps = np.array(settings.environment(20, climate_ground_map(), 1990).ionospheres)
    assert ((steps >= (0.2, 50)) & (steps <= (2, 100))).all()


@pytest.mark.parametrize(("text", "expected"), [("M1", (0.422, 67.72)), ("x 1,0", (0.5, 62.54)), ("X10", (0.5, 57.36))])
def test_a_flare_by_its_class(text, expected):
    assert profile(10, flare_class=text) == profile(70, flare_class=text) == pytest.approx(expected)
    assert profile(120, flare_class=text) == profile(120)


def test_a_weak_flare_never_raises_the_ionosphere():
    assert profile(10, flare_class="B2") == profile(10) and profile(70, flare_class="C1").h_prime_km == 72.9


def test_mode_1_keeps_its_own_phase_velocity_through_boundaries():
    """A chain of alike guides is one guide, where mode 1's phase is known from its eigenvalue."""
    night = WaitProfile(0.63, 85.1)
    guides = [Waveguide(night, MagneticField(45, 50 + n / 1000, 80), SEA) for n in range(4)]
    range_km = np.array([500.0, 3500.0])
    near, far = field_along(guides, np.array([1000.0, 2000, 3000, 4000]), range_km, 13.6).mode_1_phasor[:, 0]
    expected = np.exp(-1j * wavenumber_per_km(13.6) * 3000 * (find_modes(guides[:1], 13.6).sine[0].real - 1))
    assert np.angle(far / near / expected, deg=True) == pytest.approx(0, abs=0.1)


def test_a_mode_just_past_the_usual_limit_counts_beside_the_transmitter():
    guide = Waveguide(WaitProfile(0.3, 74), MagneticField(50, 75, 90), Ground(1e-5, 5))
    attenuations = attenuation_db_mm(find_modes([guide._replace(limit_db_mm=100)], 13.6).sine, 13.6)
    assert (attenuations > 50).any()

    def with_limit(limit_db_mm):
        table, code = solve_waveguides(
            np.array([guide._replace(limit_db_mm=limit_db_mm).row]), 13.6, guide.ionosphere.top_km(13.6)
        )
        km, one = np.array([400.0]), np.ones(1, dtype=np.int64)
        return sum_modes(
            table, Segments(km, km, one, 0 * one, code[:, None], np.zeros((1, 1), np.uint8), 0 * one)
        ).amplitude_db.item()

    found_db = field_along([guide], np.array([400.0]), np.array([400.0]), 13.6).amplitude_db.item()
    assert abs(found_db - with_limit(200)) < 0.5 < 2 < abs(with_limit(50) - with_limit(200))
