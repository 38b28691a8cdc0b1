import numpy as np
import pytest

from pace_app.earth import sphere
from pace_app.vlf import ionosphere
from pace_app.vlf.ground import climate_ground_map
from pace_app.vlf.magnetic import field_along_path
from pace_app.vlf.noise import atmospheric_noise


@pytest.mark.parametrize(
    ("lat", "lon", "month", "hour", "khz", "expected"),
    [(30, -100, 7, 3, 10.2, (49.091, 5.281)), (-33, 151, 2, 13.5, 13.6, (44.701, 4.774))],
)
def test_noise_check_values(lat, lon, month, hour, khz, expected):
    noise = atmospheric_noise(np.array([lat]), np.array([lon]), month, [hour], khz)
    assert np.ravel(noise) == pytest.approx(expected, abs=1e-3)


def test_the_steps_from_day_to_night():
    steps = ionosphere.day_to_night(*ionosphere.quiet_ionospheres(20))
    assert [round(step.h_prime_km, 1) for step in steps] == [74, 76.2, 78.3, 80.5, 82.7, 84.8, 87]
    assert (steps[0].beta_per_km, steps[-1].beta_per_km) == pytest.approx((0.3, 0.4))
    assert ionosphere.darkest_step(np.array([69.9, -70, 72, -74, 90])).tolist() == [6, 5, 4, 3, 3]


@pytest.mark.parametrize(
    ("lat", "lon", "conductivity"),
    [(0, -30, 4), (90, 180, 4), (25, 10, 1e-2), (-3, -62, 3e-3), (60, 100, 1e-3), (75, -40, 1e-5), (-90, 0, 3e-5)],
)
def test_the_ground(lat, lon, conductivity):
    ground = climate_ground_map()
    assert ground.grounds[ground.kind_at(np.array([lat]), np.array([lon]))[0]].conductivity_s_m == conductivity


def test_the_field_on_an_eastward_path_across_the_pacific():
    arc = sphere.Arc.between(sphere.unit_vector([20, -20], -170), sphere.unit_vector([20, -20], -169))
    field_ut, dip_deg, azimuth_deg = field_along_path(arc.start, arc.pole)
    assert (field_ut > 28).all() and (field_ut < 45).all()
    assert 25 < dip_deg[0] < 45 and -50 < dip_deg[1] < -30
    assert azimuth_deg == pytest.approx(79, abs=5)  # magnetic north is about 11° east of true there
