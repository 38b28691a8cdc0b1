"""Ways to keep a long-lived process small under glibc, which holds on to freed memory. Elsewhere they do nothing."""

import ctypes
import platform
from functools import cache

_M_ARENA_MAX = -8  # of malloc.h


@cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Let each thread reuse what the others have freed. By default each would grow a heap of its own."""
    if glibc := _glibc():
        glibc.mallopt(_M_ARENA_MAX, 1)


def return_freed_memory() -> None:
    """Give the heap's unused pages back to the system. The next large array is then slower to fill."""
    if glibc := _glibc():
        glibc.malloc_trim(0)
