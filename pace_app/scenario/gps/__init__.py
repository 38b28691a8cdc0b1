"""GPS's settings and their checks."""
