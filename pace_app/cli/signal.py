"""`pace signal` and `pace heard`."""

from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import click
import numpy as np

from pace_app.analysis.signal import recorded, remarks, solve
from pace_app.analysis.signal.heard import best_heard
from pace_app.analysis.signal.link import find_receiver
from pace_app.analysis.signal.times import day_steps, one_day, one_time, read_times, year_steps
from pace_app.base.arrays import Times
from pace_app.base.errors import InputError
from pace_app.base.work import part, stages
from pace_app.base.writing import check_writable
from pace_app.cli.common import (
    FILE,
    overrides_of,
    plain_json_option,
    progress_bar,
    refuse_first,
    scenario_of,
    set_option,
)
from pace_app.cli.links import AskedLink, frequency_option, from_option, level_as_option, to_option
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.signal import plots, wording
from pace_app.presentation.signal import recorded as words
from pace_app.presentation.signal.heard import heard_records, heard_sheet
from pace_app.presentation.signal.wording import conditions, unused_keys_notice
from pace_app.recordings.recording import LevelUnit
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

    @property
    def ends(self) -> AskedLink:
        return AskedLink(self.transmitter, self.receiver, self.frequency_khz, self.power_kw, self.settings)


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
    }
    refuse_first(misplaced)
    if asked.output:
        check_sheet_destination(asked.output)
    if asked.segments:
        check_writable(asked.segments)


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


def _modelled(asked: _Asked) -> tuple[PlotSheet, dict[str, Any]]:
    links = [asked.ends.link()]
    if asked.against:
        links.append(asked.ends._replace(settings=asked.settings + asked.against).link())
        if links[0].length_km != links[1].length_km:
            raise InputError("--against: expected the same path for both curves")
    time_utc = _times(asked)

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


def _recorded(asked: _Asked, path: Path) -> tuple[PlotSheet, dict[str, Any]]:
    screened, link = asked.ends.screened(path, asked.level_as, asked.date)

    with progress_bar("Solving") as progress:
        compared = recorded.compare_recording(screened, link, progress)
    notices = *words.recording_notices(compared), unused_keys_notice(overrides_of(asked.settings))
    _say([*words.recording_lines(compared), conditions(compared.model)], notices)
    return words.recording_sheet(compared), words.recording_fields(compared) if asked.as_json else {}


@click.command(epilog="Example: pace signal --from NAA --to Dublin --date 2024-06-24 -o day.png")
@from_option
@frequency_option
@click.option(
    "--power", "power_kw", type=float, metavar="KW", help="The radiated power. By default the station's, or 10."
)
@to_option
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
@level_as_option
@click.option("--against", multiple=True, metavar="KEY=VALUE", help="A second curve, with this changed. Repeatable.")
@click.option("--nights", "with_nights", is_flag=True, help="Add the range and the mean of five nights.")
@set_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of CSV.")
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Write .csv, or a plot as .png, .svg or .pdf.")
def signal(**options: Any) -> None:
    """Print one signal's modelled amplitude, phase and noise as CSV, or plot them."""
    _check(asked := _Asked(**options))
    sheet, fields = _recorded(asked, asked.recording) if asked.recording else _modelled(asked)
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
