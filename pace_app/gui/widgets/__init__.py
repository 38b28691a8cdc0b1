"""Parts that the window and its tools share. Users' text stays text, and the wheel scrolls and never edits."""
