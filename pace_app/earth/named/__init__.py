"""Seas and countries by name: what they are called, and where they lie."""
