import os

import pytest

from pace_app import InputError
from pace_app.base.files import read_bytes, read_text
from pace_app.base.writing import atomic_write


@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt(), ValueError()])
def test_a_failed_write_keeps_the_old_file_and_leaves_nothing_else(write, failure):
    path = write("kept.txt", "old")
    with pytest.raises((InputError, type(failure))), atomic_write(path) as stream:
        stream.write(b"half")
        raise failure
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(os.name != "posix", reason="it uses links and modes")
def test_writing_through_a_link_keeps_the_link_and_the_permissions(write, tmp_path):
    target, link = write("target.txt", "old"), tmp_path / "link.txt"
    target.chmod(0o640)
    link.symlink_to(target)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert link.is_symlink() and target.read_text() == "new" and target.stat().st_mode & 0o777 == 0o640


@pytest.mark.skipif(os.name != "posix", reason="it makes a named pipe")
def test_a_pipe_or_a_device_is_written_to_and_never_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as far_end:
        with atomic_write(pipe) as stream:
            stream.write(b"through")
        assert far_end.read() == b"through" and pipe.is_fifo()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(write, encoding, line_end):
    text = "name = 'Réunion – 5 €'\nnext\n"
    assert read_text(write("any.txt", text.replace("\n", line_end).encode(encoding)), 1) == text


def test_unreadable_files_are_named_with_the_cause(write, tmp_path):
    with pytest.raises(InputError, match=r"absent.*No such file"):
        read_bytes(tmp_path / "absent", 1)
    with pytest.raises(InputError, match=r"big.*limit of 1 MB"):
        read_bytes(write("big", b"x" * 1_000_001), 1)
    with pytest.raises(InputError, match=r"binary.*not text"):
        read_text(write("binary", bytes(range(256))), 1)
