"""Plots and boxes in the light and the dark theme."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from pace_app.gui.application import prepare
from pace_app.gui.controls.toggle_strip import ToggleStrip
from pace_app.gui.look.theme import Theme
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.plot import Curve, Plot
from pace_app.tables.text_table import TextTable


@pytest.fixture
def theme(qtbot):
    application = prepare()
    theme = Theme(application)
    theme.choose("light")
    yield theme
    theme.choose("light")
    theme.deleteLater()


def shown(qtbot, view):
    """Show a plot in a window, and return that. pyqtgraph's own `close`, which qtbot would call, is not safe."""
    qtbot.addWidget(holder := QWidget())
    view.setParent(holder)
    view.resize(500, 300)
    holder.show()
    return holder


def ticks(view):
    """Return the labels that each visible axis paints."""
    for _ in range(3):  # an axis finds its width by being painted
        view.grab()
        QApplication.processEvents()
    picture = QImage(10, 10, QImage.Format_RGB32)
    axes = [axis for axis in map(view.axes.getAxis, ("left", "bottom")) if axis.isVisible()]
    with QPainter(picture) as painter:
        return [[text for _, _, text in axis.generateDrawSpecs(painter)[2]] for axis in axes]


@pytest.mark.parametrize(
    ("low", "high", "is_log"), [(0.85, 0.95, False), (1e-7, 9e-7, False), (2e9, 8e9, False), (1e-6, 1e-2, True)]
)
@pytest.mark.parametrize("has_x_axis", [True, False])
def test_a_change_of_theme_leaves_every_tick_as_it_was(qtbot, theme, low, high, is_log, has_x_axis):
    _holder = shown(qtbot, view := PlotView(has_x_axis=has_x_axis))
    values = np.array([low, high])
    view.show_plot(Plot("", "x", "y", (Curve("a", values, values),), log_x=is_log, log_y=is_log))
    before = ticks(view)
    assert len(before) == 1 + has_x_axis and all(before)
    for name in ("dark", "light"):
        theme.choose(name)
        qtbot.waitUntil(lambda name=name: (view.backgroundBrush().color().lightness() < 128) == (name == "dark"))
        assert ticks(view) == before


def test_a_key_that_is_wider_than_its_plot_wraps(qtbot):
    _holder = shown(qtbot, view := PlotView("below"))
    curves = tuple(Curve(f"The curve numbered {n}", np.arange(2.0), np.arange(2.0)) for n in range(8))
    view.show_plot(Plot("", "x", "y", curves))
    for width_px in (900, 300):
        view.resize(width_px, 300)
        qtbot.wait(1)
        key = view.ci.getItem(1, 0).item
        assert view.sceneRect().contains(key.sceneBoundingRect()) and view.sceneRect().width() <= width_px


def luminance(widget):
    """Return each pixel's relative luminance, as WCAG 2 defines it."""
    image = widget.grab().toImage().convertToFormat(QImage.Format_RGBA8888)
    rgb = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)[..., :3] / 255
    return np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4) @ (0.2126, 0.7152, 0.0722)


def contrast(a, b):
    return (max(a, b) + 0.05) / (min(a, b) + 0.05)


def test_every_kind_of_box_has_a_plain_outline_in_the_dark(qtbot, theme):
    qtbot.addWidget(page := QWidget())
    table, strip, tabs = TableView(), ToggleStrip([" "] * 12, print), QTabBar()
    table.show_table(TextTable(("", ""), (("", ""),)))
    strip.show_selection([12])
    tabs.addTab("")
    toggle = button("", "", print, checkable=True)
    boxes = [QLineEdit(), QCheckBox(), NumberBox(0, 1), Choice({}, print), QPushButton(), QPlainTextEdit()]
    boxes += [QLineEdit(), toggle, table, strip, tabs]
    column = QVBoxLayout(page)
    for box in boxes:
        column.addWidget(box)
    page.show()
    page.activateWindow()
    qtbot.waitUntil(boxes[0].hasFocus)
    theme.choose("dark")
    qtbot.waitUntil(lambda: page.palette().window().color().lightness() < 60)
    pixels = luminance(page)
    for box in boxes:
        left_edge = pixels[box.geometry().center().y(), box.x() : box.x() + 3]
        assert contrast(left_edge.max(), pixels[0, 0]) >= 3, box
    header = QRect(table.horizontalHeader().mapTo(page, QPoint()), table.horizontalHeader().size())
    under_header = pixels[header.bottom() - 1 : header.bottom() + 2, header.left() + 8]
    assert contrast(under_header.max(), under_header.min()) >= 3
    off = luminance(toggle)
    toggle.setChecked(True)
    assert max(map(contrast, off.ravel(), luminance(toggle).ravel())) >= 3
