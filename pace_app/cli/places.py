"""`pace place` and `pace route`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import click

from pace_app.analysis.every_system import one_of_each_system
from pace_app.analysis.places import at_places
from pace_app.analysis.route import check_speed, travel
from pace_app.base.errors import InputError, quoted
from pace_app.base.words import first_few
from pace_app.base.work import Progress
from pace_app.cli.common import (
    FILE,
    Opened,
    opened_or_baseline,
    plain_json_option,
    progress_bar,
    say_notices,
    scenario_argument,
    scenario_of,
    set_option,
)
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.figures.export import ROUTE_SUFFIXES, checked_suffix, write_points, write_route
from pace_app.mapfiles.track import SeveralVesselsError
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.places.named import place_fields, place_records, places_text
from pace_app.presentation.places.points import POINT_WRITERS
from pace_app.presentation.places.route import route_fields, route_text
from pace_app.presentation.places.route_plots import route_sheet
from pace_app.scenario.place_list import read_places, typed_places
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import blaming
from pace_app.scenario.track_file import read_track
from pace_app.study.view import View
from pace_app.systems.naming import title_of
from pace_app.systems.result import Result

Answer = TypeVar("Answer")

_second_argument = click.argument("b", type=FILE, required=False)
_third_argument = click.argument("c", type=FILE, required=False)
_systems_option = click.option(
    "--all-systems", is_flag=True, help="Set every system side by side. One that no file gives has its usual settings."
)


def _opened(a: Path | None, b: Path | None, c: Path | None, settings: Sequence[str]) -> Opened:
    opened = opened_or_baseline(a, b, settings)
    if not c:
        return opened
    return opened._replace(scenarios=[*opened.scenarios, scenario_of(c, settings)], paths=[*opened.paths, c])


def _of_each_system(opened: Opened, places: Places) -> Opened:
    given = list(zip(opened.scenarios, opened.paths, strict=True))
    scenarios = one_of_each_system(opened.scenarios, places)
    left_out = [title_of(each) for each in opened.scenarios if each not in scenarios]
    say_notices(f"--all-systems leaves out {quoted(title)}, the second of its system." for title in left_out)
    paths = [next((path for each, path in given if each is scenario), None) for scenario in scenarios]
    return opened._replace(scenarios=scenarios, paths=paths)


def _for_each(opened: Opened, find: Callable[[Scenario, Progress], Answer]) -> list[Answer]:
    answers = []
    for scenario, path in zip(opened.scenarios, opened.paths, strict=True):
        with blaming(path), progress_bar("Computing") as progress:
            answers.append(find(scenario, progress))
    return answers


def _with_notices(result: Result, of_places: Sequence[str]) -> Result:
    """Return a result whose notices start with those on its places, so that its JSON has them too."""
    return replace(result, notices=(*of_places, *result.notices))


@click.command(epilog='Example: pace place today.toml proposal.toml --at Reykjavik --at JFK --at "33.9 S 18.4 E"')
@scenario_argument
@_second_argument
@_third_argument
@click.option("--at", "texts", multiple=True, metavar="PLACE", help="A city, an airport's code or coordinates.")
@click.option(
    "--places",
    "table",
    type=FILE,
    metavar="FILE",
    help="A table, or points as GeoJSON, GPX or KML.",
)
@_systems_option
@set_option
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also write .csv or .geojson.")
def place(
    scenario: Path | None,
    b: Path | None,
    c: Path | None,
    texts: tuple[str, ...],
    table: Path | None,
    all_systems: bool,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Print the availability at named places, and why it is lost. With no file, the baseline's."""
    if bool(texts) == bool(table):
        raise InputError("expected --at, as often as wanted, or else --places")
    if output:
        checked_suffix(output, list(POINT_WRITERS))
    places, notices = read_places(table) if table else typed_places(texts, "--at")
    opened = _opened(scenario, b, c, settings)
    opened = _of_each_system(opened, places) if all_systems else opened
    results = _for_each(opened, lambda each, progress: at_places(each, places, progress=progress))
    results = [_with_notices(result, notices) for result in results]
    say_notices(notice for result in results for notice in result.notices)
    if output:
        write_points(place_records(results), results, output)
    click.echo(json_text(place_fields(results)) if as_json else places_text(results))


def _route_in(path: Path, vessel: str | None) -> tuple[Route, tuple[str, ...]]:
    try:
        track = read_track(path, vessel)
    except SeveralVesselsError as error:
        raise InputError(f"{error} with --vessel") from None
    if track.choices and vessel is None:
        names = first_few([quoted(choice.name) for choice in track.choices])
        return track.route, (*track.notices, f"--vessel picks one alone, from {names}.")
    return track.route, track.notices


def _chosen_route(
    texts: Sequence[str], track: Path | None, vessel: str | None, view: View
) -> tuple[Route, tuple[str, ...]]:
    """Return the route that the options give, or else a study's own, and any notices on how it was read."""
    if vessel is not None and not track:
        raise InputError("--vessel: expected --track too, since it picks one of that file's vessels")
    if view.route and view.route.path and not (texts or track):
        return view.route.path, ()
    if bool(texts) == bool(track):
        raise InputError("expected --via at least twice, or else --track")
    if track:
        return _route_in(track, vessel)
    waypoints, notices = typed_places(texts, "--via")
    try:
        return Route(waypoints), notices
    except InputError as error:
        raise InputError(f"--via: {error}") from None


@click.command(epilog='Example: pace route --via London --via "New York" --speed 480 --set months=1 -o route.png')
@scenario_argument
@_second_argument
@_third_argument
@click.option("--via", "texts", multiple=True, metavar="PLACE", help="A waypoint. Give each in turn.")
@click.option("--track", type=FILE, metavar="FILE", help="The waypoints as GPX, KML, KMZ, RTZ, GeoJSON or a table.")
@click.option("--vessel", metavar="NAME", help="One of the --track file's vessels or lines, by its number or its name.")
@click.option(
    "--speed",
    "speed_kt",
    type=float,
    metavar="KT",
    help="The speed over the ground. With it, times of departure are compared.",
)
@_systems_option
@set_option
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also write .png, .svg, .pdf, .csv or .geojson.")
def route(
    scenario: Path | None,
    b: Path | None,
    c: Path | None,
    texts: tuple[str, ...],
    track: Path | None,
    vessel: str | None,
    speed_kt: float | None,
    all_systems: bool,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Print the availability along great circles, and with a speed the best and worst times to leave.

    A study may stand for both A and B, and brings its own route and speed.
    """
    check_speed(speed_kt, "--speed")
    if output:
        checked_suffix(output, ROUTE_SUFFIXES)
    opened = _opened(scenario, b, c, settings)
    path, notices = _chosen_route(texts, track, vessel, opened.view)
    if speed_kt is None and opened.view.route and not (texts or track):
        speed_kt = opened.view.route.speed_kt
    opened = _of_each_system(opened, path.points) if all_systems else opened
    journeys = _for_each(opened, lambda each, progress: travel(each, path, speed_kt, progress))
    journeys = [replace(journey, result=_with_notices(journey.result, notices)) for journey in journeys]
    say_notices(notice for journey in journeys for notice in journey.result.notices)
    if output:
        write_route(journeys, route_sheet(journeys), output)
    click.echo(json_text(route_fields(journeys)) if as_json else route_text(journeys))
