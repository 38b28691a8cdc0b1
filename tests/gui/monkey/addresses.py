"""Names for the window's controls that mean the same in another run."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QWidget


class OutOfReachError(Exception):
    """A user could not take this step now: its control is absent, hidden or disabled."""


def _label(widget):
    text = widget.text() if isinstance(widget, QAbstractButton) else ""
    label = f"{type(widget).__name__} {widget.objectName() or text[:40]}".strip()
    return label if widget.isVisible() else f"hidden {label}"  # a hidden widget may own a dialog that is open


def _children(parent):
    """Return a widget's children by name. Those that look alike are numbered."""
    children, seen = {}, Counter()
    for child in parent.findChildren(QWidget, options=Qt.FindDirectChildrenOnly):
        label = _label(child)
        seen[label] += 1
        children[label if seen[label] == 1 else f"{label} #{seen[label]}"] = child
    return children


def address_of(widget):
    """Return the names that lead from the main window down to a visible widget."""
    parent = widget.parentWidget()
    if parent is None:
        return []
    name = next(name for name, child in _children(parent).items() if child is widget)
    return [*address_of(parent), name]


def widget_at(window, address):
    """Return the visible and enabled widget at an address, or raise OutOfReachError."""
    widget = window
    for name in address:
        widget = _children(widget).get(name)
        if widget is None:
            raise OutOfReachError(f"there is no {name}")
    if not widget.isEnabled():
        raise OutOfReachError(f"{address[-1]} is disabled")
    return widget
