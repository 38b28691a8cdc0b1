"""Text that the usual font cannot draw. The only fonts installed here are tiny ones that the tests make."""

import io
import warnings
from functools import partial

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.font_manager import findSystemFonts, fontManager
from PIL import Image

from pace_app import Scenario, evaluate
from pace_app.base.troubles import warn_once
from pace_app.figures import fonts
from pace_app.figures.export import Export
from pace_app.figures.page import Page, font, text_stays_text, text_width_in, wrapped
from pace_app.study.view import View


def font_of_squares(name, characters, is_truetype=True):
    """Return a font in which each of the characters is a black square, one em wide."""
    builder, names = FontBuilder(1000, isTTF=is_truetype), [".notdef", *(f"u{ord(each):X}" for each in characters)]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, characters), names[1:], strict=True)))
    glyphs = {}
    for glyph in names:
        pen = TTGlyphPen(None) if is_truetype else T2CharStringPen(1000, None)
        pen.moveTo((0, 0))
        for corner in ((0, 1000), (1000, 1000), (1000, 0)):
            pen.lineTo(corner)
        pen.closePath()
        glyphs[glyph] = pen.glyph() if is_truetype else pen.getCharString()
    builder.setupGlyf(glyphs) if is_truetype else builder.setupCFF(name, {}, glyphs, {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 0)))
    builder.setupHorizontalHeader(ascent=1000, descent=0)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2()
    builder.setupPost()
    return builder.font


def forget_fonts():
    for each in (fonts._installed_faces, fonts._faces_by_likeness, fonts._fonts_with, fonts._registered_family):
        each.cache_clear()
    warn_once.cache_clear()
    fontManager._findfont_cached.cache_clear()


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """Install the fonts, long after matplotlib made its list, and make any raw warning an error."""
    font_of_squares("Plain", "東").save(tmp_path / "plain.ttf")
    font_of_squares("PostScript", "ก", is_truetype=False).save(tmp_path / "postscript.otf")
    font_of_squares("Placeholders", "東서ก港\u0378").save(tmp_path / "a-last-resort.ttf")
    collection = TTCollection()
    collection.fonts = [font_of_squares("First", "あ"), font_of_squares("Second", "서")]
    collection.save(tmp_path / "both.ttc")
    (tmp_path / "broken.ttf").write_bytes(b"not a font")
    monkeypatch.setattr(fonts, "findSystemFonts", partial(findSystemFonts, [str(tmp_path)]))
    monkeypatch.setattr(fontManager, "ttflist", list(fontManager.ttflist))
    forget_fonts()
    with warnings.catch_warnings(action="error", category=UserWarning):
        yield
    forget_fonts()


def with_ticks(page, text):
    page.axes(0.2, 0.1, 1.6, 0.1).set_xticks([0.5], [text], size=36)


WAYS_TO_WRITE = [
    lambda page, text: page.text(0.2, 0.2, text, 36, bold=True),
    lambda page, text: page.figure.text(0.2, 0.2, text, fontproperties=font(36, False)),
    lambda page, text: page.axes(0.2, 0.8, 1.6, 0.1).set_title(text, size=36),
    lambda page, text: page.axes(0, 0, 2, 1).legend([page.figure.patch], [text], fontsize=36, handlelength=0, loc=10),
    with_ticks,
]


@pytest.mark.parametrize("character", "東あ서ก")
def test_every_text_on_a_page_is_drawn_in_the_font_that_has_it(character, caplog):
    for write in WAYS_TO_WRITE:
        write(page := Page(2, 1), character)
        is_dark = np.array(Image.open(io.BytesIO(page.rendered("png", 72, {}))).convert("L")) < 60
        assert np.lib.stride_tricks.sliding_window_view(is_dark, (32, 32)).all(axis=(2, 3)).any()
    assert character in page.rendered("svg", 72, {}).decode()
    assert (b"/Type3" in page.rendered("pdf", 72, {})) == (character != "東")
    assert not caplog.records


def test_text_is_measured_and_wrapped_in_the_fonts_that_draw_it():
    assert text_width_in("東서ก", 72, bold=True) == pytest.approx(3, abs=0.02)
    assert wrapped("東" * 10, 4.1, 72) == ["東" * 4, "東" * 4, "東" * 2]


def test_usual_text_never_looks_for_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: pytest.fail("the fonts were searched"))
    (page := Page(2, 1)).lines(0, 0, wrapped("São Luís · −3 °C → B", 2, 10), 10)
    assert b"/Type3" not in page.rendered("pdf", 72, {})


@pytest.mark.parametrize("suffix", [".png", ".svg", ".pdf", ".kmz"])
def test_characters_that_no_font_has_are_named_once(suffix, caplog):
    results = [evaluate(Scenario(name=name, months=2, hours=6)) for name in ("東港", "東京")]
    Export(results, View(), dpi=50).content(suffix)
    (said,) = caplog.messages
    assert said.startswith("No installed font has 京 (U+4EAC) and 港 (U+6E2F), so the export shows them as boxes.")


def test_the_pages_of_one_pdf_share_a_kind_of_font_and_a_warning(caplog):
    pages, data = [Page(2, 1), Page(2, 1)], io.BytesIO()
    for page, text in zip(pages, ("東港", "ก京"), strict=True):
        page.text(0, 0, text, 10)
    with text_stays_text(pages), PdfPages(data) as pdf:
        for page in pages:
            pdf.savefig(page.figure)
    assert b"/Type3" in data.getvalue() and b"/CIDFontType2" not in data.getvalue() and len(caplog.messages) == 1


def test_a_caller_can_take_the_sentence_in_place_of_the_warning(caplog):
    (page := Page(2, 1)).text(0, 0, "一二三四五六七", 10)
    with fonts.gathering_missing_glyphs() as missing:
        page.rendered("png", 50, {})
    assert "and 2 more" in missing.sentence and not caplog.records
    with fonts.gathering_missing_glyphs() as missing:
        Page(2, 1).rendered("png", 50, {})
    assert missing.sentence == ""
