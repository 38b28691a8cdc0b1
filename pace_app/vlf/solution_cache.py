"""Solved waveguides on disk. Those that share an ionosphere and a dip are kept together, in a few pieces.

New solutions go in a new piece, so that the earlier ones need not be written again.
"""

import math

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats
from pace_app.vlf import solutions
from pace_app.vlf.solutions import Solutions
from pace_app.vlf.waveguide import DIP, IONOSPHERE, ROW_LENGTH

_MOST_PIECES = 8  # then they are joined into one
_TYPES = ("<f8", "<i8", "<c16", "<c16", "<c16", "<f4")  # of the arrays in `Solutions`


def _packed(solved: Solutions) -> bytes:
    sizes = np.array([len(solved.mode_count), len(solved.sine)], "<i8")
    return b"".join([sizes.data, *(np.ascontiguousarray(*pair).data for pair in zip(solved, _TYPES, strict=True))])


def _unpacked(data: memoryview, basis_size: int) -> Solutions:
    waveguides, modes = np.frombuffer(data, "<i8", 2).tolist()
    shapes = (waveguides, ROW_LENGTH), (waveguides,), (modes,), (modes, 2), (modes, 2), (modes, 2, 2, 3 * basis_size)
    arrays, offset = [], 16
    for shape, kind in zip(shapes, _TYPES, strict=True):
        arrays.append(np.frombuffer(data, kind, math.prod(shape), offset).reshape(shape))
        offset += arrays[-1].nbytes
    return Solutions._make(arrays)


def _names(rows: Floats) -> list[bytes]:
    """Return each row as one value that can be a dictionary's key."""
    return list(np.ascontiguousarray(rows).view(f"V{8 * ROW_LENGTH}").ravel().tolist())


def _add_piece(key: str, pieces: list[Solutions], new: Solutions) -> None:
    if len(pieces) < _MOST_PIECES:
        disk_cache.store(f"{key} {len(pieces)}", _packed(new))
        return
    disk_cache.store(f"{key} 0", _packed(Solutions.joined([*pieces, new])))
    for number in range(1, _MOST_PIECES):
        disk_cache.discard(f"{key} {number}")


def fetch_or_solve(rows: Floats, frequency_khz: float, basis: Floats, cache: str) -> Solutions:
    """Return the solutions of waveguides that share an ionosphere and a dip, in the order of their rows.

    Those that the cache lacks are solved, and added to it under a key that starts with `cache`.
    """
    key = f"{cache} {frequency_khz} {len(basis)} {rows[0, IONOSPHERE].tolist()} {rows[0, DIP].item()}"
    pieces: list[Solutions] = []
    while len(pieces) < _MOST_PIECES and (data := disk_cache.fetch(f"{key} {len(pieces)}")):
        pieces.append(_unpacked(data, basis.shape[1]))
    lacking = {name: position for position, name in enumerate(_names(rows))}
    parts, positions = [], []
    for piece in pieces:
        found = np.array([lacking.pop(name, -1) for name in _names(piece.waveguides)])
        parts.append(piece.only(np.flatnonzero(found >= 0)))
        positions.append(found[found >= 0])
    if lacking:
        positions.append(np.array(list(lacking.values())))
        parts.append(solutions.solve_batch(rows[positions[-1]], frequency_khz, basis))
        _add_piece(key, pieces, parts[-1])
    return Solutions.joined(parts).only(np.argsort(np.concatenate(positions)))
