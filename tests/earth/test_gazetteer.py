import pytest

from pace_app import InputError
from pace_app.earth.gazetteer import find_place
from pace_app.earth.locality import locality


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
