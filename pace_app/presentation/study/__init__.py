"""A study: two scenarios and the way that they are viewed, with its files and its examples."""
