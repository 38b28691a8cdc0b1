"""Receiver logs. Every reader gives the same records, and those become one timeline of epochs."""
