"""A disk cache for compiled kernels.

No other module uses numba's private classes. If they change, kernels are compiled at each start.
"""

import pickle
import sys
import zlib
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import FunctionType
from typing import Any

from pace_app.base.kernel_digest import kernel_digest
from pace_app.base.troubles import warn_once
from pace_app.base.work import NotCompiledError, may_compile


def _numba_store(function: FunctionType) -> Any:
    """Return numba's disk cache for a function, with a checksum added, since numba would run damaged machine code."""
    from numba.core import caching, serialize

    class CheckedCode(caching.CompileResultCacheImpl):
        def reduce(self, compiled: object) -> tuple[int, bytes]:
            data = serialize.dumps(super().reduce(compiled))
            return zlib.crc32(data), data

        def rebuild(self, context: object, stored: tuple[int, bytes]) -> object:
            checksum, data = stored
            if zlib.crc32(data) != checksum:
                raise ValueError("wrong checksum")
            return super().rebuild(context, pickle.loads(data))  # numba's own file, beside the bytecode

    class Store(caching.FunctionCache):
        _impl_class = CheckedCode

    return Store(function)


class KernelCache:
    """A replacement for a numba dispatcher's cache. If it fails, the kernel is just compiled again."""

    def __init__(self, function: FunctionType, options: object, no_cache: object) -> None:
        """Take over from `no_cache`, the dispatcher's own cache, which stores nothing and serves as the fallback."""
        self._function, self._options, self._no_cache = function, options, no_cache

    @cached_property
    def _digest(self) -> str:
        """The kernel's digest. It is computed at the kernel's first call, when every helper has been defined."""
        return kernel_digest(self._function, self._options)

    @cached_property
    def _store(self) -> Any:
        code = self._function.__code__
        if getattr(sys, "frozen", False):
            # The bundle's file names are relative, so each working folder would get a cache of its own.
            code = code.replace(co_filename=str(Path(sys.executable).parent / code.co_filename))
        # numba names its files after the function, so a copy under a longer name never reads outdated ones.
        renamed = FunctionType(code, self._function.__globals__, closure=self._function.__closure__)
        renamed.__qualname__ = f"{self._function.__qualname__}-{self._digest}"
        try:
            return _numba_store(renamed)
        except RuntimeError:  # neither the install folder nor the home folder is writable
            return self._no_cache
        except Exception as error:
            warn_once(f"This release of numba does not let PACE keep compiled code, so it starts slowly ({error}).")
            return self._no_cache

    def __getattr__(self, name: str) -> object:
        return getattr(self._no_cache, name)

    def _folder(self) -> object:
        return getattr(self._store, "cache_path", "the cache")

    def load_overload(self, *arguments: object) -> object:
        """Return the kernel's stored code, or None to have numba compile it. Raise NotCompiledError if it may not."""
        code = self._stored_code(*arguments)
        if code is None and not may_compile():
            name = f"{self._function.__module__}.{self._function.__qualname__}"
            raise NotCompiledError(name, can_be_kept=self._store is not self._no_cache)
        return code

    def _stored_code(self, *arguments: object) -> object:
        try:
            return self._store.load_overload(*arguments)
        except Exception:  # a damaged pickle can raise anything
            warn_once(f"Compiled code in {self._folder()} was damaged, and is being compiled again.")
            with suppress(Exception):
                self._store.flush()
            return None

    def save_overload(self, *arguments: object) -> None:
        try:
            self._store.save_overload(*arguments)
        except Exception as error:
            warn_once(f"Compiled code cannot be kept in {self._folder()} ({getattr(error, 'strerror', error)}).")
        else:
            self._remove_outdated()

    def _remove_outdated(self) -> None:
        module = Path(self._function.__code__.co_filename).stem
        python = f"py{sys.version_info.major}{sys.version_info.minor}"
        with suppress(OSError):
            for path in Path(str(self._folder())).glob(f"{module}.{self._function.__qualname__}-*.{python}*.nb[ic]"):
                if self._digest not in path.name:
                    path.unlink()
