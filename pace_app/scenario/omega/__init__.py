"""Omega's settings, their checks, and the assumptions of its earliest files."""
