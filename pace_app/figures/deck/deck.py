"""A deck that is filled slide by slide. Words that a slide has no room for run on to the next."""

import copy
import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from pptx.enum.text import MSO_AUTO_SIZE

from pace_app.figures.deck import text
from pace_app.figures.deck.master import (
    BODY_PT,
    FOOT_IN,
    LEAD,
    MARGIN_IN,
    NUMBER,
    NUMBER_BOX,
    SIDE,
    SMALL_PT,
    TEXT_WIDTH_IN,
    TITLE_PT,
    TITLE_TOP_IN,
    Box,
    Layout,
    new_presentation,
)
from pace_app.figures.deck.text import MUTED, Paragraph, height_in, split_to_fit
from pace_app.figures.page import Page

GAP_IN = 0.16
_ABOVE_BOX, _ABOVE_PT = Box(MARGIN_IN, 0.26, TEXT_WIDTH_IN, 0.22), 11
_FOOTNOTE_WIDTH_IN = TEXT_WIDTH_IN - NUMBER_BOX.width_in - 0.05
# Each size of a headline, with the most height that it may take at that size.
_TITLE_FITS = ((TITLE_PT, 0.85), (22, 0.8), (20, 1.05), (18, 1.25), (16, 1.4), (14, 1.7), (12, 2.05), (10, 2.05))
_LEAD_FITS = ((BODY_PT, 0.5), (12, 0.85), (10, 1.2))
_FOOTNOTE_FITS = ((SMALL_PT, 0.8), (8, 1.1))
# Each width of the side and size of its type, in order of preference.
_SIDE_FITS = ((3.4, 14), (3.4, 13), (3.4, 12), (4.3, 13), (4.3, 12), (3.4, 11), (4.3, 11), (4.3, 10), (7, 11), (7, 10))


class Heading(NamedTuple):
    """The words round a slide's figure."""

    above: str  # the small line over the headline
    headline: str
    lead: Sequence[str] = ()  # paragraphs under the headline
    footnotes: Sequence[str] = ()

    def numbered(self, number: int, count: int) -> "Heading":
        """Return the heading of one of several slides that share it."""
        return self._replace(headline=f"{self.headline} ({number} of {count})") if count > 1 else self


class _Fitted(NamedTuple):
    """Some paragraphs at the size that suits them, and any that there is no room for."""

    shown: list[Paragraph]
    size_pt: float
    height_in: float
    left_over: list[Paragraph]


def _fitted(texts: Sequence[str], room_in: float, fits: Sequence[tuple[float, float]], **look: Any) -> _Fitted:
    paragraphs = [Paragraph(each, **look) for each in texts if each]
    for size_pt, most_in in fits:
        shown, left_over = split_to_fit(paragraphs, room_in, most_in, size_pt)
        if not left_over:
            break
    return _Fitted(shown, size_pt, height_in(shown, room_in, size_pt), [Paragraph(each.text) for each in left_over])


class Surround:
    """A heading, measured so that a figure can be sized to the room that it leaves."""

    def __init__(self, heading: Heading) -> None:
        self.title = _fitted([heading.headline], TEXT_WIDTH_IN, _TITLE_FITS, is_bold=True)
        self.lead = _fitted(heading.lead, TEXT_WIDTH_IN, _LEAD_FITS)
        self.footnotes = _fitted(heading.footnotes, _FOOTNOTE_WIDTH_IN, _FOOTNOTE_FITS, colour=MUTED)
        self.lead_top_in = TITLE_TOP_IN + self.title.height_in + GAP_IN / 2
        top_in = self.lead_top_in + self.lead.height_in + GAP_IN
        foot_in = min(FOOT_IN - self.footnotes.height_in - GAP_IN, NUMBER_BOX.top_in - GAP_IN / 2)
        self.room = Box(MARGIN_IN, top_in, TEXT_WIDTH_IN, foot_in - top_in)


def room_under(heading: Heading) -> Box:
    """Return the room for a figure on each of the slides that share a heading, however they are numbered."""
    boxes = [Surround(each).room for each in (heading, heading.numbered(88, 88))]
    return boxes[0]._replace(top_in=max(box.top_in for box in boxes), height_in=min(box.height_in for box in boxes))


class Canvas:
    """One slide that is being filled. `room` is what its words have left free so far."""

    def __init__(self, slide: Any, heading: Heading, dpi: float) -> None:
        self.slide, self._dpi = slide, dpi
        surround = Surround(heading)
        title, lead, footnotes = surround.title, surround.lead, surround.footnotes
        self.room = surround.room
        self.left_over = [*title.left_over, *lead.left_over, *footnotes.left_over]
        self._fill(0, Box(MARGIN_IN, TITLE_TOP_IN, TEXT_WIDTH_IN, title.height_in), title.shown, title.size_pt)
        self._fill(LEAD, Box(MARGIN_IN, surround.lead_top_in, TEXT_WIDTH_IN, lead.height_in), lead.shown, lead.size_pt)
        self.label("System", _ABOVE_BOX, [Paragraph(heading.above, True, MUTED)], _ABOVE_PT)
        foot = Box(MARGIN_IN, FOOT_IN - footnotes.height_in, _FOOTNOTE_WIDTH_IN, footnotes.height_in)
        self.label("Footnote", foot, footnotes.shown, footnotes.size_pt)

    def _fill(self, index: int, box: Box, paragraphs: Sequence[Paragraph], size_pt: float) -> None:
        if paragraphs:
            shape = self.slide.placeholders[index]
            shape.left, shape.top, shape.width, shape.height = box.lengths()
            text.write(shape.text_frame, paragraphs, size_pt)

    def label(self, name: str, box: Box, paragraphs: Sequence[Paragraph], size_pt: float) -> None:
        """Add a box of text that is no part of the outline."""
        if paragraphs:
            shape = self.slide.shapes.add_textbox(*box.lengths())
            shape.name, frame = name, shape.text_frame
            frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
            frame.margin_left = frame.margin_top = frame.margin_right = frame.margin_bottom = 0
            text.write(frame, paragraphs, size_pt)

    def body(self, paragraphs: Sequence[Paragraph]) -> None:
        """Fill the room with paragraphs. The slide must have no lead, whose placeholder they take."""
        for size_pt in (16, BODY_PT, 13):
            shown, left_over = split_to_fit(paragraphs, self.room.width_in, self.room.height_in, size_pt)
            if not left_over:
                break
        self._fill(LEAD, self.room, shown, size_pt)
        self.left_over += left_over

    def side(self, paragraphs: Sequence[Paragraph]) -> None:
        """Put paragraphs at the right of the room, in the largest type that fits, and leave the rest for a figure."""
        room = self.room
        for width_in, size_pt in _SIDE_FITS:
            shown, left_over = split_to_fit(paragraphs, width_in, room.height_in, size_pt)
            if not left_over:
                break
        self._fill(
            SIDE, room._replace(left_in=room.left_in + room.width_in - width_in, width_in=width_in), shown, size_pt
        )
        self.left_over += left_over
        if shown:
            self.room = room._replace(width_in=room.width_in - width_in - 2 * GAP_IN)

    def picture(self, page: Page, left_in: float, top_in: float, name: str, description: str) -> None:
        """Add a page as a picture of its own size, with the words that stand for it if it cannot be seen."""
        data = io.BytesIO(page.rendered("png", self._dpi, {}))
        box = Box(left_in, top_in, page.width_in, page.height_in)
        describe(self.slide.shapes.add_picture(data, *box.lengths()), name, description)

    def keep(self, scenarios_text: str) -> None:
        """Put the TOML of the slide's scenarios in its notes."""
        opening = "# To open these scenarios in PACE, save these notes as a text file whose name ends in .pace."
        self.slide.notes_slide.notes_text_frame.text = text.xml_safe(f"{opening}\n{scenarios_text}")


def describe(shape: Any, name: str, description: str) -> None:
    """Give a picture, a table or a chart its name, and its text for those who cannot see it."""
    shape.name = name
    shape.element.xpath("./*/p:cNvPr")[0].set("descr", text.xml_safe(description))


class Deck:
    """A presentation that is being written."""

    def __init__(self, title: str, dpi: float) -> None:
        self._presentation, self._dpi = new_presentation(title), dpi

    def _finish(self, slide: Any) -> None:
        """Remove a slide's empty placeholders, which would show their prompts, and give it its number."""
        for shape in list(slide.placeholders):
            if not shape.text_frame.text:
                shape.element.getparent().remove(shape.element)
        number = copy.deepcopy(slide.slide_layout.placeholders.get(idx=NUMBER).element)
        number.xpath("./*/p:cNvPr")[0].set("id", str(max(shape.shape_id for shape in slide.shapes) + 1))
        number.xpath(".//a:t")[0].text = str(len(self._presentation.slides))
        slide.shapes.element.append(number)

    def _start(self, layout: Layout, heading: Heading) -> Canvas:
        slides, layouts = self._presentation.slides, self._presentation.slide_layouts
        return Canvas(slides.add_slide(layouts[layout]), heading, self._dpi)

    @contextmanager
    def slide(self, layout: Layout, heading: Heading) -> Iterator[Canvas]:
        """Add a slide to be filled in the context. Further slides then take any words that it had no room for."""
        yield (canvas := self._start(layout, heading))
        self._finish(canvas.slide)
        is_short = len(text.lines_of(heading.headline, TEXT_WIDTH_IN / 2, TITLE_PT, is_bold=True)) == 1
        headline = f"{heading.headline} (continued)" if is_short else "Continued from the slide before"
        footnotes = Surround(heading).footnotes.shown[-1:]  # the last gives the source
        while left_over := canvas.left_over:
            canvas = self._start(Layout.TEXT, Heading(heading.above, headline, (), [each.text for each in footnotes]))
            canvas.body(left_over)
            self._finish(canvas.slide)

    def content(self) -> bytes:
        """Return the bytes of the .pptx file."""
        self._presentation.save(data := io.BytesIO())
        return data.getvalue()
