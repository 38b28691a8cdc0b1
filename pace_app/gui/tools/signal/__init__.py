"""The Signal tool: one transmitter at one receiver, the transmitters best heard, and a recording beside the model."""
