"""How the window looks: light and dark, icons, and its size on the screen."""
