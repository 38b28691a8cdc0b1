"""The navigation systems, and the one way from a scenario to its result.

Each system is a folder here that answers for itself, through the protocol in `system.py`. Code above this package asks
a system, and never which system it is. This package may use `scenario`, `models` and what lies below them.
"""
