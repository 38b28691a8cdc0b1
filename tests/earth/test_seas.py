"""The seas' outlines, against facts that they were not made from."""

from itertools import combinations

import numpy as np
import pytest

from pace_app import InputError
from pace_app.earth import sphere
from pace_app.earth.countries import countries
from pace_app.earth.gazetteer import find_place
from pace_app.earth.named.areas import area_named
from pace_app.earth.named.footprint import footprint_of
from pace_app.earth.named.sea_limits import OCEAN_MIDDLES_DEG, SEAS
from pace_app.earth.places import Places
from pace_app.scenario.region_names import region_named
from pace_app.scenario.regions import true_outline

EARTH_KM2 = 510.07e6
WITHIN_THE_MEDITERRANEAN = {"Adriatic Sea", "Aegean Sea"}


def footprint(name):
    return footprint_of(area_named(name))


@pytest.fixture(scope="module")
def footprints():
    return {name: footprint(name) for name in SEAS}


# Published areas differ with the limits that they take. Where they do, these are for the International Hydrographic
# Organization's limits or for some close to them.
@pytest.mark.parametrize(
    ("name", "thousand_km2"),
    {
        "North Sea": 575, "Baltic": 422, "Mediterranean": 2510, "Black Sea": 436, "Caspian": 394, "Red Sea": 438,
        "Arabian Sea": 4237, "Bay of Bengal": 2172, "South China Sea": 3309, "Yellow Sea": 378, "Sea of Japan": 1008,
        "Okhotsk": 1583, "Bering": 2292, "Philippine Sea": 5695, "Coral Sea": 4027, "Tasman Sea": 3347,
        "Caribbean": 2754, "Gulf of Mexico": 1593,
    }.items(),
)  # fmt: skip
def test_a_sea_is_within_a_tenth_of_its_published_area(name, thousand_km2):
    assert footprint(name).area_fraction.sum() * EARTH_KM2 / 1000 == pytest.approx(thousand_km2, rel=0.1)


WATERS = {
    "Dogger Bank": (54.8, 2.2, "North Sea"),
    "off Hirtshals": (57.9, 9.7, "Skagerrak"),
    "off Anholt": (56.9, 11.7, "Kattegat"),
    "Bay of Bothnia": (65, 23.3, "Baltic Sea"),
    "Gulf of Finland": (60, 26.5, "Baltic Sea"),
    "Gulf of Riga": (57.5, 23.7, "Baltic Sea"),
    "Lyme Bay": (50.5, -3, "English Channel"),
    "Liverpool Bay": (53.6, -3.6, "Irish Sea"),
    "Bristol Channel": (51.4, -4.3, "Celtic Sea"),
    "off Arcachon": (44.6, -2, "Bay of Biscay"),
    "weather station M": (66, 2, "Norwegian Sea"),
    "Fram Strait": (78.5, 0, "Greenland Sea"),
    "Shtokman field": (73.1, 43.8, "Barents Sea"),
    "Dvina Bay": (65, 39.3, "White Sea"),
    "Alboran Sea": (36, -4, "Mediterranean Sea"),
    "Gulf of Sidra": (31.3, 18.5, "Mediterranean Sea"),
    "Gulf of Gabès": (34.1, 10.6, "Mediterranean Sea"),
    "Gulf of Taranto": (39.9, 17.2, "Mediterranean Sea"),
    "Gulf of Venice": (45.2, 13, "Adriatic Sea"),
    "Thermaic Gulf": (40.1, 23, "Aegean Sea"),
    "off Odesa": (46.1, 31, "Black Sea"),
    "off Berdiansk": (46.3, 36.8, "Sea of Azov"),
    "off Baku": (40, 51, "Caspian Sea"),
    "Gulf of Suez": (28.7, 33, "Red Sea"),
    "off Berbera": (11, 45, "Gulf of Aden"),
    "off Kuwait": (29.2, 49, "Persian Gulf"),
    "off Fujairah": (25.1, 56.8, "Gulf of Oman"),
    "Bombay High": (19.4, 71.3, "Arabian Sea"),
    "Gulf of Mannar": (8.4, 79, "Laccadive Sea"),
    "off Beira": (-20.3, 36, "Mozambique Channel"),
    "off Chennai": (13, 81, "Bay of Bengal"),
    "Gulf of Martaban": (16, 96.8, "Andaman Sea"),
    "One Fathom Bank": (2.9, 101, "Strait of Malacca"),
    "Bay of Bangkok": (13, 100.5, "Gulf of Thailand"),
    "Gulf of Tonkin": (20, 107.5, "South China Sea"),
    "Taiwan Strait": (24.2, 119.5, "South China Sea"),
    "off Jakarta": (-5.5, 107, "Java Sea"),
    "off Shanghai": (31, 123.5, "East China Sea"),
    "Bohai Sea": (38.7, 120, "Yellow Sea"),
    "Strait of Tartary": (49.5, 141.3, "Sea of Japan"),
    "Shelikhov Gulf": (59.7, 158, "Sea of Okhotsk"),
    "off Okinotorishima": (20.5, 136, "Philippine Sea"),
    "Gulf of Anadyr": (64, -178, "Bering Sea"),
    "Bristol Bay": (57.7, -160, "Bering Sea"),
    "Karaginsky Gulf": (59.5, 165.3, "Bering Sea"),
    "off Middleton Island": (59.2, -146.5, "Gulf of Alaska"),
    "Joseph Bonaparte Gulf": (-14, 128.7, "Timor Sea"),
    "Gulf of Carpentaria": (-14, 139, "Arafura Sea"),
    "Gulf of Papua": (-8.7, 145, "Coral Sea"),
    "off Sydney": (-34, 152, "Tasman Sea"),
    "Gulf of Honduras": (16.3, -88, "Caribbean Sea"),
    "Bay of Campeche": (19.5, -94, "Gulf of Mexico"),
    "Bight of Benin": (5.5, 3, "Gulf of Guinea"),
    "off the Magdalen Islands": (47.8, -62.5, "Gulf of St Lawrence"),
    "weather station B": (56.5, -51, "Labrador Sea"),
    "James Bay": (54, -80.7, "Hudson Bay"),
    # These are in none of the seas, though each is next to one.
    "Gulf of Cádiz": (36.5, -7.3, None),
    "Sea of Marmara": (40.8, 28.2, None),
    "the Minch": (58.1, -5.9, None),
    "Kara Sea": (72, 60, None),
    "Sulu Sea": (9, 120, None),
    "Sibuyan Sea": (12.8, 122.6, None),
    "Seto Inland Sea": (34.1, 133.4, None),
    "Chukchi Sea": (68, -170, None),
    "Solomon Sea": (-8, 153, None),
    "Bass Strait": (-39.7, 146, None),
    "Hauraki Gulf": (-36.5, 175.1, None),
    "Gulf of Panama": (8.2, -79.3, None),
    "Gulf of Tehuantepec": (15.6, -94.8, None),
    "Bay of Fundy": (45, -65.8, None),
    "Ungava Bay": (59.5, -67.5, None),
    "Foxe Basin": (66, -79, None),
}


def test_known_waters_are_in_their_own_sea_and_in_no_other(footprints):
    lat_deg, lon_deg = np.array([place[:2] for place in WATERS.values()]).T
    assert not countries().number_at(lat_deg, lon_deg).any()
    holds = {name: each.holds(lat_deg, lon_deg) for name, each in footprints.items()}
    for row, (waters, (_, _, sea)) in enumerate(WATERS.items()):
        expected = {sea, "Mediterranean Sea"} if sea in WITHIN_THE_MEDITERRANEAN else {sea} - {None}
        assert {name for name in SEAS if holds[name][row]} == expected, waters
    assert {sea for _, _, sea in WATERS.values()} == {*SEAS, None}


def test_seas_hold_no_land_and_overlap_only_within_the_mediterranean(footprints):
    assert not any(countries().number_at(*each.centres_deg).any() for each in footprints.values())
    squares = {name: set(each.squares.tolist()) for name, each in footprints.items()}
    overlaps = {pair for pair in combinations(SEAS, 2) if not squares[pair[0]].isdisjoint(squares[pair[1]])}
    assert overlaps == {("Mediterranean Sea", name) for name in WITHIN_THE_MEDITERRANEAN}
    assert all(squares[name] < squares["Mediterranean Sea"] for name in WITHIN_THE_MEDITERRANEAN)


def test_a_sea_as_a_place_is_open_water_near_its_centre_and_says_so(footprints):
    for name, each in footprints.items():
        found = find_place(name.lower())
        assert found.name == name and "the middle of" in found.notice
        lat_deg, lon_deg = np.meshgrid(
            found.lat_deg + np.array([-0.15, 0, 0.15]), found.lon_deg + np.array([-0.2, 0, 0.2])
        )
        assert each.holds(lat_deg, lon_deg).all(), name
        points = sphere.unit_vector(*each.centres_deg)
        centre = each.area_fraction @ points
        is_nearer = points @ centre > sphere.unit_vector(found.lat_deg, found.lon_deg) @ centre
        assert is_nearer.mean() < 0.2, name


@pytest.mark.parametrize("name", OCEAN_MIDDLES_DEG)
def test_an_ocean_as_a_place_is_within_it(name):
    found = find_place(f"the {name}")
    assert true_outline(region_named(name), Places(found.lat_deg, found.lon_deg))[0] and "middle" in found.notice


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Nort Sea", "did you mean 'North Sea'"),
        ("Southern Ocean", "has no middle"),
        ("the UK", "is a country; expected one place in it, such as 'London'"),
        ("Netherlands", "is a country; expected one place in it"),
        ("Somaliland", "is a country"),
    ],
)
def test_a_name_that_is_no_one_point_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        find_place(text)


@pytest.mark.parametrize("text", ["Jamaica", "Venezuela", "Holland", "USA"])
def test_a_namesake_abroad_is_not_taken_for_a_country_in_silence(text):
    assert "and not as the country" in find_place(text).notice


@pytest.mark.parametrize("text", ["Istanbul, Türkiye", "Amsterdam, Netherlands", "London UK", "Prague, Czech Republic"])
def test_a_citys_country_may_have_any_of_its_names(text):
    assert text.startswith(find_place(text).name)
