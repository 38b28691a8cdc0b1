"""The bar along the top of the window: the question that both panes share, the map tools, and the search."""
