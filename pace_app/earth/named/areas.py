"""The list of the seas and the countries, and finding one by any of its names."""

from functools import cache
from typing import Literal, NamedTuple

from pace_app.base.words import folded
from pace_app.earth.cities import search_key
from pace_app.earth.countries import countries
from pace_app.earth.named.country_names import OTHER_NAMES
from pace_app.earth.named.sea_limits import SEAS

_SEAS_WITHOUT_THE = ("Hudson Bay",)


class Area(NamedTuple):
    """A sea or a country."""

    kind: Literal["sea", "country"]
    spoken_name: str  # as it reads after "in", such as "the North Sea"
    other_names: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.spoken_name.removeprefix("the ")

    @property
    def slug(self) -> str:
        """The name as a scenario stores it, such as "north-sea"."""
        return folded(self.title.replace(".", "")).replace("_", "-")


def area_key(name: str) -> str:
    """Return the key by which a region is looked up: as for a city, and without the words "the" and "and"."""
    return search_key(" ".join(word for word in folded(name).split("_") if word not in ("the", "and")))


@cache
def every_area() -> tuple[Area, ...]:
    """Return the seas, and then the countries and territories."""
    areas = []
    for name, sea in SEAS.items():
        areas.append(Area("sea", name if name in _SEAS_WITHOUT_THE else f"the {name}", sea.other_names))
    for name in dict.fromkeys(countries().names[1:].tolist()):
        areas.append(Area("country", name, OTHER_NAMES.get(name.removeprefix("the "), ())))
    return tuple(areas)


@cache
def _by_key() -> dict[str, Area]:
    return {area_key(name): area for area in every_area() for name in (area.title, *area.other_names)}


def area_named(name: str) -> Area | None:
    """Return the sea or the country that has a name, however it is spelt, or None."""
    return _by_key().get(area_key(name))


def ocean_names(title: str) -> tuple[str, ...]:
    """Return an ocean's title, and its name in full if that differs, such as "Pacific" and "Pacific Ocean"."""
    return (title,) if title.endswith("Ocean") else (title, f"{title} Ocean")
