"""Whether the time to read a region, a track or a list of places grows only as fast as the file."""

import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from pace_app.scenario.place_list import read_places
from pace_app.scenario.track_file import read_track
from pace_app.scenario.weights import file_notices
from tests import made_up_maps as made

SMALL, LARGE = 12_000, 48_000


def _shuffled_fixes(count):
    order = np.random.default_rng(0).permutation(count).tolist()
    return [((datetime(2024, 5, 2) + timedelta(seconds=9 * n)).isoformat(), 40 + n / 1e4, -30 + n / 1e4) for n in order]


def _ring(count):
    angles = np.linspace(0, 2 * np.pi, 10 * count)
    return np.column_stack([(40 * np.cos(angles)) % 360 - 180, 30 * np.sin(angles)]).round(6).tolist()


def _fleet(count):
    rows = [(number % (count // 4), *fix) for number, fix in enumerate(_shuffled_fixes(count))]
    return made.table([("mmsi", "time", "lat", "lon"), *rows])


def _gpx(count):
    vertices = made.gpx_points("trkpt", [(lat, lon, "time", when) for when, lat, lon in _shuffled_fixes(count)])
    return made.gpx(f"<trk>{vertices}</trk>").encode()


def _short_lines(count):
    lines = (
        f"<LineString>{made.coordinates([(n / 1e4, 9), (n / 1e4, 9.001)])}</LineString>" for n in range(count // 2)
    )
    return made.kmz(made.kml(*lines))


def _cities(count):
    return made.table([("city", "state", "country"), *[("Perth", "", "UK"), ("London", "ON", "Canada")] * (count // 2)])


def _like_totals(count):
    return made.table(
        [("name", "X", "Y"), *((f"Total {n}", lon, lat) for n, (_, lat, lon) in enumerate(_shuffled_fixes(count)))]
    )


FILES = {
    "a table of many ships": (_fleet, lambda path: read_track(path, "0")),
    "a shuffled GPX track": (_gpx, read_track),
    "a KMZ of short lines": (_short_lines, read_track),
    "cities by name and country": (_cities, read_places),
    "places named like totals": (_like_totals, read_places),
    "a KMZ polygon across 180°": (lambda count: made.kmz(made.kml(made.kml_polygon(_ring(count)))), file_notices),
}


def seconds_to_read():
    """Yield each kind of file, and the best of three times to read a small and a large one."""
    with tempfile.TemporaryDirectory() as folder:
        for kind, (make, read) in FILES.items():
            best_s = []
            for count in (SMALL, LARGE):
                content, seconds = make(count), []
                for repeat in range(3):
                    (path := Path(folder, f"{count}-{repeat}")).write_bytes(content)
                    start = time.perf_counter()
                    read(path)
                    seconds.append(time.perf_counter() - start)
                best_s.append(min(seconds))
            yield kind, *best_s
