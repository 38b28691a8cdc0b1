"""Solved waveguides on disk. Those that share an ionosphere and a dip are kept together, in a few pieces.

New solutions go in a new piece, so that the earlier ones need not be written again.
"""

import math
from typing import NamedTuple

import numpy as np

from pace_app.base import disk_cache
from pace_app.base.arrays import Floats, Ints, is_new_row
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


def entry_starts(rows: Floats) -> Ints:
    """Return the position of each row whose ionosphere or dip differs from that of the row before."""
    return np.flatnonzero(is_new_row(np.column_stack([rows[:, IONOSPHERE], rows[:, DIP]])))


class _Entry(NamedTuple):
    """What the cache has for some waveguides that share an ionosphere and a dip."""

    key: str
    pieces: list[Solutions]

    @classmethod
    def fetch(cls, row: Floats, frequency_khz: float, basis: Floats, cache: str) -> "_Entry":
        key = f"{cache} {frequency_khz} {len(basis)} {row[IONOSPHERE].tolist()} {row[DIP].item()}"
        pieces: list[Solutions] = []
        while len(pieces) < _MOST_PIECES and (data := disk_cache.fetch(f"{key} {len(pieces)}")):
            pieces.append(_unpacked(data, basis.shape[1]))
        return cls(key, pieces)

    def store(self, new: Solutions) -> None:
        """Add solutions to the entry on disk, as a new piece or else joined to all of its others."""
        if len(self.pieces) < _MOST_PIECES:
            disk_cache.store(f"{self.key} {len(self.pieces)}", _packed(new))
            return
        disk_cache.store(f"{self.key} 0", _packed(Solutions.joined([*self.pieces, new])))
        for number in range(1, _MOST_PIECES):
            disk_cache.discard(f"{self.key} {number}")


def fetch_or_solve(rows: Floats, frequency_khz: float, basis: Floats, cache: str) -> Solutions:
    """Return the solutions of some waveguides, in the order of their rows, which keeps each entry's together.

    Those that the cache lacks are solved, and added to it under keys that start with `cache`.
    """
    starts = entry_starts(rows)
    entries = [_Entry.fetch(rows[start], frequency_khz, basis, cache) for start in starts]
    lacking = {name: position for position, name in enumerate(_names(rows))}
    parts, positions = [], []
    for piece in (piece for entry in entries for piece in entry.pieces):
        found = np.array([lacking.pop(name, -1) for name in _names(piece.waveguides)])
        parts.append(piece.only(np.flatnonzero(found >= 0)))
        positions.append(found[found >= 0])
    if lacking:
        positions.append(np.array(list(lacking.values())))
        parts.append(solutions.solve_batch(rows[positions[-1]], frequency_khz, basis))
        owner = np.searchsorted(starts, positions[-1], side="right") - 1
        for number in np.unique(owner).tolist():
            entries[number].store(parts[-1].only(np.flatnonzero(owner == number)))
    return Solutions.joined(parts).only(np.argsort(np.concatenate(positions)))
