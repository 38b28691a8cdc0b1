"""A made-up system, to show that a system is one folder and one line in the registry."""
