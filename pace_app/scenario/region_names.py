"""Every name that `weights` takes, however it is spelt, and how a name is told from a file's."""

import difflib
from functools import cache
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from pace_app.base.errors import quoted
from pace_app.earth.named.areas import area_key, every_area, ocean_names
from pace_app.earth.named.country_names import PARTS
from pace_app.scenario.regions import PRESETS, WHOLE_OCEANS, preset_title

_LONGEST_TEXT = 200
_MOST_SUGGESTED = 3
_EXPECTED = "expected a name such as 'north-atlantic', 'north-sea' or 'France', or a file such as 'region.geojson'"


class NamedRegion(NamedTuple):
    """A preset, a sea or a country."""

    slug: str  # as a scenario stores it
    kind: Literal["region", "ocean", "sea", "country"]
    names: tuple[str, ...]  # its title, and then its other names


@cache
def every_region() -> tuple[NamedRegion, ...]:
    """Return the presets, the seas and the countries. Australia and Antarctica are presets, and not countries."""
    regions = []
    for slug in (*PRESETS, *WHOLE_OCEANS):
        if slug.endswith(("atlantic", "pacific", "-ocean")):
            regions.append(NamedRegion(slug, "ocean", ocean_names(preset_title(slug))))
        else:
            regions.append(NamedRegion(slug, "region", (preset_title(slug),)))
    areas = [area for area in every_area() if area.slug not in PRESETS]
    return (*regions, *(NamedRegion(area.slug, area.kind, (area.title, *area.other_names)) for area in areas))


@cache
def _slugs_by_key() -> dict[str, str]:
    return {area_key(name): region.slug for region in every_region() for name in region.names}


def _has_folder(text: str) -> bool:
    return "/" in text or "\\" in text


def region_named(text: str) -> str | None:
    """Return the slug of the region that a text names, or None. A text with a folder in it names no region."""
    if text in PRESETS:  # the usual case, for which the list of countries need not be read
        return text
    if _has_folder(text) or len(text) > _LONGEST_TEXT:
        return None
    return _slugs_by_key().get(area_key(text))


def is_file_name(weights: str) -> bool:
    """Return whether a text for `weights` stands for a file: it has a folder or a suffix, and is not like St. Lucia."""
    return _has_folder(weights) or (bool(PurePosixPath(weights).suffix) and not region_named(weights))


def _nearest_slugs(key: str) -> list[str]:
    """Return a few regions to suggest for an unknown key: those that have it as a word, or else those like it."""
    by_key = _slugs_by_key()
    holders = [region.slug for region in every_region() if key in region.slug.split("-")]
    alike = [by_key[other] for other in difflib.get_close_matches(key, by_key, n=_MOST_SUGGESTED, cutoff=0.75)]
    return list(dict.fromkeys(holders or alike))[:_MOST_SUGGESTED]


def region_hint(text: str) -> str:
    """Say which regions an unknown name may have meant, or return an empty string if it is like none."""
    key = area_key(text[:_LONGEST_TEXT])
    if wholes := [country for country, parts in PARTS.items() if key in map(area_key, parts)]:
        return f"it is part of {region_named(wholes[0])!r}, and needs a GeoJSON or KML file to stand alone"
    slugs = _nearest_slugs(key)
    return f"did you mean {' or '.join(map(repr, slugs))}?" if slugs else ""


def unknown_region_text(text: str) -> str:
    """Say that a text for `weights` is no region's name, and what to type instead."""
    return f"{quoted(text)} is not a preset, a sea, a country or a file; {region_hint(text) or _EXPECTED}"
