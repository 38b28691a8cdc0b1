"""`pace signal` and `pace heard`. The solver loads the compiler, so it is imported only once the options are sound."""

from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple, get_args

import click
import numpy as np

from pace_app.analysis.signal.link import Link, Options, find_receiver, link_between
from pace_app.analysis.signal.recorded_path import Ends, check_has_samples, chosen_channel, lacking_text
from pace_app.analysis.signal.screened import screen_recording
from pace_app.analysis.signal.times import day_steps, one_day, one_time, read_times, year_steps
from pace_app.base.arrays import Times
from pace_app.base.errors import InputError
from pace_app.base.words import folded
from pace_app.base.work import part, stages
from pace_app.base.writing import check_writable
from pace_app.cli.common import FILE, overrides_of, plain_json_option, progress_bar, scenario_of, set_option
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.plot import PlotSheet
from pace_app.recordings.read import read_recording
from pace_app.recordings.recording import LevelUnit
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import require
from pace_app.systems.system import Topic
from pace_app.tables.write import write_csv

_USUAL_STEP_MIN = 10


class _Asked(NamedTuple):
    """The options of `pace signal`."""

    transmitter: str | None
    frequency_khz: float | None
    power_kw: float | None
    receiver: str | None
    date: str | None
    step_min: float | None
    times: Path | None
    along: str | None
    segments: Path | None
    year: int | None
    recording: Path | None
    level_as: LevelUnit | None
    against: tuple[str, ...]
    with_nights: bool
    settings: tuple[str, ...]
    as_json: bool
    output: Path | None


def _check(asked: _Asked) -> None:
    date = None if asked.recording else asked.date  # a recording may need to be told its date
    if sum(each is not None for each in (date, asked.times, asked.along, asked.year, asked.recording)) != 1:
        raise InputError("expected exactly one of --date, --times, --along, --year and --recording")
    misplaced = {
        "--step-min: is only for --date": asked.step_min is not None and date is None,
        "--segments: is only for --along": asked.segments and asked.along is None,
        "--segments: is for one curve, so not for --against": asked.segments and asked.against,
        "--level-as: is only for --recording": asked.level_as and not asked.recording,
        "--against: is not for --recording": asked.against and asked.recording,
        "--nights: is only for --date and --times": asked.with_nights and date is None and not asked.times,
        "--from: expected a call sign, a station or a place": not asked.transmitter and not asked.recording,
        "--to: expected the receiver's place": not asked.receiver and not asked.recording,
    }
    for message in filter(misplaced.get, misplaced):
        raise InputError(message)
    if asked.output:
        check_sheet_destination(asked.output)
    if asked.segments:
        check_writable(asked.segments)


def _link(asked: _Asked, scenario: Scenario, transmitter: str, receiver: str, usual_khz: float | None = None) -> Link:
    if "frequency_khz" in map(str.lower, overrides_of(asked.settings)):
        usual_khz = scenario.frequency_khz
    frequency_khz = usual_khz if asked.frequency_khz is None else asked.frequency_khz
    return link_between(transmitter, receiver, scenario, frequency_khz, asked.power_kw)


def _times(asked: _Asked) -> Times:
    if asked.along is not None:
        return np.array([one_time(asked.along, "--along")])
    if asked.year is not None:
        return year_steps(asked.year)
    if asked.times:
        return read_times(asked.times)
    return day_steps(asked.date or "", _USUAL_STEP_MIN if asked.step_min is None else asked.step_min)


def _say(lines: Iterable[str], notices: Iterable[str]) -> None:
    for line in (*lines, *(f"Notice: {notice}" for notice in dict.fromkeys(notices) if notice)):
        click.echo(line, err=True)


def _modelled(asked: _Asked, scenario: Scenario) -> tuple[PlotSheet, dict[str, Any]]:
    links = [_link(asked, scenario, asked.transmitter or "", asked.receiver or "")]
    if asked.against:
        both = asked._replace(settings=asked.settings + asked.against)
        links.append(_link(both, scenario_of(None, both.settings), asked.transmitter or "", asked.receiver or ""))
        if links[0].length_km != links[1].length_km:
            raise InputError("--against: expected the same path for both curves")
    time_utc = _times(asked)

    from pace_app.analysis.signal import remarks, solve
    from pace_app.presentation.signal import plots, wording

    with progress_bar("Solving") as progress:
        share = 0.25 if asked.with_nights else 1
        signals = [
            solve.signal_through_time(link, time_utc, stage)
            if asked.along is None
            else solve.signal_along_path(link, time_utc[0], stage)
            for link, stage in zip(links, stages(part(progress, 0, share), len(links)), strict=True)
        ]
        if asked.with_nights:
            signals[0] = solve.with_night_range(signals[0], part(progress, share, 1))
    notices = [notice for each in signals for notice in remarks.notices(each)]
    notices.append(wording.unused_keys_notice(overrides_of(asked.settings + asked.against)))
    if asked.segments:
        write_csv(asked.segments, wording.path_segments_csv(signals[0]))
        notices.append(wording.segments_notice(signals[0]))
    _say(map(wording.conditions, signals), notices)
    fields = wording.signal_fields(signals[0], wording.signal_columns(*signals)) if asked.as_json else {}
    if asked.against:
        fields["other_conditions"] = wording.conditions(signals[1])
    return (plots.signal_sheet if asked.year is None else plots.year_sheet)(*signals), fields


def _recorded(asked: _Asked, scenario: Scenario, path: Path) -> tuple[PlotSheet, dict[str, Any]]:
    recording = read_recording(path, asked.level_as)
    day_utc = None if asked.date is None else one_day(asked.date)
    if day_utc is not None and recording.has_date:
        raise InputError(f"--date: {path.name} has its own dates")
    channel = chosen_channel(recording, asked.transmitter)
    check_has_samples(recording, channel)
    own = Ends.of(channel)
    only_picks = own.transmitter and asked.transmitter and folded(asked.transmitter) == folded(channel.name)
    ends = own._replace(
        transmitter=own.transmitter if only_picks else asked.transmitter or own.transmitter,
        receiver=asked.receiver or own.receiver,
    )
    if lacking := lacking_text(recording, channel, ends, Options()):
        raise InputError(lacking)
    link = _link(asked, scenario, ends.transmitter, ends.receiver, ends.frequency_khz)

    from pace_app.analysis.signal import recorded
    from pace_app.presentation.signal import recorded as words
    from pace_app.presentation.signal.wording import conditions, unused_keys_notice

    with progress_bar("Solving") as progress:
        compared = recorded.compare_recording(screen_recording(recording, channel, link, day_utc), link, progress)
    notices = *words.recording_notices(compared), unused_keys_notice(overrides_of(asked.settings))
    _say([*words.recording_lines(compared), conditions(compared.model)], notices)
    return words.recording_sheet(compared), words.recording_fields(compared) if asked.as_json else {}


@click.command(epilog="Example: pace signal --from NAA --to Dublin --date 2024-06-24 -o day.png")
@click.option("--from", "transmitter", metavar="CALL|PLACE", help="A call sign, an Omega station, or any place.")
@click.option("--frequency", "frequency_khz", type=float, metavar="KHZ", help="Needed if --from is only a place.")
@click.option(
    "--power", "power_kw", type=float, metavar="KW", help="The radiated power. By default the station's, or 10."
)
@click.option("--to", "receiver", metavar="PLACE", help="A city, airport code, station or 64.1,-21.9.")
@click.option("--date", metavar="DAY", help="Through one UTC day, such as 2024-06-24.")
@click.option(
    "--step-min",
    type=float,
    metavar="MINUTES",
    help=f"The time between rows, with --date. By default {_USUAL_STEP_MIN}.",
)
@click.option("--times", type=FILE, metavar="FILE", help="At each time_utc in a table.")
@click.option("--along", metavar="TIME", help="Along the path at one time, such as 2024-06-24T08:20.")
@click.option("--segments", type=FILE, metavar="FILE", help="With --along, also write the table for `pace path`.")
@click.option("--year", type=int, metavar="YEAR", help="Every ten minutes of a year. -o draws it by date and hour.")
@click.option("--recording", type=FILE, metavar="FILE", help="Beside a recording, whose header gives what it can.")
@click.option("--level-as", type=click.Choice(get_args(LevelUnit), case_sensitive=False), help="The recording's unit.")
@click.option("--against", multiple=True, metavar="KEY=VALUE", help="A second curve, with this changed. Repeatable.")
@click.option("--nights", "with_nights", is_flag=True, help="Add the range and the mean of five nights.")
@set_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of CSV.")
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Write .csv, or a plot as .png, .svg or .pdf.")
def signal(**options: Any) -> None:
    """Print one signal's modelled amplitude, phase and noise as CSV, or plot them."""
    _check(asked := _Asked(**options))
    scenario = scenario_of(None, asked.settings)
    sheet, fields = _recorded(asked, scenario, asked.recording) if asked.recording else _modelled(asked, scenario)
    if asked.output:
        write_sheet(sheet, asked.output)
    if asked.as_json:
        click.echo(json_text(fields))
    elif not asked.output:
        click.echo(sheet.csv().encode(), nl=False)


@click.command(epilog="Example: pace heard --at Belgrade --date 2024-06-24")
@click.option("--at", "receiver", required=True, metavar="PLACE", help="A city, an airport's code or coordinates.")
@click.option("--date", metavar="DAY", help="The UTC day to rank them on. By default today.")
@set_option
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also write .csv, .png, .svg or .pdf.")
def heard(receiver: str, date: str | None, settings: tuple[str, ...], as_json: bool, output: Path | None) -> None:
    """Rank today's transmitters by how well they are heard at a place."""
    scenario = scenario_of(None, settings)
    require(scenario, Topic.VLF, "a signal")
    site, day_utc = (
        find_receiver(receiver, scenario, "--at"),
        one_day(f"{datetime.now(UTC):%Y-%m-%d}" if date is None else date),
    )
    if output:
        check_sheet_destination(output)

    from pace_app.analysis.signal.heard import best_heard
    from pace_app.presentation.signal.heard import heard_records, heard_sheet

    with progress_bar("Solving") as progress:
        ranking = best_heard(site, day_utc, scenario, progress)
    sheet = heard_sheet(ranking, day_utc)
    if output:
        write_sheet(sheet, output)
    place = {"name": site.name, "lat": site.lat_deg, "lon": site.lon_deg}
    fields = {
        "receiver": place,
        "date": str(day_utc)[:10],
        "notices": sheet.lines[1:],
        "transmitters": heard_records(ranking),
    }
    click.echo(json_text(fields) if as_json else "\n".join([sheet.title, *sheet.lines, "", str(sheet.table)]))
