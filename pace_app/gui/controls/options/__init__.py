"""The sidebar's list of options, and the controls that change it."""
