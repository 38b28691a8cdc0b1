"""Receivers' log files. Every reader gives the same records, which become one timeline. It may use `vlf` and below."""
