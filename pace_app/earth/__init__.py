"""The grid, the sphere, the sun and the coastlines."""
