"""A cache of computed results on disk. If an entry cannot be read or written, the result is computed again.

Entries appear by renaming and carry a checksum, so several running copies can share the folder without locks.
"""

import hashlib
import os
import zlib
from contextlib import suppress
from pathlib import Path

from pace_app.base.errors import InputError, quoted
from pace_app.base.files import MEGABYTE
from pace_app.base.folders import cache_folder
from pace_app.base.troubles import warn_once
from pace_app.base.writing import atomic_write, remove_abandoned

WORKING_DATA = "working"
_DEFAULT_LIMIT_MB = 2000


def limit_bytes() -> int:
    """Return the largest size that the cache may have."""
    given = os.environ.get("PACE_CACHE_MB") or str(_DEFAULT_LIMIT_MB)
    if not given.isdecimal():
        raise InputError(f"PACE_CACHE_MB: expected a whole number of megabytes, found {quoted(given)}")
    return int(given) * MEGABYTE


def _path(key: str) -> Path:
    """Return the file of a cache entry. Its name starts with the key's first word, which is the kind of entry."""
    return cache_folder() / f"{key.split()[0]}-{hashlib.sha256(key.encode()).hexdigest()[:40]}.pace-cache"


def _checksum(key: str, data: bytes | memoryview) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(8)


def fetch(key: str) -> memoryview | None:
    """Return the bytes stored under a key, or None if the entry is absent or damaged."""
    try:
        content = memoryview(_path(key).read_bytes())
    except OSError:
        return None
    with suppress(OSError):
        os.utime(_path(key))  # it is now the most recently used
    if content[:8] == _checksum(key, content[8:]):
        return content[8:]
    warn_once(f"Part of the cache in {cache_folder()} was damaged, and is being computed again.")
    return None


def holds(key: str) -> bool:
    """Return whether there is an entry under a key, without reading it. It counts as a use of the entry."""
    with suppress(OSError):
        os.utime(_path(key))
    return os.path.exists(_path(key))  # noqa: PTH110, since Path.exists raises in an unreadable folder


def discard(key: str) -> None:
    """Delete the entry under a key, if there is one."""
    with suppress(OSError):
        _path(key).unlink()


def is_writable() -> bool:
    """Return whether entries can be stored. The folder is made if need be."""
    with suppress(OSError):
        cache_folder().mkdir(parents=True, exist_ok=True)
    return os.access(cache_folder(), os.W_OK)


def store(key: str, data: bytes | memoryview) -> None:
    """Store bytes under a key, or warn if the cache cannot be written. Call `trim` after storing a batch."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        with atomic_write(_path(key), durable=False) as stream:
            stream.write(_checksum(key, data))
            stream.write(data)
    except (OSError, InputError) as error:
        cause = getattr(error.__cause__ or error, "strerror", "it is read-only")
        advice = "so this work will be repeated next time. PACE_CACHE_DIR sets another folder."
        warn_once(f"The cache in {cache_folder()} cannot be written ({cause}), {advice}")


def trim() -> None:
    """Delete the least recently used entries until the cache is within its limit. Other files are left alone.

    Working data goes before any result does, since it is a hundred times larger.
    """
    most_bytes, entries = limit_bytes(), []
    remove_abandoned(cache_folder())
    with suppress(OSError):  # the folder may be out of reach
        for path in cache_folder().glob("*.pace-cache"):
            with suppress(OSError):  # another copy may be evicting too
                status = path.stat()
                entries.append((not path.name.startswith(WORKING_DATA), status.st_mtime_ns, status.st_size, path))
    held = 0
    for _, _, size, path in sorted(entries, reverse=True):
        held += size
        if held > most_bytes:
            with suppress(OSError):
                path.unlink()
