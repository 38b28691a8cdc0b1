"""Writing files whole or not at all."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pace_app.base.errors import InputError

_ABANDONED_S = 3600
_unfinished: set[Path] = set()


def _target(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises an error of its own for a loop of links


def check_writable(path: Path) -> None:
    """Raise InputError if a file cannot be written at this path. Call it before long work starts."""
    folder = _target(path).parent
    with _writing(path):
        if path.is_dir():
            raise InputError(f"{path}: cannot be written (it is a folder)")
        if not folder.is_dir():
            raise InputError(f"{path}: cannot be written (there is no folder {folder})")
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"{path}: cannot be written (the file is read-only)")
        if not _is_device(path) and not os.access(folder, os.W_OK):
            raise InputError(f"{path}: cannot be written (the folder is read-only)")


def _is_device(path: Path) -> bool:
    """Return whether the path is a device or a pipe, which must not be replaced by a file."""
    return path.exists() and not path.is_file()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror or error})") from error
    except UnicodeEncodeError as error:
        raise InputError(f"{path}: cannot be written (it would name a file whose name is not text)") from error


def _make_rename_durable(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and has no need to
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _replacing(target: Path, durable: bool) -> Iterator[BinaryIO]:
    _unfinished.add(partial := target.with_name(f".pace-{secrets.token_hex(6)}.part"))
    try:
        with partial.open("xb") as stream:
            yield stream
            stream.flush()
            if durable:
                os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        with suppress(OSError):
            partial.unlink()
        _unfinished.discard(partial)
    if durable:
        _make_rename_durable(target.parent)
        remove_abandoned(target.parent)


@contextmanager
def atomic_write(path: Path, durable: bool = True) -> Iterator[BinaryIO]:
    """Open a stream whose content replaces the file only once it is complete.

    If `durable`, the file is also synced to disk, so that it survives a power cut.
    """
    check_writable(path)
    with _writing(path), path.open("wb") if _is_device(path) else _replacing(_target(path), durable) as stream:
        yield stream


def write_bytes(path: Path, data: bytes) -> None:
    with atomic_write(path) as stream:
        stream.write(data)


def write_text(path: Path, text: str) -> None:
    with atomic_write(path) as stream:
        stream.write(text.encode())


def remove_unfinished() -> None:
    """Delete this process's half-written files, when it is about to end without unwinding."""
    for partial in list(_unfinished):
        with suppress(OSError):
            partial.unlink()


def remove_abandoned(folder: Path) -> None:
    """Delete the half-written files that a killed writer left in a folder."""
    with suppress(OSError):  # another copy may be removing them too
        for partial in folder.glob(f".pace-{'[0-9a-f]' * 12}.part"):
            if time.time() - partial.stat().st_mtime > _ABANDONED_S:
                partial.unlink()
