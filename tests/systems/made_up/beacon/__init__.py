"""A made-up system of transmitters. It stands in both scenario and systems."""
