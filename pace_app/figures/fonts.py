"""Fonts for exports. A character that the usual font lacks is drawn in whichever installed font has it."""

import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import get_data_path
from matplotlib.font_manager import FontEntry, findSystemFonts, fontManager, ttfFontProperty, weight_dict
from matplotlib.ft2font import FT2Font

from pace_app.base.arrays import Ints
from pace_app.base.troubles import warn_once
from pace_app.base.words import joined_by_and

USUAL_FAMILIES = ("DejaVu Sans", "sans-serif")  # the second is for programs that open an SVG file without the first
_BUNDLED = Path(get_data_path(), "fonts", "ttf")
_UNASSIGNED = 0x0378  # a font that claims this code point has only placeholders
_COLOUR_FLAG = 1 << 14  # FreeType's, for a font of pictures, which matplotlib would draw as blanks
_MOST_LISTED = 5


def _open(path: str, index: int) -> FT2Font:
    return FT2Font(path, face_index=index)


@dataclass(frozen=True)
class _Face:
    """One face in an installed font file."""

    path: str
    index: int  # within a collection
    name: str  # with its style, such as "Noto Sans CJK JP Bold"
    weight: int
    is_upright: bool
    is_plain_truetype: bool

    @cached_property
    def _codes(self) -> Ints:
        with suppress(OSError, RuntimeError):  # the font has been removed since it was listed
            return np.fromiter(_open(self.path, self.index).get_charmap(), dtype=np.int32)
        return np.array([], dtype=np.int32)

    def holds(self, characters: frozenset[str]) -> set[str]:
        """Return those of the characters that the face has."""
        codes = np.array([ord(character) for character in characters])
        return set(map(chr, codes[np.isin(codes, self._codes)].tolist()))


def _faces_in(path: str) -> Iterator[_Face]:
    """Yield each face in a file that has outlines of real characters."""
    with Path(path).open("rb") as file:
        is_plain_truetype = file.read(4) not in (b"OTTO", b"ttcf")
    for index in range(FT2Font(path).num_faces):
        font = _open(path, index)
        if not font.scalable or font.face_flags.value & _COLOUR_FLAG or font.get_char_index(_UNASSIGNED):
            continue
        about = ttfFontProperty(font)
        weight = weight_dict[about.weight] if isinstance(about.weight, str) else about.weight
        name = f"{font.family_name} {font.style_name}"
        yield _Face(path, index, name, weight, about.style == "normal", is_plain_truetype)


@cache
def _installed_faces() -> list[_Face]:
    """List the faces that are installed now, since matplotlib's own list dates from its first run."""
    bundled = map(str, _BUNDLED.glob("DejaVu*.ttf"))
    by_name: dict[str, _Face] = {}
    for path in sorted({*findSystemFonts(), *bundled}):
        with suppress(OSError, RuntimeError, ValueError):  # a damaged font is of no use
            for face in _faces_in(path):
                by_name.setdefault(face.name, face)
    return list(by_name.values())


@cache
def _faces_by_likeness(bold: bool) -> list[_Face]:
    """List the installed faces, starting with those that look most like the usual font."""

    def unlikeness(face: _Face) -> tuple[bool, bool, bool, int]:
        words = face.name.split()
        return not face.is_upright, "Serif" in words, "Mono" in words, abs(face.weight - (700 if bold else 400))

    return sorted(_installed_faces(), key=unlikeness)


@cache
def _registered_family(face: _Face) -> str:
    """Make a face known to matplotlib as a family of its own, and return that family's name.

    It stands for both weights, or matplotlib would complain of the one that it lacks.
    """
    for weight in ("normal", "bold"):
        entry = FontEntry(fname=face.path, name=face.name, weight=weight, size="scalable", index=face.index)
        fontManager.ttflist.insert(0, entry)
    return face.name


@cache
def _usual_characters(bold: bool) -> frozenset[str]:
    font = FT2Font(str(_BUNDLED / ("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")))
    return frozenset(map(chr, font.get_charmap())) | {"\n"}


class Fonts(NamedTuple):
    """The fonts that draw one text."""

    families: tuple[str, ...] = USUAL_FAMILIES
    missing: frozenset[str] = frozenset()  # the characters that no installed font has
    is_plain_truetype: bool = True  # none of them is a collection, or has PostScript outlines


@lru_cache(maxsize=1024)
def _fonts_with(characters: frozenset[str], bold: bool) -> Fonts:
    """Choose faces for some characters, as few as will do, so that a name is not a patchwork."""
    chosen, missing = [], characters
    while missing:
        best, most = None, set[str]()
        for face in _faces_by_likeness(bold):
            if len(held := face.holds(missing)) > len(most):
                best, most = face, held
            if most == missing:
                break
        if best is None:
            break
        chosen.append(best)
        missing -= most
    usual, generic = USUAL_FAMILIES
    families = usual, *map(_registered_family, chosen), generic
    return Fonts(families, missing, all(face.is_plain_truetype for face in chosen))


def fonts_for(text: str, bold: bool) -> Fonts:
    """Return the fonts that draw a text. The installed fonts are searched only if the usual one will not do."""
    if text.isascii() and text.isprintable():
        return Fonts()
    return _fonts_with(frozenset(text) - _usual_characters(bold), bold)


def without_glyph_warnings(missing: frozenset[str]) -> AbstractContextManager[None]:
    """Return a context that hides matplotlib's warning for each character, if any are missing."""
    return warnings.catch_warnings(action="ignore", category=UserWarning) if missing else nullcontext()


def _character_text(character: str) -> str:
    code = f"U+{ord(character):04X}"  # wherever this is read, the character itself is likely to be a box too
    return f"{character} ({code})" if character.isprintable() else code


@dataclass
class MissingGlyphs:
    """The characters in an export that no installed font has."""

    characters: set[str] = field(default_factory=set)

    @property
    def sentence(self) -> str:
        """What to tell the user. It is empty if nothing is missing."""
        if not self.characters:
            return ""
        named = [_character_text(each) for each in sorted(self.characters)[:_MOST_LISTED]]
        if others := len(self.characters) - len(named):
            named.append(f"{others} more")
        them, boxes = ("it", "a box") if len(named) == 1 else ("them", "boxes")
        return (
            f"No installed font has {joined_by_and(named)}, so the export shows {them} as {boxes}. "
            f"Install a font that has {them}, and start PACE again."
        )


_gathering: ContextVar[MissingGlyphs | None] = ContextVar("missing glyphs", default=None)


@contextmanager
def gathering_missing_glyphs() -> Iterator[MissingGlyphs]:
    """Gather the missing characters of all that this thread draws in the context. The caller then tells the user."""
    token = _gathering.set(missing := MissingGlyphs())
    try:
        yield missing
    finally:
        _gathering.reset(token)


def report_missing(characters: frozenset[str]) -> None:
    """Hand some missing characters to whoever is gathering them, or else log one warning of them all."""
    if gathered := _gathering.get():
        gathered.characters |= characters
    elif characters:
        warn_once(MissingGlyphs(set(characters)).sentence)


@contextmanager
def reporting_missing_together() -> Iterator[None]:
    """Report the missing characters of all the pages that are drawn in the context as one."""
    with gathering_missing_glyphs() as missing:
        yield
    report_missing(frozenset(missing.characters))
