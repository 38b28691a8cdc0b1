"""Decorators that compile kernels with numba. Importing this loads numba, so only modules with kernels import it."""

from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import Any, TypeVar, cast

import numba

from pace_app.base.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, so that loops vectorise, but NaN and infinity keep their meaning.
_FAST_MATH = ("contract", "reassoc", "nsz", "arcp")
_OPTIONS = {
    "nogil": True,
    "no_cfunc_wrapper": True,
    "error_model": "numpy",
    "fastmath": set(_FAST_MATH),
}


def _cached(function: Function, options: dict[str, object]) -> Function:
    compiled = numba.njit(**options)(function)
    options = options | {"fastmath": _FAST_MATH}  # a set's order changes from run to run
    with suppress(AttributeError):  # as cache=True does, for as long as numba does it this way
        compiled._cache = KernelCache(cast(FunctionType, function), options, compiled._cache)  # noqa: SLF001
    return cast(Function, compiled)


def kernel(function: Function) -> Function:
    """Compile a function on first use, and keep its machine code on disk if there is anywhere to keep it."""
    return _cached(function, _OPTIONS)


def borrowing_kernel(function: Function) -> Function:
    """Compile a kernel that makes no array of its own, and so need not count references to those that it is given.

    Each count is an atomic operation, and a tuple of arrays that is passed on in an inner loop costs one for each.
    """
    return _cached(function, _OPTIONS | {"_nrt": False})


def helper(function: Function) -> Function:
    """Compile a function that only kernels call. Without the wrappers that Python would need, it compiles faster."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, _nrt=True, **_OPTIONS)(function))


def inline(function: Function) -> Function:
    """Compile a helper function into the body of each kernel that calls it."""
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))
