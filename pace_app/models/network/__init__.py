"""What every system of transmitters shares: its stations, and the chance that each set of them is on air."""
