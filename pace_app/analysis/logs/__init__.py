"""A fixed receiver's errors, and its working and failed runs at each bound."""
