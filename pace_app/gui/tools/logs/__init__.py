"""The tool for receiver logs."""
