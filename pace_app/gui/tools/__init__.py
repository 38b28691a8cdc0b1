"""The tools that open in windows of their own."""
