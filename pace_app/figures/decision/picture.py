"""A decision on one page of 16:9: the answer, the plot, and as much of the table as there is room for."""

from collections.abc import Sequence

from pace_app.analysis.options.decision import Decision
from pace_app.base.words import sentences
from pace_app.base.work import Progress
from pace_app.figures.decision.plot import numbered_plot
from pace_app.figures.page import MUTED, Page, line_height_in, wrapped
from pace_app.figures.plots import draw_plot
from pace_app.figures.slide import HEIGHT_IN, WIDTH_IN, shortened
from pace_app.figures.tables import TableLayout
from pace_app.presentation.options.cost_plot import unplotted_text
from pace_app.presentation.slides import decision as words
from pace_app.presentation.slides.slide import Section
from pace_app.tables.text_table import TextTable, reordered

_MARGIN_IN, _GAP_IN = 0.45, 0.12
_TEXT_WIDTH_IN, _WORDS_WIDTH_IN = WIDTH_IN - 2 * _MARGIN_IN, 5.4
_LEAST_PLOT_IN, _LEAST_AXES_IN = 3.0, (6, 1.8)
_HEADLINE_FITS = ((20, 2), (17, 2), (16, 3), (13, 4), (10, 6))  # sizes in points, each with the most lines
_SMALL_PT = 8


def _draw_headline(page: Page, system: str, headline: str) -> float:
    for size_pt, most in _HEADLINE_FITS:
        if len(lines := wrapped(headline, _TEXT_WIDTH_IN, size_pt, bold=True)) <= most:
            break
    page.text(_MARGIN_IN, 0.2, system, 11, bold=True, color=MUTED)
    return page.lines(_MARGIN_IN, 0.44, shortened(lines, most), size_pt, bold=True) + _GAP_IN


def _draw_sections(page: Page, top_in: float, height_in: float, sections: Sequence[Section]) -> None:
    """Draw the answer's words in the largest type that fits. If none does, each section is cut short alike."""
    for size_pt in (12, 11, 10, 9, 8, 7):
        texts = [wrapped(" ".join(lines), _WORDS_WIDTH_IN, size_pt) for _, lines in sections]
        room = int(height_in / line_height_in(size_pt) - 1.5 * len(sections))
        if sum(map(len, texts)) <= room:
            break
    most = max(map(len, texts), default=0)
    while most > 1 and sum(min(len(lines), most) for lines in texts) > room:
        most -= 1
    for section, lines in zip(sections, texts, strict=True):
        top_in = page.lines(_MARGIN_IN, top_in, [section.heading], size_pt, bold=True)
        top_in = page.lines(_MARGIN_IN, top_in, shortened(lines, most), size_pt) + line_height_in(size_pt) / 2


def _fitting_table(decision: Decision, table: TextTable, most_in: float, progress: Progress) -> TableLayout:
    """Measure the table with as many of the leading options as fit a height, and at least one, in their own order."""
    leading = [words.number_of(decision, each) - 1 for each in words.leading_options(decision)]
    count = min(len(leading), max(int(most_in / line_height_in(9)), 1))
    while True:
        progress(0.3)
        layout = TableLayout(reordered(table, sorted(leading[:count])), _TEXT_WIDTH_IN, is_ruled=True)
        if count == 1 or sum(layout.heights_in) <= most_in:
            return layout
        count = max(min(count - 1, round(count * most_in / sum(layout.heights_in))), 1)


def decision_page(whole: Decision, headline: str, progress: Progress) -> Page:
    """Draw a decision, under the user's own headline if there is one."""
    decision = words.with_short_names(whole)
    if headline.split() == words.final_answer(whole).headline.split():
        headline = ""
    page, answer, options = (
        Page(WIDTH_IN, HEIGHT_IN),
        words.final_answer(decision, headline),
        words.options_chapter(decision),
    )
    assert options.table
    top_in = _draw_headline(page, words.systems_text(decision), answer.headline)
    plot = numbered_plot(decision, *_LEAST_AXES_IN)
    notes = sentences(*options.paragraphs, unplotted_text(decision), plot.remark), words.footnote(decision)
    footer = [line for text in notes for line in shortened(wrapped(text, _TEXT_WIDTH_IN, _SMALL_PT))]
    foot_in = HEIGHT_IN - 0.22 - len(footer) * line_height_in(_SMALL_PT)
    page.lines(_MARGIN_IN, foot_in, footer, _SMALL_PT, color=MUTED)
    foot_in -= line_height_in(9) + _GAP_IN / 2  # for the line that says what is left out
    layout = _fitting_table(decision, options.table, foot_in - top_in - _LEAST_PLOT_IN, progress)
    table_top_in = y_in = foot_in - sum(layout.heights_in)
    for number, height_in in enumerate(layout.heights_in):
        layout.draw_line(page, _MARGIN_IN, y_in, number)
        y_in += height_in
    page.text(_MARGIN_IN, y_in + 0.02, words.left_out_text(whole, len(layout.heights_in) - 1), 9, bold=True)
    _draw_sections(page, top_in, table_top_in - top_in, words.answer_sections(answer))
    progress(0.5)
    if decision.comparable:
        left_in = _MARGIN_IN + _WORDS_WIDTH_IN + _GAP_IN
        size_in = WIDTH_IN - _MARGIN_IN - left_in, table_top_in - top_in + 0.3
        draw_plot(page, left_in, top_in - 0.33, size_in, plot.plot, 0.8, has_texts_beside=True)
    return page
