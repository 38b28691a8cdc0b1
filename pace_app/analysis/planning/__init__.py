"""Searches for a better plan: less power, other months for maintenance, or one more station."""
