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
    _Role.Mid: ("#c3c7cd", "#858c96"),
    _Role.Dark: ("#9aa0a8", "#141619"),
    _Role.Highlight: ("#0067a5", "#2f86c4"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.PlaceholderText: ("#5d646d", "#a3aab3"),  # also for muted labels
    _Role.Link: ("#0067a5", "#6db6ea"),
    _Role.ToolTipBase: ("#ffffff", "#34383f"),
    **dict.fromkeys((_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText), (colours.INK, "#e8eaed")),
}
# Fusion outlines a box in a darker shade of its Window colour, which cannot be seen on a dark window. These classes
# fill nothing with that colour, so in the dark theme theirs is a light one. A style sheet would slow every repaint.
_OUTLINED_CLASSES = (
    "QAbstractButton",
    "QAbstractSpinBox",
    "QComboBox",
    "QLineEdit",
    "QAbstractItemView",
    "QPlainTextEdit",
    "QTextEdit",
    "QTabBar",
    "QMenu",
    "QScrollBar",
    "QProgressBar",
)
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


def _dark_palette_of_boxes() -> QPalette:
    palette = _palette(is_dark=True)
    palette.setColor(_Role.Window, QColor("#c4ccd8"))
    palette.setColor(QPalette.ColorGroup.Disabled, _Role.Window, QColor("#737983"))
    palette.setColor(_Role.Highlight, QColor("#6db6ea"))  # the outline of the box with the focus is a shade of this
    palette.setColor(_Role.HighlightedText, QColor(colours.INK))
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
        is_to_be_dark = is_desktop_dark if self.name == "desktop" else self.name == "dark"
        QApplication.setPalette(_palette(is_to_be_dark))  # which also forgets the palettes of single classes
        if is_to_be_dark:
            for name in _OUTLINED_CLASSES:
                QApplication.setPalette(_dark_palette_of_boxes(), name)  # type: ignore[arg-type]
