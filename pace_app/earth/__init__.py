"""Places and grids, the sphere, the sun and the coastlines. It may use `base`."""
