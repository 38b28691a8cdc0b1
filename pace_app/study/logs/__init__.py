"""A receiver's log against a bound on its error. `pace log` and the window's tool both ask here."""
