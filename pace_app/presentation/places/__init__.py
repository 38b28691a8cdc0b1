"""Results at named places and along routes, as words, tables, plots and files."""
