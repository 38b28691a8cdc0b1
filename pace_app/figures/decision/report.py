"""The PDF report of a decision, in the order of its deck."""

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.analysis.sensitivity import sensitivity_of, share_variants
from pace_app.base.words import sentences
from pace_app.base.work import Progress, part, stages
from pace_app.figures import colours
from pace_app.figures.decision.contents import Contents
from pace_app.figures.decision.maps import maps_footnote, tiling
from pace_app.figures.decision.plot import numbered_plot
from pace_app.figures.legend import LEGEND_HEIGHT_IN, draw_legend
from pace_app.figures.map_drawing import draw_map
from pace_app.figures.maps import MARGIN_IN
from pace_app.figures.page import line_height_in, wrapped
from pace_app.figures.plots import draw_plot
from pace_app.figures.report import BOTTOM_IN, TEXT_WIDTH_IN, Flow, add_comparison
from pace_app.figures.slide import draw_slide
from pace_app.figures.tables import TableLayout
from pace_app.presentation.options.cost_plot import unplotted_text
from pace_app.presentation.options.small_maps import small_panels
from pace_app.presentation.panel import Panel
from pace_app.presentation.slides import decision as words
from pace_app.presentation.slides.compared import comparison_of, pair_title, sensitivity_in, unmappable_text
from pace_app.presentation.slides.slide import Slide
from pace_app.study.view import View

_CAPTION_PT, _PLOT_IN = 9, 3.3
_LONGEST_LARGE_HEADLINE = 400  # characters


def _add_answer(flow: Flow, slide: Slide) -> None:
    flow.paragraph(slide.system, 10)
    is_short = len(slide.headline) <= _LONGEST_LARGE_HEADLINE
    flow.paragraph(slide.headline, 15 if is_short else 11, bold=True)
    for heading, lines in slide.sections:
        flow.paragraph(f"{heading}. {' '.join(lines)}", 11 if is_short else 9)
    flow.paragraph(slide.conditions)
    for panel in slide.panels:
        flow.filling_map(panel, slide.view)


def _add_table(flow: Flow, layout: TableLayout, progress: Progress) -> None:
    """Add a table, with its header again on each page that it runs on to."""
    header_in, *rows_in = layout.heights_in
    for number, row_in in enumerate(rows_in, 1):
        if number == 1 or row_in > flow.room_in:
            page, y_in = flow.take(header_in + row_in)
            layout.draw_line(page, MARGIN_IN, y_in, 0)
            y_in += header_in
        else:
            page, y_in = flow.take(row_in)
        layout.draw_line(page, MARGIN_IN, y_in, number)
        progress(number / len(rows_in))
    flow.paragraph("")


def _add_chapter(flow: Flow, chapter: words.Chapter, progress: Progress) -> None:
    layout = chapter.table and TableLayout(chapter.table, TEXT_WIDTH_IN, is_ruled=True)
    # A short table is kept on one page.
    flow.heading(chapter.heading, 0.6 + min(sum(layout.heights_in), 2.5) if layout else 1)
    for paragraph in chapter.paragraphs:
        flow.paragraph(paragraph)
    if layout:
        _add_table(flow, layout, progress)


def _add_plot(flow: Flow, decision: Decision) -> None:
    flow.heading(words.plot_heading(decision), _PLOT_IN + 0.6)
    plot = numbered_plot(decision, TEXT_WIDTH_IN - 1, _PLOT_IN - 1.2)
    flow.paragraph(sentences(words.PLOT_DESCRIPTION, plot.remark, unplotted_text(decision), words.footnote(decision)))
    page, y_in = flow.take(height_in := max(min(flow.room_in - 0.01, 6), _PLOT_IN))
    draw_plot(page, MARGIN_IN, y_in - 0.25, (TEXT_WIDTH_IN, height_in + 0.25), plot.plot, 0.8, has_texts_beside=True)


def _caption(panel: Panel, column_in: float) -> tuple[list[str], list[str]]:
    name, figures = words.map_caption(panel)
    return wrapped(name, column_in, _CAPTION_PT, bold=True), wrapped(figures, column_in, _CAPTION_PT)


def _caption_in(name: list[str], figures: list[str]) -> float:
    return (len(name) + len(figures)) * line_height_in(_CAPTION_PT) + 0.03


def _add_small_maps(flow: Flow, decision: Decision, view: View, progress: Progress) -> None:
    panels, chapter = small_panels(decision), words.maps_chapter(decision)

    def tallest_caption_in(column_in: float) -> float:
        progress(0)
        return max(_caption_in(*_caption(panel, column_in)) for panel in panels)

    def start_page() -> None:
        flow.end_page()
        flow.heading(chapter.heading)
        flow.paragraph(" ".join([*chapter.paragraphs, words.maps_conditions(decision, maps_footnote(panels, view))]))

    start_page()
    height_in = flow.room_in - LEGEND_HEIGHT_IN - 0.01
    tiles = tiling(len(panels), view, TEXT_WIDTH_IN, height_in, tallest_caption_in)
    for page_number, shown in enumerate(tiles.pages(panels)):
        if page_number:
            start_page()
        page, top_in = flow.take(tiles.height_in(len(shown)) + LEGEND_HEIGHT_IN)
        for number, panel in enumerate(shown):
            progress(panels.index(panel) / len(panels))
            across_in, down_in = tiles.corner_in(number)
            x_in, map_top_in = MARGIN_IN + across_in, top_in + down_in + tiles.caption_in
            name, figures = _caption(panel, tiles.column_in)
            y_in = page.lines(x_in, map_top_in - _caption_in(name, figures), name, _CAPTION_PT, bold=True)
            colour = colours.INK if panel.meets is None else colours.VERDICT_COLOURS[panel.meets]
            page.lines(x_in, y_in, figures, _CAPTION_PT, color=colour)
            draw_map(page, x_in, map_top_in, tiles.frame, panel, view, is_small=True)
        draw_legend(page, MARGIN_IN, top_in + tiles.height_in(len(shown)), TEXT_WIDTH_IN, panels)


def _add_slide(flow: Flow, slide: Slide) -> None:
    if not slide.panels:
        flow.heading(slide.system)
        flow.paragraph(f"{slide.headline} {slide.sureness}", 11)
        return
    flow.end_page()
    draw_slide(flow.take(0)[0], slide, BOTTOM_IN)
    flow.end_page()


def _add_pair(flow: Flow, contents: Contents, a: Standing, b: Standing, progress: Progress) -> None:
    """Add the pages of the report of A against B. Any range that they give is the decision's own."""
    decision = contents.decision
    flow.end_page()
    flow.heading(f"{pair_title(decision, a, b)}, in full")
    if not (comparison := comparison_of(a, b, part(progress, 0, 0.2))):
        flow.paragraph(unmappable_text(a, b), 11)
        return
    found = sensitivity_in(decision, a, b)
    if decision.trials and not found and share_variants(a.option.scenario, b.option.scenario):
        found = sensitivity_of(comparison, part(progress, 0.2, 0.6))  # one is unranked, and has no range as yet
    view = contents.framing.of_pair(comparison)
    for result, layer in zip((comparison.a, comparison.b), view.layers, strict=True):
        result.layer(layer, progress=part(progress, 0.6, 0.6))  # a slow one can then be cancelled
    add_comparison(flow, comparison, found, view, decision.requirement, part(progress, 0.6, 1))


def decision_pdf(
    contents: Contents, pair: tuple[Standing, Standing] | None, metadata: dict[str, str], progress: Progress
) -> bytes:
    """Return the bytes of a decision's report. It ends with the whole report on a `pair`, if there is one."""
    decision, opening, flow = contents.decision, contents.opening(), Flow()
    _add_answer(flow, opening)
    options = words.options_chapter(decision)
    options = options._replace(paragraphs=(*options.paragraphs, words.footnote(decision)))
    _add_chapter(flow, options, part(progress, 0.03, 0.08))
    if len(decision.comparable) > 1:
        _add_plot(flow, decision)
        _add_small_maps(flow, decision, opening.view, part(progress, 0.1, 0.25))
    for _, slide in contents.comparisons(part(progress, 0.25, 0.35)):
        _add_slide(flow, slide)
    chapters = words.assumption_chapters(decision)
    for chapter, stage in zip(chapters, stages(part(progress, 0.35, 0.4), len(chapters)), strict=True):
        _add_chapter(flow, chapter, stage)
    if pair:
        _add_pair(flow, contents, *pair, part(progress, 0.4, 0.6))
    return flow.pdf(metadata, part(progress, 0.6, 1))
