"""Morris's system availability model: arrays in, arrays out."""
