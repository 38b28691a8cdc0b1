"""The deck of a decision: the answer, the table, the plot, the small maps, the comparisons and the assumptions."""

from collections.abc import Sequence

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.base.words import sentences
from pace_app.base.work import Progress, part, stages
from pace_app.figures.decision.contents import Contents
from pace_app.figures.decision.maps import Tiling, maps_footnote, tiling
from pace_app.figures.decision.plot import numbered_plot
from pace_app.figures.deck.chart import add_chart
from pace_app.figures.deck.deck import Canvas, Deck, Heading, room_under
from pace_app.figures.deck.maps import add_map_slide
from pace_app.figures.deck.master import Box, Layout
from pace_app.figures.deck.tables import add_table_slides
from pace_app.figures.deck.text import BAD, GOOD, MUTED, Paragraph, height_in
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_legend
from pace_app.figures.map_drawing import draw_map
from pace_app.figures.page import Page
from pace_app.presentation.options.cost_plot import unplotted_text
from pace_app.presentation.options.small_maps import small_panels
from pace_app.presentation.panel import Panel
from pace_app.presentation.slides import decision as words
from pace_app.presentation.slides.slide import map_description
from pace_app.study.file import study_text
from pace_app.study.study import Study
from pace_app.study.view import View

_KEY_WIDTH_IN, _KEY_PT = 4.3, 11
_LEAST_AXES_IN = 6.5, 3.4
_CAPTION_PT, _CAPTION_GAP_IN = 11, 0.04
_EDGE_IN = 0.01  # round a small map, so that its frame is not cut


def _add_options(deck: Deck, decision: Decision, progress: Progress) -> None:
    chapter = words.options_chapter(decision)
    assert chapter.table
    heading = Heading(words.systems_text(decision), chapter.heading, chapter.paragraphs, [words.footnote(decision)])
    add_table_slides(deck, heading, chapter.table, progress)


def _plot_key(decision: Decision, leading: Sequence[Standing], most_in: float) -> list[Paragraph]:
    """Name the plot's numbers: all of them, or as many of the leading options as there is room for."""
    for count in range(len(leading), -1, -1):
        key = [
            Paragraph(f"{words.number_of(decision, each)}. {each.title}", each is decision.best, gap=0.3)
            for each in decision.standings
            if each in leading[:count]
        ]
        if count < len(leading):
            key.append(Paragraph(words.OTHER_NUMBERS, colour=MUTED, gap=0.6))
        if height_in(key, _KEY_WIDTH_IN, _KEY_PT) <= most_in:
            break
    return key


def _add_plot(deck: Deck, decision: Decision) -> None:
    (plot, numbered, remark), title = numbered_plot(decision, *_LEAST_AXES_IN), words.plot_heading(decision)
    lead = sentences(remark, unplotted_text(decision))
    heading = Heading(words.systems_text(decision), title, [lead], [words.footnote(decision)])
    with deck.slide(Layout.FIGURE_AND_SIDE, heading) as canvas:
        canvas.side(_plot_key(decision, numbered, canvas.room.height_in))
        add_chart(canvas, plot, f"{title}. {words.PLOT_DESCRIPTION}")


def _caption(panel: Panel) -> list[Paragraph]:
    name, figures = words.map_caption(panel)
    return [Paragraph(name, is_bold=True), Paragraph(figures, colour={True: GOOD, False: BAD, None: None}[panel.meets])]


def _add_small_map(canvas: Canvas, tiles: Tiling, number: int, panel: Panel, view: View) -> None:
    across_in, down_in = tiles.corner_in(number)
    left_in, foot_in = canvas.room.left_in + across_in, canvas.room.top_in + down_in + tiles.caption_in
    caption = _caption(panel)
    caption_in = height_in(caption, tiles.column_in, _CAPTION_PT)
    box = Box(left_in, foot_in - _CAPTION_GAP_IN - caption_in, tiles.column_in, caption_in)
    canvas.label(f"Caption {panel.badge}", box, caption, _CAPTION_PT)
    page = Page(*(side_in + 2 * _EDGE_IN for side_in in tiles.map_in))
    draw_map(page, _EDGE_IN, _EDGE_IN, tiles.frame, panel, view, is_small=True)
    canvas.picture(page, left_in - _EDGE_IN, foot_in - _EDGE_IN, f"Map {panel.badge}", map_description(panel))


def _add_legend(canvas: Canvas, below_in: float, panels: Sequence[Panel]) -> None:
    page = Page(canvas.room.width_in, LEGEND_HEIGHT_IN)
    draw_legend(page, 0, 0, page.width_in, panels)
    description = words.legend_description(panels[0])
    canvas.picture(page, canvas.room.left_in, canvas.room.top_in + below_in, "Legend", description)


def _add_small_maps(deck: Deck, decision: Decision, view: View, progress: Progress) -> None:
    panels, chapter = small_panels(decision), words.maps_chapter(decision)
    footnotes = *chapter.paragraphs, words.maps_conditions(decision, maps_footnote(panels, view))
    heading = Heading(words.systems_text(decision), chapter.heading, (), footnotes)
    room = room_under(heading)

    def tallest_caption_in(column_in: float) -> float:
        return max(height_in(_caption(panel), column_in, _CAPTION_PT) for panel in panels) + _CAPTION_GAP_IN

    tiles = tiling(len(panels), view, room.width_in, room.height_in - LEGEND_HEIGHT_IN, tallest_caption_in)
    pages = tiles.pages(panels)
    for page_number, shown in enumerate(pages, 1):
        with deck.slide(Layout.FIGURE, heading.numbered(page_number, len(pages))) as canvas:
            for number, panel in enumerate(shown):
                progress(panels.index(panel) / len(panels))
                _add_small_map(canvas, tiles, number, panel, view)
            _add_legend(canvas, tiles.height_in(len(shown)), panels)


def _pair_text(decision: Decision, standing: Standing, view: View) -> str:
    """Return the TOML of a study of the reference and one other option."""
    a, b = decision.reference.option, standing.option
    return study_text(Study((a, b), (a.key, b.key), view, decision.requirement, decision.brief.cost_unit), None)


def _add_assumptions(deck: Deck, decision: Decision, progress: Progress) -> None:
    chapters = words.assumption_chapters(decision)
    above, footnotes = f"{words.systems_text(decision)} · {words.ASSUMPTIONS}", [words.footnote(decision)]
    for chapter, stage in zip(chapters, stages(progress, len(chapters)), strict=True):
        if chapter.table:
            add_table_slides(deck, Heading(above, chapter.heading, chapter.paragraphs, footnotes), chapter.table, stage)
        else:
            with deck.slide(Layout.TEXT, Heading(above, chapter.heading, (), footnotes)) as canvas:
                canvas.body([Paragraph(each, gap=0.6) for each in chapter.paragraphs])


def decision_pptx(contents: Contents, scenarios_text: str, dpi: float, progress: Progress) -> bytes:
    """Return the bytes of a decision's deck, with the TOML of all its options in the notes of the first slide."""
    decision, opening = contents.decision, contents.opening()
    deck = Deck(opening.headline, dpi)
    add_map_slide(deck, opening, scenarios_text)
    _add_options(deck, decision, part(progress, 0.1, 0.15))
    if len(decision.comparable) > 1:
        _add_plot(deck, decision)
        _add_small_maps(deck, decision, opening.view, part(progress, 0.2, 0.6))
    for standing, slide in contents.comparisons(part(progress, 0.6, 0.9)):
        add_map_slide(deck, slide, _pair_text(decision, standing, slide.view))
    _add_assumptions(deck, decision, part(progress, 0.9, 0.98))
    return deck.content()
