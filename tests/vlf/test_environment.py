import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.earth import sphere
from pace_app.vlf import igrf
from pace_app.vlf.ground import climate_ground_map
from pace_app.vlf.magnetic import field_along_path
from pace_app.vlf.noise import atmospheric_noise, hemisphere_noise


@pytest.mark.parametrize(
    ("lat", "lon", "month", "hour", "khz", "median_db"),
    [(30, -100, 7, 3, 10.2, 49.091), (-33, 151, 2, 13.5, 13.6, 44.701)],
)
def test_noise_check_values(lat, lon, month, hour, khz, median_db):
    assert atmospheric_noise(np.array([lat]), np.array([lon]), month, [hour], khz)[0] == pytest.approx(
        median_db, abs=1e-3
    )


@given(st.floats(-180, 180), st.integers(1, 12), st.floats(0, 24), st.floats(10, 30))
def test_noise_has_no_step_and_is_ccirs_own_outside_the_tropical_belt(lon, month, hour, khz):
    lat = np.arange(-20, 20.01, 0.125)
    where = lat, np.full(len(lat), lon), month, [hour], khz
    noise = np.array(atmospheric_noise(*where))
    assert np.abs(np.diff(noise, n=2)).max() < 0.05  # a step shows in full here, and CCIR's own steep slopes do not
    for is_southern, belt in ((True, lat <= -15), (False, lat >= 15)):
        assert np.allclose(noise[..., belt], np.array(hemisphere_noise(*where, is_southern=is_southern))[..., belt])


def test_the_noise_spread_does_not_collapse_at_the_lowest_frequencies():
    def sigma_db(khz):
        return atmospheric_noise(np.array([-33]), np.array([151]), 2, [13.5], khz)[1].item()

    assert sigma_db(10) == sigma_db(10.2) == sigma_db(13.6) == pytest.approx(4.774, abs=1e-3) != sigma_db(20)


@pytest.mark.parametrize(
    ("lat", "lon", "year", "east_north_up_nt"),
    [  # from ppigrf 2.1.0, at 80 km above the ellipsoid
        (66.42, 13.14, 1990, (-82, 12033, -48639)),
        (-25, -50, 2025, (-5698, 16062, 13573)),
        (0, 100, 1900, (343, 36410, 12515)),
        (-64, 137, 2030, (780, 25, 63903)),
        (89.9, -120, 2012, (-1295, -1197, -54746)),
        (21, -158, 1963, (5330, 26819, -21711)),
    ],
)
def test_igrf_against_another_program(lat, lon, year, east_north_up_nt):
    up = sphere.unit_vector([lat], [lon])
    east, north = sphere.east_and_north(up)
    across_km = 6378.137 / np.sqrt(1 - 0.00669438 * np.sin(np.radians(lat)) ** 2)  # WGS 84
    position_km = up * (80 + across_km * np.array([1, 1, 1 - 0.00669438]))
    field_nt = igrf.field_nt(position_km, year)
    assert [sphere.dot(field_nt, axis).item() for axis in (east, north, up)] == pytest.approx(east_north_up_nt, abs=2)


@pytest.mark.parametrize(
    ("lat", "lon", "conductivity"),
    [(0, -30, 4), (90, 180, 4), (25, 10, 1e-2), (-3, -62, 3e-3), (60, 100, 1e-3), (75, -40, 1e-5), (-90, 0, 3e-5)],
)
def test_the_ground(lat, lon, conductivity):
    ground = climate_ground_map()
    assert ground.grounds[ground.kind_at(np.array([lat]), np.array([lon]))[0]].conductivity_s_m == conductivity


def test_the_field_on_an_eastward_path_across_the_pacific():
    arc = sphere.Arc.between(sphere.unit_vector([20, -20], -170), sphere.unit_vector([20, -20], -169))
    field_ut, dip_deg, azimuth_deg = field_along_path(arc.start, arc.pole, 1990)
    assert (field_ut > 28).all() and (field_ut < 45).all()
    assert 25 < dip_deg[0] < 45 and -50 < dip_deg[1] < -30
    assert azimuth_deg == pytest.approx(79, abs=5)  # magnetic north is about 11° east of true there
