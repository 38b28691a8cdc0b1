"""How the window looks: light and dark, and its size on the screen."""
