"""Files dropped on the window. A file's kind is recognised by its content, or failing that by its suffix."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtGui import QDragEnterEvent, QDropEvent

from pace_app.analysis.flares.table import is_flare_table
from pace_app.base.errors import InputError
from pace_app.base.troubles import LOGGER
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.documents import Documents
from pace_app.gui.files.tables import TABLE_SUFFIXES, TableFiles
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.logs.read import is_log, read_log
from pace_app.mapfiles.point_table import is_point_table
from pace_app.mapfiles.read import SUFFIXES as MAP_SUFFIXES
from pace_app.mapfiles.read import kinds_in
from pace_app.models.gps.almanac import is_almanac
from pace_app.recordings.read import is_recording
from pace_app.scenario.track_file import is_track, is_under_way
from pace_app.scenario.transmitters.outage_table import is_outage_table
from pace_app.study.option_table import is_option_table
from pace_app.tables.read import has_columns

_LOG_SUFFIXES = (".nmea", ".log", ".pos", ".gpx", ".gz")
# Not tested for being recordings, because a name inside such a file might be mistaken for a table's headings.
_NEVER_RECORDINGS = (".toml", ".pace", *MAP_SUFFIXES)
_ROUTE_SUFFIXES = tuple(suffix for suffix in MAP_SUFFIXES if suffix not in _LOG_SUFFIXES)
_ALMANAC_SUFFIXES = (".alm", ".al3", ".sem")


def accept_files(event: QDragEnterEvent) -> None:
    """Accept a drag if it carries a local file."""
    if any(url.isLocalFile() for url in event.mimeData().urls()):
        event.acceptProposedAction()


def _local_paths(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]


def dropped_scenarios(event: QDropEvent) -> list[Path]:
    """Return the files of a drop if they are all scenarios, and more than the panes can take; or else none."""
    paths = _local_paths(event)
    return paths if len(paths) > 2 and all(path.suffix.lower() == ".toml" for path in paths) else []


def dropped_paths(event: QDropEvent, most: int = 2) -> list[Path]:
    """Accept a drop, and return its first few local files. A warning names any that are left over."""
    event.acceptProposedAction()
    paths = _local_paths(event)
    if left := paths[most:]:
        names = left[0].name if len(left) == 1 else f"{left[0].name} and {len(left) - 1} more"
        LOGGER.warning("Not opened: %s. Drop at most %d at a time here.", names, most)
    return paths[:most]


def _opens_as_a_log(path: Path) -> bool:
    with suppress(InputError):
        read_log(path)
        return True
    return False


class Dropper:
    """The dispatcher that sends each dropped file to the part of the window that opens its kind."""

    def __init__(
        self,
        workspace: Workspace,
        worker: Worker,
        documents: Documents,
        tables: TableFiles,
        open_log: Callable[[Path, int | None], None],
        open_signal_file: Callable[[Path], None],
    ) -> None:
        self._workspace, self._worker = workspace, worker
        self._documents, self._tables, self._open_log = documents, tables, open_log
        self._open_signal_file = open_signal_file

    def _table_opener(self, path: Path) -> Callable[[Path], None]:
        """Return the function that opens a table, chosen by its header. An unrecognised table is opened as coverage."""
        if has_columns(path, "cell", "weight"):
            return self._tables.import_weights
        if has_columns(path, "south", "conductivity_s_m"):
            return self._tables.use_ground
        if has_columns(path, "bias_cec"):
            return self._tables.use_phase_errors
        if is_outage_table(path):
            return self._tables.use_outages
        if is_point_table(path) and not has_columns(path, "cell", "hour"):
            return self._tables.use_track
        return self._tables.use_coverage

    def _open_timed_track(self, path: Path, pane: int | None) -> None:
        """Open a file as a receiver's log, and offer to use it as the route, since it is a track too."""
        self._open_log(path, pane)
        text = f"{path.name} is open as a receiver's log."
        self._workspace.make_offer(Offer(text, "Use it as the route", partial(self._tables.use_track, path)))

    def open(self, path: Path, pane: int | None = None, is_route_wanted: bool = False) -> None:
        """Open a dropped file. `pane` is where a scenario or a log should go, if that is known."""

        def choose(_: Progress) -> Callable[[], None]:
            suffix = path.suffix.lower()
            if suffix in TABLE_SUFFIXES and is_flare_table(path):
                return partial(self._open_signal_file, path)
            if is_option_table(path):
                return partial(self._tables.use_options, path)
            if is_almanac(path) or suffix in _ALMANAC_SUFFIXES:
                return partial(self._tables.use_almanac, path)
            if suffix == ".mat" or (suffix not in _NEVER_RECORDINGS and is_recording(path)):
                return partial(self._open_signal_file, path)
            kinds = kinds_in(path)
            if "polygon" in kinds and not (is_route_wanted and is_track(path)):
                return partial(self._tables.import_weights, path)
            if is_log(path) and is_track(path):
                if is_route_wanted or is_under_way(path) or not _opens_as_a_log(path):
                    return partial(self._tables.use_track, path)
                return partial(self._open_timed_track, path, pane)
            if suffix in _ROUTE_SUFFIXES or (kinds and is_track(path)):
                return partial(self._tables.use_track, path)
            if is_log(path) or suffix in _LOG_SUFFIXES:
                return partial(self._open_log, path, pane)
            if suffix in (*TABLE_SUFFIXES, ".npz"):
                return partial(self._table_opener(path), path)
            return partial(self._documents.open_path, path, pane)

        self._worker.submit(Job(path, f"Reading {path.name}", choose, lambda use: use(), self._workspace.tell))
