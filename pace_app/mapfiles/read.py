"""Opening a map's file, whose format is told by its content."""

import zipfile
import zlib
from contextlib import suppress
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from pace_app.base.archives import checked_archive, is_archive
from pace_app.base.errors import InputError, quoted
from pace_app.base.files import check_size, decoded, opening_text, read_bytes
from pace_app.base.words import first_few
from pace_app.mapfiles.features import MOST_VERTICES, Contents, Feature, Kind
from pace_app.mapfiles.geojson import is_json, parse_geojson
from pace_app.mapfiles.markup import MOST_ELEMENTS, parse_markup

LIMIT_MB = 50
SUFFIXES = (".geojson", ".json", ".gpx", ".kml", ".kmz", ".rtz", ".rtzp")
_PACKED_SUFFIXES = (".kml", ".rtz", ".gpx")
_FORMATS = "GeoJSON, GPX, KML, KMZ, RTZ or a table"


def _link_notices(links: list[str], path: Path) -> tuple[str, ...]:
    if not links:
        return ()
    return (f"{path.name}: links to other files are not followed: {first_few([quoted(each) for each in links], 2)}.",)


def _vertex_count(feature: Feature) -> int:
    return sum(map(len, feature.coordinates)) if feature.kind == "polygon" else len(feature.coordinates)


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo, path: Path) -> bytes:
    try:
        return archive.read(member)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError) as error:
        raise InputError(f"{path}: is damaged, or needs a password ({str(error)[:200]})") from error


def _packed_contents(data: bytes, path: Path) -> Contents | None:
    """Return the features of every map's file in an archive, or None if it is a workbook.

    Its files are held together to the limits of a single one.
    """
    archive = checked_archive(data, path)
    names = [name.lower() for name in archive.namelist()]
    members = [
        member
        for member, name in zip(archive.infolist(), names, strict=True)
        if name.endswith(_PACKED_SUFFIXES) and not name.startswith("__macosx/")
    ]
    if not members and any(name.endswith(".shp") for name in names):
        raise InputError(f"{path}: holds a shapefile; save its layer as GeoJSON or KML, in WGS 84")
    if not members and path.suffix.lower() in SUFFIXES:
        raise InputError(f"{path}: is an archive with no KML or RTZ file in it")
    if not members:
        return None
    check_size(sum(member.file_size for member in members), f"{path}, once unpacked", LIMIT_MB)
    files = [(member.filename, _unpacked(archive, member, path)) for member in members]
    if sum(content.count(b"<") for _, content in files) > MOST_ELEMENTS:
        raise InputError(f"{path}: has more than the limit of {MOST_ELEMENTS:,} XML tags")
    features, links, vertex_count = [], [], 0
    for name, content in files:
        inner_path = Path(f"{path} ({name[:100]})")
        contents, its_links = parse_markup(decoded(content, inner_path), inner_path)
        features += contents.features
        links += its_links
        vertex_count += sum(map(_vertex_count, contents.features))
        if vertex_count > MOST_VERTICES:
            raise InputError(f"{path}: has more than the limit of {MOST_VERTICES:,} vertices; simplify it")
    read = {PurePosixPath(name).name for name, _ in files}
    outside = [link for link in links if "://" in link or PurePosixPath(unquote(link)).name not in read]
    return Contents(features, _link_notices(outside, path))


def parse_contents(data: bytes, path: Path) -> Contents | None:
    """Return the features in a file's bytes, or None if it is not a map's file, and so may be a table."""
    if is_archive(data):
        return _packed_contents(data, path)
    if data.startswith(b"\x00\x00\x27\x0a"):
        raise InputError(f"{path}: is a shapefile; expected {_FORMATS}")
    if opening_text(data).startswith("<"):
        contents, links = parse_markup(decoded(data, path), path)
        return contents._replace(notices=_link_notices(links, path))
    return parse_geojson(data, path) if is_json(data, path) else None


def kinds_in(path: Path) -> set[Kind]:
    """Return the kinds of feature in a file, which are none if it is not a sound map's file."""
    with suppress(InputError):
        if contents := parse_contents(read_bytes(path, LIMIT_MB), path):
            return {feature.kind for feature in contents.features}
    return set()
