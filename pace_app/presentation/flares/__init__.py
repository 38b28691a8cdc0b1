"""Fitted flares as words, tables, JSON and plots."""
