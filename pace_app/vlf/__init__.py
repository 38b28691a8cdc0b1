"""Very-low-frequency propagation and noise."""
