"""The reports' mathematics, one report to a folder: arrays in, and arrays out.

A model is given its places, its stations and its settings as plain values. It may use `coverage` and what lies below,
and knows nothing of scenarios, or of any other model but `network`.
"""
