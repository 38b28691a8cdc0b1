"""The pages of docs/, which are installed with PACE, in a window of their own."""

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextBlock,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QListWidget, QListWidgetItem, QTextBrowser, QWidget

from pace_app.base.folders import resource, shipped
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row


def page_groups() -> dict[str, list[Path]]:
    """Return the pages' files under their headings, as the README lists them."""
    docs = shipped("docs")
    return {
        "Tutorials": _pages_in(
            docs / "tutorials",
            "first-study",
            "budget-cut",
            "geometry-at-a-place",
            "own-region",
            "new-station",
            "losing-a-monitor",
            "reopening-loran",
        ),
        "Making a study": _pages_in(
            docs, "window", "finding", "places", "region-files", "place-lists", "routes", "networks", "outages", "loran"
        ),
        "Choosing among options": _pages_in(docs, "options", "option-tables", "closures", "deck"),
        "Signals and measurements": _pages_in(docs, "signal", "recordings", "flares", "logs", "from-lwpc"),
        "Models": _pages_in(
            docs / "models", "availability", "accuracy", "ionosphere", "propagation", "gps", "gps-tables", "loran"
        ),
        "Reference": _pages_in(docs, "installing", "scenarios", "commands", "python", "glossary"),
        "About PACE": [*_pages_in(docs, "validation", "performance", "architecture", "notices"), resource("README.md")],
    }


def _pages_in(folder: Path, *names: str) -> list[Path]:
    return [folder / f"{name}.md" for name in names]


def pages() -> list[Path]:
    """Return every page's file, in the order of the list."""
    return [page for group in page_groups().values() for page in group]


def anchor_of(heading: str) -> str:
    """Return the link fragment for a heading, as GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))


@contextmanager
def _one_edit(document: QTextDocument) -> Iterator[None]:
    """Make several changes to a document, and then lay it out afresh.

    Qt's layout, piece by piece, can draw a table over the lines before it.
    """
    cursor = QTextCursor(document)
    cursor.beginEditBlock()
    yield
    document.markContentsDirty(0, document.characterCount())
    cursor.endEditBlock()


class _PageView(QTextBrowser):
    """One page of the manual.

    Qt's Markdown has no anchors at headings, no room in tables, and pictures at full size.
    """

    def __init__(self) -> None:
        super().__init__()
        self.document().setDocumentMargin(16)
        self.sourceChanged.connect(self._tidy)

    def _tidy(self, url: QUrl) -> None:
        document = self.document()
        headings = [block for block in _blocks(document) if block.blockFormat().headingLevel()]
        with _one_edit(document):
            for table in document.rootFrame().childFrames():
                if isinstance(table, QTextTable):
                    style = table.format()
                    style.setCellPadding(4)
                    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                    style.setBorderBrush(self.palette().mid())
                    table.setFormat(style)
            room_above = QTextBlockFormat()
            room_above.setTopMargin(18)
            for heading in headings[1:]:
                QTextCursor(heading).mergeBlockFormat(room_above)
        self._fit_pictures()
        document.pageCount()  # finishes the layout, so that the bar reaches every heading
        for heading in headings:
            if anchor_of(heading.text()) == url.fragment():
                self.verticalScrollBar().setValue(int(document.documentLayout().blockBoundingRect(heading).top()))

    def _fit_pictures(self) -> None:
        document = self.document()
        cursor = QTextCursor(self.document())
        with _one_edit(document):
            while not (cursor := document.find("\ufffc", cursor)).isNull():
                picture = cursor.charFormat().toImageFormat()
                source = document.baseUrl().resolved(QUrl(picture.name().removeprefix("fitted-")))
                whole = QImage(source.toLocalFile())
                width_px = max(min(whole.width(), self.width() - 70), 100)
                fitted = whole.scaledToWidth(
                    int(width_px * self.devicePixelRatioF()), Qt.TransformationMode.SmoothTransformation
                )
                name = f"fitted-{source.toString()}"  # under a scheme of its own, so that Qt does not load the file
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), fitted)
                picture.setName(name)
                picture.setWidth(width_px)
                cursor.setCharFormat(picture)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Load a linked file. A licence is plain text, which Qt would take for HTML."""
        content = super().loadResource(kind, name)
        return f"<pre>{html.escape(content.toStdString())}</pre>" if QUrl(name).path().endswith(".txt") else content

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()


class _PageList(QListWidget):
    """The pages' titles, under headings that cannot be chosen."""

    def __init__(self) -> None:
        super().__init__()
        self._page_by_row: dict[int, Path] = {}
        self.setAccessibleName("Pages")
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 32)
        for heading, group in page_groups().items():
            self._add_heading(heading)
            for page in group:
                self._page_by_row[self.count()] = page
                first_line = page.read_text(encoding="utf-8").partition("\n")[0]
                self.addItem(first_line.removeprefix("# "))

    def _add_heading(self, text: str) -> None:
        heading = QListWidgetItem(text, self)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        font = self.font()
        font.setBold(True)
        heading.setFont(font)
        heading.setSizeHint(QSize(0, round(1.6 * self.fontMetrics().height())))
        heading.setTextAlignment(Qt.AlignmentFlag.AlignBottom)

    def current_page(self) -> Path | None:
        """Return the file of the highlighted page, if there is one."""
        return self._page_by_row.get(self.currentRow())

    def mark_page(self, url: QUrl) -> None:
        """Highlight a page's title without opening it. A file that is not listed, such as a licence, clears it."""
        shown = Path(url.toLocalFile()).resolve()
        number = next((number for number, page in self._page_by_row.items() if page.resolve() == shown), -1)
        with QSignalBlocker(self):
            self.setCurrentRow(number)


class Manual(QDialog):
    """The manual's window: a list of pages, a search box and the page."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("PACE manual")
        resize_within_screen(self, 1150, 720)
        self._pages = pages()
        self.contents = _PageList()
        self.view = _PageView()
        self._wanted = QLineEdit(placeholderText="Find")
        self.contents.currentRowChanged.connect(self._show_chosen_page)
        self.view.sourceChanged.connect(self.contents.mark_page)
        self._wanted.setObjectName("find in the manual")
        self._wanted.setToolTip(plain_tip("Enter finds the next, on this page or a later one (Ctrl+F)"))
        self._wanted.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._wanted.setFocus)
        back = button("Back", "To the page before", self.view.backward)
        back.setEnabled(False)
        self.view.backwardAvailable.connect(back.setEnabled)
        grid = QGridLayout(self)
        grid.addWidget(row(back, self._wanted), 0, 0)
        grid.addWidget(self.contents, 1, 0)
        grid.addWidget(self.view, 0, 1, 2, 1)
        grid.setColumnStretch(1, 1)
        self.show_page(self._pages[0])

    def show_page(self, page: Path) -> None:
        self.view.setSource(QUrl.fromLocalFile(str(page)))

    def _show_chosen_page(self) -> None:
        if page := self.contents.current_page():
            self.show_page(page)

    def _find_next(self) -> None:
        words = self._wanted.text()
        if not words or self.view.find(words):
            return
        current = self.contents.current_page()
        after = self._pages.index(current) + 1 if current else 0
        for page in self._pages[after:] + self._pages[:after]:
            if words.casefold() in page.read_text(encoding="utf-8").casefold():
                self.show_page(page)
                self.view.moveCursor(QTextCursor.MoveOperation.Start)
                if self.view.find(words):
                    return
        self._wanted.selectAll()
