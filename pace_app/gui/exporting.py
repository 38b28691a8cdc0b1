"""Exporting from the window. Pictures are drawn in the worker, from results and never from widgets."""

from pathlib import Path

from pace_app.base.work import Progress
from pace_app.gui.file_dialogs import FileDialogs
from pace_app.gui.worker import Job, Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.evaluation import evaluate


class Exporter:
    def __init__(self, workspace: Workspace, worker: Worker, dialogs: FileDialogs) -> None:
        self._workspace, self._worker, self._dialogs = workspace, worker, dialogs

    def ask(self, panes: tuple[int, ...]) -> None:
        name = " vs ".join(self._workspace.scenarios[pane].name for pane in panes)
        if path := self._dialogs.to_save("Export", name, "PNG pictures", ".png"):
            self.export(panes, path)

    def export(self, panes: tuple[int, ...], path: Path) -> None:
        scenarios, view = self._workspace.scenarios, self._workspace.view

        def draw(progress: Progress) -> None:
            from pace_app.figures.export import export_maps

            export_maps([evaluate(scenarios[pane], progress=progress) for pane in panes], path, view)

        job = Job(path, f"Exporting {path.name}", draw, lambda _: None, self._workspace.tell, finish_at_exit=True)
        self._worker.submit(job)
