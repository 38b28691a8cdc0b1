"""Where a map's markers and their names go, so that none collides with another or hides the worst place."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.earth.cities import world_cities
from pace_app.figures import basemap, colours
from pace_app.figures.frame import Frame
from pace_app.figures.projection import FlatMap
from pace_app.models.network.stations import Reference
from pace_app.presentation.panel import Callout
from pace_app.study.view import View
from pace_app.systems.parts.stations import GroundStation

Kind = Literal[
    "worst",
    "out of sight",
    "area",
    "pin",
    "waypoint",
    "station",
    "station off",
    "reference",
    "city",
    "degrees",
    "scale",
]
Box = tuple[float, float, float, float]  # left, top, width and height, in pixels


class Style(NamedTuple):
    """How one kind of label looks."""

    colour: str
    radius_px: float  # of its marker
    size: float  # of its text, against the usual
    is_bold: bool = False


STYLES: dict[Kind, Style] = {
    "worst": Style(colours.INK, 9, 0.92, is_bold=True),
    "out of sight": Style(colours.INK, 6, 0.92, is_bold=True),
    "area": Style(colours.INK, 0, 1.05, is_bold=True),
    "pin": Style(colours.MARK, 5.5, 0.92, is_bold=True),
    "waypoint": Style(colours.MARK, 3.5, 0.88, is_bold=True),
    "station": Style(colours.INK, 6, 0.88),
    "station off": Style(colours.STATION_OFF, 6, 0.88, is_bold=True),
    "reference": Style(colours.INK, 4.5, 0.82),
    "city": Style(colours.MAP_TEXT, 1.8, 0.78),
    "degrees": Style(colours.BORDER, 0, 0.72),
    "scale": Style(colours.MAP_TEXT, 0, 0.78),
}
Measure = Callable[[str, Style], tuple[float, float]]
"""The width and height of a text, in pixels."""

_MOST_NAMED_WAYPOINTS, _LONGEST_TEXT = 50, 40
_ARROW_MARGIN_PX = 12
_AREA_FOR_A_CITY_PX, _CITY_SPACING_PX, _CITIES_TRIED = 24_000, 22, 8  # cities tried for each one drawn
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))  # right first
# Steps to the right and down, in heights of a line of text, the shortest first.
_NUDGES = np.array(sorted(product(range(-8, 9), np.arange(-4, 4.1, 0.5)), key=lambda step: np.hypot(*step)))


class Label(NamedTuple):
    """A marker and its text. `box` is where the text goes, or None if there was no room for it."""

    kind: Kind
    x_px: float
    y_px: float
    text: str
    box: Box | None = None
    length_px: float = 0  # of a scale's bar
    heading_deg: float = 0  # of an arrow, clockwise from up

    @property
    def arrow_px(self) -> Floats:
        """The corners of an arrowhead on the label's point, as rows of x and y."""
        angles_rad = np.radians(self.heading_deg + np.array([0, 135, 225]))
        outward = np.column_stack([np.sin(angles_rad), -np.cos(angles_rad)])
        return (self.x_px, self.y_px) + (STYLES[self.kind].radius_px + 1) * outward


class _Sheet:
    """The boxes in a frame that markers and texts have taken so far."""

    def __init__(self, frame: Frame, measure: Measure) -> None:
        self._frame, self._measure = frame, measure
        self._taken: list[Box] = []

    def is_free(self, box: Box, spacing_px: float = 1) -> bool:
        x, y, width, height = box
        if min(x, y) < 0 or x + width > self._frame.width_px or y + height > self._frame.height_px:
            return False
        left, top, right, foot = x - spacing_px, y - spacing_px, x + width + spacing_px, y + height + spacing_px
        return not any(
            left < at + w and at < right and top < down + h and down < foot for at, down, w, h in self._taken
        )

    def take_marker(self, label: Label) -> None:
        radius_px = STYLES[label.kind].radius_px
        self._taken.append((label.x_px - radius_px, label.y_px - radius_px, 2 * radius_px, 2 * radius_px))

    def placed(self, label: Label, sides: Sequence[tuple[int, int]] = _SIDES, spacing_px: float = 1) -> Label:
        """Return the label with its text on the first side that is free, and take that room.

        With none, it has no box.
        """
        width, height = self._measure(label.text, STYLES[label.kind])
        gap_px = STYLES[label.kind].radius_px + 2.5
        for right, down in sides if label.text else ():
            x = label.x_px + right * (gap_px + width / 2) - width / 2
            y = label.y_px + down * (gap_px + height / 2) - height / 2
            if self.is_free((x, y, width, height), spacing_px):
                self._taken.append((x, y, width, height))
                return label._replace(box=(x, y, width, height))
        return label

    def placed_anyhow(self, label: Label) -> Label:
        """Return the label with its text in the nearest room that is free. It must be read, so it always gets a box."""
        if label.kind != "area" and (beside := self.placed(label)).box:
            return beside
        width, height = self._measure(label.text, STYLES[label.kind])
        corner_px = np.array([label.x_px - width / 2, label.y_px - height / 2])
        room_px = np.maximum([self._frame.width_px - width, self._frame.height_px - height], 0)
        corners_px = (corner_px + _NUDGES * height).clip(0, room_px).tolist()
        boxes = [(x, y, width, height) for x, y in corners_px]
        self._taken.append(box := next(filter(self.is_free, boxes), boxes[0]))
        return label._replace(box=box)


def _callout_label(frame: Frame, callout: Callout) -> Label:
    """Return a callout's label. One that is out of sight is at the frame's edge, with an arrow that points to it."""
    (pixel,) = frame.pixels_of(callout.lat_deg, callout.lon_deg)
    if frame.shows(callout.lat_deg, callout.lon_deg):
        return Label("area" if callout.kind == "area" else "worst", float(pixel[0]), float(pixel[1]), callout.text)
    middle = np.array([frame.width_px, frame.height_px]) / 2
    away = pixel - middle
    if np.isnan(pixel).any():  # it is in the other hemisphere of a polar map, and so beyond the equator
        away = frame.pixels_of(0, callout.lon_deg)[0] - frame.pixels(np.zeros(2))
    x_px, y_px = (middle + away / np.max(np.abs(away) / np.maximum(middle - _ARROW_MARGIN_PX, 1))).tolist()
    heading_deg = float(np.degrees(np.arctan2(away[0], -away[1])))
    text = f"To {callout.text[:_LONGEST_TEXT]}" if callout.kind == "station" else f"{callout.text} is off this map"
    return Label("out of sight", x_px, y_px, text, heading_deg=heading_deg)


def _kind_of(station: GroundStation) -> Kind:
    if isinstance(station, Reference):
        return "reference"
    return "station" if station.on else "station off"


def _own_labels(frame: Frame, stations: Sequence[GroundStation], view: View) -> list[Label]:
    """List the markers in view for the pin, the stations and the waypoints, in that priority."""
    is_roomy = frame.px_per_deg > 0.13 * max(len(stations), 8)
    marks: list[tuple[Kind, float, float, str]] = []
    pin = view.pin
    # A station that was added at the pin marks it well enough.
    if pin and not any(np.allclose(each.site.place_deg, (pin.lat, pin.lon), atol=0.01) for each in stations):
        marks.append(("pin", pin.lat, pin.lon, pin.text))
    for station in sorted(stations, key=lambda each: not each.map_label(False)):
        marks.append((_kind_of(station), *station.site.place_deg, station.map_label(is_roomy)))
    waypoints = view.route.waypoints if view.route else ()
    for each in waypoints if len(waypoints) <= _MOST_NAMED_WAYPOINTS else (waypoints[0], waypoints[-1]):
        marks.append(("waypoint", each.lat, each.lon, each.name))
    pixels = frame.pixels_of([mark[1] for mark in marks], [mark[2] for mark in marks])
    rows = zip(marks, pixels.tolist(), frame.holds(pixels), strict=True)
    return [Label(kind, x, y, text[:_LONGEST_TEXT]) for (kind, _, _, text), (x, y), is_shown in rows if is_shown]


@lru_cache(maxsize=4)
def _city_points(flat: FlatMap) -> tuple[list[str], Floats]:
    table = world_cities()
    rows = np.flatnonzero(table.is_landmark)
    return [table.names[row] for row in rows], flat.points(table.lat_deg[rows], table.lon_deg[rows])


def _city_labels(frame: Frame, sheet: _Sheet) -> list[Label]:
    names, points = _city_points(frame.flat)
    pixels, most = frame.pixels(points), frame.width_px * frame.height_px // _AREA_FOR_A_CITY_PX
    labels: list[Label] = []
    shown = np.flatnonzero(frame.holds(pixels))
    squares = pixels[shown] // (3 * _CITY_SPACING_PX) @ (1, 1000)
    firsts = np.unique(squares, return_index=True)[1]  # the largest city in each
    for city in shown[np.sort(firsts)][: _CITIES_TRIED * most].tolist():
        x, y = pixels[city].tolist()
        if len(labels) < most and sheet.is_free((x, y, 0, 0), _CITY_SPACING_PX):
            label = sheet.placed(Label("city", x, y, names[city]), _SIDES[:2], spacing_px=6)
            if label.box:
                sheet.take_marker(label)
                labels.append(label)
    return labels


def _degree_labels(frame: Frame, sheet: _Sheet) -> list[Label]:
    """Place latitudes up the left side and longitudes along the foot, if the graticule is straight."""
    step_deg = basemap.graticule_step_deg(frame)
    if not step_deg or frame.flat.projection != "plate-carree":
        return []
    lats, lons = np.arange(step_deg - 90, 90, step_deg), np.arange(-180, 180, step_deg)
    (left, top), (right, foot) = frame.pixels(frame.flat.half_size * [(-1, 1), (1, -1)]).clip(
        0, (frame.width_px, frame.height_px)
    )
    labels = []
    for lat, y in zip(lats.tolist(), frame.pixels_of(lats, 0 * lats)[:, 1].tolist(), strict=True):
        if top < y < foot:
            text = f"{abs(lat)}°"
            if lat != 0:
                text += "S" if lat < 0 else "N"
            labels.append(sheet.placed(Label("degrees", left, y, text), [(1, 0)]))
    for lon, x in zip(lons.tolist(), frame.pixels_of(0 * lons, lons)[:, 0].tolist(), strict=True):
        if left < x < right:
            text = f"{abs(lon)}°"
            if lon % 180 != 0:
                text += "W" if lon < 0 else "E"
            labels.append(sheet.placed(Label("degrees", x, foot, text), [(0, -1)]))
    return [label for label in labels if label.box]


def _scale_label(frame: Frame, sheet: _Sheet, length_px: float, text: str) -> list[Label]:
    """Place the scale bar in whichever lower corner is free. It is centred on its point, with its text above."""
    for x_px in (frame.width_px - 70, 100):
        bar = x_px - length_px / 2, frame.height_px - 26, length_px, 2
        if sheet.is_free(bar) and (label := sheet.placed(Label("scale", x_px, bar[1], text), [(0, -1)])).box:
            return [label._replace(length_px=length_px)]
    return []


def map_labels(
    frame: Frame,
    stations: Sequence[GroundStation],
    view: View,
    callouts: Sequence[Callout],
    measure: Measure,
) -> list[Label]:
    """List every marker in a frame, with its text placed clear of the others."""
    sheet, own = _Sheet(frame, measure), _own_labels(frame, stations, view)
    unmarked = [each for each in callouts if each.kind != "station" or not frame.shows(each.lat_deg, each.lon_deg)]
    called_out = [_callout_label(frame, each) for each in unmarked]
    for label in called_out + own:
        sheet.take_marker(label)
    labels = [sheet.placed_anyhow(label) for label in called_out if label.kind != "area"]
    labels += [sheet.placed(label) for label in own]
    labels += [sheet.placed_anyhow(label) for label in called_out if label.kind == "area"]
    if scale := basemap.scale_bar(frame):
        labels += _scale_label(frame, sheet, *scale)
    labels += _degree_labels(frame, sheet)
    return labels + (_city_labels(frame, sheet) if basemap.has_room_for_detail(frame) else [])
