"""Loran-C and eLoran with all stations in view: range errors, the weighted fix, and its availability."""
