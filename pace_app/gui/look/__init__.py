"""How the window looks: its light and dark themes, its size on the screen, and the layout kept between runs."""
