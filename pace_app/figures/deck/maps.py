"""A slide whose words can be edited, and whose maps are a picture."""

from pace_app.figures.deck.deck import Deck, Heading
from pace_app.figures.deck.master import Layout
from pace_app.figures.deck.text import Paragraph
from pace_app.figures.page import Page
from pace_app.figures.slide import draw_maps, footnotes
from pace_app.presentation.slides.slide import Slide, as_modelled, map_description

_EDGE_IN = 0.03  # round a picture's maps, so that their frames are not cut


def _section_paragraphs(slide: Slide) -> list[Paragraph]:
    paragraphs = []
    for heading, lines in slide.sections:
        if any(lines):
            paragraphs.append(Paragraph(heading, is_bold=True, gap=0.65))
            # A figure follows a colon, since LibreOffice takes no notice of a placeholder's tab stops.
            paragraphs += [Paragraph(line.replace("\t", ": "), gap=0.1) for line in lines]
    return paragraphs


def add_map_slide(deck: Deck, slide: Slide, scenarios_text: str) -> None:
    """Add a slide, with the TOML of its scenarios in its notes. One that has no maps is all text."""
    notes, sections = footnotes(slide), _section_paragraphs(slide)
    if notes:
        notes[-1] = as_modelled(notes[-1])
    if not slide.panels:
        with deck.slide(Layout.TEXT, Heading(slide.system, slide.headline, (), notes)) as canvas:
            canvas.body([Paragraph(slide.sureness), *sections] if slide.sureness else sections)
            canvas.keep(scenarios_text)
        return
    with deck.slide(Layout.FIGURE_AND_SIDE, Heading(slide.system, slide.headline, [slide.sureness], notes)) as canvas:
        canvas.side(sections)
        room = canvas.room
        page = Page(room.width_in, room.height_in)
        box_in = _EDGE_IN, _EDGE_IN, room.width_in - 2 * _EDGE_IN, room.height_in - 2 * _EDGE_IN
        draw_maps(page, box_in, slide.panels, slide.view)
        canvas.picture(page, room.left_in, room.top_in, "Map", " ".join(map(map_description, slide.panels)))
        canvas.keep(scenarios_text)
