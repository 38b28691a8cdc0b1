"""Opening the tools, each of which has one window."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QDialog, QWidget

from pace_app.analysis.signal.link import coordinates_name
from pace_app.gui.background.worker import Worker
from pace_app.gui.files.dialogs import FileDialogs
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.tools.airway import AirwayTool
from pace_app.gui.tools.logs.tool import LogTool
from pace_app.gui.tools.manual import Manual
from pace_app.gui.tools.planning.tool import PlanningTool
from pace_app.gui.tools.renewal import RenewalTool
from pace_app.gui.tools.signal.tool import SignalTool

Tool = TypeVar("Tool", bound=QDialog)


class Tools:
    """The opener of the tool windows. It makes each when it is first wanted, and brings it to the front after that."""

    def __init__(
        self, workspace: Workspace, worker: Worker, dialogs: FileDialogs, exporter: Exporter, parent: QWidget
    ) -> None:
        self._workspace, self._worker = workspace, worker
        self._dialogs, self._exporter, self._parent = dialogs, exporter, parent

    def _show(self, kind: type[Tool], make: Callable[[], Tool]) -> Tool:
        tool = self._parent.findChild(kind) or make()
        tool.show()
        tool.raise_()
        return tool

    def show_airway_tool(self) -> AirwayTool:
        return self._show(AirwayTool, lambda: AirwayTool(self._worker, self._exporter.save_sheet, self._parent))

    def show_planning_tool(self) -> PlanningTool:
        return self._show(
            PlanningTool, lambda: PlanningTool(self._workspace, self._worker, self._exporter, self._parent)
        )

    def show_closures(self) -> None:
        self.show_planning_tool().show_closures()

    def show_log_tool(self) -> LogTool:
        return self._show(LogTool, lambda: LogTool(self._dialogs, self._exporter, self._parent))

    def show_signal_tool(self) -> SignalTool:
        """Show the Signal tool and return it. When it first opens, any pin on the maps becomes its receiver."""

        def make() -> SignalTool:
            tool = SignalTool(self._dialogs, self._exporter, self._parent)
            if pin := self._workspace.view.pin:
                tool.form.receiver.setText(coordinates_name(pin.lat, pin.lon))
            return tool

        return self._show(SignalTool, make)

    def show_renewal_tool(self) -> RenewalTool:
        return self._show(RenewalTool, lambda: RenewalTool(self._exporter.save_sheet, self._parent))

    def show_manual(self) -> Manual:
        return self._show(Manual, lambda: Manual(self._parent))
