"""Real processes, stopped in unkind ways."""

import os
import signal
import subprocess
import sys

import pytest

from pace_app import Scenario, load_scenario, save_scenario
from pace_app.cli import studies

pytestmark = pytest.mark.skipif(os.name != "posix", reason="they use signals and resource limits")

# The command, with a pause in which the test can act: at an import, or when a file is all but written.
PAUSED = """
import os, sys, time
def pause(*_):
    os.write(1, b"paused\\n")
    time.sleep(60)
where = sys.argv.pop(1)
if where == "saving":
    os.fsync = pause
else:
    sys.addaudithook(lambda event, details: event == "import" and details[0] == where and pause())
from pace_app.cli.main import main
main()
"""
# Files may grow only so far, which the system reports much as it does a full disk.
CRAMPED = """
import resource
from pace_app.cli.main import main
resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))
main()
"""
SAVE = ("plan", "maintenance", "-o", "kept.toml")


@pytest.fixture
def start(tmp_path):
    save_scenario(Scenario(name="Kept"), tmp_path / "kept.toml")

    def started(*arguments, stdout=subprocess.PIPE):
        return subprocess.Popen(
            [sys.executable, "-B", *arguments],
            cwd=tmp_path,
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits SIG_IGN
        )

    yield started
    assert load_scenario(tmp_path / "kept.toml").name == "Kept"


def said(process):
    """Without the progress bar."""
    return [line for line in process.communicate(timeout=100)[1].splitlines() if line and "%|" not in line]


@pytest.mark.parametrize("where", ["click", "numpy", "saving"])
def test_ctrl_c_ends_a_command_quietly_and_leaves_nothing(start, tmp_path, where):
    process = start("-c", PAUSED, where, *SAVE)
    assert process.stdout.readline() == "paused\n"
    process.send_signal(signal.SIGINT)
    assert (said(process), process.returncode) == ([], 130)
    assert [path.name for path in tmp_path.iterdir()] == ["kept.toml"]


def test_a_kill_during_a_save_keeps_the_old_file_and_a_later_save_tidies_up(start, tmp_path):
    process = start("-c", PAUSED, "saving", *SAVE)
    assert process.stdout.readline() == "paused\n"
    process.kill()
    process.communicate()
    (partial,) = tmp_path.glob(".*")
    os.utime(partial, (0, 0))
    save_scenario(Scenario(), tmp_path / "other.toml")
    assert not partial.exists()


@pytest.mark.parametrize("arguments", [SAVE, ("export", "kept.toml", "-o", "new.csv")])
def test_a_full_disk_is_named_and_loses_nothing(start, tmp_path, arguments):
    process = start("-c", CRAMPED, *arguments)
    assert (said(process), process.returncode) == ([f"pace: {arguments[-1]}: cannot be written (File too large)"], 2)
    assert [path.name for path in tmp_path.iterdir()] == ["kept.toml"]


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_under_standard_output(start, tmp_path, monkeypatch, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with (tmp_path / "out.json").open("w") as output:
        process = start("-c", CRAMPED, "run", "--json", stdout=output)
    assert (said(process), process.returncode) == (["pace: the output cannot be written (File too large)"], 2)


@pytest.mark.parametrize("arguments", ["run --json", "--help", "sweep --key min_signals --from 3 --to 4"])
def test_a_closed_pipe_ends_a_command_quietly(start, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    process = start("-m", "pace_app", *arguments.split(), stdout=writing)
    os.close(writing)
    assert (said(process), process.returncode) == ([], 1)


def test_an_unexpected_error_names_its_log(pace, monkeypatch, take_error_log):
    monkeypatch.setattr(studies, "result_of", lambda *_: 1 / 0)
    ended = pace("run")
    assert ended.code == 1 and ended.err.strip().endswith("errors.log") and "Traceback" not in ended.err
    assert "Traceback" in take_error_log()


def test_the_log_goes_elsewhere_if_its_folder_cannot_be_written(pace, monkeypatch, write, tmp_path):
    monkeypatch.setattr(studies, "result_of", lambda *_: 1 / 0)
    monkeypatch.setenv("PACE_DATA_DIR", str(write("a file", "") / "pace"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    message = pace("run").err
    (log,) = tmp_path.glob("pace-errors-*.log")
    assert str(log) in message and "ZeroDivisionError" in log.read_text()


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "latin-1"])
def test_an_output_without_a_minus_sign_still_shows_what_is_negative(encoding):
    command = [sys.executable, "-m", "pace_app", "rank", "--set", "months=1", "--set", "gdop.max=2"]
    ended = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}, check=True)
    out = ended.stdout.decode(encoding)
    assert " -52 h" in out and "V' <= 2" in out and "?" not in out
