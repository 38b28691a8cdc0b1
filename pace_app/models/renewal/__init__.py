"""A position error's availability as an alternating renewal process.

Equations are those of Specht, Availability of the certain value of position error in the navigational systems.
"""
