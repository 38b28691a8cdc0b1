"""Two results set against each other, in words: the finding, its unit, where it falls, its causes, and how sure."""
