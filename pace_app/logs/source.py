"""A log's text, unpacked and decoded a block at a time, within limits."""

import gzip
import io
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from pace_app.base.errors import InputError
from pace_app.base.files import MEGABYTE, check_size, read_bytes, reading, wide_encoding
from pace_app.base.work import Progress
from pace_app.logs import records

LIMIT_MB, MOST_LINES, LONGEST_LINE = 1000, 30_000_000, 100_000
_PIPE_LIMIT_MB = 200  # it must be held whole, to be read twice
_BLOCK = 1 << 18
_LINE_ENDS = b"\n", b"\r"
_GZIP = b"\x1f\x8b"

Lines = Iterator[tuple[int, str]]


class Source:
    """A log file's text, in whatever encoding and packing it came."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._held = None if path.is_file() else read_bytes(path, _PIPE_LIMIT_MB)
        with self._opened() as stream:
            self.head_bytes = stream.read(_BLOCK)
        if self.head_bytes.startswith(_GZIP):
            raise InputError(f"{path}: is compressed twice; expected a log, or a log gzipped once")
        # Only the ASCII in a log matters. The zeros of binary messages among sentences can look like UTF-16.
        self._encoding = (None if b"$G" in self.head_bytes else wide_encoding(self.head_bytes)) or "utf-8-sig"
        self.head = self.head_bytes.decode(self._encoding, "replace").replace("\r\n", "\n").replace("\r", "\n")

    @contextmanager
    def _opened(self) -> Iterator[BinaryIO]:
        with reading(self.path), ExitStack() as stack:
            stream: BinaryIO = (
                stack.enter_context(self.path.open("rb")) if self._held is None else io.BytesIO(self._held)
            )
            is_packed = stream.read(2) == _GZIP
            check_size(size := stream.seek(0, io.SEEK_END), self.path, LIMIT_MB)
            stream.seek(max(size - _BLOCK, 0))
            if is_packed and not stream.read().strip(b"\0"):  # gzip would step over the zeros a byte at a time
                raise InputError(f"{self.path}: is a cut or damaged gzip file (it ends in nothing but zeros)")
            stream.seek(0)
            try:
                yield stack.enter_context(gzip.GzipFile(fileobj=stream)) if is_packed else stream  # type: ignore[misc]
            except (EOFError, zlib.error, gzip.BadGzipFile) as error:
                raise InputError(f"{self.path}: is a cut or damaged gzip file ({error})") from error

    def _totals(self, marks: Sequence[bytes], progress: Progress) -> Iterator[tuple[int, int]]:
        """Yield, after each block, the bytes so far and the count so far of the commonest of some marks."""
        size, counts = 0, dict.fromkeys(marks, 0)
        with self._opened() as stream:
            while block := stream.read(_BLOCK):
                progress(0)
                size += len(block)
                for mark in marks:
                    if mark[:1] in block:  # much quicker than counting a mark that is absent
                        counts[mark] += block.count(mark)
                yield size, max(counts.values())

    def _checked_size(self, progress: Progress, record_marks: Sequence[bytes]) -> int:
        """Return the unpacked size, or refuse a file past a limit. This takes a fiftieth of the time of parsing."""
        size = 0
        for size, lines in self._totals(_LINE_ENDS, progress):
            if size > LIMIT_MB * MEGABYTE:
                raise InputError(f"{self.path}: unpacks to more than the limit of {LIMIT_MB:,} MB")
            if lines > MOST_LINES:
                raise InputError(f"{self.path}: has more than the limit of {MOST_LINES:,} lines")
        if any(count > records.MOST_RECORDS for _, count in self._totals(record_marks, progress)):
            raise InputError(f"{self.path}: has more than the limit of {records.MOST_RECORDS:,} records")
        return size

    def whole(self, limit_mb: int) -> bytes:
        """Return all of the unpacked bytes, or refuse a file that has more than `limit_mb`."""
        with self._opened() as stream:
            data = stream.read(limit_mb * MEGABYTE + 1)
        check_size(len(data), self.path, limit_mb)
        return data

    def blocks(self, progress: Progress, record_marks: Sequence[bytes]) -> Iterator[str]:
        """Yield the text, a block at a time.

        Each of `record_marks` occurs at most once in a record. Counting them refuses too long a log early.
        """
        size = self._checked_size(progress, record_marks)
        with self._opened() as stream, io.TextIOWrapper(stream, self._encoding, "replace") as text:
            while block := text.read(_BLOCK):
                yield block
                progress(min(stream.tell() / size, 1))

    def lines(self, progress: Progress, record_marks: Sequence[bytes] = _LINE_ENDS) -> Lines:
        """Yield each line of the text with its number, from 1."""
        count, rest = 0, ""
        for block in self.blocks(progress, record_marks):
            lines = (rest + block).split("\n")
            if len(longest := max(lines, key=len)) > LONGEST_LINE:
                place = f"{self.path}, line {count + lines.index(longest) + 1}"
                raise InputError(f"{place}: is longer than the limit of {LONGEST_LINE:,} characters")
            rest = lines.pop()
            yield from enumerate(lines, count + 1)
            count += len(lines)
        yield count + 1, rest
