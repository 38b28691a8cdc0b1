"""A decision among many options as words, tables, a plot and small maps."""
