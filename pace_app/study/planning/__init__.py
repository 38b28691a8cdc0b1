"""Searches for a better plan, and studies of how the index responds."""
