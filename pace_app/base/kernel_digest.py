"""A digest of everything that a kernel's machine code depends on.

numba builds the constants and the helpers that a kernel names into its machine code, but notices edits only to the
kernel's own file.
"""

import hashlib
from collections.abc import Iterator
from itertools import chain
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_PLAIN_VALUES = (type(None), bool, int, float, complex, str, bytes, np.generic, np.dtype)


def _names_in(code: CodeType) -> list[str]:
    """List the globals and attributes that a code object names, including those of the functions nested in it."""
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [*code.co_names, *chain.from_iterable(map(_names_in, inner))]


def _function_parts(function: FunctionType, seen: set[object]) -> Iterator[object]:
    names = _names_in(function.__code__)
    captured = [cell.cell_contents for cell in function.__closure__ or ()]
    named = [function.__globals__[name] for name in names if name in function.__globals__]
    for value in (function.__code__, function.__defaults__, *captured, *named):
        yield from _parts(value, names, seen)


def _parts(value: Any, names: list[str], seen: set[object]) -> Iterator[object]:
    """Yield the parts that identify a value, each with a repr that is the same from run to run.

    If the value is a module, only its attributes in `names` are followed.
    """
    function = getattr(value, "py_func", value)  # a compiled helper, by its source
    if isinstance(value, _PLAIN_VALUES):
        yield value
    elif isinstance(value, np.ndarray):
        yield value.dtype, value.shape, value.tobytes()
    elif isinstance(value, tuple | frozenset):
        yield len(value), getattr(value, "_fields", ())
        for item in value if isinstance(value, tuple) else sorted(value, key=repr):
            yield from _parts(item, names, seen)
    elif isinstance(value, CodeType):
        yield value.co_code, value.co_names
        yield from _parts(value.co_consts, names, seen)
    elif isinstance(value, ModuleType) and (value, *names) not in seen:
        seen.add((value, *names))
        yield value.__name__, vars(value).get("__version__")
        for name in names:
            yield from _parts(vars(value).get(name), names, seen)
    elif function is not value and function not in seen:
        seen.add(function)
        yield from _function_parts(function, seen)
    else:  # a class, a library's function, or something met before
        yield getattr(value, "__module__", ""), getattr(value, "__qualname__", ""), getattr(value, "_fields", ())


def kernel_digest(function: FunctionType, options: object) -> str:
    """Return a hash of a function, the compiler's options, and every constant and helper it reaches in any file."""
    argument_types = tuple(function.__annotations__.values())  # numba lays a named tuple out by its fields
    parts = [options, function.__module__, *_parts(argument_types, [], set()), *_function_parts(function, {function})]
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]
