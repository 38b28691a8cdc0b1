import errno
import os
import runpy
import subprocess
import sys
from types import ModuleType, SimpleNamespace

import pytest
from numba.core.caching import IndexDataCacheFile

from pace_app.base.work import NotCompiledError, compiling_allowed, on_all_cores

SOURCE = "from pace_app.base.kernels import kernel\n@kernel\ndef double(x):\n    return 2 * x\n"


@pytest.fixture
def load(write, monkeypatch):
    """A kernel as a new process would meet it."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    path = write("doubling.py", SOURCE)
    return lambda: runpy.run_path(str(path), run_name="builtins")["double"]


# Further into the index is a list of the processor's features. Damage there only looks like another machine's code.
@pytest.mark.parametrize(("kind", "start"), [("nbi", 50), ("nbc", 300)])
@pytest.mark.parametrize("damage", ["emptied", "cut", "overwritten"])
def test_damaged_compiled_code_is_reported_and_replaced(load, tmp_path, caplog, kind, start, damage):
    assert load()(2) == 4
    (path,) = tmp_path.glob(f"__pycache__/*.{kind}")
    data = path.read_bytes()
    damaged = {"emptied": b"", "cut": data[:-9], "overwritten": data[:start] + b"?" * 99 + data[start + 99 :]}
    path.write_bytes(damaged[damage])
    assert load()(2) == 4 and "was damaged" in caplog.text
    again = load()
    assert again(2) == 4 and again.stats.cache_hits


def test_a_full_disk_costs_only_the_compiling(load, monkeypatch, caplog):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(IndexDataCacheFile, "save", full)
    assert load()(2) == 4 and "cannot be kept" in caplog.text and "No space left" in caplog.text


@pytest.mark.parametrize("can_be_kept", [True, False])
def test_where_compiling_is_forbidden_only_compiled_code_runs_on_any_core(load, monkeypatch, can_be_kept):
    if not can_be_kept:
        monkeypatch.setattr("numba.core.caching.CompileResultCacheImpl._locator_classes", [])
    double = load()
    with compiling_allowed(False), pytest.raises(NotCompiledError) as lack:
        on_all_cores(double, [1, 2])
    assert (lack.value.kernel, lack.value.can_be_kept) == ("builtins.double", can_be_kept)
    assert double(2) == 4
    with compiling_allowed(False):
        assert on_all_cores(load() if can_be_kept else double, [1, 2]) == [2, 4]


def test_the_bundle_finds_its_compiled_code_from_any_working_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr("numba.core.caching.AppDirs", lambda **_: SimpleNamespace(user_cache_dir=tmp_path / "cache"))
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    for folder in ("first", "second"):
        (tmp_path / folder).mkdir()
        monkeypatch.chdir(tmp_path / folder)
        exec(compile(SOURCE, "inside/doubling.py", "exec"), names := {"__name__": "builtins"})
        assert names["double"](2) == 4 and bool(names["double"].stats.cache_hits) == (folder == "second")


PARTS = """
import numpy as np
from pace_app.base.kernels import helper
FACTOR, TABLE, OFFSET = 2, np.array([0, 10]), 100
@helper
def inner(x):
    return x + 1000
"""
WHOLE = """
import parts
from parts import FACTOR, TABLE, inner
from pace_app.base.kernels import helper, kernel
@kernel
def total(x):
    return later(x) + TABLE[1] + parts.OFFSET + inner(0)
@helper
def later(x):
    return FACTOR * x
"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [("= 2,", "= 3,", 1113), ("0, 10]", "0, 20]", 1122), ("), 100", "), 200", 1212), ("+ 1000", "+ 2000", 2112)],
)
def test_an_edit_to_anything_that_a_kernel_reaches_compiles_it_again(write, tmp_path, monkeypatch, old, new, expected):
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    path = write("whole.py", WHOLE)

    def load_with(parts_source):
        parts = ModuleType("parts")
        exec(parts_source, vars(parts))
        monkeypatch.setitem(sys.modules, "parts", parts)
        monkeypatch.setitem(sys.modules, "whole", whole := ModuleType("whole"))
        exec(compile(WHOLE, path, "exec"), vars(whole))
        return whole.total

    assert load_with(PARTS)(1) == 1112
    unchanged = load_with(PARTS)
    assert unchanged(1) == 1112 and unchanged.stats.cache_hits
    assert load_with(PARTS.replace(old, new))(1) == expected
    assert len(list(tmp_path.glob("__pycache__/*.nbi"))) == 1


def test_a_digest_is_the_same_in_every_process():
    program = "from pace_app.vlf.fullwave import _shoot; print(_shoot._cache._digest)"
    runs = [{**os.environ, "PYTHONHASHSEED": seed} for seed in "12"]
    assert len({subprocess.check_output([sys.executable, "-c", program], env=each) for each in runs}) == 1


@pytest.mark.parametrize(
    "change",
    [
        lambda patch: patch.delattr("numba.core.caching.CompileResultCacheImpl"),
        lambda patch: patch.delattr("numba.core.caching.FunctionCache"),
        lambda patch: patch.setattr("numba.core.caching.FunctionCache.__init__", lambda self: None),
        lambda patch: patch.setattr("numba.core.caching.FunctionCache.load_overload", lambda self: None),
        lambda patch: patch.delattr("numba.core.caching.CompileResultCacheImpl.reduce"),
    ],
)
def test_if_numbas_private_classes_change_kernels_are_compiled_afresh(load, monkeypatch, change):
    change(monkeypatch)
    assert load()(2) == 4 and load()(3) == 6
