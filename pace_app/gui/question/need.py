"""The controls for the requirement."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QStyle, QStyleOptionButton, QVBoxLayout, QWidget

from pace_app.base.words import sentences
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import PopupButton, button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import emphasise, mute, plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.presentation.options.requirement import level_text, requirement_text
from pace_app.study.requirement import (
    NO_REQUIREMENT,
    USUAL_REQUIREMENTS,
    Requirement,
    standard_in_force,
    standard_requirement,
)
from pace_app.systems.registry import measure_of, system_of

_TIP = "What an option must achieve. Each map then shows whether it does, and by what margin."
_STANDARDS_TIP = "Sets the limit in every option, and asks for the availability at every place in the region."
_STANDARDS_NOTE = "A figure that is “read” is from a source. One that is “assumed” is recalled, with none at hand."
_NOTE_LINES = 4
_ARROW_PX = 20  # with the button's margins
_STARTING_PERCENT = {"index": 95, "place_value": 95, "share": 90}  # in the boxes, until their part is asked for


class NeedPanel(QWidget):
    """Usual requirements at one click each, and boxes for any other."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._boxes = {key: NumberBox(0, 100, "%") for key in _STARTING_PERCENT}
        self._on_average, self._by_place = QCheckBox("On average, at least"), QCheckBox("At each place, at least")
        self._heading = plain_label()
        emphasise(self._heading)
        for key, box in self._boxes.items():
            box.setObjectName(f"required {key}")
            box.setAccessibleName(f"Required {key.replace('_', ' ')}")
            box.show_value(_STARTING_PERCENT[key])
            box.valueChanged.connect(partial(self._take_number, self._on_average if key == "index" else self._by_place))
        for name, switch in (("require index", self._on_average), ("require places", self._by_place)):
            switch.setObjectName(name)
            switch.clicked.connect(self._take_controls)
        self._by_place.setToolTip(plain_tip("As aviation and marine coverage is stated. The maps draw that contour."))
        self._standards = Choice({}, self._choose_standard, _STANDARDS_TIP)
        self._standards.setObjectName("standard")
        self._standards.setAccessibleName("A published requirement")
        self._standard_note = plain_label(wrap=True)
        self._standard_note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._standard_note.setFixedHeight(_NOTE_LINES * self.fontMetrics().lineSpacing())  # an open panel cannot grow
        mute(self._standard_note)
        self._lay_out()

    def _usual_button(self, requirement: Requirement) -> QWidget:
        return button(requirement_text(requirement).capitalize(), "", partial(self._choose, requirement))

    def _lay_out(self) -> None:
        boxes, column = self._boxes, QVBoxLayout(self)
        by_index = [self._usual_button(each) for each in USUAL_REQUIREMENTS if each.place_value is None]
        by_place = [self._usual_button(each) for each in USUAL_REQUIREMENTS if each.place_value is not None]
        remark = plain_label("The buttons are round figures, and not any standard's. Or set your own:")
        mute(remark)
        column.addWidget(self._heading)
        column.addWidget(self._standards)
        column.addWidget(self._standard_note)
        column.addWidget(row(*by_index, self._usual_button(NO_REQUIREMENT)))
        column.addWidget(row(*by_place))
        column.addWidget(remark)
        column.addWidget(row(self._on_average, boxes["index"], None))
        places = self._by_place, boxes["place_value"], plain_label("over"), boxes["share"], plain_label("of the region")
        column.addWidget(row(*places, None))

    def _choose(self, requirement: Requirement) -> None:
        self._workspace.require(requirement)
        self.window().hide()

    def _choose_standard(self, number: int) -> None:
        """Give every option of this system the standard's service, and ask for its availability at every place."""
        workspace, system = self._workspace, self._workspace.system
        standard, options = system.standards[number], workspace.study.options
        changes = {each.key: standard.settings for each in options if system_of(each.scenario) is system}
        workspace.edit_options(lambda: changes, requirement=standard_requirement(standard))
        self.refresh()

    def _show_standards(self) -> None:
        workspace, standards = self._workspace, self._workspace.system.standards
        chosen = standard_in_force(workspace.scenario, workspace.study.requirement)
        self._standards.offer({number: f"{each.title}: {each.levels}" for number, each in enumerate(standards)})
        self._standards.show_value(standards.index(chosen) if chosen else None, "A published requirement…")
        self._standards.setVisible(bool(standards))
        note = sentences(chosen.note, *measure_of(workspace.scenario).caveats) if chosen else _STANDARDS_NOTE
        self._standard_note.setText(note)
        self._standard_note.setVisible(bool(standards))

    def _take_number(self, switch: QCheckBox, _: float) -> None:
        switch.setChecked(True)
        self._take_controls()

    def _take_controls(self) -> None:
        keys = ["index"] if self._on_average.isChecked() else []
        if self._by_place.isChecked():
            keys += ["place_value", "share"]
        self._workspace.require(Requirement(**{key: round(self._boxes[key].value() / 100, 8) for key in keys}))

    def refresh(self) -> None:
        requirement = self._workspace.study.requirement
        self._heading.setText(f"Required {measure_of(self._workspace.scenario).plain_name}")
        self._show_standards()
        self._on_average.setChecked(requirement.index is not None)
        self._by_place.setChecked(requirement.place_value is not None)
        for key, level in requirement:
            if level is not None:
                self._boxes[key].show_value(round(100 * level, 6))

    def mouseReleaseEvent(self, event: object) -> None:
        """Keep a click between the controls from closing the panel."""


def _short_text(requirement: Requirement) -> str:
    parts = [] if requirement.index is None else [level_text(requirement.index)]
    if requirement.place_value is not None and requirement.share is not None:
        parts.append("area" if parts else f"{level_text(requirement.place_value)} over {level_text(requirement.share)}")
    return " + ".join(parts)


class NeedButton(PopupButton):
    """The button that names the requirement, and opens a panel of its controls."""

    def __init__(self, workspace: Workspace) -> None:
        panel = NeedPanel(workspace)
        super().__init__("", "", panel)
        self._workspace, self._controls = workspace, panel
        self.setObjectName("need")
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("Need 99.9%") + _ARROW_PX)  # its tooltip has the rest
        self.setAccessibleName("The requirement")
        self.panel.aboutToShow.connect(panel.refresh)
        workspace.brief_changed.connect(self._show)
        self._show()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the button, with its text cut short at the end if the bar is narrow."""
        look = QStyleOptionButton()
        self.initStyleOption(look)
        look.text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() - _ARROW_PX)
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButton, look, painter, self)

    def _show(self) -> None:
        requirement = self._workspace.study.requirement
        self.setText(f"Need {_short_text(requirement)}" if requirement.is_set else "Need…")
        self.setToolTip(plain_tip(f"Required: {requirement_text(requirement)}.\n{_TIP}"))
        self._controls.refresh()
