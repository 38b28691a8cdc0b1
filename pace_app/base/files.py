"""Reading users' files within limits."""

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
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from error


def fingerprint(path: Path) -> tuple[int, ...]:
    """Figures that change when the file does, so that a cache can be keyed by them."""
    with reading(path):
        status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def check_size(size: int, path: object, limit_mb: int) -> None:
    if size > limit_mb * MEGABYTE:
        raise InputError(f"{path}: is larger than the limit of {limit_mb} MB for this kind of file")


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """The whole of a file or pipe, refused if it is past the limit."""
    with reading(path), path.open("rb") as stream:
        status = os.fstat(stream.fileno())
        check_size(status.st_size, path, limit_mb)
        data = stream.read() if stat.S_ISREG(status.st_mode) else stream.read(limit_mb * MEGABYTE + 1)
    check_size(len(data), path, limit_mb)
    return data


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, where the first bytes show it."""
    head = data[:4096]
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = (head[start::2].count(0) > len(head) // 3 for start in (0, 1))
    return None if even == odd else "utf-16-le" if odd else "utf-16-be"


def opening_text(data: bytes, size: int = 4096) -> str:
    """A file's first few thousand characters, past any blank space, which are enough to tell its format."""
    return data[:size].decode(wide_encoding(data) or "utf-8-sig", "replace").lstrip()


def _is_text(data: bytes, encoding: str) -> bool:
    """Whether the bytes decode. They go a piece at a time, since as text they may take four times the memory."""
    pieces = (data[start : start + MEGABYTE] for start in range(0, len(data), MEGABYTE))
    try:
        return not any("\0" in text for text in codecs.iterdecode(pieces, encoding))
    except UnicodeError:
        return False


def text_encoding(data: bytes, path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32 where the bytes show it, and Windows-1252 otherwise."""
    utf_8 = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "utf-8"
    for encoding in [wide] if (wide := wide_encoding(data)) else [utf_8, "cp1252"]:
        if _is_text(data, encoding):
            return encoding
    raise InputError(f"{path}: is not text; expected UTF-8, UTF-16 or Windows-1252")


def decoded(data: bytes, path: Path) -> str:
    """Text in any common encoding, with its line ends made plain."""
    return data.decode(text_encoding(data, path)).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit_mb: int) -> str:
    return decoded(read_bytes(path, limit_mb), path)
