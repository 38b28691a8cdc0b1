"""A figure on which things are placed in inches from the top left, and whose text is never markup."""

import io
import warnings
from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.textpath import text_to_path

from pace_app.figures.colours import INK

MUTED = "#555b63"
_LINE_SPACING = 1.4
_FALLBACK_FONTS = ("Noto Sans CJK JP", "WenQuanYi Zen Hei", "Microsoft YaHei", "PingFang SC", "Arial Unicode MS")


@cache
def _families() -> list[str]:
    installed = {each.name for each in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed), "sans-serif"]


def font(size_pt: float, bold: bool) -> FontProperties:
    return FontProperties(family=_families(), size=size_pt, weight="bold" if bold else "normal")


def text_width_in(text: str, size_pt: float, bold: bool = False) -> float:
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # a missing glyph is reported when drawn
        return text_to_path.get_text_width_height_descent(text, font(size_pt, bold), ismath=False)[0] / 72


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


def text_stays_text() -> AbstractContextManager[None]:
    """Return a context in which text is saved as text, so that SVG and PDF files can be searched and edited."""
    return rc_context({"svg.fonttype": "none", "pdf.fonttype": 42})


class Page:
    """A sheet of paper on which text and axes are placed in inches from the top left."""

    def __init__(self, width_in: float, height_in: float) -> None:
        self.width_in, self.height_in = width_in, height_in
        self.figure = Figure(figsize=(width_in, height_in), facecolor="white")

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
        with text_stays_text():
            self.figure.savefig(data, format=kind, dpi=dpi, metadata=metadata)
        return data.getvalue()
