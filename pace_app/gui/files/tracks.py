"""Taking the study's route from a file, and picking one of the file's vessels."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QVBoxLayout, QWidget

from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.file_notices import FileNotices, notices_text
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
        self._choices = sorted(choices, key=lambda choice: choice.title.casefold())
        self.list, search = QListWidget(), QLineEdit(placeholderText="Find by name or number")
        self.list.setAccessibleName("Vessels and tracks")
        self.list.addItems([choice.title for choice in self._choices])
        self.list.itemDoubleClicked.connect(self.accept)
        search.textChanged.connect(self._show_only)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: pick(self._choices[self.list.currentRow()].name))
        question = plain_label(f"{path.name} holds {len(choices):,} vessels or tracks. Which is the route?", wrap=True)
        column = QVBoxLayout(self)
        for widget in (question, search, self.list, buttons):
            column.addWidget(widget)
        search.setVisible(len(choices) > _LONGEST_UNSEARCHED_LIST)
        width_px = self.list.sizeHintForColumn(0) + 8 * self.fontMetrics().averageCharWidth()
        self.resize(min(max(width_px, self.sizeHint().width()), parent.width()), self.sizeHint().height())

    def select(self, name: str | None) -> None:
        """Highlight the choice that has a name, or else the first."""
        self.list.setCurrentRow(next((row for row, each in enumerate(self._choices) if each.name == name), 0))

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
    """The opener of routes' files."""

    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs) -> None:
        self._workspace, self._worker, self._dialogs = workspace, worker, dialogs
        self._notices = FileNotices(workspace)

    def open(self, path: Path, vessel: str | None = None) -> None:
        """Read a file in the worker, and make it the study's route. If it has several vessels, ask for one."""
        job = Job(
            slot="route",
            title=f"Reading {path.name}",
            work=lambda _: _read(path, vessel),
            done=partial(self._take, path, vessel),
            failed=self._workspace.tell,
        )
        self._worker.submit(job)

    def _ask(self, path: Path, choices: Sequence[Choice], current: str | None) -> None:
        dialog = VesselDialog(self._dialogs.opener(), path, choices, partial(self.open, path))
        dialog.select(current)
        dialog.rejected.connect(self._notices.show_again)
        dialog.open()

    def _take(self, path: Path, vessel: str | None, track: Track | SeveralVesselsError) -> None:
        if isinstance(track, SeveralVesselsError):
            self._ask(path, track.choices, vessel)
            return
        workspace, waypoints, notices = self._workspace, saved_waypoints(track.route), list(track.notices)
        if len(notices) > _MOST_NOTICES:
            notices[_MOST_NOTICES:] = [f"The command pace route --track gives {len(notices) - _MOST_NOTICES:,} more."]
        if len(waypoints) < (count := len(track.route.waypoints)):
            notices.append(f"A study keeps {len(waypoints):,} equally spaced points of its {count:,}.")
        take_route(workspace, waypoints, ())
        offer = Offer(notices_text(path, notices))
        if track.choices:
            offer = offer._replace(action="Pick one…", accept=partial(self._ask, path, track.choices, vessel))
        self._notices.show(
            offer if notices else None,
            lambda: workspace.view.route is not None and workspace.view.route.waypoints == waypoints,
        )
