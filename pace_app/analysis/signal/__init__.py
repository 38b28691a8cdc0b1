"""One transmitter's signal at one receiver, solved directly for real dates: what `pace signal` answers."""
