"""A study: one question, a list of named options, and the way that the two on show are viewed; and its files.

It may use `systems` and what lies below, and evaluates nothing.
"""
