import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument

from pace_app.gui.tools.manual import Manual, page_groups, pages


@pytest.fixture
def manual(analyst):
    analyst.menu("Manual")
    manual = analyst.window.findChild(Manual)
    manual.resize(944, 490)  # on the smallest screen
    return manual


def shown_file(manual):
    return Path(manual.view.source().toLocalFile())


def follow_link(manual, qtbot, target):
    """Tab to the link with this target, and press Enter."""
    for _ in range(100):
        manual.view.focusNextPrevChild(True)
        if manual.view.textCursor().charFormat().anchorHref() == target:
            return qtbot.keyClick(manual.view, Qt.Key_Return)
    pytest.fail(f"no link to {target}")


def test_the_list_has_each_group_under_its_heading(manual):
    items = [manual.contents.item(number) for number in range(manual.contents.count())]
    headings = [item.text() for item in items if not item.flags() & Qt.ItemIsSelectable]
    assert headings == list(page_groups())
    assert len(items) == len(headings) + len(pages())


def test_every_page_is_drawn_from_its_markdown_and_fits(manual, qtbot):
    for page in pages():
        assert shown_file(manual) == page
        text = manual.view.toPlainText()
        assert text.startswith(manual.contents.currentItem().text()) and "|---" not in text and "](" not in text
        qtbot.waitUntil(lambda: manual.view.horizontalScrollBar().maximum() <= 2)
        document = manual.view.document()
        blocks = map(document.findBlockByNumber, range(document.blockCount()))
        assert all(block.layout().lineCount() for block in blocks if block.text())
        qtbot.keyClick(manual.contents, Qt.Key_Down)


def test_every_picture_is_shown(manual):
    illustrated = [page for page in pages() if re.search(r"^!\[", page.read_text(encoding="utf-8"), re.MULTILINE)]
    assert len({page.parent for page in illustrated}) > 1
    for page in illustrated:
        manual.show_page(page)
        document = manual.view.document()
        cursor = document.find("\ufffc")
        assert not cursor.isNull(), page
        while not cursor.isNull():
            name = cursor.charFormat().toImageFormat().name()
            picture = document.resource(QTextDocument.ImageResource, QUrl(name))
            assert isinstance(picture, QImage) and picture.width() > 100, name
            cursor = document.find("\ufffc", cursor)


def test_a_link_goes_to_its_heading_and_back(manual, analyst):
    manual.view.setSource(manual.view.source().resolved(QUrl("../scenarios.md#tables")))
    assert manual.contents.currentItem().text() == "Scenarios and files"
    analyst.qtbot.waitUntil(lambda: manual.view.cursorForPosition(QPoint(30, 12)).block().text() == "Tables")
    analyst.press("Back", manual)
    assert manual.contents.currentItem().text() == "A first study"


def test_links_lead_between_folders_and_back(manual, analyst):
    manual.show_page(next(page for page in page_groups()["Tutorials"] if page.stem == "losing-a-monitor"))
    titles = [manual.contents.currentItem().text()]
    for target in ("../models/gps.md", "gps-tables.md", "../validation.md#gps", "models/propagation.md"):
        follow_link(manual, analyst.qtbot, target)
        titles.append(manual.contents.currentItem().text())
        assert manual.view.toPlainText().startswith(titles[-1])
    assert titles == ["Losing a GPS monitor", "GPS", "The GPS tables beside the paper's", "Validation", "Propagation"]
    for title in reversed(titles[:-1]):
        analyst.press("Back", manual)
        assert manual.contents.currentItem().text() == title and manual.view.toPlainText().startswith(title)


def test_find_goes_on_to_later_pages(manual, analyst):
    analyst.type("find in the manual", "lesser general", manual)
    assert manual.contents.currentItem().text() == "Licences and notices"
    assert manual.view.textCursor().selectedText() == "Lesser General"
