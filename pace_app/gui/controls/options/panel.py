"""The top of the sidebar: the list of options, its buttons, and the name and cost of the one being edited."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QToolButton, QVBoxLayout, QWidget

from pace_app.base.errors import InputError
from pace_app.base.words import capitalised
from pace_app.figures.colours import PANE_COLOURS
from pace_app.gui.controls.options.costs import CostBox, CostsEditor
from pace_app.gui.controls.options.rows import OptionRows
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.icons import IconButton
from pace_app.gui.widgets.inputs import NameBox
from pace_app.gui.widgets.labels import emphasise, plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.scenario.values import LONGEST_NAME
from pace_app.systems.naming import automatic_name, title_of

_BOTH_COLOUR = "#5b4b8a"
_CHECKED_STYLE = (
    "QToolButton { background: %s; color: white; border: none; border-radius: 3px; padding: 3px } "
    "QToolButton:focus { border: 1px dotted white }"
)
_TARGET_TIPS = {
    "A": "The controls edit A (Ctrl+1)",
    "B": "The controls edit B (Ctrl+2)",
    "Both": "Each edit goes to A and B (Ctrl+3)",
    "All": "Each edit goes to every option (Ctrl+4)",
}


class OptionSources(NamedTuple):
    """The ways to more options that lie outside the sidebar."""

    open_table: Callable[[], object]
    search_closures: Callable[[], object]
    plan: Callable[[], object]


class OptionsPanel(QWidget):
    """The list of options, with the controls that add, order, name and cost them, and that say which are edited."""

    def __init__(self, workspace: Workspace, sources: OptionSources) -> None:
        super().__init__()
        self._workspace, self._sources = workspace, sources
        self._shown: object = None
        self.rows = OptionRows(workspace)
        self.rows.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.rows.customContextMenuRequested.connect(self._open_menu)
        self.rows.doubleClicked.connect(lambda index: self._start_renaming() if index.column() > 1 else None)
        self._targets = {
            name: button(name, tip, partial(self._choose_target, name), checkable=True)
            for name, tip in _TARGET_TIPS.items()
        }
        for name, target in self._targets.items():
            emphasise(target)
            target.setObjectName(f"edit {name}")
        self._name, self._cost = NameBox(), CostBox("cost")
        self._name.setObjectName("name")
        self._name.setAccessibleName("Name")
        self._name.setMaxLength(LONGEST_NAME)
        self._name.editingFinished.connect(self._rename)
        self._cost.editingFinished.connect(self._take_cost)
        self._lay_out()
        for event in (workspace.brief_changed, workspace.view_changed):
            event.connect(self._show)
        self._show()

    def _list_buttons(self) -> QWidget:
        workspace, heading = self._workspace, plain_label("Options")
        emphasise(heading)
        more = button("More", "Options from a table or a search, costs, and more", lambda: None)
        more.setObjectName("more options")
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(QMenu(more))
        self.fill_menu(more.menu())
        buttons = (
            IconButton("more", "Add an option", "It starts as the first one.", partial(option_list.add, workspace)),
            IconButton("copy", "Duplicate", "Copy the option being edited.", partial(option_list.duplicate, workspace)),
            IconButton("up", "Move up", "The first option is the reference.", partial(option_list.move, workspace, -1)),
            IconButton("down", "Move down", "", partial(option_list.move, workspace, 1)),
            IconButton(
                "bin", "Delete", "Undo brings the selected options back.", partial(option_list.delete, workspace)
            ),
        )
        return row(heading, None, *buttons, more, spacing_px=0)

    def _lay_out(self) -> None:
        workspace = self._workspace
        self._copying = row(
            button("Copy A → B", "Start B again from A", partial(option_list.copy_into, workspace, 1)),
            button("Copy B → A", "Make A the same as B", partial(option_list.copy_into, workspace, 0)),
        )
        swap = button("Swap", "Exchange A and B", workspace.swap)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self._list_buttons())
        column.addWidget(self.rows)
        column.addWidget(row(plain_label("Edit"), *self._targets.values(), swap, spacing_px=2))
        column.addWidget(self._copying)
        column.addWidget(row(plain_label("Name"), self._name, plain_label("Cost"), self._cost))

    def fill_menu(self, menu: QMenu) -> None:
        """Add all that can be done to the list to a menu."""
        workspace, sources = self._workspace, self._sources
        menu.addAction("&Add an option", partial(option_list.add, workspace))
        menu.addAction("Add from a &table…", sources.open_table)
        menu.addAction("Find which stations to c&lose or reopen…", sources.search_closures)
        menu.addAction("Find the least &power, or a new site…", sources.plan)
        menu.addSeparator()
        menu.addAction("&Duplicate", partial(option_list.duplicate, workspace))
        menu.addAction("Re&name", self._start_renaming)
        menu.addAction("&Costs…", self.edit_costs)
        menu.addAction("Move &up", partial(option_list.move, workspace, -1))
        menu.addAction("Move do&wn", partial(option_list.move, workspace, 1))
        menu.addAction("Make it the &reference", partial(option_list.make_reference, workspace))
        menu.addAction("D&elete", partial(option_list.delete, workspace))
        menu.addSeparator()
        menu.addAction("Copy A → B", partial(option_list.copy_into, workspace, 1))
        menu.addAction("Copy B → A", partial(option_list.copy_into, workspace, 0))

    def _open_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill_menu(menu)
        menu.popup(self.rows.viewport().mapToGlobal(at))

    def edit_costs(self) -> None:
        CostsEditor(self._workspace, self).open()

    def _choose_target(self, name: str) -> None:
        if name == "All":
            option_list.select_all(self._workspace)
        else:
            self._workspace.choose_target(name)

    def _start_renaming(self) -> None:
        self._name.setFocus()
        self._name.selectAll()

    def _rename(self) -> None:
        workspace, key = self._workspace, self._workspace.edited_key
        if self._name.isModified():
            self._name.setModified(False)
            name = self._name.text().strip() or automatic_name(workspace.scenario, workspace.study.counterpart(key))
            workspace.edit_options(lambda: {key: {"name": name}})
            self._show_name_and_cost()

    def _take_cost(self) -> None:
        workspace, key = self._workspace, self._workspace.edited_key
        if self._cost.isModified():
            self._cost.setModified(False)
            try:
                cost, unit = self._cost.typed(workspace.study.titles[key], workspace.study.cost_unit)
                option_list.set_costs(workspace, {key: cost}, unit)
            except InputError as error:
                workspace.tell(capitalised(str(error)))
            self._show_name_and_cost()

    def _show_target(self) -> None:
        workspace = self._workspace
        count, selected = len(workspace.study.options), len(workspace.selected_keys)
        chosen: str = "Both" if workspace.view.edit_both else workspace.view.editing
        if selected > 1 + workspace.view.edit_both:
            chosen = "All"
        self._targets["All"].setText(f"{selected} of {count}" if chosen == "All" and selected < count else "All")
        self._targets["All"].setVisible(count > 2)
        self._copying.setVisible(count == 2)  # among many, Duplicate serves, and overwrites nothing
        for name, target in self._targets.items():
            target.setChecked(name == chosen)
            # Only while it is checked, because a style sheet keeps the colours of the theme that it was set under.
            style = _CHECKED_STYLE % PANE_COLOURS.get(name, _BOTH_COLOUR) if target.isChecked() else ""
            if style != target.styleSheet():
                target.setStyleSheet(style)

    def _show_name_and_cost(self) -> None:
        study, key = self._workspace.study, self._workspace.edited_key
        name = title_of(study.option(key).scenario, study.counterpart(key))
        self._name.setText(name)
        self._name.setCursorPosition(0)
        self._name.setToolTip(plain_tip(f"{name}\nThe title on the map. Until you type one, it follows your changes."))
        self._cost.show_cost(study.option(key).cost)
        self._cost.setToolTip(plain_tip(f"What it costs, in {study.cost_unit or 'your own unit'}. It may be blank."))

    def _show(self) -> None:
        self._show_target()
        study, key = self._workspace.study, self._workspace.edited_key
        if self._shown != (shown := (study.option(key), study.counterpart(key), study.cost_unit)):
            self._shown = shown
            self._show_name_and_cost()
