"""The maps' colours and brushes on screen, in the light theme or the dark."""

from functools import lru_cache

from PySide6.QtCore import QLineF
from PySide6.QtGui import QBrush, QColor, QGuiApplication, QImage, QPainter, QPen

from pace_app.figures import colours
from pace_app.gui.widgets.shapes import translucent
from pace_app.systems.layer import Scale


def is_on_dark() -> bool:
    return QGuiApplication.palette().base().color().lightness() < 128


def ink(colour: str) -> str:
    """Return the colour that stands, in the present theme, for one that was chosen for paper."""
    return colours.MAP_ON_DARK.get(colour, colour) if is_on_dark() else colour


def step_inks(scale: Scale) -> tuple[str, ...]:
    return colours.step_colours(scale, is_on_dark())


@lru_cache(maxsize=16)
def _pattern(marking: str, colour: str, ratio: float) -> QBrush:
    """Return a brush of dots for the land, or of slanting lines. What lies between them keeps its own colour."""
    side_px = round(colours.PATTERN_SPACING_PX * ratio)
    tile = QImage(side_px, side_px, QImage.Format.Format_ARGB32_Premultiplied)
    tile.fill(0)
    with QPainter(tile) as painter:
        if marking == "land":
            for corner_px in (0, side_px // 2):
                painter.fillRect(corner_px, corner_px, round(ratio), round(ratio), QColor(colour))
        else:
            painter.setPen(QPen(translucent(colour, colours.NIGHT_OPACITY if marking == "night" else 1), ratio))
            painter.drawLine(QLineF(0, side_px - 1, side_px - 1, 0))
            if marking == "no data":
                painter.drawLine(QLineF(0, 0, side_px - 1, side_px - 1))
    tile.setDevicePixelRatio(ratio)
    return QBrush(tile)


def marking_brushes(marking: str, painter: QPainter) -> list[QBrush]:
    """List the brushes, in the order to use them, for "land", "night", "no data" or "not counted"."""
    if marking == "not counted":
        return [QBrush(QColor(ink(colours.OUTSIDE)))]
    colour = {"land": colours.LAND, "night": colours.NIGHT, "no data": colours.NO_DATA_HATCH}[marking]
    pattern = _pattern(marking, ink(colour), painter.device().devicePixelRatioF())
    return [QBrush(QColor(ink(colours.NO_DATA))), pattern] if marking == "no data" else [pattern]
