"""The track points of GPX 1.0 and 1.1, streamed through expat. A file that declares an entity is refused."""

import re
from xml.parsers import expat

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.logs.records import NO_FIX, Records, checked_place
from pace_app.logs.source import LONGEST_LINE, Source
from pace_app.logs.times import day_and_seconds

DEEPEST = 100
_LONGEST_VALUE = 200


def is_gpx(head: str) -> bool:
    return head.lstrip().startswith("<") and bool(re.search(r"<(!DOCTYPE\s+|\w+:)?gpx\b", head, re.IGNORECASE))


class _Reader:
    """Collects track points as expat meets their elements."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._open: list[str] = []
        self._point: dict[str, str] = {}
        self._line = 0
        self.skipped_lines = 0
        self.parser = expat.ParserCreate("utf-8")  # the text has been decoded, whatever it declares
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler, self.parser.StartDoctypeDeclHandler = self._text, self._doctype

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._records.path}, line {self.line}: {cause}")

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped_lines

    def _doctype(self, name: str, system_id: str | None, public_id: str | None, has_declarations: int) -> None:
        if has_declarations:
            raise self.error("declares XML entities or defaults, which are never expanded; expected plain GPX")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._open.append(name := name.rpartition(":")[2].lower())
        if len(self._open) > DEEPEST:
            raise self.error(f"is nested deeper than the limit of {DEEPEST} elements")
        if name == "trkpt":
            self._point = {key.lower(): value for key, value in attributes.items()}
            self._line = self.line
        elif name in ("wpt", "rtept"):
            self._records.other_count += 1

    def _text(self, text: str) -> None:
        if self._open[-2:-1] == ["trkpt"] and (name := self._open[-1]) in ("time", "fix"):
            self._point[name] = (self._point.get(name, "") + text).strip()[:_LONGEST_VALUE]

    def _end(self, name: str) -> None:
        if self._open.pop() != "trkpt":
            return
        point = self._point
        if not point.get("time"):
            self._records.untimed_count += 1
            return
        try:
            angles = (float(point.get(key, "").replace(",", ".")) for key in ("lat", "lon"))
            place = NO_FIX if point.get("fix", "").lower() == "none" else checked_place(*angles)
            time = day_and_seconds(point["time"])
        except ValueError as error:
            self._records.reject(self._line, str(error)[:80])
        else:
            self._records.add(self._line, *time, *place)


def read_gpx(source: Source, progress: Progress) -> Records:
    records = Records(source.path, "GPX")
    reader, fed = _Reader(records), 0
    try:
        for block in source.blocks(progress, [b"<trkpt"]):
            if not fed:  # XML allows nothing before its declaration
                reader.skipped_lines = block[: max(block.find("<"), 0)].count("\n")
                block = block.lstrip()
            data = block.encode()
            reader.parser.Parse(data)
            if (fed := fed + len(data)) - reader.parser.CurrentByteIndex > LONGEST_LINE:
                raise reader.error(f"has a tag or comment longer than the limit of {LONGEST_LINE:,} characters")
    except expat.ExpatError as error:
        raise reader.error(f"is not well-formed XML ({expat.ErrorString(error.code)})") from error
    try:
        reader.parser.Parse(b"", True)
    except expat.ExpatError:  # a logger that loses power never closes its tags
        records.reject(reader.line, "the file is cut short")
    return records
