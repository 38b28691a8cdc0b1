"""The track points of GPX 1.0 and 1.1, as records."""

import re

from pace_app.base.work import Progress
from pace_app.logs.records import NO_FIX, Records, checked_place
from pace_app.logs.source import Source
from pace_app.logs.xml_reader import XmlReader
from pace_app.tables.times import written_time

_LONGEST_VALUE = 200


def is_gpx(head: str) -> bool:
    """Return whether a file's first text is that of GPX."""
    return head.lstrip().startswith("<") and bool(re.search(r"<(!DOCTYPE\s+|\w+:)?gpx\b", head, re.IGNORECASE))


class _Reader(XmlReader):
    """A reader that adds a record for each track point."""

    def __init__(self, records: Records) -> None:
        super().__init__(records.path, "GPX")
        self._records = records
        self._point: dict[str, str] = {}
        self._line = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "trkpt":
            self._point = {key.lower(): value for key, value in attributes.items()}
            self._line = self.line
        elif name in ("wpt", "rtept"):
            self._records.other_count += 1

    def text(self, text: str) -> None:
        if self.open_elements[-2:-1] == ["trkpt"] and (name := self.open_elements[-1]) in ("time", "fix"):
            self._point[name] = (self._point.get(name, "") + text).strip()[:_LONGEST_VALUE]

    def end(self, name: str) -> None:
        if name != "trkpt":
            return
        point = self._point
        if not point.get("time"):
            self._records.add_untimed(self._line, has_fix=point.get("fix", "").lower() != "none")
            return
        try:
            angles = (float(point.get(key, "").replace(",", ".")) for key in ("lat", "lon"))
            place = NO_FIX if point.get("fix", "").lower() == "none" else checked_place(*angles)
            time = written_time(point["time"])
        except ValueError as error:
            self._records.reject(self._line, str(error)[:80])
        else:
            self._records.add_written(self._line, time, *place)


def read_gpx(source: Source, progress: Progress) -> Records:
    records = Records(source.path, "GPX")
    records.understood.append("time and position: track points; fix: all but those whose fix is none")
    reader = _Reader(records)
    if not reader.read(source.blocks(progress, [b"<trkpt"])):  # a logger that loses power never closes its tags
        records.reject(reader.line, "the file is cut short")
    return records
