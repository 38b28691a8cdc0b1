"""The light and dark themes, which follow the desktop unless the user has chosen one."""

from typing import Literal

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from pace_app.figures import colours

ThemeName = Literal["desktop", "light", "dark"]
THEME_TITLES: dict[ThemeName, str] = {"desktop": "As the desktop", "light": "Light", "dark": "Dark"}
_Role = QPalette.ColorRole
_LIGHT_AND_DARK = {
    _Role.Window: ("#f2f3f5", "#25282d"),
    _Role.Base: ("#ffffff", "#1a1c20"),
    _Role.AlternateBase: ("#f5f6f8", "#212429"),
    _Role.Button: ("#f8f9fa", "#34383f"),
    _Role.Light: ("#ffffff", "#4a4f57"),
    _Role.Mid: ("#c3c7cd", "#4a4f57"),
    _Role.Dark: ("#9aa0a8", "#141619"),
    _Role.Highlight: ("#0067a5", "#2f86c4"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.PlaceholderText: ("#5d646d", "#a3aab3"),  # also for muted labels
    _Role.Link: ("#0067a5", "#6db6ea"),
    _Role.ToolTipBase: ("#ffffff", "#34383f"),
    **dict.fromkeys((_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText), (colours.INK, "#e8eaed")),
}
# The plots' colours are chosen for white paper. These replace them on a dark background.
_ON_DARK = {
    colours.PANE_COLOURS["A"]: "#5fb4f0",
    colours.PANE_COLOURS["B"]: "#ff9a52",
    colours.INK: "#e8eaed",
    colours.CURVE_COLOURS["reference"]: "#a3aab3",
    colours.CURVE_COLOURS["alert"]: "#ff6b6b",
    colours.CURVE_COLOURS["faint"]: "#41464d",
    colours.BAND_COLOURS["night"]: "#31363e",
}


def _palette(is_dark: bool) -> QPalette:
    palette = QPalette(QColor(_LIGHT_AND_DARK[_Role.Button][is_dark]), QColor(_LIGHT_AND_DARK[_Role.Window][is_dark]))
    for role, pair in _LIGHT_AND_DARK.items():
        palette.setColor(role, QColor(pair[is_dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8a9098"))
    return palette


def is_dark(widget: QWidget) -> bool:
    return widget.palette().base().color().lightness() < 128


def plot_colour(colour: str, widget: QWidget) -> str:
    """Return a plot colour that suits the widget's background: its dark-theme version if needed, or else itself."""
    return _ON_DARK.get(colour, colour) if is_dark(widget) else colour


class Theme(QObject):
    """The chosen theme. It sets the application's palette when chosen, and whenever the desktop's scheme changes."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.name: ThemeName = "desktop"
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)

    def choose(self, name: ThemeName) -> None:
        self.name = name
        self._apply()

    def _apply(self) -> None:
        is_desktop_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        QApplication.setPalette(_palette(is_desktop_dark if self.name == "desktop" else self.name == "dark"))
