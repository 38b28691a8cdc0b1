"""A made-up system with only the parts that every system must have. It stands in both scenario and systems."""
