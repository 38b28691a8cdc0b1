"""The map panes."""
