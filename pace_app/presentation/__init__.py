"""Results as words, tables and plot data, which the window, the exports and the terminal share.

Nothing is drawn here. This package may use `analysis` and what lies below it.
"""
