"""The search for flares, in recordings made up without the model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.recordings.candidates import find_candidates
from pace_app.recordings.minutes import by_minute
from pace_app.recordings.recording import Channel
from tests.made_up_recordings import flare_shape

SECONDS = np.arange(0, 8 * 3600, 10.0)
NOON_S = 4 * 3600


def found_in(level_db, phase_deg=None, seed=0, noise_db=0.1, lit_until_s=np.inf):
    noise = np.random.default_rng(seed).normal(size=(2, len(SECONDS)))
    day_db = 2 * np.cos((SECONDS - NOON_S) / 20_000) + noise_db * noise[0]
    wrapped_deg = None if phase_deg is None else (phase_deg + 170 + noise[1] + 180) % 360 - 180
    minutes = by_minute(Channel("", SECONDS, day_db + level_db, wrapped_deg))
    return find_candidates(minutes, np.ones(len(minutes.time_s), bool), minutes.time_s < lit_until_s).candidates


@given(st.floats(1.5, 15), st.sampled_from([1, -1]), st.integers(2, 9), st.integers(15, 50), st.integers(0, 99))
def test_a_flare_is_found_once_whether_the_level_rises_or_falls(size_db, sign, rise_min, decay_min, seed):
    shape = flare_shape(SECONDS - NOON_S, 60 * rise_min, 60 * decay_min)
    ((start_s, peak_s, end_s),) = found_in(sign * size_db * shape, seed=seed)
    assert np.interp(start_s, SECONDS, shape) < 0.12 and start_s > NOON_S - 400
    assert np.interp(peak_s, SECONDS, shape) > 0.85 and np.interp(end_s, SECONDS, shape) < 0.5


@given(st.integers(0, 999), st.floats(0, 3))
def test_noise_alone_has_no_candidate(seed, noise_db):
    assert found_in(0, 0 * SECONDS, seed, noise_db) == []


@pytest.mark.parametrize("change_db", [3, -3])
@pytest.mark.parametrize("minutes", [1, 4, 20, 60, 999])
def test_a_step_in_power_is_no_flare(change_db, minutes):
    assert found_in(change_db * ((SECONDS >= NOON_S) & (NOON_S + 60 * minutes > SECONDS))) == []


@pytest.mark.parametrize("slip_deg", [90, -90, 180])
@pytest.mark.parametrize("at_s", [0, 25, 30])
def test_a_slip_of_the_phase_is_no_flare(slip_deg, at_s):
    assert found_in(0, slip_deg * (NOON_S + 7200 + at_s <= SECONDS)) == []


def test_the_phase_alone_may_show_a_flare_and_it_times_one_whose_level_turns_early():
    shape = flare_shape(SECONDS - NOON_S, 360, 1800)
    for level_db in (0, 3 * np.sin(0.9 * np.pi * shape)):
        (found,) = found_in(level_db, 270 * shape)
        assert found.peak_s == pytest.approx(NOON_S + 360, abs=70)


def test_a_flare_on_the_decay_of_another_is_its_own_and_none_is_sought_in_the_dark():
    level_db = 3 * flare_shape(SECONDS - NOON_S, 300, 2400) + 5 * flare_shape(SECONDS - NOON_S - 2400, 300, 1500)
    first, second = found_in(level_db)
    assert first.end_s == second.start_s == pytest.approx(NOON_S + 2400, abs=100)
    (alone,) = found_in(level_db, lit_until_s=NOON_S + 1200)
    assert alone.end_s < NOON_S + 1200
