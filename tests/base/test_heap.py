import platform
import subprocess
import sys

import pytest

PROGRAM = """
from pathlib import Path
from pace_app.base.heap import return_freed_memory, share_one_heap

def pages():
    return int(Path("/proc/self/statm").read_text().split()[1])

share_one_heap()
pieces = [b"x" * (50_000 + number) for number in range(1000)]
del pieces[:-1]  # the last stops the heap from shrinking by itself
before = pages()
return_freed_memory()
print(pages() / before)
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only glibc's heap is tuned")
def test_freed_memory_goes_back_to_the_system():
    assert float(subprocess.check_output([sys.executable, "-c", PROGRAM])) < 0.5
