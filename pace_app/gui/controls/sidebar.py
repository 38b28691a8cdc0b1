"""The sidebar: which pane is being edited, and the sections of controls."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from pace_app.analysis.comparison import scope, share_scope
from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.controls.accuracy import AccuracySection
from pace_app.gui.controls.gps import ApproachSection, MonitorSection, SatelliteSection
from pace_app.gui.controls.physics import PhysicsSection
from pace_app.gui.controls.region import RegionSection
from pace_app.gui.controls.signals import CriteriaSection, ReliabilitySection, SignalSection
from pace_app.gui.controls.stations import StationSection
from pace_app.gui.controls.times import TimeSection
from pace_app.gui.widgets import Choice, button, emphasise, plain_label, plain_tip, row
from pace_app.gui.workspace import PANES, Workspace
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.layer_names import has_layer
from pace_app.systems.naming import automatic_name
from pace_app.systems.registry import every_system, system_of

_WIDTH_IN_DIGITS = 39
_BOTH_COLOUR = "#5b4b8a"


class Sidebar(QWidget):
    """The column of controls, which edit pane A, pane B or both."""

    def __init__(self, workspace: Workspace, almanac_buttons: QWidget | None = None) -> None:
        super().__init__()
        self._workspace = workspace
        self._shown: object = None
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _WIDTH_IN_DIGITS)
        self._targets = {
            name: button(name, tip, partial(workspace.choose_target, name), checkable=True)
            for name, tip in (
                ("A", "The controls edit pane A (Ctrl+1)"),
                ("B", "The controls edit pane B (Ctrl+2)"),
                ("Both", "Lock the panes together: each edit goes to both (Ctrl+3)"),
            )
        }
        for name, target in self._targets.items():
            emphasise(target)
            target.setObjectName(f"edit {name}")
            target.setStyleSheet(
                f"QToolButton:checked {{ background: {PANE_COLOURS.get(name, _BOTH_COLOUR)}; color: white; "
                "border: none; border-radius: 3px }"
            )
        self._name = QLineEdit()
        self._name.setObjectName("name")
        self._name.setMaxLength(LONGEST_NAME)
        self._name.setToolTip(plain_tip("The title on the map. Until you type one, it follows the stations."))
        self._name.editingFinished.connect(self._rename)
        tip = "Omega's chance of a fix, or the availability of LPV200 approaches with GPS. Default: Omega."
        self._system = Choice({name: system.title for name, system in every_system().items()}, self._choose_system, tip)
        self._system.setObjectName("system")
        self._system.setAccessibleName("System")
        tip = "A and B cover different regions or times, so their indices are not like for like."
        self._mismatch = button("", tip, self._match_scope)
        self._mismatch.setObjectName("match")
        self._mismatch.setStyleSheet("QToolButton { background: #fff4ce; color: #3b2f00; border: 1px solid #b8960b }")
        kinds = (
            StationSection,
            MonitorSection,
            RegionSection,
            TimeSection,
            SignalSection,
            CriteriaSection,
            ReliabilitySection,
            AccuracySection,
            PhysicsSection,
            ApproachSection,
        )
        self.sections = [
            *(kind(workspace) for kind in kinds),
            SatelliteSection(workspace, almanac_buttons or QWidget()),
        ]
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
        scroll = QScrollArea()
        scroll.setWidget(content)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        copy_right = button("Copy A → B", "Make B the same as A", lambda: workspace.put(1, workspace.scenarios[0]))
        copy_left = button("Copy B → A", "Make A the same as B", lambda: workspace.put(0, workspace.scenarios[1]))
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 0, 0)
        column.setSpacing(3)
        column.addWidget(row(plain_label("Editing"), *self._targets.values()))
        column.addWidget(row(copy_right, copy_left, button("Swap", "Exchange A and B", workspace.swap)))
        column.addWidget(row(self._system, plain_label("Name"), self._name))
        column.addWidget(scroll)
        column.addWidget(self._mismatch)

    def _choose_system(self, system: str) -> None:
        """Switch the edited panes' system. A layer that it lacks gives way to the availability."""
        workspace = self._workspace
        workspace.edit({"system": system})
        panes = zip(("layer_a", "layer_b"), workspace.scenarios, workspace.view.layers, strict=True)
        workspace.change_view(**{key: "availability" for key, s, layer in panes if not has_layer(system_of(s), layer)})

    def _rename(self) -> None:
        workspace = self._workspace
        if self._name.isModified():
            self._name.setModified(False)
            name = self._name.text().strip() or automatic_name(workspace.scenario)
            workspace.edit_each(lambda pane: {"name": name} if pane == workspace.editing else {})
            self._refresh()

    def _follow_target(self) -> None:
        view = self._workspace.view
        for name, target in self._targets.items():
            target.setChecked(name == ("Both" if view.edit_both else view.editing))
        if self._shown != view.editing:
            self._shown = view.editing
            self._refresh()

    def _match_scope(self) -> None:
        shown = scope(self._workspace.scenario)
        self._workspace.edit_each(
            lambda pane: {key: shown[key] for key in shown.keys() & scope(self._workspace.scenarios[pane])}
        )

    def _refresh(self) -> None:
        other = PANES[1 - self._workspace.editing]
        self._mismatch.setText(f"A and B differ in region or time.\nClick to give {other} the ones shown here.")
        a, b = self._workspace.scenarios
        self._mismatch.setVisible(not share_scope(a, b))
        self._system.show_value(self._workspace.scenario.system)
        self._name.setText(self._workspace.scenario.name)
        for section in self.sections:
            section.refresh()
