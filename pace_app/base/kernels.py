"""Compiled kernels. Importing this loads numba, so only the modules that hold kernels do."""

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, serialize

from pace_app.base.troubles import warn_once

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, so that loops vectorise, but NaN and infinity keep their meaning.
_OPTIONS = {
    "nogil": True,
    "no_cfunc_wrapper": True,
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "nsz", "arcp"},
}


class _CheckedCode(caching.CompileResultCacheImpl):
    """numba would run damaged machine code as it stands."""

    def reduce(self, compiled: object) -> tuple[int, bytes]:
        data = serialize.dumps(super().reduce(compiled))
        return zlib.crc32(data), data

    def rebuild(self, context: object, stored: tuple[int, bytes]) -> object:
        checksum, data = stored
        if zlib.crc32(data) != checksum:
            raise ValueError("wrong checksum")
        return super().rebuild(context, pickle.loads(data))  # numba's own file, beside the bytecode


class _CodeCache(caching.FunctionCache):
    """numba's cache, except that damage or a full disk costs only the time to compile."""

    _impl_class = _CheckedCode

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle can raise anything
            warn_once(f"Compiled code in {self.cache_path} was damaged, and is being compiled again.")
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        try:
            super().save_overload(signature, compiled)
        except Exception as error:
            warn_once(f"Compiled code cannot be kept in {self.cache_path} ({getattr(error, 'strerror', error)}).")


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk if there is anywhere to keep it.

    numba notices edits only to a kernel's own file, so a kernel calls only kernels in that file.
    """
    compiled = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):  # neither the install folder nor the home folder is writable
        compiled._cache = _CodeCache(function)  # as cache=True does with numba's own
    return cast(Function, compiled)


def helper(function: Function) -> Function:
    """For what only kernels call. Without the wrappers that Python would need, it compiles faster."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inline(function: Function) -> Function:
    """A helper that is compiled into the body of the kernel that calls it."""
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))
