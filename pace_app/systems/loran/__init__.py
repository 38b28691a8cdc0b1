"""Loran as a system: solving a scenario, its layers and causes, and its words."""
