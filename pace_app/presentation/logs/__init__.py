"""What receivers' logs show, as words, tables and plot data."""
