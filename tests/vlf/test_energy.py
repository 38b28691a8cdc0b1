"""No boundary or segment adds energy, under any ionosphere, ground and magnetic field that a user may give."""

import numpy as np
import pytest
from hypothesis import example, given, reject, settings
from hypothesis import strategies as st

from pace_app import Scenario
from pace_app.earth import sphere
from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.systems.omega.notices import scenario_notices
from pace_app.vlf.given_path import field_along
from pace_app.vlf.globe import trace
from pace_app.vlf.ground import Ground, climate_ground_map
from pace_app.vlf.ground_file import GROUND_COLUMNS
from pace_app.vlf.ionosphere import MODELS
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM, WaitProfile
from pace_app.vlf.magnetic import MagneticField
from pace_app.vlf.medium import GROUND_INDEX, tabulate_media
from pace_app.vlf.modes import NoModeError, find_modes
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ, Waveguide
from tests.vlf.power_meter import greatest_gains_db, metered

# Leaving out the lossy modes makes the sum's power seem to rise by up to 3 dB, as docs/models/propagation.md explains.
MOST_RISE_DB, MOST_IN_A_SEGMENT_DB = 3.2, 0.5
SEA = Ground(4, 81)


def anywhere(lowest, highest, hard_from):
    """Any allowed number, and as often one from the end of the range that is hard to solve."""
    return st.floats(*sorted((hard_from, highest))) | st.floats(*sorted((lowest, highest)))


FREQUENCIES = anywhere(LOWEST_KHZ, HIGHEST_KHZ, 45)
PROFILES = st.builds(WaitProfile, anywhere(*BETA_RANGE_PER_KM[::-1], 0.4), anywhere(*H_PRIME_RANGE_KM, 90))
CONDUCTIVITY, PERMITTIVITY = GROUND_COLUMNS
GROUNDS = st.builds(
    Ground,
    st.floats(np.log10(CONDUCTIVITY.lowest), np.log10(CONDUCTIVITY.highest)).map(lambda power: 10**power),
    st.floats(PERMITTIVITY.lowest, PERMITTIVITY.highest),
)
FIELDS = st.builds(MagneticField, st.floats(22, 66) | st.floats(0, 100), st.floats(-90, 90), st.floats(0, 360))
GUIDES = st.builds(Waveguide, PROFILES, FIELDS, GROUNDS, st.just(50))
PLACES = st.tuples(st.floats(-90, 90), st.floats(-180, 180))


def keys_of(profile, prefix=""):
    return {prefix + name: value for name, value in profile._asdict().items()}


@st.composite
def ionosphere_tables(draw):
    if draw(st.booleans()):
        return keys_of(draw(PROFILES))
    events = [{}, {"event": "solar-flare"}, {"event": "polar-cap"}, {"flare_class": "A1"}, {"flare_class": "X50"}]
    table = {"model": draw(st.sampled_from(list(MODELS))), **draw(st.sampled_from(events))}
    for prefix in ("day_", "night_", "event_"):
        if draw(st.booleans()):
            table |= keys_of(draw(PROFILES), prefix)
    return table


def gains_db(solve):
    with metered() as readings:
        try:
            arrival = solve()
        except NoModeError:
            reject()
    assert np.isfinite(arrival.field_uv_m).all() and np.isfinite(arrival.mode_1_phasor).all()
    return greatest_gains_db(readings)


def gains_along_db(guides, length_km, frequency_khz):
    end_km = length_km * np.arange(1.0, len(guides) + 1)
    return gains_db(lambda: field_along(guides, end_km, end_km, frequency_khz))


@settings(max_examples=30)
@given(st.lists(GUIDES, min_size=2, max_size=3), st.floats(0.01, 1000), FREQUENCIES)
def test_no_chain_of_given_segments_adds_energy(guides, length_km, frequency_khz):
    in_a_segment, rise = gains_along_db(guides * 8, length_km, frequency_khz)
    assert in_a_segment < MOST_IN_A_SEGMENT_DB and rise < MOST_RISE_DB


@settings(max_examples=25)
@given(GUIDES, st.floats(1, 100), FREQUENCIES)
@example(Waveguide(WaitProfile(1.6, 100), MagneticField(45, 40, 275), SEA), 100, 60)  # a mode clings to the ionosphere
@example(Waveguide(WaitProfile(0.2, 100), MagneticField(45, 70, 85), SEA), 100, 60)  # modes pass out through the top
def test_boundaries_between_all_but_equal_waveguides_add_nothing(guide, length_km, frequency_khz):
    twin = guide._replace(ground=guide.ground._replace(permittivity=guide.ground.permittivity + 1e-6))
    assert max(gains_along_db([guide, twin] * 12, length_km, frequency_khz)) < MOST_IN_A_SEGMENT_DB


@settings(max_examples=20)
@given(ionosphere_tables(), FREQUENCIES, PLACES, st.floats(0, 360), PLACES)
@example(keys_of(WaitProfile(1.6, 100)), 60, (20, -30), 120, (0, 0))
@example(keys_of(WaitProfile(0.3, 100)), 50, (20, -30), 120, (0, 0))
def test_no_real_path_adds_energy(table, frequency_khz, start_deg, turn_deg, under_the_sun_deg):
    environment = IonosphereSettings(**table).environment(frequency_khz, climate_ground_map(), 2024)
    lat_deg, lon_deg = start_deg
    start = sphere.unit_vector([lat_deg], [lon_deg])
    east, north = sphere.unit_vector([0], [lon_deg + 90]), sphere.unit_vector([lat_deg + 90], [lon_deg])
    heading = np.sin(np.radians(turn_deg)) * east + np.cos(np.radians(turn_deg)) * north
    arc = sphere.Arc.between(start, np.cos(0.45) * start + np.sin(0.45) * heading)
    sun = sphere.unit_vector(*np.transpose([under_the_sun_deg]))
    in_a_segment, rise = gains_db(lambda: trace(arc, sun, environment).arrival)
    assert in_a_segment < MOST_IN_A_SEGMENT_DB and rise < MOST_RISE_DB


@pytest.mark.parametrize(
    ("ionosphere", "frequency_khz"),
    [(WaitProfile(1.6, 100), 60), (WaitProfile(0.8, 92), 60), (WaitProfile(0.6, 100), 50), (WaitProfile(0.3, 90), 24)],
)
@pytest.mark.parametrize("field", [MagneticField(45, 70, 85), MagneticField(35, 1.5, 275)])
def test_the_modes_of_a_high_ionosphere_are_orthogonal_to_one_anothers_adjoints(ionosphere, frequency_khz, field):
    """This holds of true modes, before any check at a boundary."""
    modes = find_modes([Waveguide(ionosphere, field, SEA)], frequency_khz)
    weight = np.append(0.5, np.ones(modes.profile.shape[2] - 1))
    ey, hy, ez = modes.profile.transpose(1, 2, 0)
    adjoint_ey, adjoint_hy, adjoint_ez = (modes.adjoint_profile * weight).transpose(1, 0, 2)
    sine = GROUND_INDEX * modes.sine
    overlap = np.abs((sine[:, None] + sine) * (adjoint_ey @ ey) - adjoint_ez @ hy - adjoint_hy @ ez)
    size = np.sqrt(np.diag(overlap))
    assert np.abs(overlap / np.outer(size, size) - np.eye(len(size))).max() < 0.01


def test_a_resonance_too_sharp_to_integrate_is_kept_above_the_start():
    guide = Waveguide(WaitProfile(0.23, 77), MagneticField(24.3, -7.7, 102.5), SEA, 200)
    assert tabulate_media([guide[:2]], 55.2).top_km < guide.ionosphere.top_km(55.2)
    assert np.isfinite(find_modes([guide], 55.2).launch).all()


def test_the_field_under_a_high_sharp_ionosphere_is_under_that_of_a_lossless_waveguide(pace):
    settings = "--set", "ionosphere.h_prime_km=100", "--set", "ionosphere.beta_per_km=1.6"
    ended = pace(
        "signal", "--from", "NAA", "--to", "Perth", "--along", "2024-06-24T02:00", "--frequency", 60, *settings
    )
    range_km, amplitude_db = np.loadtxt(ended.out.splitlines()[1:], delimiter=",", usecols=(0, 1)).T
    # 1,000 kW spread evenly over a ring as high as the waveguide, in volts a metre.
    ring_m2 = 2 * np.pi * 6366e3 * np.sin(range_km / 6366) * 100e3
    lossless_db = 20 * np.log10(1e6 * np.sqrt(376.7 * 1e6 / ring_m2))
    assert (amplitude_db < lossless_db)[range_km > 3000].all()


def test_only_an_ionosphere_that_reflects_above_the_solvers_reach_has_a_notice():
    notice = IonosphereSettings(night_h_prime_km=100, night_beta_per_km=0.3).thinness_notice(60)
    assert "h′ 100.0 km and β 0.30" in notice and "125 km" in notice
    assert not IonosphereSettings(h_prime_km=100, beta_per_km=1.6).thinness_notice(60)
    for model in MODELS:
        for event in ("quiet", "solar-flare", "polar-cap"):
            for frequency_khz in range(LOWEST_KHZ, HIGHEST_KHZ + 1, 5):
                assert not IonosphereSettings(model=model, event=event).thinness_notice(frequency_khz)


def test_a_table_of_segments_names_its_first_ionosphere_that_is_too_thin(pace, write):
    heading = "id,frequency_khz,beta_per_km,h_prime_km,conductivity_s_m,permittivity,field_ut,dip_deg,azimuth_deg"
    rows = [f"a,24,{beta},95,4,81,45,60,90,{100 * n},{100 * n + 100}" for n, beta in enumerate((0.6, 0.2, 0.21))]
    ended = pace("path", write("thin.csv", "\n".join([heading + ",start_km,end_km", *rows])))
    assert not ended.code
    assert "line 3" in ended.err and "h′ 95.0 km and β 0.20" in ended.err and "1 more" in ended.err


def test_a_signal_and_a_map_say_when_their_ionosphere_is_too_thin(pace):
    settings = "--set", "ionosphere.h_prime_km=95", "--set", "ionosphere.beta_per_km=0.2"
    ended = pace("signal", "--from", "NAA", "--to", "Boston", "--along", "2024-06-24T02:00", *settings)
    assert "only above 125 km" in ended.err
    assert "only above 125 km" in " ".join(
        scenario_notices(Scenario(ionosphere={"h_prime_km": 95, "beta_per_km": 0.2}))
    )
