"""The deck, the workbook, the report and the picture of a decision, read back and held to `evaluate`."""

import io
import re
import zipfile
from itertools import combinations
from xml.etree import ElementTree

import openpyxl
import pptx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from pace_app import InputError, Scenario, evaluate
from pace_app.analysis import sensitivity
from pace_app.analysis.options.decision import Brief, decide
from pace_app.base.work import CancelledError
from pace_app.figures.decision.export import DecisionExport, usual_comparisons
from pace_app.figures.decision.plot import numbered_plot
from pace_app.figures.deck import text
from pace_app.figures.deck.deck import Deck, Heading
from pace_app.figures.deck.master import Layout
from pace_app.figures.deck.tables import add_table_slides
from pace_app.figures.export import Export
from pace_app.figures.page import Page
from pace_app.figures.report import Flow
from pace_app.presentation.options.answer import answer
from pace_app.study.documents import read_document
from pace_app.study.file import study_text
from pace_app.study.marks import Mark
from pace_app.study.options import options_from
from pace_app.study.requirement import Requirement
from pace_app.study.view import View
from pace_app.tables.text_table import TextTable

NAMES, COSTS = ["Today", "=A1+<b>&$x_$", "007", "@Two off"], [100, 87.5, 90, 60]
NONE_TRIED = "No other assumptions were tried."


def option(name, off="", **settings):
    stations = {station: {"on": False} for station in off}
    return Scenario(name=name, months=[2], hours=[6], stations=stations, **settings)


def decided(scenarios, costs=None, index=None, is_quick=True):
    return decide(Brief(options_from(scenarios, costs), Requirement(index=index), "$M ($_1990)"), is_quick)


@pytest.fixture(scope="module")
def scenarios():
    return [option(name, off) for name, off in zip(NAMES, ["", "B", "C", "CH"], strict=True)]


@pytest.fixture(scope="module")
def indices(scenarios):
    return [evaluate(each).index for each in scenarios]


@pytest.fixture(scope="module")
def decision(scenarios, indices):
    """A decision in which every option but the last meets the requirement, so that the second is the best."""
    level = round(min(indices[:3]) - 0.002, 3)
    assert indices[3] < level
    return decided(scenarios, COSTS, level, is_quick=False)


@pytest.fixture(scope="module")
def deck_path(decision, tmp_path_factory):
    DecisionExport(decision, dpi=50).write(path := tmp_path_factory.mktemp("deck") / "deck.pptx")
    return path


@pytest.fixture(scope="module")
def slides(deck_path):
    return list(pptx.Presentation(deck_path).slides)


@pytest.fixture
def written(monkeypatch):
    """Every line that is put on a page. A report's pages are not then turned into a file, which is slow."""
    lines, write = [], Page.text
    monkeypatch.setattr(Page, "text", lambda *given, **style: (lines.append(given[3]), write(*given, **style)))
    monkeypatch.setattr(Flow, "pdf", lambda *_: b"")
    return lines


def words_on(slide):
    return " ".join(shape.text_frame.text for shape in slide.shapes if shape.has_text_frame)


def rows_on(slide):
    return [[cell.text for cell in row.cells] for each in slide.shapes if each.has_table for row in each.table.rows]


def opened_from_notes(slide, folder):
    (path := folder / "notes.pace").write_text(slide.notes_slide.notes_text_frame.text, encoding="utf-8")
    return read_document(path)


def check_layout(presentation):
    for slide in presentation.slides:
        assert slide.shapes.title.text
        boxes = [(each.left, each.top, each.left + each.width, each.top + each.height) for each in slide.shapes]
        for left, top, right, foot in boxes:
            assert 0 <= left < right <= presentation.slide_width and 0 <= top < foot <= presentation.slide_height
        for a, b in combinations(boxes, 2):
            assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1]), slide.shapes.title.text
        assert all(shape.text_frame.text for shape in slide.placeholders)
        assert len({shape.shape_id for shape in slide.shapes}) == len(boxes)


def test_the_deck_opens_with_the_answer_and_keeps_the_study(decision, slides, tmp_path):
    words = answer(decision)
    assert slides[0].shapes.title.text == words.headline and words.headline.startswith(f"“{NAMES[1]}” is the cheapest")
    assert words.figures in words_on(slides[0]) and words.sureness in words_on(slides[0])
    study = opened_from_notes(slides[0], tmp_path)
    assert (study.options, study.requirement) == (tuple(decision.brief.options), decision.requirement)


def test_the_table_the_chart_and_the_small_maps_have_each_options_figures(slides, indices):
    _, *rows = rows_on(slides[1])
    assert [(row[1], float(row[2])) for row in rows] == list(zip(NAMES, COSTS, strict=True))
    assert [float(row[3].rstrip("%")) for row in rows] == pytest.approx([100 * each for each in indices], abs=0.0051)
    (chart,) = [shape.chart for shape in slides[2].shapes if shape.has_chart]
    points = {each.name: [y / 100 for y in each.values if y is not None] for each in chart.series}
    assert points["the best"] + points["meets it"] + points["falls short"] == pytest.approx(
        [indices[number] for number in (1, 0, 2, 3)]
    )
    costs = chart.element.xpath(".//c:ser[c:tx//c:v='meets it']/c:xVal//c:v/text()")
    assert list(map(float, costs)) == [100, 90]
    for number, (name, row) in enumerate(zip(NAMES, rows, strict=True), 1):
        assert f"{number}. {name}" in words_on(slides[2])
        assert f"{number}. {name}\n{row[3]} {row[4][0]} " in words_on(slides[3])
    assert [shape.name for shape in slides[3].shapes].count("Legend") == 1


def test_every_slide_fits_says_that_it_is_modelled_and_describes_its_pictures(deck_path, slides):
    check_layout(presentation := pptx.Presentation(deck_path))
    assert presentation.slide_width / presentation.slide_height == pytest.approx(16 / 9)
    for slide in slides:
        assert "modelled" in words_on(slide).casefold()
        assert all(each.get("descr") for each in slide.element.xpath(".//p:pic//p:cNvPr"))
    assert "Costs are the analyst's own figures" in words_on(slides[-1])


def test_the_deck_has_nothing_of_the_templates_own(deck_path):
    with zipfile.ZipFile(deck_path) as archive:
        assert not [name for name in archive.namelist() if re.search("thumbnail|printer|app.xml", name)]
        assert not re.search(b"Canny|python-pptx|2013-", archive.read("docProps/core.xml"))
        assert b"notesMasterId" in (xml := archive.read("ppt/presentation.xml")) and b"4x3" not in xml


def test_a_comparison_keeps_its_pair(slides, scenarios, tmp_path):
    assert opened_from_notes(slides[4], tmp_path).pair == tuple(scenarios[:2])


def beacons(**settings):
    """Two options of a made-up system that has variants, and is quick on any grid."""
    today = Scenario(name="Today", system="beacon", months=[2], hours=[6], **settings)
    return [today, today.with_settings({"name": "One off", f"stations.{today.transmitters[0].site.id}.on": False})]


def test_on_a_fine_grid_a_comparison_has_the_tables_range(beacon, monkeypatch, tmp_path):
    decision = decided(beacons(grid_deg=5), is_quick=False)
    monkeypatch.setattr(sensitivity, "sensitivity", lambda *_: pytest.fail("the assumptions were tried again"))
    DecisionExport(decision, dpi=50).write(tmp_path / "deck.pptx")
    slides = list(pptx.Presentation(tmp_path / "deck.pptx").slides)
    header, _, row = rows_on(slides[1])
    largest, least = re.findall(r"−([\d.]+)", row[header.index("Its range")])
    assert f"a loss under every assumption tried: {least} min to {largest} min." in words_on(slides[4])
    assert "coarser" not in words_on(slides[4])


def test_a_quick_deck_tries_nothing_and_explains_what_it_cannot_map(beacon, monkeypatch, tmp_path):
    scenarios = beacons()
    fine = scenarios[0].with_settings({"name": "Fine", "grid_deg": 5})
    monkeypatch.setattr(sensitivity, "sensitivity", lambda *_: pytest.fail("other assumptions were tried"))
    export = DecisionExport(decided([*scenarios, fine], index=1), compared=(2, 1), headline="Ours\x0b\x00", dpi=50)
    export.write(tmp_path / "deck.pptx")
    check_layout(presentation := pptx.Presentation(tmp_path / "deck.pptx"))
    first, *_, unmapped, compared = list(presentation.slides)[:6]
    assert first.shapes.title.text == "Ours" and "No option meets" in words_on(first)
    assert NONE_TRIED in words_on(first) and NONE_TRIED in words_on(compared)
    assert "different grids" in unmapped.shapes.title.text


def test_the_usual_comparison_is_the_answers_option_or_the_next_best(scenarios, decision, indices, tmp_path):
    assert usual_comparisons(decision) == (1,)
    next_best = (max((1, 2, 3), key=indices.__getitem__),)
    assert usual_comparisons(decided(scenarios)) == usual_comparisons(decided(scenarios, index=1)) == next_best
    assert usual_comparisons(decided(scenarios, [1, 4, 3, 2], index=0.01)) == (3,)
    assert usual_comparisons(decided([scenarios[0], option("Elsewhere", weights="pacific")])) == ()
    with pytest.raises(InputError, match="after the first"):
        DecisionExport(decision, compared=(0,)).write(tmp_path / "deck.pptx")


def test_long_tables_and_passages_run_on_and_lose_no_word():
    rows = [(str(number), f"Name{number} " + "WIDE 東京 words " * 13) for number in range(50)]
    rows.append(("last", "very long " * 900))
    passage = [text.Paragraph(" ".join(f"word{number}" for number in range(1500))), text.Paragraph("The end.")]
    deck = Deck("Title", 50)
    add_table_slides(deck, Heading("", "Table"), TextTable(("No.", "Name"), tuple(rows), "><"), lambda _: None)
    with deck.slide(Layout.FIGURE_AND_SIDE, Heading("", "Passage")) as canvas:
        canvas.side(passage)
    check_layout(presentation := pptx.Presentation(io.BytesIO(deck.content())))
    tables = list(filter(None, map(rows_on, presentation.slides)))
    assert all(table[0] == ["No.", "Name"] for table in tables)
    assert "".join(row[1] for table in tables for row in table[1:]) == "".join(row[1] for row in rows)
    said = " ".join(map(words_on, presentation.slides))
    assert re.findall(r"word\d+", said) == passage[0].text.split() and "The end." in said


@settings(max_examples=40)
@given(st.text("  Wil.é東“\t", max_size=200), st.floats(0.3, 6))
def test_wrapping_loses_nothing_and_no_line_is_too_wide(words, room_in):
    lines = text.lines_of(words, room_in, 12)
    assert "".join(lines) == words
    assert all(text.width_in(line.rstrip(), 12) <= room_in + 1e-9 for line in lines)


def test_the_workbook_has_real_numbers_and_names_that_stay_text(decision, scenarios, indices, tmp_path):
    DecisionExport(decision).write(tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    columns = {heading: values for heading, *values in zip(*book.worksheets[0].values, strict=True)}
    assert (columns["name"], columns["cost"]) == (NAMES, COSTS)
    assert columns["index"] == pytest.approx(indices, abs=1e-12)
    assert columns["change"] == pytest.approx([each - indices[0] for each in indices], abs=1e-12)
    assert list(map(repr, columns["meets"])) == ["True", "True", "True", "False"]
    variants = {heading: values for heading, *values in zip(*book["Variants"].values, strict=True)}
    faded = [evaluate(each.with_settings({"signal_model": "random"})).index for each in scenarios]
    assert variants["Random signal and noise"] == pytest.approx(faded, abs=1e-12)
    assert book["Answer"]["B1"].value == answer(decision).headline
    assert (3, "007", "Hawaii off") in [row[:3] for row in book["Assumptions"].values]
    assert set(re.findall(r"\w+", " ".join(row[0] for row in book["Columns"].values))) >= set(columns)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type in "fe"]


def test_the_picture_opens_as_the_study_and_a_lone_option_as_its_scenario(decision, scenarios, tmp_path):
    DecisionExport(decision, dpi=60).write(tmp_path / "all.png")
    assert read_document(tmp_path / "all.png").options == tuple(decision.brief.options)
    with Image.open(tmp_path / "all.png") as picture:
        assert picture.size == (800, 450)
    DecisionExport(decided(scenarios[:1]), dpi=50).write(tmp_path / "one.png")
    assert read_document(tmp_path / "one.png") == scenarios[0]
    DecisionExport(decision).write(tmp_path / "all.svg")
    texts = [each.text for each in ElementTree.parse(tmp_path / "all.svg").iter()]
    assert NAMES[1] in texts and texts.count("Cost ($M ($_1990))") == 2  # over the table, and under the plot


def test_a_picture_of_many_options_keeps_the_best_and_says_what_it_leaves_out(written):
    many = [option(f"{number} {'long ' * 39}", "B" * (number % 2)) for number in range(30)]
    decision = decided(many, [50 - number / 10 for number in range(30)], index=0.5)
    assert DecisionExport(decision).preview().startswith(b"\x89PNG")
    shown = [line for line in written if line == "✓" or line.startswith("✓ ")]
    assert f"The table leaves out {30 - len(shown)} of the 30 options. Long names are cut" in " ".join(written)
    assert "30" in written
    plot, numbered, remark = numbered_plot(decision, 1, 1)
    labelled = {int(number) for label in plot.curves[-1].texts for number in label.split(", ")}
    assert labelled == {each.option.key + 1 for each in numbered} and 30 in labelled and remark


def test_a_studys_report_covers_all_its_options_and_then_its_pair(decision, pace, write, written):
    write("study.pace", study_text(DecisionExport(decision).study(), None))
    assert pace("export", "study.pace", "--report", "-o", "report.pdf").code == 0
    said = " ".join(written)
    order = [answer(decision).headline, "3 of the 4 options meet", "Cost against", f"4. {NAMES[3]}", "(A), in full"]
    assert sorted(order, key=said.index) == order
    assert "A: Meets the requirement" in said


def test_a_notice_on_the_answers_figures_stands_beside_them(written):
    small = option("Small", weights="north-sea")
    DecisionExport(decided([small])).preview()
    (notice,) = evaluate(small).notices
    assert notice in " ".join(written)


def test_a_cancelled_export_leaves_no_file(decision, tmp_path):
    def cancel(fraction):
        if fraction > 0:
            raise CancelledError

    for suffix in (".pptx", ".pdf", ".png", ".xlsx"):
        with pytest.raises(CancelledError):
            DecisionExport(decision, dpi=50).write(tmp_path / f"file{suffix}", cancel)
    assert not list(tmp_path.glob("*file*"))


@pytest.mark.parametrize("about", ["region", "pin", "stations"])
def test_any_slide_can_be_edited(about, beacon, tmp_path):
    scenarios = beacons()
    results, view = [evaluate(each) for each in scenarios], View(pin=Mark(lat=20, lon=20), aspect=2)
    export = Export(results, view.changed(layout="difference"), dpi=50, is_slide=True, about=about)
    export.write(tmp_path / "slide.pptx")
    check_layout(presentation := pptx.Presentation(tmp_path / "slide.pptx"))
    (slide,), usual = presentation.slides, export.slide()
    assert slide.shapes.title.text == usual.headline
    for each in (usual.sureness, usual.conditions, *(line for _, lines in usual.sections for line in lines)):
        assert each.replace("\t", ": ") in words_on(slide)
    assert opened_from_notes(slide, tmp_path).pair == tuple(scenarios)


def test_export_writes_a_deck_only_for_a_study_that_is_a_decision(pace, write, tmp_path):
    study = "[shared]\nmonths = [2]\nhours = [6]\n[[options]]\n[[options]]\nstations.C.on = false\n"
    write("pair.pace", study)
    write("costed.pace", study + "cost = 3\n")
    for name, flags, is_deck in (("pair", [], False), ("costed", [], True), ("costed", ["--slide"], False)):
        assert pace("export", f"{name}.pace", "-o", "x.pptx", "--headline", "Ours", "--dpi", "50", *flags).code == 0
        slides = pptx.Presentation(tmp_path / "x.pptx").slides
        assert (slides[0].shapes.title.text, len(slides) > 1) == ("Ours", is_deck)
    assert "--layer: expected --slide" in pace("export", "costed.pace", "-o", "x.pptx", "--layer", "weights").err
