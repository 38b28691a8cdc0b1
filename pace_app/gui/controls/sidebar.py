"""The sidebar: which option is being edited, and the sections of controls."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.controls.accuracy import AccuracySection
from pace_app.gui.controls.gps import ApproachSection, MonitorSection, SatelliteSection
from pace_app.gui.controls.physics import PhysicsSection
from pace_app.gui.controls.signals import CriteriaSection, ModelSection, ReliabilitySection, SignalSection
from pace_app.gui.controls.stations import StationSection
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NameBox
from pace_app.gui.widgets.labels import emphasise, plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.naming import automatic_name, title_of

_LEAST_WIDTH_IN_DIGITS = 33
_BOTH_COLOUR = "#5b4b8a"
_CHECKED_STYLE = (
    "QToolButton { background: %s; color: white; border: none; border-radius: 3px; padding: 3px } "
    "QToolButton:focus { border: 1px dotted white }"
)
_TARGETS = {
    "A": ("Option A", "The controls edit A (Ctrl+1)"),
    "B": ("Option B", "The controls edit B (Ctrl+2)"),
    "Both": ("Both", "Each edit goes to A and B (Ctrl+3)"),
}


class Sidebar(QWidget):
    """The column of controls, which edit option A, option B or both."""

    def __init__(self, workspace: Workspace, almanac_buttons: QWidget) -> None:
        super().__init__()
        self._workspace = workspace
        self._shown: object = None
        self._targets = {
            name: button(text, tip, partial(workspace.choose_target, name), checkable=True)
            for name, (text, tip) in _TARGETS.items()
        }
        for name, target in self._targets.items():
            emphasise(target)
            target.setObjectName(f"edit {name}")
        self._name = NameBox()
        self._name.setObjectName("name")
        self._name.setAccessibleName("Name")
        self._name.setMaxLength(LONGEST_NAME)
        self._name.editingFinished.connect(self._rename)
        kinds = (
            ModelSection,
            StationSection,
            MonitorSection,
            SignalSection,
            CriteriaSection,
            ReliabilitySection,
            AccuracySection,
            PhysicsSection,
            ApproachSection,
        )
        self.sections = [*(kind(workspace) for kind in kinds), SatelliteSection(workspace, almanac_buttons)]
        self._lay_out()
        workspace.scenarios_changed.connect(self._refresh)
        workspace.view_changed.connect(self._follow_target)
        self._follow_target()

    def _lay_out(self) -> None:
        workspace = self._workspace
        content = QWidget()
        sections = QVBoxLayout(content)
        sections.setContentsMargins(0, 0, 2, 0)
        sections.setSpacing(0)
        for section in self.sections:
            sections.addWidget(section)
        sections.addStretch()
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(content)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        copy_right = button("Copy A → B", "Start B again from A", partial(workspace.copy_into, 1))
        copy_left = button("Copy B → A", "Make A the same as B", partial(workspace.copy_into, 0))
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 2, 0, 0)
        column.setSpacing(3)
        column.addWidget(row(*self._targets.values()))
        column.addWidget(row(copy_right, copy_left, button("Swap", "Exchange A and B", workspace.swap)))
        column.addWidget(row(plain_label("Name"), self._name))
        column.addWidget(scroll)
        least_px = self.fontMetrics().horizontalAdvance("0") * _LEAST_WIDTH_IN_DIGITS
        sections_px = max(least_px, *(section.least_width() for section in self.sections))
        self.setFixedWidth(
            max(sections_px + scroll.verticalScrollBar().sizeHint().width() + 8, column.minimumSize().width())
        )

    def _rename(self) -> None:
        workspace = self._workspace
        if self._name.isModified():
            self._name.setModified(False)
            name = self._name.text().strip() or automatic_name(
                workspace.scenario, workspace.scenarios[1 - workspace.editing]
            )
            workspace.edit_each(lambda pane: {"name": name} if pane == workspace.editing else {})
            self._refresh()

    def _follow_target(self) -> None:
        view = self._workspace.view
        for name, target in self._targets.items():
            target.setChecked(name == ("Both" if view.edit_both else view.editing))
            # Only while it is checked, because a style sheet keeps the colours of the theme that it was set under.
            style = _CHECKED_STYLE % PANE_COLOURS.get(name, _BOTH_COLOUR) if target.isChecked() else ""
            if style != target.styleSheet():
                target.setStyleSheet(style)
        if self._shown != view.editing:
            self._shown = view.editing
            self._refresh()

    def _refresh(self) -> None:
        workspace = self._workspace
        name = title_of(workspace.scenario, workspace.scenarios[1 - workspace.editing])
        self._name.setText(name)
        self._name.setCursorPosition(0)
        self._name.setToolTip(plain_tip(f"{name}\nThe title on the map. Until you type one, it follows your changes."))
        for section in self.sections:
            section.refresh()
