"""The solver against a slow one that shares none of its methods, and against the physics' own symmetries."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants
from scipy.linalg import expm

from pace_app.vlf.fullwave import shoot
from pace_app.vlf.given_path import field_along
from pace_app.vlf.ground import Ground
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import GROUND_INDEX, tabulate_media
from pace_app.vlf.modes import NoModeError, attenuation_db_mm, find_modes
from pace_app.vlf.waveguide import Waveguide, wavenumber_per_km

SEA, ICE = Ground(4, 81), Ground(1e-5, 5)
DAY, NIGHT = WaitProfile(0.3, 74), WaitProfile(0.34, 87)
GUIDES = st.builds(
    Waveguide,
    st.builds(WaitProfile, st.floats(0.3, 0.5), st.floats(70, 87)),
    st.builds(MagneticField, st.floats(22, 66), st.floats(-90, 90), st.floats(0, 360)),
    st.sampled_from([SEA, Ground(1e-2, 15), Ground(3e-4, 10), ICE]),
    st.just(50),
)


def slow_determinant(guide, frequency_khz, sines):
    """Thin uniform layers, each crossed by a matrix exponential, with the susceptibility by matrix inversion."""
    omega, k, (beta, h_prime) = 2e3 * np.pi * frequency_khz, wavenumber_per_km(frequency_khz), guide.ionosphere
    y_cross = np.cross(np.eye(3), np.array(guide.field.components_t()) * constants.e / (constants.m_e * omega))

    def system(z):
        density = 1.43e13 * np.exp(-0.15 * h_prime + (beta - 0.15) * (z - h_prime))
        x = density * constants.e**2 / (constants.epsilon_0 * constants.m_e * omega**2)
        u = 1 - 1.816e11j * np.exp(-0.15 * z) / omega
        e = (1 + 2 * (z - 50) / 6369) * np.eye(3) - x * np.linalg.inv(u * np.eye(3) + 1j * y_cross)
        ex, ey, hx, hy = np.eye(4)
        s = sines[:, None]
        ez = -(s * hy + e[2, 0] * ex + e[2, 1] * ey) / e[2, 2]
        dx, dy = (e[i, 0] * ex + e[i, 1] * ey + e[i, 2] * ez for i in (0, 1))
        return np.stack([hy + s * ez, -hx + 0 * s, s * s * ey - dy, dx], axis=1)

    q, waves = np.linalg.eig(system(guide.ionosphere.top_km(frequency_khz)))
    fields = np.take_along_axis(waves, np.argsort(q.imag)[:, None, :2], axis=2)
    fields = fields @ np.linalg.inv(fields[:, :2])
    edges, scale = np.linspace(guide.ionosphere.top_km(frequency_khz), 0, 1001), 1
    for z in (edges[1:] + edges[:-1]) / 2:
        fields, triangle = np.linalg.qr(expm(1j * k * edges[-2] * system(z)) @ fields)
        scale = scale * np.linalg.det(triangle)
    n2 = guide.ground.refractive_index_squared(frequency_khz)
    q = np.sqrt(n2 - sines[:, None] ** 2)
    conditions = np.stack([fields[:, 0] + q / n2 * fields[:, 3], fields[:, 2] - q * fields[:, 1]], axis=1)
    return scale * np.linalg.det(conditions)


@pytest.mark.parametrize(
    ("guide", "frequency_khz"),
    [
        (Waveguide(DAY, MagneticField(50, 70, 120), ICE), 10.2),
        (Waveguide(NIGHT, MagneticField(36, -4.5, 182), SEA), 13.6),
        (Waveguide(NIGHT, MagneticField(0, 0, 90), SEA), 10.2),
    ],
)
def test_modes_are_roots_of_the_slow_determinant(guide, frequency_khz):
    sines = find_modes([guide], frequency_khz).sine[:4] * GROUND_INDEX
    at, beside = np.split(slow_determinant(guide, frequency_khz, np.concatenate([sines, sines + 1e-6])), 2)
    assert np.abs(at * 1e-6 / (beside - at)).max() < 2e-5


@given(GUIDES, st.floats(10, 24))
def test_modes_are_distinct_ordered_and_shared_by_the_symmetric_guides(guide, frequency_khz):
    field_ut, dip, azimuth = guide.field
    twins = [guide._replace(field=MagneticField(field_ut, d, a)) for d, a in ((-dip, azimuth), (dip, 180 - azimuth))]
    modes = find_modes([guide, *twins], frequency_khz)
    strong = attenuation_db_mm(modes.sine, frequency_khz) < 45
    first, *others = (modes.sine[(modes.waveguide == n) & strong] for n in range(3))
    assert (np.diff(first.real) <= 0).all() and (np.abs(np.diff(first)) > 1e-6).all()
    for other in others:
        assert other == pytest.approx(first, abs=1e-5)


@pytest.mark.parametrize("dip", [-9, -4.5, -1.5, 0, 1.5, 4.5, 9])
def test_no_mode_is_lost_or_doubled_at_night_near_the_magnetic_equator(dip):
    """The determinant spans twelve decades there. The count of modes must still change smoothly."""
    guides = [Waveguide(WaitProfile(0.42, 87), MagneticField(34, dip, az), SEA) for az in np.arange(170, 200, 0.5)]
    modes = find_modes(guides, 24)
    assert np.ptp(np.bincount(modes.waveguide[attenuation_db_mm(modes.sine, 24) < 14])) <= 1


def test_a_guide_with_no_mode_is_reported():
    with pytest.raises(NoModeError, match=r"no mode under 50 dB/Mm.*h_prime_km = 50"):
        find_modes([Waveguide(WaitProfile(0.2, 50), MagneticField(50, 70, 0), ICE)], 10)


def amplitude_db(guides, end_km):
    return field_along(guides, np.array(end_km, dtype=float), np.array([float(end_km[-1])]), 13.6).amplitude_db.item()


@pytest.mark.parametrize("field", [MagneticField(40, 30, 60), MagneticField(40, -30, 250), MagneticField(30, 0, 90)])
def test_a_boundary_between_nearly_equal_guides_changes_nothing(field):
    guide = Waveguide(NIGHT, field, SEA)
    twin = guide._replace(field=field._replace(dip_deg=field.dip_deg - 0.001))
    assert amplitude_db([guide, twin], [2000, 6000]) == pytest.approx(amplitude_db([guide], [6000]), abs=0.05)


def test_a_path_is_reciprocal_when_the_magnetic_field_is_reversed():
    chain = [
        Waveguide(DAY, MagneticField(45, 50, 70), SEA),
        Waveguide(NIGHT, MagneticField(33, -20, 100), Ground(1e-3, 15)),
    ]
    back = [g._replace(field=MagneticField(g.field.field_ut, -g.field.dip_deg, g.field.azimuth_deg)) for g in chain]
    assert amplitude_db(back[::-1], [4000, 7000]) == pytest.approx(amplitude_db(chain, [3000, 7000]), abs=0.3)


def test_the_field_is_finite_at_the_antipode():
    guide = Waveguide(DAY, MagneticField(45, 50, 70), SEA)
    assert 0 < amplitude_db([guide], [20_000]) - amplitude_db([guide], [19_000]) < 12


@pytest.mark.parametrize("frequency_khz", [24, 28, 38, 48, 60])
def test_boundaries_between_almost_equal_waveguides_change_nothing(frequency_khz):
    """The sharpest night has the most modes. If their profiles were held too roughly, each boundary would add power."""
    nights = [WaitProfile(0.8, 87 + 1e-3 * (number % 2)) for number in range(30)]
    guides = [Waveguide(night, MagneticField(45, 50, 80), Ground(4, 81)) for night in nights]
    range_km = np.arange(100, 3001, 100.0)
    whole, cut = (
        field_along(*path, range_km, frequency_khz) for path in ((guides[:1], range_km[-1:]), (guides, range_km))
    )
    assert np.median(np.abs(whole.amplitude_db - cut.amplitude_db)) < 0.03


@pytest.mark.parametrize("frequency_khz", [24, 30, 37.5, 45.9, 52, 58, 60])
@pytest.mark.parametrize("ionosphere", [WaitProfile(0.8, 87), WaitProfile(0.63, 85.1), WaitProfile(0.3, 74)])
def test_no_mode_is_missed_by_the_count_of_the_argument_principle(frequency_khz, ionosphere):
    guide = Waveguide(ionosphere, MagneticField(45, 50, 80), Ground(4, 81))
    depth = 20 / attenuation_db_mm(np.array(-1j), frequency_khz)
    corners = [0.9 + 1e-3j, 0.9 - 1j * depth, 1.019 - 1j * depth, 1.019 + 1e-3j, 0.9 + 1e-3j]
    contour = np.concatenate([np.linspace(start, end, 2000) for start, end in pairwise(corners)])
    ground = np.full(len(contour), guide.ground.refractive_index_squared(frequency_khz))
    media = tabulate_media([(ionosphere, guide.field)], frequency_khz)
    shot = shoot(media, np.zeros(len(contour), int), ground, contour, media.substeps.shape[1])
    turns = np.diff(np.unwrap(np.angle(shot.determinant))).sum() / (2 * np.pi)
    sine = find_modes([guide], frequency_khz).sine * GROUND_INDEX
    assert ((sine.real > 0.9) & (sine.imag > -depth)).sum() == round(turns) > 0


@pytest.mark.parametrize(
    ("ionosphere", "field", "frequency_khz"),
    [
        (WaitProfile(0.244, 92.7), MagneticField(59, 25.6, 10), 36),
        (WaitProfile(0.2, 87.26), MagneticField(45.7, 41.6, 349), 60),
    ],
)
def test_a_guide_that_starts_in_a_resonance_shares_its_modes_with_its_adjoint(ionosphere, field, frequency_khz):
    """One wave at the top is then a hundred times shorter than the others, and up and down are easily mixed."""
    fields = field, field._replace(azimuth_deg=180 - field.azimuth_deg)
    ours, adjoint = (find_modes([Waveguide(ionosphere, each, SEA)], frequency_khz).sine for each in fields)
    assert adjoint == pytest.approx(ours, abs=1e-5)
