"""Angles that wrap at 360°: longitudes, phases and their differences."""

from typing import TypeVar

from pace_app.base.arrays import Floats

Angle = TypeVar("Angle", float, Floats)


def wrapped_deg(angle_deg: Angle) -> Angle:
    """Return an angle wrapped into the range from −180° up to but not including 180°."""
    return (angle_deg + 180) % 360 - 180
