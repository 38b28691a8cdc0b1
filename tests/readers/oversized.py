"""Files past each reader's limits. Run as a module, it reads them under a 2 GB cap and prints what each gave."""

import gzip
import io
import json
import resource
import struct
import tempfile
import time
import zipfile
import zlib
from pathlib import Path

import numpy as np

from pace_app import InputError
from tests.readers.every_reader import READERS

MB = 1_000_000
SHEET = "xl/worksheets/sheet1.xml"


def sample(name):
    return READERS[name].sample


def repeated(head, piece, count, tail=b""):
    """Never the whole in memory, which would use up the cap."""
    yield head
    at_once = max(MB // len(piece), 1)
    for done in range(0, count, at_once):
        yield piece * min(at_once, count - done)
    yield tail


def rows(name, count):
    return repeated(sample(name), b"1\n", count)


def gzipped(head, piece, megabytes):
    return [gzip.compress(head), *[gzip.compress(piece * (MB // len(piece)))] * megabytes]


def with_member(name, member, pieces):
    old, stream = zipfile.ZipFile(io.BytesIO(sample(name))), io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for kept in set(old.namelist()) - {member}:
            new.writestr(kept, old.read(kept))
        with new.open(member, "w") as content:
            content.writelines(pieces)
    return [stream.getvalue()]


def many_members():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for number in range(10_001):
            archive.writestr(str(number), b"")
    return [stream.getvalue()]


def array_header(count):
    stream = io.BytesIO()
    np.lib.format.write_array_header_1_0(stream, {"descr": "|i1", "fortran_order": False, "shape": (count,)})
    return stream.getvalue()


def png_with(kind, content):
    chunk, picture = kind + b"PACE study\0" + content, sample("picture.png")
    at = picture.index(b"IDAT") - 4
    return [picture[:at], struct.pack(">I", len(chunk) - 4), chunk, struct.pack(">I", zlib.crc32(chunk)), picture[at:]]


ENTITIES = b'<!DOCTYPE gpx [<!ENTITY a "aaaa">' + b"".join(
    b'<!ENTITY %c "%s">' % (letter + 1, b"&%c;" % letter * 10) for letter in range(ord("a"), ord("m"))
)
CASES = {
    **{(name, "3 GB"): None for name in READERS},
    ("scenario.toml", "nested lists"): lambda: repeated(b"a = ", b"[", 900_000),
    ("scenario.toml", "nested tables"): lambda: repeated(b"a = ", b"{a=", 300_000),
    ("scenario.toml", "a long dotted key"): lambda: repeated(b"", b"a.", 450_000, b"a = 1"),
    ("study.pace", "a long dotted heading"): lambda: repeated(b"[", b'"a,".', 190_000, b"a]"),
    ("picture.png", "long text"): lambda: png_with(b"tEXt", b"#" * 50 * MB),
    ("picture.png", "packed text"): lambda: png_with(b"zTXt", b"\0" + zlib.compress(b"#" * 200 * MB, 1)),
    ("weights.csv", "rows"): lambda: rows("weights.csv", 2 * MB),
    ("coverage.csv", "rows"): lambda: rows("coverage.csv", 4 * MB),
    ("coverage.csv", "blank lines"): lambda: repeated(b"", b"\n", 50 * MB),
    ("coverage.csv", "one line"): lambda: repeated("😀".encode(), b",", 490 * MB),
    ("coverage.csv", "one row on many lines"): lambda: repeated(b"", b'"\n"' + b"," * 99, MB),
    ("phase.csv", "rows"): lambda: rows("phase.csv", 2 * MB),
    ("ground.csv", "rows"): lambda: rows("ground.csv", MB),
    ("flares.csv", "rows"): lambda: rows("flares.csv", 200_000),
    ("times.csv", "rows"): lambda: rows("times.csv", 200_000),
    ("outages.csv", "rows"): lambda: rows("outages.csv", 2000),
    ("options.csv", "rows"): lambda: rows("options.csv", 2 * MB),
    ("sites.csv", "rows"): lambda: rows("sites.csv", 2000),
    ("places.csv", "rows"): lambda: rows("places.csv", 60_000),
    ("route.gpx", "waypoints"): lambda: repeated(b"<gpx>", b'<rtept lat="1" lon="2"/>', 60_000, b"</gpx>"),
    ("route.gpx", "elements"): lambda: repeated(b"<gpx>", b"<a/>", 10 * MB),
    ("route.kml", "nested XML"): lambda: repeated(b"<kml>", b"<a>", 900_000),
    ("route.kml", "waypoints"): lambda: repeated(b"<LineString><coordinates>", b"1,2 ", 10 * MB, b"</coordinates>"),
    ("route.geojson", "waypoints"): lambda: repeated(
        b'{"type":"LineString","coordinates":[', b"[1,2],", 60_000, b"[1,2]]}"
    ),
    ("region.geojson", "vertices"): lambda: repeated(
        b'{"type":"Polygon","coordinates":[[', b"[1,2],", 4 * MB, b"[1,2]]]}"
    ),
    ("ship.csv", "rows"): lambda: rows("ship.csv", 60_000),
    ("places.gpx", "points"): lambda: repeated(b"<gpx>", b'<wpt lat="1" lon="2"/>', 60_000, b"</gpx>"),
    ("route.kmz", "unpacked size"): lambda: with_member("route.kmz", "doc.kml", repeated(b"<kml>", b" ", 51 * MB)),
    ("route.kmz", "elements"): lambda: with_member("route.kmz", "doc.kml", repeated(b"<kml>", b"<a/>", 2 * MB)),
    ("route.kmz", "members"): many_members,
    ("region.kmz", "vertices"): lambda: with_member(
        "region.kmz", "doc.kml", repeated(b"<Polygon><coordinates>", b"10,20 ", 8 * MB, b"</coordinates></Polygon>")
    ),
    ("guides.csv", "rows"): lambda: rows("guides.csv", MB),
    ("ground-segments.csv", "rows"): lambda: rows("ground-segments.csv", MB),
    ("segments.csv", "rows"): lambda: rows("segments.csv", MB),
    ("coverage.npz", "unpacked size"): lambda: with_member("coverage.npz", "x.npy", repeated(b"", b"\0", 201 * MB)),
    ("coverage.npz", "a huge array"): lambda: with_member(
        "coverage.npz", "signal_db.npy", repeated(array_header(190 * MB), b"\0", 190 * MB)
    ),
    ("coverage.npz", "members"): many_members,
    ("weights.xlsx", "unpacked size"): lambda: with_member("weights.xlsx", SHEET, repeated(b"<a>", b" ", 201 * MB)),
    ("weights.xlsx", "nested XML"): lambda: with_member("weights.xlsx", SHEET, repeated(b"", b"<a>", 20 * MB)),
    ("weights.xlsx", "one row"): lambda: with_member("weights.xlsx", SHEET, repeated(b"<row>", b"<c/>", 20 * MB)),
    ("weights.xlsx", "styles"): lambda: with_member(
        "weights.xlsx", "xl/styles.xml", repeated(b"<a>", b"<xf/>", 20 * MB)
    ),
    ("site.xlsx", "rows"): lambda: with_member("site.xlsx", SHEET, repeated(b"<a>", b"<row/>", 10 * MB)),
    ("site.xlsx", "entities"): lambda: with_member("site.xlsx", SHEET, [ENTITIES, b"]><a>&m;</a>"]),
    ("site.nmea.gz", "unpacked size"): lambda: gzipped(sample("site.nmea"), b"x" * 999 + b"\n", 5000),
    ("site.nmea.gz", "lines"): lambda: gzipped(sample("site.nmea"), b"\n", 900),
    ("site.nmea.gz", "records"): lambda: gzipped(sample("site.nmea"), b"$GPGGA,\n", 100),
    ("site.nmea.gz", "one line"): lambda: gzipped(sample("site.nmea"), b"x", 200),
    ("recording.csv", "rows"): lambda: rows("recording.csv", 3 * MB),
    ("recording-sid.csv", "values"): lambda: repeated(sample("recording-sid.csv"), b"1," * 999 + b"\n", 90_000),
    ("recording.mat", "a huge matrix"): lambda: [struct.pack("<5i", 0, 2**31 - 1, 2**31 - 1, 0, 5), b"data\0"],
    ("recording.mat", "matrices"): lambda: repeated(b"", struct.pack("<5i", 0, 0, 0, 0, 2) + b"a\0", MB),
    ("site.csv", "records"): lambda: rows("site.csv", 11 * MB),
    ("site.gpx", "nested XML"): lambda: repeated(b"<gpx>", b"<a>", 10 * MB),
    ("site.gpx", "records"): lambda: gzipped(b"<gpx>", b"<trkpt/>", 100),
}


def refusals():
    with tempfile.TemporaryDirectory() as folder:
        for (name, what), pieces in CASES.items():
            with (path := Path(folder, name)).open("wb") as stream:
                stream.writelines(pieces() if pieces else [sample(name)])
                stream.truncate(None if pieces else 3000 * MB)  # sparse, so it takes no room
            start = time.perf_counter()
            try:
                message = f"{READERS[name].read(path) is not None}: it was read"
            except (InputError, MemoryError) as error:
                message = str(error)
            yield f"{name}, {what}", (message, time.perf_counter() - start)
            path.unlink()


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (2000 * MB, 2000 * MB))
    print(json.dumps(dict(refusals())))
