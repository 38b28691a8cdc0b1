"""Published requirements, which a user may choose in place of typing their levels. A system need have none."""

from collections.abc import Mapping
from typing import NamedTuple


class Standard(NamedTuple):
    """A published requirement: the settings that define its service, and the availability that each place needs."""

    title: str
    levels: str  # its figures, each marked as read or assumed
    note: str  # sentences on where they were read, and on what meeting them does not show
    settings: Mapping[str, object]
    availability: float
