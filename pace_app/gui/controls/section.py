"""A titled group of controls that folds away, and whose controls follow the scenario being edited."""

from collections.abc import Callable, Mapping
from functools import cached_property, reduce
from typing import Any, ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QSizePolicy, QVBoxLayout, QWidget

from pace_app.gui.controls.network import SiteEditor
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import emphasise, plain_tip
from pace_app.scenario.scenario import Scenario
from pace_app.study.examples import new_scenario
from pace_app.systems.registry import every_system
from pace_app.systems.system import Topic


def setting(scenario: Scenario, key: str) -> Any:
    """Return the value of a dotted key, such as "criteria.snr_db", in a scenario."""
    return reduce(getattr, key.split("."), scenario)


class Section(QWidget):
    """A titled group of the sidebar's controls.

    A control that stands for one key has that key as its object name.
    """

    topic: ClassVar[Topic | None]  # what a system must have for the section to show; None if every system has it

    def __init__(self, workspace: Workspace, title: str, is_open: bool = True) -> None:
        super().__init__()
        self.workspace = workspace
        self._followers: list[Callable[[Scenario], object]] = []
        self._body = QWidget()
        self.form = QFormLayout(self._body)
        self.form.setContentsMargins(4, 0, 0, 4)
        self.form.setSpacing(3)
        self.heading = button(title, f"Show or hide {title.lower()}", lambda: self.set_open(self._body.isHidden()))
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setAutoRaise(True)
        emphasise(self.heading)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.heading)
        layout.addWidget(self._body)
        self.set_open(is_open)

    @property
    def is_open(self) -> bool:
        return not self._body.isHidden()

    @cached_property
    def defaults(self) -> Scenario:
        """A scenario of the first system that has the section's topic, with nothing changed."""
        names = (name for name, system in every_system().items() if self.topic in (None, *system.topics))
        return Scenario(system=next(names))

    def least_width(self) -> int:
        """Return the least width in pixels at which the section's controls do not overlap when it is open."""
        return max(self._body.minimumSizeHint().width(), self.heading.sizeHint().width())

    def set_open(self, is_open: bool) -> None:
        self._body.setVisible(is_open)
        self.heading.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)

    def follow(self, show: Callable[[Scenario], object]) -> None:
        """Have `show` called with the scenario being edited at each refresh."""
        self._followers.append(show)

    def refresh(self) -> None:
        """Update the controls from the scenario being edited, or hide the section if its system lacks the topic."""
        scenario = self.workspace.scenario
        self.setHidden(self.topic not in (None, *self.workspace.system.topics))
        for show in () if self.isHidden() else self._followers:
            show(scenario)

    def station_buttons(self, make_editor: Callable[[], SiteEditor]) -> list[QWidget]:
        """Return the Add and Edit buttons, which open the stations' dialog with and without a new line."""

        def add() -> None:
            editor = make_editor()
            editor.open()
            editor.add_new()

        return [
            button("Add…", "A new station at a city or at coordinates. The station tool adds one with a click.", add),
            button("Edit…", "Rename, move and remove stations", lambda: make_editor().open()),
        ]

    def add(self, label: str, control: QWidget, name: str = "") -> None:
        control.setObjectName(name)
        control.setAccessibleName(label)
        control.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)  # the sidebar sets the width
        if isinstance(control, Choice):
            control.shrink_to(12)
        self.form.addRow(label, control)

    def add_number(self, label: str, key: str, box: NumberBox, tip: str, shown: str = "") -> None:
        """Add a box for one numeric key.

        `shown` names the scenario's attribute that holds the value in force, for a key that may be unset.
        """
        box.setToolTip(plain_tip(f"{tip} Default: {setting(self.defaults, shown or key):g}{box.suffix()}."))
        box.valueChanged.connect(lambda value: self.workspace.edit({key: value}))
        self.follow(lambda scenario: box.show_value(setting(scenario, shown or key)))
        self.add(label, box, key)

    def add_choice(self, label: str, key: str, titles: Mapping[Any, str], tip: str) -> None:
        tip = f"{tip} Default: {titles[setting(new_scenario(), key)]}."
        choice = Choice(titles, lambda value: self.workspace.edit({key: value}), tip)
        self.follow(lambda scenario: choice.show_value(setting(scenario, key)))
        self.add(label, choice, key)

    def add_switch(self, label: str, key: str, tip: str) -> None:
        box = QCheckBox(label)
        box.setObjectName(key)
        box.setToolTip(plain_tip(f"{tip} Default: {'on' if setting(Scenario(), key) else 'off'}."))
        box.clicked.connect(lambda checked: self.workspace.edit({key: checked}))
        self.follow(lambda scenario: box.setChecked(setting(scenario, key)))
        self.form.addRow(box)
