"""Reading users' files, with limits on their size and in any common text encoding."""

import codecs
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pace_app.base.errors import InputError

MEGABYTE = 1_000_000


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn an OSError raised in the block into an InputError that names the file."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from error


def fingerprint(path: Path) -> tuple[int, ...]:
    """Return a file's inode, size and times of change, as a cache key that changes when the file does."""
    with reading(path):
        status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def check_size(size: int, path: object, limit_mb: int) -> None:
    """Raise InputError if a file's `size`, in bytes, is over the limit."""
    if size > limit_mb * MEGABYTE:
        raise InputError(f"{path}: is larger than the limit of {limit_mb} MB for this kind of file")


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """Read the whole of a file or pipe. Raise InputError if it is larger than the limit."""
    with reading(path), path.open("rb") as stream:
        status = os.fstat(stream.fileno())
        check_size(status.st_size, path, limit_mb)
        data = stream.read() if stat.S_ISREG(status.st_mode) else stream.read(limit_mb * MEGABYTE + 1)
    check_size(len(data), path, limit_mb)
    return data


def wide_encoding(data: bytes) -> str | None:
    """Return the codec's name if a byte-order mark or the pattern of zero bytes shows UTF-16 or UTF-32, else None."""
    head = data[:4096]
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = (head[start::2].count(0) > len(head) // 3 for start in (0, 1))
    return None if even == odd else "utf-16-le" if odd else "utf-16-be"


def opening_text(data: bytes, size: int = 4096) -> str:
    """Decode a file's first `size` bytes, which are enough to tell its format, and strip leading white space."""
    return data[:size].decode(wide_encoding(data) or "utf-8-sig", "replace").lstrip()


def _is_text(data: bytes, encoding: str) -> bool:
    """Return whether the bytes decode to text with no NUL in it.

    They are decoded a piece at a time, since as text they may take four times the memory.
    """
    pieces = (data[start : start + MEGABYTE] for start in range(0, len(data), MEGABYTE))
    try:
        return not any("\0" in text for text in codecs.iterdecode(pieces, encoding))
    except UnicodeError:
        return False


def text_encoding(data: bytes, path: Path) -> str:
    """Return the codec that decodes the bytes: UTF-8, UTF-16, UTF-32 or else Windows-1252. Raise InputError if none."""
    utf_8 = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "utf-8"
    for encoding in [wide] if (wide := wide_encoding(data)) else [utf_8, "cp1252"]:
        if _is_text(data, encoding):
            return encoding
    raise InputError(f"{path}: is not text; expected UTF-8, UTF-16 or Windows-1252")


def decoded(data: bytes, path: Path) -> str:
    """Decode bytes in any common encoding, and turn every line end into a line feed."""
    return data.decode(text_encoding(data, path)).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit_mb: int) -> str:
    return decoded(read_bytes(path, limit_mb), path)
