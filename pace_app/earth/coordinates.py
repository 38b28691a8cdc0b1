"""A latitude and longitude as people type them: 64.1,-21.9 or 33.9 S 18.4 E or 51°28′N 0°27′W."""

import re

_TYPOGRAPHY = str.maketrans("−–º˚′’‘´″”“\xa0", "--°°''''\"\"\" ")
_NUMBER = r"\d+(?:[.,]\d+)?"
# Degrees, and then perhaps minutes and seconds, each ended by its mark, a colon or a space.
_ANGLE = re.compile(
    rf"""([-+]?)({_NUMBER}|\.\d+)\.?(?:(?: ?[°:] ?| )({_NUMBER})(?:(?: ?[':] ?| )({_NUMBER}))?)? ?(?:°|''|'|")?"""
)
_LETTERS_AFTER = re.compile(r"([^NSEW]+)([NSEW])[ ,;/]*([^NSEW]+)([NSEW])")
_LETTERS_BEFORE = re.compile(r"([NSEW])([^NSEW]+)([NSEW])([^NSEW]+)")
_LONGEST_TEXT = 100
EXAMPLES = "64.1,-21.9 or 33.9 S 18.4 E"


def _angle_deg(text: str) -> float | None:
    if not (parts := _ANGLE.fullmatch(text.strip(" ,;/"))):
        return None
    sign, *given = parts.groups()
    numbers = [float(each.replace(",", ".")) for each in given if each]
    if any(number % 1 for number in numbers[:-1]):
        return None
    if any(number >= 60 for number in numbers[1:]):
        raise ValueError("minutes and seconds must be under 60")
    return (-1 if sign == "-" else 1) * sum(number / 60**place for place, number in enumerate(numbers))


def parse_angle_deg(text: str, letters: str) -> float | None:
    """Parse one latitude or longitude into signed degrees, or return None if the text is not an angle.

    `letters` names the two hemispheres, the positive first: "NS" or "EW".
    """
    text = " ".join(text[:_LONGEST_TEXT].translate(_TYPOGRAPHY).upper().split())
    number = text.strip(letters + " ")
    side = text.replace(number, "").strip()
    if len(side) > 1 or (angle_deg := _angle_deg(number)) is None:
        return None
    return with_hemisphere(angle_deg, side, letters)


def with_hemisphere(angle_deg: float, side: str, letters: str) -> float:
    """Return an angle with the sign of its hemisphere `side`, which is empty or one of `letters` ("NS" or "EW").

    A minus sign with S or W is accepted, since some programs write both. With N or E it raises ValueError.
    """
    if side == letters[0] and angle_deg < 0:
        raise ValueError(f"{angle_deg:g} is negative, but its hemisphere is {side}")
    return -abs(angle_deg) if side == letters[1] else angle_deg


def _lettered(angles_by_letter: list[tuple[str, str]]) -> tuple[float, float] | None:
    found = {}
    for text, letter in angles_by_letter:
        if (angle_deg := _angle_deg(text)) is None:
            return None
        if "-" in text:
            raise ValueError("expected a minus sign or a letter, not both")
        found["lat" if letter in "NS" else "lon"] = -angle_deg if letter in "SW" else angle_deg
    if len(found) < 2:
        raise ValueError("expected one of N and S, and one of E and W")
    return found["lat"], found["lon"]


def _signed(text: str) -> tuple[float, float] | None:
    """Parse a latitude and longitude that have signs and no hemisphere letters, or return None.

    Separators are tried in turn, with the bare comma last, so that "64,1; -21,9" has decimal commas.
    """
    for separator in ("[;/]", ", ", " ", ","):
        halves = re.split(separator, text)
        if len(halves) == 2:
            lat_deg, lon_deg = map(_angle_deg, halves)
            if lat_deg is not None and lon_deg is not None:
                return lat_deg, lon_deg
    return None


def parse_coordinates(text: str) -> tuple[float, float] | None:
    """Parse a latitude and longitude into degrees north and east, or return None if the text is not coordinates.

    Raise ValueError, with the reason, if it is coordinates but they are invalid.
    """
    text = " ".join(text[: _LONGEST_TEXT + 1].translate(_TYPOGRAPHY).upper().split()).strip("()[] ")
    if len(text) > _LONGEST_TEXT:
        return None
    if parts := _LETTERS_AFTER.fullmatch(text):
        place = _lettered([(parts[1], parts[2]), (parts[3], parts[4])])
    elif parts := _LETTERS_BEFORE.fullmatch(text):
        place = _lettered([(parts[2], parts[1]), (parts[4], parts[3])])
    else:
        place = _signed(text)
    if place is None:
        return None
    lat_deg, lon_deg = place
    if abs(lat_deg) > 90:
        raise ValueError(f"expected a latitude from -90 to 90, which comes first; found {lat_deg:g}")
    if not -180 <= lon_deg <= 360:
        raise ValueError(f"expected a longitude from -180 to 360, found {lon_deg:g}")
    return lat_deg, lon_deg - 360 if lon_deg > 180 else lon_deg


def place_text(lat_deg: float, lon_deg: float, decimals: int = 1) -> str:
    """Format a latitude and longitude, such as 82.5°N 150°W."""
    lat = f"{round(abs(lat_deg), decimals):g}°{'S' if lat_deg < 0 else 'N'}"
    return f"{lat} {round(abs(lon_deg), decimals):g}°{'W' if lon_deg < 0 else 'E'}"
