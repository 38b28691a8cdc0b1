"""The planning tool."""
