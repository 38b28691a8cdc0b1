"""Names for the array types in signatures, and two ways to find runs in an array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Complexes = NDArray[np.complexfloating[Any, Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Times = NDArray[np.datetime64]


def stretches(is_on: Bools) -> list[slice]:
    """Return each unbroken stretch of true values."""
    edges = np.flatnonzero(np.diff(is_on, prepend=False, append=False)).tolist()
    return [slice(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def is_new_row(rows: Floats) -> Bools:
    """Return which rows differ from the one before. The first does."""
    return np.append(True, (rows[1:] != rows[:-1]).any(axis=1))
