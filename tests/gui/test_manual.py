import pytest
from PySide6.QtCore import QPoint, QUrl

from pace_app.gui.tools.manual import Manual, pages


@pytest.fixture
def manual(analyst):
    analyst.menu("Manual")
    manual = analyst.window.findChild(Manual)
    manual.resize(944, 490)  # on the smallest screen
    return manual


def test_every_page_is_drawn_from_its_markdown_and_fits(manual, qtbot):
    for number in range(len(pages())):
        manual.contents.setCurrentRow(number)
        text = manual.view.toPlainText()
        assert text.startswith(manual.contents.currentItem().text()) and "|---" not in text and "](" not in text
        qtbot.waitUntil(lambda: manual.view.horizontalScrollBar().maximum() <= 2)
        document = manual.view.document()
        blocks = map(document.findBlockByNumber, range(document.blockCount()))
        assert all(block.layout().lineCount() for block in blocks if block.text())


def test_a_link_goes_to_its_heading_and_back(manual, analyst):
    manual.view.setSource(QUrl("../scenarios.md#tables"))
    assert manual.contents.currentItem().text() == "Scenarios and files"
    analyst.qtbot.waitUntil(lambda: manual.view.cursorForPosition(QPoint(30, 12)).block().text() == "Tables")
    analyst.press("Back", manual)
    assert manual.contents.currentRow() == 0


def test_find_goes_on_to_later_pages(manual, analyst):
    analyst.type("find in the manual", "lesser general", manual)
    assert manual.contents.currentItem().text() == "Licences and notices"
    assert manual.view.textCursor().selectedText() == "Lesser General"
