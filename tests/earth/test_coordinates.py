import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.earth.coordinates import parse_coordinates


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, (64.1, -21.9)) for text in ("64.1,-21.9", "64.1 -21.9", "(64.1, −21.9)", "64,1; -21,9", "64,1 -21,9")),
        *((text, (-33.9, 18.4)) for text in ("33.9 S 18.4 E", "33,9°s, 18,4°e", "S33.9 E18.4", "18.4E 33.9S")),
        *((text, (51.5, -0.45)) for text in ("51°30′N 0°27′W", "51 30 N 0 27 W", "51:30, -0:27", "51°30' -0°27'")),
        ("51°30'36\"N, 0°27'18\"W", (51.51, -0.455)),
        ("5,10", (5, 10)),
        ("90, 350", (90, -10)),
    ],
)
def test_coordinates_as_people_type_them(text, expected):
    assert parse_coordinates(text) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["Norway", "", "64.1", "64,1,21,9", "1 2 3", "nan,nan", "1e3,5", "NE", "1" * 500])
def test_other_text_is_not_coordinates(text):
    assert parse_coordinates(text) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("91,0", "latitude"),
        ("0,400", "longitude"),
        ("5N 6S", "one of E and W"),
        ("-5 S 6 E", "not both"),
        ("5°61′N 0°E", "60"),
    ],
)
def test_impossible_coordinates_are_refused_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_coordinates(text)


@given(st.integers(-90 * 3600, 90 * 3600), st.integers(-180 * 3600, 180 * 3600))
def test_degrees_minutes_and_seconds_come_back(lat_s, lon_s):
    def typed(seconds, letters):
        return f"{abs(seconds) // 3600}°{abs(seconds) // 60 % 60}′{abs(seconds) % 60}″{letters[seconds < 0]}"

    assert parse_coordinates(f"{typed(lat_s, 'NS')} {typed(lon_s, 'EW')}") == pytest.approx(
        (lat_s / 3600, lon_s / 3600)
    )
