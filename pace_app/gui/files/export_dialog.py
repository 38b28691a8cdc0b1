"""Choosing what to export, beside a preview of it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from pace_app.base.work import Progress
from pace_app.figures.export import DEFAULT_DPI, HIGHEST_DPI, LOWEST_DPI
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.files.deck_choices import DeckChoices
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.presentation.setting_names import without_keys
from pace_app.study.study import Study


class Kind(NamedTuple):
    """A kind of file that can be exported."""

    title: str
    suffix: str
    is_report: bool = False
    is_slide: bool = False
    is_of_options: bool = False  # it covers all the options, and not only A and B


SLIDE, PNG = Kind("Slide (PNG)", ".png", is_slide=True), Kind("Picture (PNG)", ".png")
REPORT = Kind("Full report of A and B (PDF)", ".pdf", is_report=True)
DECK = Kind("Deck of all the options (PowerPoint)", ".pptx", is_of_options=True)
OPTIONS_REPORT = Kind("Report of all the options (PDF)", ".pdf", is_of_options=True)
_KINDS = (
    DECK,
    OPTIONS_REPORT,
    Kind("Workbook of all the options (Excel)", ".xlsx", is_of_options=True),
    Kind("Table of all the options (CSV)", ".csv", is_of_options=True),
    Kind("Summary of all the options (PNG)", ".png", is_of_options=True),
    Kind("Summary of all the options (SVG)", ".svg", is_of_options=True),
    SLIDE,
    Kind("Slide (PowerPoint)", ".pptx", is_slide=True),
    Kind("Slide (SVG)", ".svg", is_slide=True),
    Kind("Slide (PDF)", ".pdf", is_slide=True),
    PNG,
    Kind("Drawing (SVG)", ".svg"),
    Kind("Drawing (PDF)", ".pdf"),
    REPORT,
    Kind("Google Earth (KMZ)", ".kmz"),
    Kind("Cell values (CSV)", ".csv"),
    Kind("Cell values (GeoJSON)", ".geojson"),
    Kind("Cell values (NetCDF)", ".nc"),
)
_SUBJECTS = {"both": "A and B side by side", "difference": "The difference, B − A", "A": "A alone", "B": "B alone"}
# These have a finding of their own, which only a slide can give.
SLIDE_SUBJECTS = {
    "pin": "The change at the pin",
    "stations A": "Which station matters in A",
    "stations B": "Which station matters in B",
}
_EXTENTS = {True: "The whole region", False: "As on screen"}
_TYPING_MS, _LONGEST_HEADLINE = 400, 400


class Order(NamedTuple):
    """What the user has chosen to export."""

    subject: str = "both"
    kind: Kind = SLIDE
    dpi: float = DEFAULT_DPI
    headline: str = ""  # typed by the user, to replace the finding on a slide
    is_whole_region: bool | None = None  # or else the extent on screen; None leaves it to the kind
    compared: tuple[int, ...] | None = None  # the options that a deck sets against the first, or None for the usual
    is_quick: bool = False  # a deck tries no other assumptions

    @property
    def shows_whole_region(self) -> bool:
        """Whether the map is of the whole region. A slide's and a report's are, unless the user has said otherwise."""
        return self.kind.is_slide or self.kind.is_report if self.is_whole_region is None else self.is_whole_region


class Drawn(NamedTuple):
    """A preview, and the headline that a slide has unless the user types one."""

    png: bytes
    headline: str
    compared: tuple[int, ...] = ()  # the options that a deck sets against the first, unless the user picks others


class Preview(QWidget):
    """A picture scaled to fit the widget. While it is out of date it is dimmed, with a message over it."""

    def __init__(self) -> None:
        super().__init__()
        self.image, self.status = QImage(), ""
        self.setMinimumSize(240, 135)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAccessibleName("Preview")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().mid())
            box = QRectF(
                QPointF(), QSizeF(self.image.size()).scaled(QSizeF(self.size()), Qt.AspectRatioMode.KeepAspectRatio)
            )
            box.moveCenter(QRectF(self.rect()).center())
            size_px = (box.size() * self.devicePixelRatioF()).toSize()
            painter.setOpacity(0.35 if self.status else 1)
            if not self.image.isNull():
                painter.drawImage(box, self.image.scaled(size_px, mode=Qt.TransformationMode.SmoothTransformation))
            painter.setOpacity(1)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.status)


class ExportDialog(QDialog):
    """The dialog that chooses an export. Its result is Accepted to save a file, or COPY to copy to the clipboard."""

    COPY = 2

    def __init__(
        self,
        parent: QWidget,
        order: Order,
        slide_subjects: Sequence[str],
        study: Study,
        worker: Worker,
        drawing: Callable[[Order], Callable[[Progress], Drawn]],
    ) -> None:
        """Build the dialog, starting from `order`.

        `slide_subjects` are those of SLIDE_SUBJECTS that the study has. `drawing` returns the worker's task that
        draws an order's preview.
        """
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        resize_within_screen(self, 960, 650)
        self._drawing, self._work = drawing, SideWork(worker, "Drawing the preview", self._show)
        self._slide_subjects = {subject: SLIDE_SUBJECTS[subject] for subject in slide_subjects}
        self._is_whole_region = order.is_whole_region
        self._subject = Choice(
            _SUBJECTS | self._slide_subjects, lambda _: self._ask(), "The layer and the projection are those on screen."
        )
        self._extent = Choice(_EXTENTS, self._take_extent, "How much the map shows")
        self._kind = Choice({kind: kind.title for kind in _KINDS}, lambda _: self._ask())
        self._dpi = NumberBox(LOWEST_DPI, HIGHEST_DPI, " dpi", step=50, decimals=0)
        self._dpi.setToolTip(plain_tip(f"A slide is 13.3 inches wide. Default: {DEFAULT_DPI} dpi."))
        self._headline, self.preview = QLineEdit(maxLength=_LONGEST_HEADLINE), Preview()
        self._headline.setObjectName("Headline")
        self._headline.setToolTip(plain_tip("The slide's headline. Clear it to have the finding again."))
        self._typed = ""
        self._labelled: dict[str, QWidget] = {}  # each choice with its label
        self._deck = DeckChoices(study, self._ask)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._typing.timeout.connect(self._ask)
        self._headline.textEdited.connect(self._take_headline)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        save = self._buttons.addButton("Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._copy = self._buttons.addButton("Copy to clipboard", QDialogButtonBox.ButtonRole.ActionRole)
        self._copy.clicked.connect(lambda: self.done(self.COPY))
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.finished.connect(self._stop)
        self._lay_out(order)
        save.setDefault(True)  # this has no effect until the button is in the dialog
        self._ask()

    def _lay_out(self, order: Order) -> None:
        choices, column = QHBoxLayout(), QVBoxLayout(self)
        controls: dict[str, tuple[Choice | NumberBox, object]] = {
            "As": (self._kind, order.kind),
            "What": (self._subject, order.subject),
            "Map": (self._extent, order.shows_whole_region),
            "Resolution": (self._dpi, order.dpi),
        }
        for label, (control, value) in controls.items():
            control.setObjectName(label)
            control.setAccessibleName(label)
            control.show_value(value)  # type: ignore[arg-type]
            self._labelled[label] = row(plain_label(label), control)
            choices.addWidget(self._labelled[label])
        choices.addStretch()
        column.addLayout(choices)
        column.addWidget(row(plain_label("Headline"), self._headline))
        column.addWidget(row(self.preview, self._deck), 1)
        column.addWidget(self._buttons)

    @property
    def order(self) -> Order:
        kind = self._kind.value
        subject = "both" if kind.is_report or kind.is_of_options else self._subject.value
        deck = self._deck.compared, self._deck.is_quick
        return Order(subject, kind, self._dpi.value(), self._typed, self._is_whole_region, *deck)

    def _take_extent(self, is_whole_region: bool) -> None:
        self._is_whole_region = is_whole_region
        self._ask()

    def _offer_subjects(self) -> None:
        chosen, titles = self._subject.value, _SUBJECTS | (self._slide_subjects if self._kind.value.is_slide else {})
        self._subject.offer(titles)
        self._subject.show_value(chosen if chosen in titles else "both")

    def _take_headline(self, text: str) -> None:
        self._typed = text.strip()
        self._typing.start()

    def _stop(self) -> None:
        self._typing.stop()
        self._work.drop()

    def _ask(self) -> None:
        self._offer_subjects()
        order = self.order
        self._extent.offer(_EXTENTS | ({True: "Round the pin"} if order.subject == "pin" else {}))
        self._extent.show_value(order.shows_whole_region)
        kind = order.kind
        self._subject.setEnabled(not kind.is_report)
        for label in ("What", "Map"):
            self._labelled[label].setVisible(not kind.is_of_options)
        self._deck.setVisible(kind.is_of_options)
        self._deck.offer_comparisons(kind in (DECK, OPTIONS_REPORT))
        self._headline.setEnabled(kind.is_slide or (kind.is_of_options and kind.suffix not in (".xlsx", ".csv")))
        for control in (self._dpi, self._copy):
            control.setEnabled(order.kind.suffix == ".png")
        looks = order.subject, order.shows_whole_region, kind.is_report, kind.is_slide, order.headline
        self._work.want((*looks, kind.is_of_options, order.is_quick), self._drawing(order))
        self._show()

    def _show(self) -> None:
        drawn = self._work.answer
        self.preview.status = "" if drawn else without_keys(self._work.failure) or "Drawing the preview…"
        if drawn:
            self.preview.image = QImage.fromData(drawn.png)
            self._deck.suggest(drawn.compared)
            self._headline.setPlaceholderText(drawn.headline)
            if not (self._typed or (self._headline.hasFocus() and self._headline.isModified())):
                self._headline.setText(drawn.headline)
                self._headline.setCursorPosition(0)
        self.preview.update()
