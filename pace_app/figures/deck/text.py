"""Paragraphs on a slide: how much room they take, and writing them into a shape.

Nothing lays a slide out until it is opened, so the room is worked out from the widths of the deck's font.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from matplotlib import get_data_path
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.text.text import TextFrame
from pptx.util import Pt

FONT = "Arial"
MUTED, GOOD, BAD = MSO_THEME_COLOR.TEXT_2, MSO_THEME_COLOR.ACCENT_3, MSO_THEME_COLOR.ACCENT_4
_LINE_SPACING, _WIDE_LINE_SPACING = 1.2, 1.5  # the second is of a line with Chinese, Japanese or Korean in it
_SLACK = 1.02  # of a width, since programs round differently
_WIDE_EM, _OTHER_EM = 1.2, 0.85  # no less than most characters have in the fonts that stand in for the deck's
_LIKE_IN_WIDTH = str.maketrans("“”‘’−–·×°", '""\'\'+0.+"')
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Paragraph(NamedTuple):
    """One paragraph, and how it looks."""

    text: str
    is_bold: bool = False
    colour: MSO_THEME_COLOR | None = None
    gap: float = 0  # above it, in lines


def xml_safe(text: str) -> str:
    """Return a text with spaces for the characters that XML cannot hold."""
    return _NOT_IN_XML.sub(" ", text)


@cache
def _ascii_widths_em(is_bold: bool) -> dict[str, float]:
    """Read the widths of Helvetica, which Arial was drawn to match, from the copy that matplotlib has."""
    path = Path(get_data_path(), "fonts", "pdfcorefonts", "Helvetica-Bold.afm" if is_bold else "Helvetica.afm")
    found = re.findall(r"^C (\d+) ; WX (\d+)", path.read_text(encoding="latin-1"), re.MULTILINE)
    return {chr(int(code)): int(width) / 1000 for code, width in found if int(code) < 127}


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")


@cache
def _width_em(character: str, is_bold: bool) -> float:
    if _is_wide(character):
        return _WIDE_EM
    unaccented = unicodedata.normalize("NFD", character.translate(_LIKE_IN_WIDTH))[0]
    return _ascii_widths_em(is_bold).get(unaccented, _OTHER_EM)


def width_in(text: str, size_pt: float, is_bold: bool = False) -> float:
    return _SLACK * sum(_width_em(character, is_bold) for character in text) * size_pt / 72


def lines_of(text: str, room_in: float, size_pt: float, is_bold: bool = False) -> list[str]:
    """Wrap a text as a slide will. Each line keeps the space that it ends in, and an empty text has one line."""
    lines, used_in = [""], 0.0
    for word in re.findall(r"[^ ]+ *| +", text):
        is_too_long = width_in(word.rstrip(), size_pt, is_bold) > room_in
        if is_too_long and lines[-1]:
            lines.append("")
            used_in = 0
        for piece in word if is_too_long else [word]:
            if lines[-1] and used_in + width_in(piece.rstrip(), size_pt, is_bold) > room_in:
                lines.append("")
                used_in = 0
            lines[-1] += piece
            used_in += width_in(piece, size_pt, is_bold)
    return lines


def line_in(size_pt: float) -> float:
    return _LINE_SPACING * size_pt / 72


def lines_in(lines: Sequence[str], size_pt: float) -> float:
    """Return the height of some lines that are already wrapped."""
    return sum(_WIDE_LINE_SPACING if any(map(_is_wide, line)) else _LINE_SPACING for line in lines) * size_pt / 72


def height_in(paragraphs: Sequence[Paragraph], room_in: float, size_pt: float) -> float:
    """Return the height of some paragraphs in a shape of this width."""
    lines = [line for each in paragraphs for line in lines_of(each.text, room_in, size_pt, each.is_bold)]
    return lines_in(lines, size_pt) + sum(each.gap for each in paragraphs[1:]) * line_in(size_pt)


def split_to_fit(
    paragraphs: Sequence[Paragraph], room_in: float, most_in: float, size_pt: float
) -> tuple[list[Paragraph], list[Paragraph]]:
    """Return the paragraphs that fit a height, and the rest. A paragraph is divided only if it is the first."""
    count = 0
    while count < len(paragraphs) and height_in(paragraphs[: count + 1], room_in, size_pt) <= most_in:
        count += 1
    if 1 < count < len(paragraphs) and paragraphs[count - 1].is_bold:  # a heading stays with its text
        count -= 1
    if count or not paragraphs:
        return list(paragraphs[:count]), list(paragraphs[count:])
    first, *rest = paragraphs
    lines, fitting = lines_of(first.text, room_in, size_pt, first.is_bold), 1
    while fitting < len(lines) and lines_in(lines[: fitting + 1], size_pt) <= most_in:
        fitting += 1
    start, end = "".join(lines[:fitting]), "".join(lines[fitting:])
    return [first._replace(text=start)], [first._replace(text=end), *rest]


def write(frame: TextFrame, paragraphs: Sequence[Paragraph], size_pt: float) -> None:
    """Fill a shape with paragraphs."""
    for number, each in enumerate(paragraphs):
        paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
        if number and each.gap:
            paragraph.space_before = Pt(each.gap * _LINE_SPACING * size_pt)
        if not each.text:  # with no run to take its size from, an empty cell would make its row taller
            paragraph._p.get_or_add_endParaRPr().set("sz", str(Pt(size_pt).centipoints))  # noqa: SLF001
            continue
        run = paragraph.add_run()
        run.text = xml_safe(each.text)
        run.font.size = Pt(size_pt)
        if each.is_bold:
            run.font.bold = True
        if each.colour:
            run.font.color.theme_color = each.colour
