"""The top bar: the system, region, times, grid and requirement; their link; the map tools; the search; and Export."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QHBoxLayout, QWidget

from pace_app.base.words import joined_by_and
from pace_app.gui.question.grid import GridChoice
from pace_app.gui.question.need import NeedButton
from pace_app.gui.question.search import SearchBox
from pace_app.gui.question.tools import tool_buttons
from pace_app.gui.question.when import WhenButton
from pace_app.gui.question.where import WhereChoice
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.inputs import Choice
from pace_app.gui.widgets.labels import emphasise, plain_label, plain_tip
from pace_app.systems.layer_names import has_layer
from pace_app.systems.registry import every_system, measure_of, system_of
from pace_app.systems.system import Topic

_SPACING_PX = 4
_SYSTEM_TIP = "Choose the system here, and any network under Stations in the sidebar."
_LINKED_TIP = (
    "The options share the system, region, times and grid. Click to let them differ, as for January against July."
)
_UNLINKED_TIP = "These controls change only the selected options. Click to give them all the question of the one shown."


class QuestionBar(QWidget):
    """The top bar's controls. Those for the question edit both panes, unless A and B are unlinked."""

    def __init__(self, workspace: Workspace, open_region: Callable[[], None], first: QWidget, last: QWidget) -> None:
        """Build the bar, with the widget `first` at its left end and `last` at its right."""
        super().__init__()
        self._workspace = workspace
        self._system = Choice({}, self._choose_system)
        self._system.shrink_to(6)
        self._system.setObjectName("system")
        self._system.setAccessibleName("System")
        self.need = NeedButton(workspace)
        self.when, self.search = WhenButton(workspace), SearchBox(workspace)
        where, grid = WhereChoice(workspace, open_region, self.search.ask_for_region), GridChoice(workspace)
        where.shrink_to(11)
        grid.shrink_to(7)
        self.search.setMaximumWidth(45 * self.fontMetrics().horizontalAdvance("0"))
        self._labels = [plain_label(text) for text in ("Where", "When", "Grid")]
        self._only = plain_label()
        emphasise(self._only)
        self._link = IconButton("linked", "Link A and B", "", lambda: workspace.link(not workspace.is_linked), True)
        self._link.setObjectName("link")
        line = QHBoxLayout(self)
        line.setContentsMargins(3, 2, 4, 2)
        line.setSpacing(_SPACING_PX)
        question = self._system, self._labels[0], where, self._labels[1], self.when, self._labels[2], grid
        for widget in (first, *question, self._link, self._only, self.need):
            line.addWidget(widget)
        line.addStretch()
        line.addWidget(tool_buttons(workspace))
        line.addWidget(self.search)
        line.addWidget(last)
        for event in (workspace.history_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _labels_px(self, labels: Sequence[QWidget]) -> int:
        return sum(label.sizeHint().width() + _SPACING_PX for label in labels)

    def minimumSizeHint(self) -> QSize:
        """Return the size without the labels, which are the first to go on a small screen."""
        shown = [label for label in self._labels if not label.isHidden()]
        return super().minimumSizeHint() - QSize(self._labels_px(shown), 0)

    def _fit_labels(self) -> None:
        has_room = self.width() >= self.minimumSizeHint().width() + self._labels_px(self._labels)
        where, when, grid = self._labels
        where.setVisible(has_room)
        when.setVisible(has_room and not self.when.isHidden())
        grid.setVisible(has_room)

    def resizeEvent(self, event: object) -> None:
        self._fit_labels()

    def _choose_system(self, system: str) -> None:
        """Switch the system. A pane whose layer the new system lacks shows the availability instead."""
        workspace = self._workspace
        workspace.edit({"system": system})
        panes = zip(("layer_a", "layer_b"), workspace.scenarios, workspace.view.layers, strict=True)
        workspace.change_view(**{key: "availability" for key, s, layer in panes if not has_layer(system_of(s), layer)})

    def _show_system(self) -> None:
        """Name what is on show: in both panes if the bar edits both, or else in the one that it edits."""
        workspace = self._workspace
        shown = workspace.scenarios if workspace.is_linked else (workspace.scenario,)
        titles = {
            name: " / ".join(dict.fromkeys(system.title_for(scenario) for scenario in shown))
            for name, system in every_system().items()
        }
        self._system.offer(titles)
        self._system.show_value(workspace.scenario.system)
        measures = dict.fromkeys(f"the {measure_of(scenario).plain_name}" for scenario in shown)
        self._system.set_tip(f"The index is {joined_by_and(list(measures))}. {_SYSTEM_TIP}")

    def _show(self) -> None:
        workspace, is_linked = self._workspace, self._workspace.is_linked
        self._show_system()
        self.when.setVisible(Topic.TIMES in workspace.system.topics)
        self._fit_labels()
        self._only.setText(f"{workspace.target_text} only")
        self._only.setVisible(not is_linked and len(workspace.selected_keys) < len(workspace.study.options))
        self._link.setChecked(is_linked)
        if self._link.toolTip() != (tip := plain_tip(_LINKED_TIP if is_linked else _UNLINKED_TIP)):
            self._link.show_icon("linked" if is_linked else "unlinked")
            self._link.setToolTip(tip)
