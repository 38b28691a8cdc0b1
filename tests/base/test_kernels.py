import errno
import runpy

import pytest
from numba.core.caching import IndexDataCacheFile

SOURCE = "from pace_app.base.kernels import kernel\n@kernel\ndef double(x):\n    return 2 * x\n"


@pytest.fixture
def load(write, monkeypatch):
    """A kernel as a new process would meet it."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    path = write("doubling.py", SOURCE)
    return lambda: runpy.run_path(str(path), run_name="builtins")["double"]


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:300] + b"?" * 99 + data[399:]]
)
def test_damaged_compiled_code_is_reported_and_replaced(load, tmp_path, caplog, kind, damage):
    assert load()(2) == 4
    (path,) = tmp_path.glob(f"__pycache__/*.{kind}")
    path.write_bytes(damage(path.read_bytes()))
    assert load()(2) == 4 and "was damaged" in caplog.text
    again = load()
    assert again(2) == 4 and again.stats.cache_hits


def test_a_full_disk_costs_only_the_compiling(load, monkeypatch, caplog):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(IndexDataCacheFile, "save", full)
    assert load()(2) == 4 and "cannot be kept" in caplog.text and "No space left" in caplog.text
