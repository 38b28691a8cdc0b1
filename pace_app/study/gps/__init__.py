"""The GPS side of a study: its settings, layers, words, tables and plots."""
