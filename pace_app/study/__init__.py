"""Scenario -> evaluate() -> Result, and the files that hold them."""
