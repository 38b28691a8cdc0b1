"""Opening and saving. A file replaces what is on screen only once it has been read and has given an answer."""

from collections.abc import Callable
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.gui.file_dialogs import FileDialogs
from pace_app.gui.worker import Job, Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.evaluation import evaluate
from pace_app.study.scenario import Scenario
from pace_app.study.scenario_file import load_scenario, save_scenario
from pace_app.study.settings import blaming


class Documents:
    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs) -> None:
        self._workspace, self._worker, self._dialogs = workspace, worker, dialogs

    def open(self) -> None:
        if path := self._dialogs.to_open(f"Open a scenario in {self._workspace.view.editing}", "Scenarios (*.toml)"):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        workspace, pane = self._workspace, self._workspace.editing

        def read(progress: Progress) -> Scenario:
            with blaming(path):
                return evaluate(load_scenario(path), progress=progress).scenario

        self._worker.submit(Job("open", f"Opening {path.name}", read, lambda s: workspace.put(pane, s), workspace.tell))

    def save_scenario(self) -> None:
        scenario = self._workspace.scenario
        title = f"Save scenario {self._workspace.view.editing}"
        if path := self._dialogs.to_save(title, scenario.name, "Scenarios", ".toml"):
            self._write(lambda: save_scenario(scenario, path))

    def _write(self, write: Callable[[], None]) -> bool:
        try:
            write()
        except InputError as error:
            self._workspace.tell(str(error))
            return False
        return True
