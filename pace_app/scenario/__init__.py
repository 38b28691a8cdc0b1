"""The settings of one option, with their checks, their files and their migrations.

Nothing is evaluated here. It may use the models' names and limits, and the bundled networks.
"""
