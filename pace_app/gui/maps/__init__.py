"""The map panes: their drawing, their mouse and keyboard handling, their toolbar and their legend."""
