"""Taking the study's route from a file, and picking one of the file's vessels."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QVBoxLayout, QWidget

from pace_app.base.words import capitalised, sentences
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.maps.actions import take_route
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.labels import plain_label
from pace_app.mapfiles.track import Choice, SeveralVesselsError
from pace_app.scenario.track_file import Track, read_track
from pace_app.study.marks import saved_waypoints

_MOST_NOTICES = 6
_LONGEST_UNSEARCHED_LIST = 10


class VesselDialog(QDialog):
    """The dialog that lists a file's vessels or lines, and calls `pick` with the name of the one that is chosen."""

    def __init__(self, parent: QWidget, path: Path, choices: Sequence[Choice], pick: Callable[[str], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Pick a vessel or a track")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.list, search = QListWidget(), QLineEdit(placeholderText="Find by name or number")
        self.list.setAccessibleName("Vessels and tracks")
        self.list.addItems([choice.title for choice in choices])
        self.list.setCurrentRow(0)
        self.list.itemDoubleClicked.connect(self.accept)
        search.textChanged.connect(self._show_only)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: pick(choices[self.list.currentRow()].name))
        question = plain_label(f"{path.name} holds {len(choices):,} vessels or tracks. Which is the route?", wrap=True)
        column = QVBoxLayout(self)
        for widget in (question, search, self.list, buttons):
            column.addWidget(widget)
        search.setVisible(len(choices) > _LONGEST_UNSEARCHED_LIST)
        self.resize(60 * self.fontMetrics().averageCharWidth(), self.sizeHint().height())

    def _show_only(self, text: str) -> None:
        shown = []
        for row in range(self.list.count()):
            is_shown = text.strip().casefold() in self.list.item(row).text().casefold()
            self.list.setRowHidden(row, not is_shown)
            if is_shown:
                shown.append(row)
        self.list.setCurrentRow(shown[0] if shown else -1)
        self._ok.setEnabled(bool(shown))


def _read(path: Path, vessel: str | None) -> Track | SeveralVesselsError:
    try:
        return read_track(path, vessel)
    except SeveralVesselsError as error:
        return error


class TrackFiles:
    """The opener of routes' files. What it has to say of one stays above the maps, until the route is another."""

    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs) -> None:
        self._workspace, self._worker, self._dialogs = workspace, worker, dialogs
        self._offer: Offer | None = None
        self._waypoints: object = None  # of the route that the offer is about
        workspace.history_changed.connect(self._drop_stale_offer)

    def open(self, path: Path, vessel: str | None = None) -> None:
        """Read a file in the worker, and make it the study's route. If it has several vessels, ask for one."""
        job = Job(
            slot="route",
            title=f"Reading {path.name}",
            work=lambda _: _read(path, vessel),
            done=partial(self._take, path),
            failed=self._workspace.tell,
        )
        self._worker.submit(job)

    def _ask(self, path: Path, choices: Sequence[Choice]) -> None:
        VesselDialog(self._dialogs.opener(), path, choices, partial(self.open, path)).open()

    def _take(self, path: Path, track: Track | SeveralVesselsError) -> None:
        if isinstance(track, SeveralVesselsError):
            self._ask(path, track.choices)
            return
        waypoints, notices = saved_waypoints(track.route), list(track.notices)
        if len(notices) > _MOST_NOTICES:
            notices[_MOST_NOTICES:] = [
                f"The command pace route --track lists {len(notices) - _MOST_NOTICES:,} more notices."
            ]
        if len(waypoints) < len(track.route.waypoints):
            notices.append(
                f"A study keeps {len(waypoints):,} equally spaced points of its {len(track.route.waypoints):,}."
            )
        self._withdraw_offer()
        take_route(self._workspace, waypoints, ())
        if notices:
            # Each notice starts with the file's name, which need be said only once here.
            prefix = f"{path.name}: "
            text = prefix + sentences(*(capitalised(each.removeprefix(prefix)) for each in notices))
            offer = Offer(text, "Pick one…", partial(self._ask, path, track.choices)) if track.choices else Offer(text)
            self._offer, self._waypoints = offer, waypoints
            self._workspace.make_offer(offer)

    def _withdraw_offer(self) -> None:
        if self._offer and self._workspace.offer is self._offer:
            self._workspace.make_offer(None)
        self._offer = None

    def _drop_stale_offer(self) -> None:
        route = self._workspace.view.route
        if not route or route.waypoints != self._waypoints:
            self._withdraw_offer()
