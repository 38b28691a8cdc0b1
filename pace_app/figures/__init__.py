"""Maps, plots and reports on paper, drawn with matplotlib. It may use `presentation` and below, and never Qt."""
