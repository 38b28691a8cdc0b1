"""The window's state, with no Qt in it: the study, its results and its history."""
