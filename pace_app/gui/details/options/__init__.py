"""The Options tab."""
