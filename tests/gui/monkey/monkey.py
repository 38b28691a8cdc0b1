"""Random use of the real window. It finds its controls by looking, so a new one is tried without being listed."""

import random
from collections import Counter

from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDoubleSpinBox,
    QLineEdit,
    QTabBar,
    QTableWidget,
    QWidget,
)

from pace_app.gui.controls.toggle_strip import ToggleStrip
from pace_app.gui.details.time_grid import TimeGrid
from pace_app.gui.maps.canvas import MapCanvas
from pace_app.gui.maps.toolbar import LAYOUTS
from pace_app.gui.question.tools import TOOLS
from pace_app.gui.widgets.buttons import PopupButton
from pace_app.gui.widgets.plot_view import PlotView
from tests.gui.monkey.addresses import address_of
from tests.gui.monkey.hands import surface_of

NAMES = ("", "Plan B", "<b>R&D</b> $x^2$", "=1+1", "Réunion 東京", "1 3", "m5", "x" * 300, "Oslo", "LHR to 60, -30")
COSTS = ("", "0", "88", "$1,200.5", "-1", "1e99", "dear")
LIST_ITEMS = ("&Add an option", "&Duplicate", "&Duplicate", "Move &up", "Make it the &reference", "D&elete")
KEYS = ("Key_Left", "Key_Right", "Key_Up", "Key_Down", "Key_Space", "Key_Plus", "Key_Minus", "Key_A")
NEVER = ("&Quit", "&Quick guide", "&About PACE")  # the last two wait in an event loop of their own
SURFACES = (MapCanvas, ToggleStrip, TimeGrid, QTableWidget, QTabBar, PlotView)


class Monkey:
    """Chooses actions, each a step or a few of `Hands`. An action returns False if it cannot be done now."""

    def __init__(self, hands, seed, files):
        self.hands, self.window, self.random = hands, hands.window, random.Random(seed)
        self.files, self.done = list(files), Counter()
        hands.answer_dialogs(self._answer)
        self.weights = {
            self.press_a_button: 24,
            self.choose: 14,
            self.type_a_number: 12,
            self.point: 18,
            self.type_text: 2,
            self.use_a_menu: 11,
            self.undo_or_redo: 6,
            self.change_the_options: 6,
            self.switch_system: 3,
            self.open_a_file: 3,
            self.export: 1,
            self.cancel: 2,
            self.close_a_tool: 3,
            self.take_a_tool: 4,
            self.resize: 0.5,
            self.wait_for_the_maps: 2,
        }

    def pick(self, choices):
        return self.random.choice(list(choices))

    def act(self, action=None):
        """Try an action, which is a random one unless it is given."""
        action = action or self.random.choices(list(self.weights), self.weights.values())[0]
        is_editing = QApplication.activeModalWidget() and action in (self.use_a_menu, self.undo_or_redo)
        if not is_editing and action() is not False:
            self.done[action.__name__] += 1
        self.hands.take("let_events_run")

    def _answer(self, dialog, *arguments):
        if dialog == "about_unsaved_work":
            return self.pick(["save", "discard", "discard", "cancel"])
        path = self._destination(*arguments) if dialog == "to_save" else self.pick([None, *self.files])
        return str(path) if path else None

    def _destination(self, title, name, kind, *suffixes):
        own = self.hands.folder
        path = self.pick([own, own, own, own / "absent"]) / f"saved{self.pick(suffixes)}"
        if path not in self.files:
            self.files.append(path)
        return self.pick([None, path, path, path])

    def _one(self, *kinds):
        """Return a control that a user could reach, if there is one."""
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window
        found = [each for each in top.findChildren(QWidget) if isinstance(each, kinds)]
        found = [each for each in found if each.isVisible() and each.isEnabled()]
        return self.pick(found) if found else None

    def _use(self, control, step, **arguments):
        self.hands.take(step, control=address_of(control), **arguments)

    def press_a_button(self):
        if not (button := self._one(QAbstractButton)):
            return False
        menu = getattr(button, "menu", lambda: None)()
        if isinstance(button, PopupButton):
            self._use(button, "open_panel")
            self.pick([self.press_a_button, self.choose, self.type_a_number, self.point])()
            return self.hands.take("close_panels")
        if menu:
            return self._use(button, "use_buttons_menu", item=self.pick(menu.actions()).text())
        return self._use(button, "click")

    def choose(self):
        if not (box := self._one(QComboBox)) or not box.count():
            return False
        return self._use(box, "choose", index=self.random.randrange(box.count()))

    def type_a_number(self):
        if not (box := self._one(QDoubleSpinBox)):
            return False
        near = [box.value() + steps * box.singleStep() for steps in (-3, -1, 1, 3)]
        number = self.pick([*near, box.minimum(), box.maximum(), 0])
        return self._use(box, "type_number", text=f"{number:.6f}".rstrip("0").rstrip("."))

    def type_text(self):
        if not (line := self._one(QLineEdit)) or line.isReadOnly():
            return False
        return self._use(line, "type_text", text=self.pick(NAMES))

    def _place_on(self, widget):
        surface = surface_of(widget)
        return [self.random.randint(1, max(size_px, 1)) for size_px in (surface.width(), surface.height())]

    def point(self):
        if not (widget := self._one(self.pick([MapCanvas, QTabBar, SURFACES]))):
            return False
        start, end = self._place_on(widget), self._place_on(widget)
        how = self.pick(["click", "click", "drag", "key", "wheel", "right click", "abandon"])
        if isinstance(widget, QTabBar):
            self._use(widget, "click_tab", tab=self.pick(n for n in range(widget.count()) if widget.isTabVisible(n)))
        elif how == "key":
            self._use(widget, "press_key", key=self.pick(KEYS))
        elif how == "right click":
            self._use(widget, "right_click", at=start)
            if menu := QApplication.activePopupWidget():
                self._use(menu, "use_popup_menu", item=self.pick(menu.actions()).text())
                self.done["use_the_maps_menu"] += 1
        elif how == "abandon":
            self._use(widget, "abandon_drag", start=start, end=end)
        elif how == "wheel":
            self._use(widget, "turn_wheel", at=start, eighths_deg=self.pick([-240, 120]))
        else:
            self._use(widget, "drag", start=start, end=end if how == "drag" else start)
        return True

    def use_a_menu(self):
        self.hands.take("show_menus")
        items = [action.text() for action in self.hands.menu_items()]
        self.hands.take("use_menu", item=self.pick(item for item in items if item not in ("", *NEVER)))

    def take_a_tool(self):
        self.hands.take("take_tool", tool=self.pick(TOOLS))
        self.hands.take("lay_out", layout=self.pick(LAYOUTS))

    def undo_or_redo(self):
        self.hands.take("use_shortcut", item=self.pick(["Undo", "Undo", "Redo"]))

    def change_the_options(self):
        """Work on the list, which would otherwise seldom grow, on its costs, or on the requirement."""
        if QApplication.activeModalWidget() or not self.window.sidebar.isVisible():
            return False
        how = self.pick(["list", "list", "list", "row", "cost", "need"])
        if how == "list":
            return self._use(
                self.window.findChild(QWidget, "more options"), "use_buttons_menu", item=self.pick(LIST_ITEMS)
            )
        if how == "row":
            at = self._place_on(rows := self.window.sidebar.options.rows)
            return self._use(rows, "drag", start=at, end=at)
        if how == "cost":
            return self._use(self.window.findChild(QWidget, "cost"), "type_text", text=self.pick(COSTS))
        self._use(self.window.question.need, "open_panel")
        self.pick([self.press_a_button, self.type_a_number])()
        return self.hands.take("close_panels")

    def switch_system(self):
        if QApplication.activeModalWidget():
            return False
        return self.hands.take("choose_system", title=self.pick(["Omega", "Omega", "GPS", "Loran"]))

    def open_a_file(self):
        self.hands.take("drop_file", path=str(self.pick(self.files)))

    def export(self):
        self.hands.take("use_shortcut", item="Export…")
        dialog = self.hands.open_dialogs()[-1]
        for box in dialog.findChildren(QComboBox):
            index = self.random.randrange(box.count())
            if box.isVisible() and box.isEnabled():
                self._use(box, "choose", index=index)
        self._use(dialog, "accept")

    def cancel(self):
        self.hands.take("cancel_work")

    def close_a_tool(self):
        if not (dialogs := self.hands.open_dialogs()):
            return False
        dialog = QApplication.activeModalWidget() or self.pick(dialogs)
        return self._use(dialog, self.pick(["accept", "reject"]))

    def resize(self):
        self.hands.take("resize", size=[self.random.randint(900, 1600), self.random.randint(600, 1000)])

    def wait_for_the_maps(self):
        self.hands.take("wait_briefly")
