"""The one tolerant table reader, and the table writer."""
