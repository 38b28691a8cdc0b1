import pytest

from pace_app import InputError
from pace_app.earth.cities import name_index, provinces, world_cities
from pace_app.earth.gazetteer import find_place
from pace_app.earth.locality import locality
from pace_app.earth.named.country_names import PROVINCE_NAMES


@pytest.mark.parametrize(
    ("texts", "lat", "lon"),
    [
        (["Reykjavik", "REYKJAVÍK", " reykjavik, iceland "], 64.14, -21.9),
        (["LHR", "egll", "51°28′N 0°27′W"], 51.47, -0.46),
        (["33.9 S 18.4 E", "-33.9,18.4", "Cape Town"], -33.9, 18.4),
        (["Tromso", "tromsø"], 69.65, 18.96),
        (["Portland, Maine", "portland ME"], 43.66, -70.26),
        (["Lima"], -12.04, -77.03),
        (["Bombay", "Mumbai"], 19.07, 72.88),
    ],
)
def test_a_place_is_found_however_it_is_typed(texts, lat, lon):
    for text in texts:
        assert find_place(text)[1:3] == pytest.approx((lat, lon), abs=0.05), text


def test_a_shared_name_takes_the_largest_city_and_says_so():
    found = find_place("Portland")
    assert found.lon_deg < -122 and "Portland, Oregon, the largest" in found.notice
    assert not find_place("Reykjavik").notice


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Rekjavik", "'Rekjavik' is not a known city.*did you mean 'Reykjavík, Iceland'"),
        ("95, 10", "'95, 10': .*latitude"),
        ("France", "is a country; expected one place in it, such as 'Paris'"),
        ("", "is not a known city"),
    ],
)
def test_a_miss_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        find_place(text)


@pytest.mark.parametrize(
    ("lat", "lon", "text"),
    [
        (64.2, -22, "Near Reykjavík"),
        (-35.5, -54, "Off Uruguay"),
        (-25, 130, "In Australia"),
        (30, -45, "In the North Atlantic"),
    ],
)
def test_a_point_is_named_by_what_is_near_it(lat, lon, text):
    assert locality(lat, lon) == text


@pytest.mark.parametrize(
    ("texts", "lat", "lon"),
    [
        (["London, Ontario", "london ON", "London, Ontario, Canada", "London (Canada)"], 42.98, -81.23),
        (["Perth, Scotland", "Perth, Scotland, UK", "Perth, Great Britain"], 56.4, -3.43),
        (["Newcastle NSW", "Newcastle, New South Wales, Australia"], -32.93, 151.78),
        (["Busan, South Korea", "Busan, Korea", "Busan, Korea, Republic of", "Busan, KOR"], 35.1, 129.03),
        (["Frankfurt, Deutschland", "Frankfurt, Hessen", "Frankfurt, Federal Republic of Germany"], 50.12, 8.68),
        (["Istanbul, Türkiye", "Istanbul, Turkey", "Istanbul, Istanbul Province"], 41.01, 28.95),
    ],
)
def test_a_country_or_a_province_is_known_by_its_usual_names(texts, lat, lon):
    for text in texts:
        assert find_place(text)[1:3] == pytest.approx((lat, lon), abs=0.05), text


def test_a_city_that_is_not_where_it_is_said_to_be_gets_no_namesake_suggested():
    with pytest.raises(InputError, match=r"'Davis' is not a known city.* in 'Antarctica'") as error:
        find_place("Davis, Antarctica")
    assert "California" not in str(error.value)


def test_three_capitals_are_an_airport_before_any_town_and_say_so():
    index = name_index()
    codes = [code for code in index.airports if len(code) == 3 and code in index.by_name]
    assert len(codes) > 50
    for code in codes:
        found = find_place(code.upper())
        assert found.name == index.airports[code].name and "airport" in found.notice
    assert find_place("Man").lon_deg < -7 and "Manchester Airport" in find_place("Man").notice


def test_every_name_that_cities_share_has_a_notice():
    shared = [world_cities().names[rows[0]] for rows in name_index().by_name.values() if len(rows) > 1]
    assert len(shared) > 1000 and [name for name in shared if not find_place(name).notice] == []
    assert "Davis, California" in find_place("Davis").notice and not find_place("Tromsø").notice
    assert "Ontario, Canada" in find_place("Ontario").notice


def test_every_province_with_other_names_is_in_the_gazetteer():
    listed = {(code, name) for code, names in PROVINCE_NAMES.items() for name in names}
    assert listed <= {(province.country_code, province.name) for province in provinces()}
