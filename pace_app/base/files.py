"""Reading users' files within limits, and writing them whole or not at all."""

import codecs
import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pace_app.base.errors import InputError

MEGABYTE = 1_000_000


def resource(name: str) -> Path:
    """A bundled file: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent.parent
    installed = package / "resources"
    return (installed if installed.is_dir() else package.parent / "resources") / name


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from error


def fingerprint(path: Path) -> tuple[int, ...]:
    """Changes when the file does, so that a cache can be keyed by it."""
    with reading(path):
        status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def check_size(size: int, path: Path, limit_mb: int) -> None:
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


def text_encoding(data: bytes, path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32 where the bytes show it, and Windows-1252 otherwise."""
    candidates = [wide] if (wide := wide_encoding(data)) else ["utf-8-sig", "cp1252"]
    for encoding in candidates:
        with suppress(UnicodeDecodeError):
            if "\0" not in data.decode(encoding):
                return encoding
    raise InputError(f"{path}: is not text; expected UTF-8, UTF-16 or Windows-1252")


def decoded(data: bytes, path: Path) -> str:
    """Text in any common encoding, with its line ends made plain."""
    return data.decode(text_encoding(data, path)).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit_mb: int) -> str:
    return decoded(read_bytes(path, limit_mb), path)


def check_writable(path: Path) -> None:
    """Refuse a hopeless destination before long work starts."""
    folder = path.resolve().parent
    if path.is_dir():
        raise InputError(f"{path}: cannot be written (it is a folder)")
    if not folder.is_dir():
        raise InputError(f"{path}: cannot be written (there is no folder {folder})")
    if not os.access(folder, os.W_OK):
        raise InputError(f"{path}: cannot be written (the folder is read-only)")


@contextmanager
def atomic_write(path: Path, durable: bool = True) -> Iterator[BinaryIO]:
    """A stream that replaces the file only once it is complete, and if `durable`, safe from a power cut."""
    target = path.resolve()
    partial = target.with_name(f".pace-{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as stream:
            yield stream
            stream.flush()
            if durable:
                os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror or error})") from error
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: Path, text: str) -> None:
    with atomic_write(path) as stream:
        stream.write(text.encode())
