"""The window, in Qt. It may use `figures` and below, and neither computes nor words a result itself."""
