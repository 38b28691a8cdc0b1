"""Work that is shared or kept to save time must give what the same work gives afresh."""

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction
from pace_app.vlf import fullwave, mode_sum, modes, solution_cache, solutions
from pace_app.vlf.environment import Environment
from pace_app.vlf.globe import propagate
from pace_app.vlf.ground import Ground
from pace_app.vlf.ionosphere.model import Steps
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import tabulate_media
from pace_app.vlf.waveguide import Waveguide

SUN = sun_direction(np.array([3]), [2, 6, 12, 18, 19])


@numba.njit
def _step_both_ways(full, quick, table, row):
    fullwave._runge_kutta(full, table, row, -0.5)
    fullwave._isotropic_runge_kutta(quick, table, row, -0.5)
    return fullwave._is_isotropic(table, row)


def arcs_to(lat_deg, lon_deg):
    return sphere.Arc.between(
        sphere.unit_vector([50] * len(lat_deg), [0] * len(lat_deg)), sphere.unit_vector(lat_deg, lon_deg)
    )


def test_paths_keep_their_order_and_their_fields_however_few_matrices_are_remembered(monkeypatch):
    arcs, environment = arcs_to([40, 58, 41, 57], [15, -9, -12, 14]), Environment.quiet(10.2)
    together = propagate(arcs, SUN, environment)
    monkeypatch.setattr(mode_sum, "_CONVERSIONS_BYTES", 1)
    for number in range(4):
        alone = propagate(arcs[number : number + 1], SUN, environment)
        assert np.array_equal(alone.field_uv_m[0], together.field_uv_m[number])


@pytest.mark.parametrize("count", [63, 64, 65, 255, 256, 300])
def test_the_ionosphere_may_have_any_number_of_steps(count):
    day, night = WaitProfile(0.4, 71), WaitProfile(0.6, 85)
    two = Environment.quiet(10.2)._replace(steps=Steps((day, night), (90,)))
    many = two._replace(steps=Steps((day,) * (count - 1) + (night,), tuple(np.linspace(1, 90, count - 1))))
    fields = [propagate(arcs_to([48], [12]), SUN, each).field_uv_m for each in (two, many)]
    assert fields[1] == pytest.approx(fields[0], rel=1e-5)
    assert len(np.unique(fields[0])) >= 2


@settings(max_examples=15)
@given(st.lists(st.lists(st.integers(0, 15), min_size=1, max_size=3, unique=True), min_size=1, max_size=12))
def test_the_disk_gives_each_waveguide_its_own_solution_and_solves_it_once(cache, monkeypatch, questions):
    basis, key, solve, solved = solutions.height_basis(10.2, 90), f"working {questions}", solutions.solve_batch, []
    guides = [Waveguide(WaitProfile(0.4, 71), MagneticField(45, 60 + n // 8, 5 * n), Ground(4, 81)) for n in range(16)]
    rows = np.array([guide.row for guide in guides])
    with monkeypatch.context() as patch:
        patch.setattr(solution_cache, "_MOST_PIECES", 3)
        patch.setattr(solutions, "solve_batch", lambda some, *rest: solved.extend(some[:, 4]) or solve(some, *rest))
        for asked in (sorted(each, key=lambda n: n // 8) for each in questions):
            found = solution_cache.fetch_or_solve(rows[asked], 10.2, basis, key)
            assert all(map(np.array_equal, found, solve(rows[asked], 10.2, basis)))
    assert len(solved) == len(set(solved))


@settings(max_examples=25)
@given(st.floats(10, 30), st.floats(0.2, 1), st.floats(55, 90), st.floats(0, 90), st.floats(0, 360), st.floats(-5, 0.6))
def test_a_search_with_few_samples_finds_the_modes_of_one_with_many(
    monkeypatch, khz, beta, h_prime, dip, azimuth, log_s
):
    guide = Waveguide(WaitProfile(beta, h_prime), MagneticField(45, dip, azimuth), Ground(10**log_s, 15), 100)
    quick, stretches = modes.find_modes([guide], khz, 0, 400), modes._stretches
    with monkeypatch.context() as patch:
        patch.setattr(modes, "_stretches", lambda f: [each._replace(points=each.points[-1:]) for each in stretches(f)])
        thorough = modes.find_modes([guide], khz, 0, 400)
    assert quick.sine == pytest.approx(thorough.sine, abs=3e-7)


@settings(max_examples=20)
@given(st.floats(0.2, 1), st.floats(55, 90), st.floats(0, 90), st.floats(0.7, 1.02), st.integers(0, 20))
def test_where_the_field_is_negligible_the_quick_step_is_the_full_one(beta, h_prime, dip, sine, from_the_ground):
    table = tabulate_media([(WaitProfile(beta, h_prime), MagneticField(60, dip, 70))], 24).permittivity
    row = len(table) - 3 - 2 * from_the_ground
    full = np.random.default_rng(0).normal(size=fullwave._STATE_SIZE)
    full[fullwave._SINE : fullwave._NORM] = np.repeat([sine, -0.01], fullwave._LANES)
    quick = full.copy()
    is_isotropic = _step_both_ways(full, quick, table, row)
    assert not is_isotropic or quick == pytest.approx(full, abs=5e-8)
    assert is_isotropic or beta * h_prime < 28
