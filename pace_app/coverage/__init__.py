"""Every transmitter's signal at a set of places: built, cached, stored and interpolated. It may use `vlf` and below."""
