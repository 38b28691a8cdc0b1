"""The sidebar, whose controls edit the scenarios."""
