"""The top bar: the system, region, times and grid; the link of A and B; the map tools; the search; and Export."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QWidget

from pace_app.gui.question.grid import GridChoice
from pace_app.gui.question.search import SearchBox
from pace_app.gui.question.tools import tool_buttons
from pace_app.gui.question.when import WhenButton
from pace_app.gui.question.where import WhereChoice
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import emphasise, plain_label, plain_tip
from pace_app.systems.layer_names import has_layer
from pace_app.systems.registry import every_system, system_of
from pace_app.systems.system import Topic

_SYSTEM_TIP = "Omega's chance of a fix, or the chance of a precision approach with GPS (LPV200). Default: Omega."
_LINKED_TIP = "A and B share the system, region, times and grid. Click to let them differ, as for January against July."
_UNLINKED_TIP = "These controls change only the option being edited. Click to give both its question."


class QuestionBar(QWidget):
    """The top bar's controls. Those for the question edit both panes, unless A and B are unlinked."""

    def __init__(self, workspace: Workspace, open_region: Callable[[], None], first: QWidget, last: QWidget) -> None:
        """Build the bar, with the widget `first` at its left end and `last` at its right."""
        super().__init__()
        self._workspace = workspace
        titles = {name: system.title for name, system in every_system().items()}
        self._system = Choice(titles, self._choose_system, _SYSTEM_TIP)
        self._system.setObjectName("system")
        self._system.setAccessibleName("System")
        self.when, self.search = WhenButton(workspace), SearchBox(workspace)
        where, grid = WhereChoice(workspace, open_region, self.search.ask_for_region), GridChoice(workspace)
        where.shrink_to(11)
        grid.shrink_to(7)
        self.search.setMaximumWidth(45 * self.fontMetrics().horizontalAdvance("0"))
        self._when_label, self._only = plain_label("When"), plain_label()
        emphasise(self._only)
        self._link = IconButton("linked", "Link A and B", "", lambda: workspace.link(not workspace.is_linked), True)
        self._link.setObjectName("link")
        line = QHBoxLayout(self)
        line.setContentsMargins(3, 2, 4, 2)
        line.setSpacing(4)
        question = self._system, plain_label("Where"), where, self._when_label, self.when, plain_label("Grid"), grid
        for widget in (first, *question, self._link, self._only):
            line.addWidget(widget)
        line.addStretch()
        line.addWidget(tool_buttons(workspace))
        line.addWidget(self.search)
        line.addWidget(last)
        for event in (workspace.history_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _choose_system(self, system: str) -> None:
        """Switch the system. A pane whose layer the new system lacks shows the availability instead."""
        workspace = self._workspace
        workspace.edit({"system": system})
        panes = zip(("layer_a", "layer_b"), workspace.scenarios, workspace.view.layers, strict=True)
        workspace.change_view(**{key: "availability" for key, s, layer in panes if not has_layer(system_of(s), layer)})

    def _show(self) -> None:
        workspace, is_linked = self._workspace, self._workspace.is_linked
        self._system.show_value(workspace.scenario.system)
        for widget in (self._when_label, self.when):
            widget.setVisible(Topic.TIMES in workspace.system.topics)
        self._only.setText(f"{workspace.view.editing} only")
        self._only.setVisible(not (is_linked or workspace.view.edit_both))
        self._link.setChecked(is_linked)
        if self._link.toolTip() != (tip := plain_tip(_LINKED_TIP if is_linked else _UNLINKED_TIP)):
            self._link.show_icon("linked" if is_linked else "unlinked")
            self._link.setToolTip(tip)
