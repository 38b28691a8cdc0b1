"""A figure on which things are placed in inches from the top left, and whose text is never markup."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, weight_dict
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from pace_app.figures import fonts
from pace_app.figures.colours import INK

MUTED = "#555b63"
_LINE_SPACING = 1.4


def font(size_pt: float, bold: bool) -> FontProperties:
    """Return the usual font. When a page is drawn, it adds others to any text that needs them."""
    return FontProperties(family=list(fonts.USUAL_FAMILIES), size=size_pt, weight="bold" if bold else "normal")


def text_width_in(text: str, size_pt: float, bold: bool = False) -> float:
    needed, properties = fonts.fonts_for(text, bold), font(size_pt, bold)
    if needed.families != fonts.USUAL_FAMILIES:
        properties.set_family(needed.families)
    with fonts.without_glyph_warnings(needed.missing):  # they are reported when they are drawn
        return text_to_path.get_text_width_height_descent(text, properties, ismath=False)[0] / 72


def wrapped(text: str, width_in: float, size_pt: float, bold: bool = False) -> list[str]:
    """Wrap a text into lines that fit the width. A word that is too long for a line is split."""
    lines, rest = [], " ".join(text.split())
    while rest:
        end = min(len(rest), 400)
        while end > 1 and (width := text_width_in(rest[:end], size_pt, bold)) > width_in:
            end = max(min(int(end * width_in / width), end - 1), 1)
            space = rest.rfind(" ", 0, end + 1)
            end = space if space > 0 else end
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return lines


def line_height_in(size_pt: float) -> float:
    return size_pt * _LINE_SPACING / 72


def _give_fonts(figure: Figure) -> list[fonts.Fonts]:
    """Give each text on a figure the fonts that its characters need, and return those of every text."""
    given = []
    for text in figure.findobj(Text):
        weight = text.get_fontweight()
        is_bold = (weight_dict[weight] if isinstance(weight, str) else weight) > weight_dict["medium"]
        given.append(needed := fonts.fonts_for(text.get_text(), is_bold))
        if needed.families != fonts.USUAL_FAMILIES:
            text.set_fontfamily(needed.families)
    return given


class _AnyScriptFigure(Figure):
    """A figure that finds fonts for its texts as it is drawn, whoever put them there."""

    def draw(self, renderer: RendererBase) -> None:
        missing = frozenset[str]().union(*(each.missing for each in _give_fonts(self)))
        with fonts.without_glyph_warnings(missing):
            super().draw(renderer)
        fonts.report_missing(missing)


@contextmanager
def text_stays_text(pdf_pages: Sequence["Page"] = ()) -> Iterator[None]:
    """Make a context for saving one file, in which text stays text, so that SVG and PDF can be searched and edited.

    `pdf_pages` are all the pages of the file, if it is a PDF. matplotlib embeds only plain TrueType fonts soundly as
    Type 42, so a file that needs any other gets Type 3.
    """
    is_plain_truetype = all(each.is_plain_truetype for page in pdf_pages for each in _give_fonts(page.figure))
    settings = {
        "svg.fonttype": "none",
        "pdf.fonttype": 42 if is_plain_truetype else 3,
        "text.hinting": "no_hinting",  # at a low resolution, hinting widens a line past the room that it was wrapped to
    }
    with rc_context(settings), fonts.reporting_missing_together():  # type: ignore[arg-type]
        yield


class Page:
    """A sheet of paper on which text and axes are placed in inches from the top left."""

    def __init__(self, width_in: float, height_in: float) -> None:
        self.width_in, self.height_in = width_in, height_in
        self.figure: Figure = _AnyScriptFigure(figsize=(width_in, height_in), facecolor="white")

    def text(self, x_in: float, y_in: float, text: str, size_pt: float, bold: bool = False, **style: Any) -> None:
        """Draw one line of text, whose top is at `y_in`."""
        x = x_in / self.width_in
        y = 1 - (y_in + size_pt / 72) / self.height_in
        style = {"color": INK, "fontproperties": font(size_pt, bold), "parse_math": False, **style}
        self.figure.text(x, y, text, **style)

    def lines(
        self, x_in: float, y_in: float, lines: Sequence[str], size_pt: float, bold: bool = False, **style: Any
    ) -> float:
        """Draw some lines of text one below another, and return the y of their foot."""
        for line in lines:
            self.text(x_in, y_in, line, size_pt, bold, **style)
            y_in += line_height_in(size_pt)
        return y_in

    def axes(self, x_in: float, y_in: float, width_in: float, height_in: float, **options: Any) -> Axes:
        bottom = 1 - (y_in + height_in) / self.height_in
        box = x_in / self.width_in, bottom, width_in / self.width_in, height_in / self.height_in
        return self.figure.add_axes(box, **options)

    def rendered(self, kind: str, dpi: float, metadata: dict[str, str]) -> bytes:
        """Return the page as the bytes of a file of this kind, such as "png"."""
        data = io.BytesIO()
        with text_stays_text([self] if kind == "pdf" else []):
            self.figure.savefig(data, format=kind, dpi=dpi, metadata=metadata)
        return data.getvalue()
