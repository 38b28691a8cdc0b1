"""The user's data files: options, weights, routes, coverage, ground maps, phase errors, outages and almanacs."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from pace_app.base.arrays import Floats
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.file_notices import FileNotices, notices_text
from pace_app.gui.files.option_tables import open_option_table
from pace_app.gui.files.tracks import TrackFiles
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.mapfiles.read import SUFFIXES as MAP_SUFFIXES
from pace_app.models.gps.almanac import read_almanac
from pace_app.scenario.weights import (
    cell_weights,
    file_notices,
    has_other_way,
    is_region_file,
    write_other_way,
    write_weights,
)
from pace_app.systems.omega.coverage_source import coverage_for, monitors_for
from pace_app.vlf.ground_file import read_ground_map

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
TABLE_PATTERNS = " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)
_MAP_PATTERNS = " ".join(f"*{suffix}" for suffix in MAP_SUFFIXES)


def _read_weights(path: Path) -> tuple[Path | Floats, tuple[str, ...], bool]:
    """Return a region's path or a table's weights, the notices on it, and whether it could go the other way round."""
    return path if is_region_file(path) else cell_weights(path), file_notices(path), has_other_way(path)


class TableFiles:
    """The commands that read a user's file in the worker and put it into the study. Given no path, they ask for one."""

    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs) -> None:
        self._workspace, self._worker, self._dialogs = workspace, worker, dialogs
        self._region_notices = FileNotices(workspace)
        self._tracks = TrackFiles(workspace, worker, dialogs)

    def import_weights(self, path: Path | None = None) -> None:
        """Use a table of weights, or a region's polygons.

        A region is kept as a path, since weights would lose its outline.
        """
        kinds = f"Tables and regions ({TABLE_PATTERNS} *.geojson *.json *.kml *.kmz)"
        if path := path or self._dialogs.to_open("Import weights", kinds):
            done = partial(self._take_weights, path, self._workspace.selected_keys)
            self._worker.submit(
                Job("weights", f"Reading {path.name}", lambda _: _read_weights(path), done, self._workspace.tell)
            )

    def _take_weights(
        self, path: Path, options: Sequence[int], read: tuple[Path | Floats, tuple[str, ...], bool]
    ) -> None:
        workspace, (weights, notices, can_be_turned) = self._workspace, read
        workspace.edit_options(lambda: {option: {"weights": weights} for option in options})

        def is_in_use() -> bool:
            return any(scenario.weights == path.absolute() for scenario in workspace.study.scenarios)

        offer = Offer(notices_text(path, notices))
        if can_be_turned:
            offer = offer._replace(action="The other way…", accept=partial(self._take_other_way, path))
        self._region_notices.show(offer if notices and is_in_use() else None, is_in_use)

    def _take_other_way(self, region: Path) -> None:
        """Save a copy of a region's file whose long edges go the other way round the globe, and use that."""
        title = "Save the region, taken the other way round"
        if not (path := self._dialogs.to_save(title, f"{region.stem} other way", "GeoJSON", ".geojson")):
            self._region_notices.show_again()
            return
        try:
            write_other_way(region, path)
        except InputError as error:
            self._workspace.tell(str(error))
            return
        self.import_weights(path)

    def use_track(self, path: Path | None = None) -> None:
        """Read a track file, and make it the study's route."""
        kinds = f"Routes ({_MAP_PATTERNS} {TABLE_PATTERNS})"
        if path := path or self._dialogs.to_open("Open a route", kinds):
            self._tracks.open(path)

    def use_options(self, path: Path | None = None) -> None:
        if path := path or self._dialogs.to_open("Open a table of options", f"Tables ({TABLE_PATTERNS})"):
            open_option_table(self._workspace, self._worker, path)

    def export_weights(self) -> None:
        if path := self._dialogs.to_save("Export weights", "weights", "Tables", ".csv"):
            try:
                write_weights(cell_weights(self._workspace.scenario.weights), path)
                self._workspace.announce(f"Saved {path}")
            except InputError as error:
                self._workspace.tell(str(error))

    def use_coverage(self, path: Path | None = None) -> None:
        if path := path or self._dialogs.to_open("Use a coverage file", f"Coverage ({TABLE_PATTERNS} *.npz)"):
            scenario = self._workspace.scenario.with_settings({"coverage": path})
            self._apply("coverage", path, lambda progress: coverage_for(scenario, progress) and path)

    def use_phase_errors(self, path: Path | None = None) -> None:
        if path := path or self._dialogs.to_open("Use measured phase errors", f"Tables ({TABLE_PATTERNS})"):
            scenario = self._workspace.scenario.with_settings({"accuracy.phase_errors": path})
            self._apply("accuracy.phase_errors", path, lambda _: monitors_for(scenario) and path)

    def use_outages(self, path: Path) -> None:
        scenario = self._workspace.scenario
        self._apply("outages", path, lambda _: scenario.with_settings({"outages": path}) and path)

    def use_ground(self, path: Path | None = None) -> None:
        if path := path or self._dialogs.to_open("Use a ground map", f"Tables ({TABLE_PATTERNS})"):
            self._apply("ground", path, lambda _: read_ground_map(path) and path)

    def use_almanac(self, path: Path | None = None) -> None:
        if path := path or self._dialogs.to_open("Use an almanac", "YUMA and SEM almanacs (*.alm *.al3 *.sem *.txt)"):
            also = {"system": "gps", "gps.satellites_off": None}  # the satellites have other names now
            self._apply("gps.almanac", path, lambda _: read_almanac(path) and path, also)

    def drop_almanac(self) -> None:
        """Go back to the nominal constellation in the panes being edited, with every satellite on."""
        nominal = {"gps.almanac": None, "gps.satellites_off": None}
        self._workspace.edit_system(self._workspace.system, lambda scenario: nominal if scenario.gps.almanac else {})

    def drop_phase_errors(self) -> None:
        self._workspace.edit_selected(lambda scenario: {"accuracy.phase_errors": None} if scenario.accuracy else {})

    def _apply(
        self, key: str, path: Path, read: Callable[[Progress], object], also: Mapping[str, object] | None = None
    ) -> None:
        """Run `read` in the worker, and set `key` to its value in the options that were selected at the call.

        `also` holds other settings to change in the same step. If `read` fails, nothing changes.
        """
        workspace = self._workspace
        options = workspace.selected_keys

        def done(value: object) -> None:
            workspace.edit_options(lambda: {option: {key: value, **(also or {})} for option in options})

        self._worker.submit(Job(key, f"Reading {path.name}", read, done, workspace.tell))
