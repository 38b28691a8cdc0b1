"""The unit that a key's name carries, and the other units that can be turned into it."""

from decimal import Decimal

from pace_app.base.errors import quoted

_LENGTHS_M = {"m": "1", "km": "1000", "cm": "0.01", "ft": "0.3048", "nmi": "1852", "NM": "1852"}
_DEGREES = {"°": "1", "deg": "1", "degrees": "1", "º": "1"}
# The units that a key takes, by its last words. The first is its own, and each has its size on one scale.
_SIZES = {
    "kw": {"kW": "1000", "W": "1", "MW": "1e6"},
    "khz": {"kHz": "1000", "Hz": "1", "MHz": "1e6"},
    "db": {"dB": "1"},
    "cec": {"cec": "1"},
    "deg": _DEGREES,
    "per_km": {"per km": "1", "/km": "1"},
    "km": {"km": "1000"} | _LENGTHS_M,
    "nmi": {"nmi": "1852"} | _LENGTHS_M,
    "m": _LENGTHS_M,
    "s": {"s": "1", "ms": "0.001"},
}
_HEMISPHERES = {"N": "1", "°N": "1", "S": "-1", "°S": "-1"}, {"E": "1", "°E": "1", "W": "-1", "°W": "-1"}
# Keys whose names do not end in a unit.
_OTHER_SIZES = {
    "lat": _DEGREES | _HEMISPHERES[0],
    "lon": _DEGREES | _HEMISPHERES[1],
    "extent": _DEGREES,
    "probability": {"": "1", "%": "0.01"},
    "off_air": {"": "1", "%": "0.01"},
}
_MEGA_OR_MILLI = ("MW", "MHz")  # in another letter case these would be a thousand million times smaller


def without_unit(dotted: str) -> str:
    """Return a key without the unit that ends it, as "power" for "power_kw"."""
    ending = next((f"_{words}" for words in _SIZES if dotted.endswith(f"_{words}")), "")
    return dotted.removesuffix(ending)


def _sizes_for(dotted: str) -> dict[str, str]:
    words = dotted.split(".")
    for word in reversed(words[-2:]):  # the last may be a name of the user's own
        for ending, sizes in (_SIZES | _OTHER_SIZES).items():
            if f"_{word}".endswith(f"_{ending}"):
                return sizes
    return {"": "1"}


def _is_spelling_of(typed: str, unit: str) -> bool:
    if unit in _MEGA_OR_MILLI and not typed.startswith("M"):
        return False
    return typed.replace(" ", "").casefold() == unit.replace(" ", "").casefold()


def in_own_unit(number: Decimal, unit: str, dotted: str) -> Decimal:
    """Convert a number in some unit to that of a key. A ValueError lists the units that the key takes."""
    sizes = _sizes_for(dotted)
    if not unit:
        return number
    for known, size in sizes.items():
        if _is_spelling_of(unit, known):
            if number < 0 and any(known in each for each in _HEMISPHERES):
                raise ValueError(f"expected a minus sign or {quoted(unit)}, and not both")
            return number * Decimal(size) / Decimal(next(iter(sizes.values())))
    expected = " or ".join(known or "no unit" for known in sizes)
    raise ValueError(f"the unit {quoted(unit)} does not suit {dotted.rpartition('.')[2]}; expected {expected}")
