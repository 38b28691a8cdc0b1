"""VLF physics: the ionosphere, ground and magnetic field; the waveguide's modes; paths; and noise.

It may use `earth`, `tables` and `base`.
"""
