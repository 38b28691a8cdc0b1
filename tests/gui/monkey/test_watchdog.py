import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.gui.monkey.record import read_record
from tests.gui.monkey.reporter import report

HANGING = Path(__file__).with_name("hanging.py")
UNDER_XDIST = ["-p", "xdist.plugin", "--numprocesses=1", "--max-worker-restart=0"]


@pytest.mark.skipif(os.name != "posix", reason="it hangs in the C library's sleep")
@pytest.mark.parametrize("options", [[], UNDER_XDIST], ids=["alone", "under xdist"])
@pytest.mark.parametrize("test", ["test_a_step_hangs", "test_closing_hangs_after_a_failure"])
def test_a_hang_shows_every_threads_stack_and_where_the_record_is(test, options, tmp_path, pytestconfig):
    command = [sys.executable, "-m", "pytest", f"{HANGING}::{test}", "--noconftest", f"--basetemp={tmp_path / 'run'}"]
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST", "PACE_MONKEY"))}
    ended = subprocess.run(
        [*command, *options, "-p", "no:cacheprovider", "-p", "tests.gui.monkey.watchdog"],
        cwd=pytestconfig.rootpath,
        env=environment | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},  # Qt and hypothesis take seconds to load
        capture_output=True,
        text=True,
        timeout=300,
    )
    (record,) = {path.resolve() for path in tmp_path.rglob("steps.jsonl")}
    assert ended.returncode == 1
    assert "The run has hung" in ended.stderr
    assert "in work_that_never_ends" in ended.stderr
    assert "in hang_with_the_gil" in ended.stderr
    assert f'soak --replay "{record}"' in ended.stderr
    assert read_record(record, tmp_path) == [{"do": "hang"}]


def test_a_run_that_dies_without_a_word_says_where_its_record_is(write):
    record = write("steps.jsonl", "")
    assert f"The run has died.\nIts steps are in {record}" in report("", record)
