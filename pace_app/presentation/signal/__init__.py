"""One transmitter's signal, the transmitters best heard, and a recording beside the model, as words and plots."""
