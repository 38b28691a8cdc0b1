"""Receivers' log files: NMEA 0183, RTKLIB, GPX and tables.

`read_log` picks a reader, each reader gives `Records`, and `timeline` makes those a `Log` of regular epochs.
Separators, positions, dates and times are read by `tables`. The package may use `vlf` and below.
"""
