"""Loran's settings and their checks."""
