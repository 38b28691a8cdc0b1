"""The settings of any system of transmitters: its network, each station's changes, and tables of outages."""
