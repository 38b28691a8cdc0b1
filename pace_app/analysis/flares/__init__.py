"""From a flare's change in a signal's level and phase to the ionosphere that gives it.

`response` solves a path for a grid of profiles, `regions` finds those that fit one change, and `fit` joins the two.
Changes come from `table` or from `recorded`.
"""
