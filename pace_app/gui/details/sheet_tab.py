"""What the tabs that show a plot share."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from pace_app.gui.details.tab import SideWork, Tab
from pace_app.gui.plot_view import PlotView
from pace_app.gui.widgets import button, plain_label
from pace_app.gui.worker import Worker
from pace_app.gui.workspace import Workspace
from pace_app.study.plot import PlotSheet
from pace_app.study.result import Result


class SheetTab(Tab):
    """A plot that the worker computes, beside its words and an export button."""

    def __init__(self, workspace: Workspace, worker: Worker, title: str, export: Callable[[PlotSheet], None]) -> None:
        super().__init__(workspace)
        self._work = SideWork(worker, title, self._show)
        self._sheet: PlotSheet | None = None
        self.view, self._words = PlotView(legend="beside"), plain_label(wrap=True)
        self._export = button(
            "Export this plot…", "As PNG, SVG, PDF or CSV", lambda: export(self._sheet) if self._sheet else None
        )
        self.side = side = QVBoxLayout()
        side.addWidget(self._words)
        side.addStretch()
        side.addWidget(self._export)
        self._words.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 32)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(3, 2, 3, 2)
        self.row.addWidget(self.view, 2)
        self.row.addLayout(side)
        workspace.scenarios_changed.connect(self._work.drop)

    def _results(self) -> list[Result]:
        """Both, or none while either is out of date."""
        comparison = self.workspace.comparison
        return [comparison.a, comparison.b] if comparison and self.workspace.is_settled else []

    def _show_sheet(self, sheet: PlotSheet | None) -> None:
        self._sheet = sheet if self.workspace.is_settled else None
        self._export.setEnabled(self._sheet is not None)
        self._words.setText(
            "\n".join(self._sheet.lines) if self._sheet else self._work.failure or "Out of date. Computing…"
        )
        if self._sheet:
            self.view.show_plot(self._sheet.plots[-1])

    def _show(self) -> None:
        raise NotImplementedError
