"""The bar along the top: the question that both panes share, the tools, and the search."""
