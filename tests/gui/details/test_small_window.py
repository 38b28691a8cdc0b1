"""Every tab and tool on the smallest screen, in a large font."""

from itertools import combinations

import pytest
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QTabWidget, QWidget

from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.controls.receivers import ReceiverEditor
from pace_app.gui.controls.reliability import ReliabilityEditor
from pace_app.gui.details.tab import Tab
from pace_app.gui.widgets.fitting import ScrollingPage

CONTROLS = (QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit)


@pytest.fixture
def large_font(qapp):
    usual, large = QApplication.font(), QApplication.font()
    large.setPointSizeF(13)
    QApplication.setFont(large)
    yield
    QApplication.setFont(usual)


def faults(top):
    """List the widgets that overlap a neighbour, leave their holder, or are controls squeezed past their least size."""
    for _ in range(4):  # a row that wraps asks its holders to lay themselves out again
        QApplication.processEvents()
    found = []
    for holder in (top, *top.findChildren(QWidget)):
        if not (holder.isVisible() and holder.layout()) or isinstance(holder.parent(), QComboBox):
            continue
        held = [each for each in holder.children() if isinstance(each, QWidget) and each.isVisible()]
        found += [(a, b) for a, b in combinations(held, 2) if a.geometry().intersects(b.geometry())]
        found += [each for each in held if each.width() and not holder.rect().contains(each.geometry())]
        for each in held:
            if isinstance(each, CONTROLS) and each.width() < (each.minimumWidth() or each.minimumSizeHint().width()):
                found.append(each)
    return found


def test_nothing_overlaps_in_any_tab_or_tool(large_font, analyst, monkeypatch):
    window, details = analyst.window, analyst.window.details
    monkeypatch.setattr(Tab, "settled_results", lambda _: [])  # the controls are the same without the slow plots
    window.resize(960, 510)
    for system in ("GPS", "Omega"):
        analyst.choose("system", system)
        for tab in (details.widget(n) for n in range(details.count()) if details.isTabVisible(n)):
            details.show_tab(tab)
            assert not faults(tab), tab
    details.show_inspector()
    for page in ("Position error", "Signal path"):
        analyst.choose("inspector page", page)
        assert not faults(details.inspector), page
    details.show_tab(details.changes)
    tools = window.tools
    for show in (
        tools.show_planning_tool,
        tools.show_signal_tool,
        tools.show_airway_tool,
        tools.show_log_tool,
        tools.show_renewal_tool,
    ):
        tool = show()
        tool.resize(944, 492)
        assert not faults(tool) and tool.size().toTuple() == (944, 492), tool
        for tabs in tool.findChildren(QTabWidget):
            for page in range(tabs.count()):
                tabs.setCurrentIndex(page)
                assert not faults(tool) and tool.size().toTuple() == (944, 492), (tool, page)
        tool.reject()


def test_an_editor_shows_all_its_lines_if_it_can_and_else_scrolls(analyst):
    for kind in (NetworkEditor, ReliabilityEditor, ReceiverEditor):
        (editor := kind(analyst.workspace, analyst.window)).open()
        assert not faults(editor) and not editor.findChild(ScrollingPage).verticalScrollBar().isVisible()
        editor.resize(editor.width(), 300)
        assert not faults(editor) and editor.height() == 300
        editor.reject()


def test_at_the_usual_size_no_tab_needs_to_scroll(analyst, monkeypatch):
    details = analyst.window.details
    monkeypatch.setattr(Tab, "settled_results", lambda _: [])
    for tab in (details.widget(n) for n in range(details.count()) if details.isTabVisible(n)):
        details.show_tab(tab)
        assert not faults(tab)
        for page in (tab, *tab.findChildren(ScrollingPage)):
            assert not (page.verticalScrollBar().isVisible() or page.horizontalScrollBar().isVisible()), tab
