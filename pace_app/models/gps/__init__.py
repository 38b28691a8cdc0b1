"""The GPS range-accuracy monitor and LPV200.

Equations are those of Braff, Bian and Shively, Independent Control Segment URA Monitor for GPS IIIC with Application
to LPV200. docs/models/gps.md has our readings of them.
"""
