"""GPS precision approaches as a system: from a scenario to the model, and its layers, phrases and losses."""
