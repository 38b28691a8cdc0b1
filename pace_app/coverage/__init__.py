"""The signal database: build, store, interpolate."""
