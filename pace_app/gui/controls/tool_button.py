"""A text button that selects one of the map tools."""

from functools import partial

from PySide6.QtWidgets import QToolButton

from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button


def tool_button(workspace: Workspace, tool: str, text: str, tip: str) -> QToolButton:
    """Return a button that toggles a map tool, and stays checked while that tool is selected."""
    made = button(text, tip, partial(workspace.toggle_tool, tool), checkable=True)
    workspace.brush_changed.connect(lambda: made.setChecked(workspace.brush.tool == tool))
    return made
