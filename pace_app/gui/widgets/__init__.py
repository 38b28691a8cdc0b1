"""Widgets that the window and its tools share.

They show users' text as plain text, never as markup. The mouse wheel edits only a number box that has the focus.
"""
