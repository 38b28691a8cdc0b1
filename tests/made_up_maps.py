"""Regions, tracks and places written in each format that PACE reads, as people and their programs save them."""

import csv
import io
import json
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252")
SAVINGS = [(",", "."), (";", ","), ("\t", "."), ("\t", ","), ("xlsx", ".")]  # the separator, and the decimal mark


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def kml(*placemarks):
    namespaces = 'xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"'
    body = "\n".join(f"<Placemark>{each}</Placemark>" for each in placemarks)
    return f'<?xml version="1.0"?>\n<kml {namespaces}><Document><name>All</name>\n{body}\n</Document></kml>'


def kmz(text):
    """As GDAL writes it: a first file that only links to the layer's."""
    first = "<kml><Document><NetworkLink><Link><href>layers/one.kml</href></Link></NetworkLink></Document></kml>"
    return zipped({"doc.kml": first, "layers/one.kml": text, "files/icon.png": b"\x89PNG"})


def coordinates(positions):
    return "<coordinates>\n" + "\n\t".join(f"{lon!r},{lat!r},0" for lon, lat in positions) + "\n</coordinates>"


def kml_polygon(outer, *holes):
    def boundary(tag, ring):
        return f"<{tag}><LinearRing>{coordinates(ring)}</LinearRing></{tag}>"

    rings = boundary("outerBoundaryIs", outer) + "".join(boundary("innerBoundaryIs", hole) for hole in holes)
    return f"<Polygon>{rings}</Polygon>"


def feature(kind, positions, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": positions}}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", **members, "features": features})


def gpx(body):
    return f'<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">{body}</gpx>'


def gpx_points(tag, rows):
    """`rows` have a latitude, a longitude, and a name or a time under that element's name."""
    return "".join(
        f'<{tag} lat="{lat!r}" lon="{lon!r}"><{key}>{escape(text)}</{key}></{tag}>\n' for lat, lon, key, text in rows
    )


def rtz(places, leg='<leg geometryType="Orthodrome"/>', default=""):
    waypoints = "".join(
        f'<waypoint id="{number}" name={quoteattr(name)}><position lat="{lat!r}" lon="{lon!r}"/>{leg}</waypoint>'
        for number, (name, lat, lon) in enumerate(places)
    )
    info = '<routeInfo routeName="Trial"/>'
    return f'<route xmlns="http://www.cirm.org/RTZ/1/1">{info}<waypoints>{default}{waypoints}</waypoints></route>'


def table(rows, saving=SAVINGS[0], encoding="utf-8", title=False):
    """Return rows as a spreadsheet saves them. Floats take the decimal mark, and a title comes with a blank line."""
    separator, mark = saving
    rows = [*([["Exported from the fleet's list"], []] if title else []), *rows]
    if separator == "xlsx":
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(list(row))
        book.save(stream)
        return stream.getvalue()
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerows(
        [f"{each:.8f}".replace(".", mark) if isinstance(each, float) else each for each in row] for row in rows
    )
    return text.getvalue().encode(encoding)


def sexagesimal(angle_deg, letters):
    degrees, milliseconds = divmod(round(abs(angle_deg) * 3_600_000), 3_600_000)
    minutes, milliseconds = divmod(milliseconds, 60_000)
    return [degrees, minutes, milliseconds / 1000, letters[angle_deg < 0]]


def _split(lat, lon):
    return [*sexagesimal(lat, "NS"), *sexagesimal(lon, "EW")]


# Each way to put a position in a table: its headings, and the cells for a latitude and a longitude.
POSITION_LAYOUTS = [
    (["lat", "lon"], lambda lat, lon: [lat, lon]),
    (["LONGITUDE", "LATITUDE"], lambda lat, lon: [lon, lat]),
    (["X", "Y"], lambda lat, lon: [lon, lat]),
    (["POINT_Y", "POINT_X"], lambda lat, lon: [lat, lon]),
    (["xcoord", "ycoord"], lambda lat, lon: [lon, lat]),
    (["WKT"], lambda lat, lon: [f"POINT ({lon:.8f} {lat:.8f})"]),
    (["the_geom"], lambda lat, lon: [f"SRID=4326;Point Z({lon:.8f} {lat:.8f} 12)"]),
    ([".geo"], lambda lat, lon: [json.dumps({"type": "Point", "coordinates": [lon, lat]})]),
    (["Position"], lambda lat, lon: [f"{lat:.8f},{lon:.8f}"]),
    (["Lat/Long"], lambda lat, lon: [f"({lat:.8f}, {lon:.8f})"]),
    (["lng_lat"], lambda lat, lon: [f"[{lon:.8f}, {lat:.8f}]"]),
    (["Location"], lambda lat, lon: [f"{lat:.8f}; {lon:.8f}".replace(".", ",")]),
    (["Where"], lambda lat, lon: ["{}°{}'{:.3f}\"{} {}°{}'{:.3f}\"{}".format(*_split(lat, lon))]),
    (["LATDD", "LATMN", "LATSS", "LATNS", "LONDD", "LONMN", "LONSS", "LONEW"], _split),
    (["LatD", "LatM", "LatS", "N/S", "LongD", "LongM", "LongS", "E/W"], _split),
    (["latd", "latm", "lats", "lath", "lond", "lonm", "lons", "lonh"], _split),
]
