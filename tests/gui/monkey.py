"""Random use of the real window. It finds its controls by looking, so a new one is tried without being listed."""

import random
from collections import Counter

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QDoubleSpinBox,
    QLineEdit,
    QMenu,
    QTabBar,
    QTableWidget,
    QWidget,
)

from pace_app.gui.background.worker import Worker
from pace_app.gui.controls.toggle_strip import ToggleStrip
from pace_app.gui.details.time_grid import TimeGrid
from pace_app.gui.maps.canvas import MapCanvas
from pace_app.gui.maps.toolbar import LAYOUTS
from pace_app.gui.question.tools import TOOLS
from pace_app.gui.widgets.buttons import PopupButton
from pace_app.gui.widgets.plot_view import PlotView

NAMES = ("", "Plan B", "<b>R&D</b> $x^2$", "=1+1", "Réunion 東京", "1 3", "m5", "x" * 300, "Oslo", "LHR to 60, -30")
KEYS = (Qt.Key_Left, Qt.Key_Right, Qt.Key_Up, Qt.Key_Down, Qt.Key_Space, Qt.Key_Plus, Qt.Key_Minus, Qt.Key_A)
NEVER = ("&Quit", "&Quick guide", "&About PACE")  # the last two wait in an event loop of their own
SURFACES = (MapCanvas, ToggleStrip, TimeGrid, QTableWidget, QTabBar, PlotView)


class Monkey:
    def __init__(self, analyst, seed, files, folder):
        self.analyst, self.window, self.random = analyst, analyst.window, random.Random(seed)
        self.files, self.folder, self.done = list(files), folder, Counter()
        dialogs = self.window.dialogs
        dialogs.to_open, dialogs.to_save = lambda *_: self.pick([None, *self.files]), self._destination
        dialogs.about_unsaved_work = lambda: self.pick(["save", "discard", "discard", "cancel"])
        self.weights = {
            self.press_a_button: 24,
            self.choose: 14,
            self.type_a_number: 12,
            self.point: 18,
            self.type_text: 2,
            self.use_a_menu: 11,
            self.undo_or_redo: 6,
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

    def act(self):
        action = self.random.choices(list(self.weights), self.weights.values())[0]
        is_editing = QApplication.activeModalWidget() and action in (self.use_a_menu, self.undo_or_redo)
        if not is_editing and action() is not False:
            self.done[action.__name__] += 1
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.DeferredDelete)

    def _destination(self, title, name, kind, *suffixes):
        folder = self.pick([self.folder, self.folder, self.folder, self.folder / "absent"])
        path = folder / f"saved{self.pick(suffixes)}"
        self.files += [path] * (path not in self.files)
        return self.pick([None, path, path, path])

    def _one(self, *kinds):
        """A control that a user could reach."""
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window
        found = [each for each in top.findChildren(QWidget) if isinstance(each, kinds)]
        found = [each for each in found if each.isVisible() and each.isEnabled()]
        return self.pick(found) if found else None

    def press_a_button(self):
        if not (button := self._one(QAbstractButton)):
            return False
        menu = getattr(button, "menu", lambda: None)()
        if isinstance(button, PopupButton):
            return self._use_panel(menu)
        return self.pick(menu.actions()).trigger() if menu else button.click()

    def _use_panel(self, panel):
        panel.popup(QPoint())
        self.pick([self.press_a_button, self.choose, self.type_a_number, self.point])()
        panel.hide()

    def choose(self):
        if not (box := self._one(QComboBox)) or not box.count():
            return False
        box.setCurrentIndex(self.random.randrange(box.count()))
        return box.activated.emit(box.currentIndex())

    def type_a_number(self):
        if not (box := self._one(QDoubleSpinBox)):
            return False
        near = [box.value() + steps * box.singleStep() for steps in (-3, -1, 1, 3)]
        box.selectAll()
        QTest.keyClicks(box, f"{self.pick([*near, box.minimum(), box.maximum(), 0]):.6f}".rstrip("0").rstrip("."))
        return box.interpretText()

    def type_text(self):
        if not (line := self._one(QLineEdit)) or line.isReadOnly():
            return False
        line.selectAll()
        line.insert(self.pick(NAMES))
        return QTest.keyClick(line, Qt.Key_Return) if line.window() is self.window else line.editingFinished.emit()

    def point(self):
        if not (widget := self._one(self.pick([MapCanvas, QTabBar, SURFACES]))):
            return False
        surface = widget.viewport() if hasattr(widget, "viewport") else widget
        start, end = (
            QPoint(self.random.randint(1, max(surface.width(), 1)), self.random.randint(1, max(surface.height(), 1)))
            for _ in range(2)
        )
        how = self.pick(["click", "click", "drag", "key", "wheel", "right click", "abandon"])
        if isinstance(widget, QTabBar):
            tab = self.pick(n for n in range(widget.count()) if widget.isTabVisible(n))
            QTest.mouseClick(widget, Qt.LeftButton, pos=widget.tabRect(tab).center())
        elif how == "key":
            QTest.keyClick(widget, self.pick(KEYS))
        elif how == "right click":
            QTest.mouseClick(surface, Qt.RightButton, pos=start)
            if menu := QApplication.activePopupWidget():
                self.pick(menu.actions()).trigger()
                self.done["use_the_maps_menu"] += 1
                menu.close()
        elif how == "abandon":
            QTest.mousePress(surface, Qt.LeftButton, pos=start)
            QTest.mouseMove(surface, end)
            self.window.maps.cancel_drag()
            QTest.mouseRelease(surface, Qt.LeftButton, pos=end)
        elif how == "wheel":
            at, turn, held = QPointF(start), QPoint(0, self.pick([-240, 120])), (Qt.NoButton, Qt.NoModifier)
            QApplication.sendEvent(surface, QWheelEvent(at, at, QPoint(), turn, *held, Qt.NoScrollPhase, False))
        else:
            self.analyst.drag(widget, QPointF(start), QPointF(end if how == "drag" else start))
        return True

    def use_a_menu(self):
        menus = self.window.menuBar().findChildren(QMenu)
        for menu in menus:
            menu.aboutToShow.emit()
        actions = [each for menu in menus for each in menu.actions() if each.isEnabled() and each.isVisible()]
        self.pick(each for each in actions if each.text() not in ("", *NEVER)).trigger()

    def take_a_tool(self):
        self.window.workspace.toggle_tool(self.pick(TOOLS))
        self.window.workspace.change_view(layout=self.pick(LAYOUTS))

    def undo_or_redo(self):
        self.analyst.menu(self.pick(["Undo", "Undo", "Redo"]))

    def switch_system(self):
        if QApplication.activeModalWidget():
            return False
        return self.analyst.choose("system", self.pick(["Omega", "Omega", "GPS"]))

    def open_a_file(self):
        self.window.dropper.open(self.pick(self.files))

    def export(self):
        self.analyst.menu("Export…")
        dialog = self._dialogs()[-1]
        for box in dialog.findChildren(QComboBox):
            box.setCurrentIndex(self.random.randrange(box.count()))
        dialog.accept()

    def cancel(self):
        for worker in self.window.findChildren(Worker):
            worker.cancel_all()

    def _dialogs(self):
        return [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]

    def close_a_tool(self):
        if not self._dialogs():
            return False
        dialog = QApplication.activeModalWidget() or self.pick(self._dialogs())
        return self.pick([dialog.accept, dialog.reject])()

    def resize(self):
        self.window.resize(self.random.randint(900, 1600), self.random.randint(600, 1000))

    def wait_for_the_maps(self):
        """A user's patience, which is short."""
        for _ in range(40):
            if self.window.worker.current or self.window.details.currentWidget().is_behind:
                self.analyst.qtbot.wait(20)

    def settle(self):
        for dialog in self._dialogs():
            dialog.reject()
        self.cancel()
        self.window.travel.stop()
        self.window.details.show_tab(self.window.details.changes)
        self.window.workspace.change_view(layout="side-by-side", layer_a="availability", layer_b="availability")
