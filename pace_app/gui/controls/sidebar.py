"""The sidebar: the list of options, and the sections of controls that edit them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from pace_app.gui.controls.accuracy import AccuracySection
from pace_app.gui.controls.gps import ApproachSection, MonitorSection, SatelliteSection
from pace_app.gui.controls.loran import LoranAccuracySection, LoranReceiverSection
from pace_app.gui.controls.options.panel import OptionSources, OptionsPanel
from pace_app.gui.controls.physics import PhysicsSection
from pace_app.gui.controls.section import Section
from pace_app.gui.controls.signals import CriteriaSection, ModelSection, ReliabilitySection, SignalSection
from pace_app.gui.controls.stations import StationSection
from pace_app.gui.state.workspace import Workspace

_LEAST_WIDTH_IN_DIGITS = 33


class Sidebar(QWidget):
    """The column of controls, which edit the selected options."""

    def __init__(self, workspace: Workspace, almanac_buttons: QWidget, sources: OptionSources) -> None:
        super().__init__()
        self._workspace = workspace
        self._shown: object = None
        self.options = OptionsPanel(workspace, sources)
        kinds: tuple[Callable[[Workspace], Section], ...] = (
            ModelSection,
            LoranAccuracySection,
            partial(StationSection, search=sources.search_closures),
            MonitorSection,
            SignalSection,
            CriteriaSection,
            LoranReceiverSection,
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
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 2, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.options)
        column.addWidget(scroll)
        least_px = self.fontMetrics().horizontalAdvance("0") * _LEAST_WIDTH_IN_DIGITS
        sections_px = max(least_px, *(section.least_width() for section in self.sections))
        self.setFixedWidth(
            max(sections_px + scroll.verticalScrollBar().sizeHint().width() + 8, column.minimumSize().width())
        )

    def resizeEvent(self, event: object) -> None:
        self.options.rows.updateGeometry()  # the list takes a share of the height

    def _follow_target(self) -> None:
        if self._shown != self._workspace.editing:
            self._shown = self._workspace.editing
            self._refresh()

    def _refresh(self) -> None:
        for section in self.sections:
            section.refresh()
