"""The registry of navigation systems. Each name is a value of the key `system`, and a folder of pace_app/systems."""

SYSTEM_NAMES = ["omega", "gps"]
