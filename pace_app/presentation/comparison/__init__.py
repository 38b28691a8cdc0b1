"""Two results set against each other, in words: the finding, its causes, how sure it is, and its slide."""
