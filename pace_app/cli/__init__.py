"""The pace command."""
