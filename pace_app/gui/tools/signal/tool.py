"""The Signal tool's window: its form and map, and a page for each kind of answer."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QHideEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from pace_app.analysis.flares.table import FlareTable, is_flare_table, read_flare_table
from pace_app.analysis.signal.link import Link, coordinates_name
from pace_app.analysis.signal.times import year_of, year_steps
from pace_app.base.angles import wrapped_deg
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.earth.sun import sun_direction_at
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.dropping import accept_files, dropped_paths
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.look.screen import resize_within_screen
from pace_app.gui.tools.signal import sheets
from pace_app.gui.tools.signal.flares import FlarePage, Source
from pace_app.gui.tools.signal.form import SignalForm, TypedPath
from pace_app.gui.tools.signal.open_recording import NO_RECORDING, OpenRecording
from pace_app.gui.tools.signal.page import AnswerPage, SheetPage, Work
from pace_app.gui.tools.signal.path_map import PathMap
from pace_app.gui.tools.signal.when import ClockBox
from pace_app.gui.widgets.activity import Activity
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import mute, plain_label, plain_tip
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.signal.wording import link_title
from pace_app.scenario.scenario import Scenario

_SEGMENTS_TIP = "Save the first curve's path as a table to change and give to `pace path`, which is for 10 kW."
_PATTERNS = "(*.csv *.txt *.mat *.xlsx)"
_DAY_STEPS = np.arange(0, 86_400, 300).astype("timedelta64[s]")
_FIRST_ENDS = "NAA", "Dublin, Ireland"


class SignalTool(QDialog):
    """A window for one transmitter at one receiver."""

    def __init__(self, dialogs: FileDialogs, exporter: Exporter, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Signal")
        self.setAcceptDrops(True)
        resize_within_screen(self, parent.width(), parent.height())
        self._dialogs, self.worker = dialogs, Worker(self)
        self._path_of: dict[Source, TypedPath] = {}  # as the form last stood for each source of flares
        self._quick_key: object = None  # the key of the day whose curve is on show without its band of nights
        self.form, self.map = SignalForm(self.ask), PathMap()
        self.opened = OpenRecording(self.form, self.worker, self._take_recording, self._refuse_recording)
        self.form.show_transmitter(_FIRST_ENDS[0])
        self.form.receiver.setText(_FIRST_ENDS[1])
        self.map.transmitter_picked.connect(self._pick)
        self.map.moved.connect(self._move_an_end)
        self.map.dropped.connect(self.ask)
        self._problem = plain_label(wrap=True)
        self._problem.setStyleSheet("color: #d32f2f")
        self._problem.hide()
        self._save_csv = partial(exporter.save_csv, failed=self._show_problem)
        self._add_pages(lambda sheet: exporter.save_sheet(sheet, self._show_problem))
        hint = plain_label("Click a triangle for a transmitter. Drag the blue dot to move the receiver.", wrap=True)
        mute(hint)
        side = QWidget()
        usual_px = min(46 * self.fontMetrics().horizontalAdvance("0"), self.width() // 3)
        side.setFixedWidth(max(usual_px, self.form.minimumSizeHint().width()))
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.form, self.map, hint):
            column.addWidget(widget)
        column.addStretch()
        column.addWidget(Activity(self.worker))
        layout = QHBoxLayout(self)
        layout.addWidget(side)
        answers = QVBoxLayout()
        answers.addWidget(self._problem)
        answers.addWidget(self.pages, 1)
        layout.addLayout(answers, 1)

    def _add_pages(self, export: Callable[[PlotSheet], None]) -> None:
        self.time = ClockBox(12 * 60)
        self.time.setToolTip(plain_tip("The time of day, in UTC"))
        self.time.valueChanged.connect(self.ask)
        self.time.setObjectName("time of day")
        self.time.setAccessibleName("time of day")
        opener = button("Open a recording…", NO_RECORDING, self.choose_recording)
        how = plain_label("Double-click a row for its day")
        mute(how)
        page = partial(SheetPage, self.worker, export, self.ask)
        segments = button("Segments…", _SEGMENTS_TIP, self._save_segments)
        self.day, self.along, self.year, self.heard = page(), page(self.time, segments), page(), page(how)
        self.recorded = page(self.opened.channel, self.opened.unit, opener)
        self.flares = FlarePage(self.worker, export, self._save_csv, self.ask, self.choose_flares, self._restore_path)
        self.pages = QTabWidget(documentMode=True)
        titles = "Through the &day", "&Along the path", "Through the &year", "&Best heard", "&Recording", "&Flares"
        self._pages: tuple[AnswerPage, ...] = self.day, self.along, self.year, self.heard, self.recorded, self.flares
        for each, title in zip(self._pages, titles, strict=True):
            self.pages.addTab(each, title)
        self.pages.currentChanged.connect(self.ask)
        self.pages.currentChanged.connect(lambda _: self._show_problem(""))
        self.heard.table.cellActivated.connect(self._pick_ranked)

    @property
    def page(self) -> AnswerPage:
        return self._pages[self.pages.currentIndex()]

    @property
    def _moment_utc(self) -> np.datetime64:
        return self.form.date.day_utc + np.timedelta64(round(self.time.value()), "m")

    def _show_problem(self, text: str) -> None:
        self._problem.setText(text)
        self._problem.setVisible(bool(text))

    def _pick(self, call: str) -> None:
        self.form.show_transmitter(call)
        self.ask()

    def _pick_ranked(self, row: int) -> None:
        self.form.show_transmitter(self.heard.table.table.rows[row][0])
        self.pages.setCurrentWidget(self.day)

    def _move_an_end(self, is_receiver: bool, lat_deg: float, lon_deg: float) -> None:
        text = coordinates_name(round(lat_deg, 2), round(wrapped_deg(lon_deg), 2))
        (self.form.receiver.setText if is_receiver else self.form.show_transmitter)(text)
        self.ask()

    def _day_question(self, links: list[Link]) -> tuple[object, Work]:
        """Return the key and the task for the day's page.

        The curve is asked for alone first. Its band of nights takes four times as long, and is asked for afterwards.
        """
        key = links, self.form.date.day_utc
        if self.day.key == (key, False) and not self.day.is_busy:
            self._quick_key = key
        with_nights = self.form.nights.isChecked() and self._quick_key == key and not self.map.is_dragging
        return (key, with_nights), partial(
            sheets.through_time, links, self.form.date.day_utc + _DAY_STEPS, with_nights, False
        )

    def _restore_path(self, source: Source) -> None:
        if source in self._path_of:
            self.form.show_path(self._path_of[source])

    def _flare_question(self) -> tuple[object, Work]:
        if self.flares.source.value == "recording":
            return self.flares.recording_question(*self.opened.on_path())
        if self.flares.source.value == "table":
            if not (self.form.transmitter_text and self.form.receiver.text().strip()):
                raise InputError("Give the transmitter and the receiver that this table's changes were measured on.")
            return self.flares.table_question(self.form.links()[0])
        return self.flares.typed_question(self.form.links()[0], self.form.date.day_utc)

    def _question(self) -> tuple[object, Work]:
        """Return a key that identifies the current page's question, and the task that makes its sheet."""
        page, day_utc = self.page, self.form.date.day_utc
        if page is self.flares or (page is self.recorded and self.flares.source.value == "recording"):
            self._path_of[self.flares.source.value] = self.form.typed_path
        if page is self.recorded:
            key, link, screen = self.opened.on_path()
            return key, partial(sheets.beside_recording, screen, link)
        if page is self.flares:
            return self._flare_question()
        if page is self.heard:
            asked = self.form.receiver_site(), day_utc, self.form.first.scenario() or Scenario()
            return asked, partial(sheets.heard_at, *asked)
        links = self.form.links()
        if page is self.along:
            return (links, self._moment_utc), partial(sheets.along_path, links, self._moment_utc)
        if page is self.year:
            year = int(year_of(day_utc))
            return (links, year), partial(sheets.through_time, links, year_steps(year), False, True)
        return self._day_question(links)

    def ask(self) -> None:
        """Bring the map and the page on show up to date with the form."""
        if not self.isVisible():
            return
        try:
            self.map.show_link(
                self.form.links()[0], sun_direction_at(np.array(self._moment_utc)) if self.page is self.along else None
            )
        except InputError:  # the page says so, if it matters there
            self.map.show_link(None)
        for other in (each for each in self._pages if each is not self.page):
            other.drop()
        self.form.offer(second=self.page in (self.day, self.along, self.year), nights=self.page is self.day)
        if self.map.is_dragging and self.page.is_busy and self.page.key != (self._quick_key, True):
            return  # each curve is finished before the next is begun, or a steady drag would show none
        try:
            self.page.want(*self._question())
        except InputError as error:
            self.page.say(str(error))

    def _save_segments(self) -> None:
        try:
            link, moment_utc = self.form.links()[0], self._moment_utc
        except InputError:  # the page says why
            return
        self._save_csv(f"{link_title(link)} segments", partial(sheets.segments_along, link, moment_utc))

    def choose_recording(self) -> None:
        self.open_file(self._dialogs.to_open("Open a recording", f"Recordings {_PATTERNS}"))

    def choose_flares(self) -> None:
        self.open_file(
            self._dialogs.to_open("Open a recording or a table of flares", f"Recordings and tables {_PATTERNS}")
        )

    def open_file(self, path: Path | None) -> None:
        """Open a table of flares or a recording, whichever a file is."""
        if not path:
            return
        self._show_problem("")

        def use(table: FlareTable | None) -> None:
            if table:
                self._take_flare_table(table)
                return
            if self.page is not self.flares:
                self.pages.setCurrentWidget(self.recorded)
            self.opened.open(path)

        def read(_: Progress) -> FlareTable | None:
            return read_flare_table(path) if is_flare_table(path) else None

        self.worker.submit(Job("read", f"Reading {path.name}", read, use, self._show_problem))

    def _take_flare_table(self, table: FlareTable) -> None:
        """Show a table of flares. The tool's opening path is cleared, so that it is not taken for the table's."""
        is_opening_path = (self.form.transmitter_text, self.form.receiver.text()) == _FIRST_ENDS
        if table.commonest_call or is_opening_path:
            self.form.show_transmitter(table.commonest_call)
        if self.form.receiver.text() in (_FIRST_ENDS[1], self.opened.own_receiver):
            self.form.receiver.clear()
            self.form.receiver.setFocus()
        self.flares.flare_table = table
        self.flares.use("table", table.path.name)
        self.pages.setCurrentWidget(self.flares)
        self.ask()

    def _take_recording(self, new_name: str | None) -> None:
        self._show_problem("")
        if new_name:
            self.flares.use("recording", new_name)
        self.ask()

    def _refuse_recording(self, why: str) -> None:
        has_another_answer = self.opened.recording or self.page is not self.recorded
        (self._show_problem if has_another_answer else self.recorded.say)(why)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.ask()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.page.drop()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        for path in dropped_paths(event, most=1):
            self.open_file(path)
