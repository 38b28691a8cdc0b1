"""Slow work done ahead of need, in a process of its own: compiling the kernels, and preparing for every place."""
