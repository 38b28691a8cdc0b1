"""`pace signal`: one transmitter at one receiver."""

from pathlib import Path

import click

from pace_app.analysis.signal.link import link_between
from pace_app.analysis.signal.times import day_steps, one_time, read_times
from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, overrides_of, progress_bar, scenario_of, set_option
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.presentation.json_output import json_text
from pace_app.tables.write import write_csv

_USUAL_STEP_MIN = 10


@click.command(epilog='Example: pace signal --from Norway --to "6.3 N 10.7 W" --date 1988-04-15 -o day.png')
@click.option("--from", "transmitter", required=True, metavar="PLACE", help="An Omega station, or any place.")
@click.option("--frequency", "frequency_khz", type=float, metavar="KHZ", help="Needed unless --from is a station.")
@click.option("--power", "power_kw", type=float, metavar="KW", help="Radiated. By default 10.")
@click.option("--to", "receiver", required=True, metavar="PLACE", help="A city, airport code, station or 64.1,-21.9.")
@click.option("--date", metavar="DAY", help="Through one UTC day, such as 2024-06-24.")
@click.option("--step-min", type=float, metavar="MINUTES", help=f"With --date. By default {_USUAL_STEP_MIN}.")
@click.option("--times", type=FILE, metavar="FILE", help="At each time_utc in a table.")
@click.option("--along", metavar="TIME", help="Along the path at one time, such as 2024-06-24T08:20.")
@set_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of CSV.")
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Write .csv, or a plot as .png, .svg or .pdf.")
def signal(
    transmitter: str,
    frequency_khz: float | None,
    power_kw: float | None,
    receiver: str,
    date: str | None,
    step_min: float | None,
    times: Path | None,
    along: str | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Print one signal's modelled amplitude, phase and noise as CSV, or plot them."""
    if sum(option is not None for option in (date, times, along)) != 1:
        raise InputError("expected exactly one of --date, --times and --along")
    if step_min is not None and date is None:
        raise InputError("--step-min: is only for --date")
    scenario = scenario_of(None, settings)
    keys = list(overrides_of(settings))
    if frequency_khz is None and "frequency_khz" in map(str.lower, keys):
        frequency_khz = scenario.frequency_khz
    link = link_between(transmitter, receiver, scenario, frequency_khz, power_kw)
    suffix = check_sheet_destination(output) if output else ""
    if along is not None:
        moment = one_time(along, "--along")
    else:
        time_utc = (
            read_times(times) if times else day_steps(date or "", _USUAL_STEP_MIN if step_min is None else step_min)
        )

    from pace_app.analysis.signal.solve import signal_along_path, signal_through_time
    from pace_app.presentation.omega import signal as words  # from here on the compiler is loaded

    with progress_bar("Solving") as progress:
        solved = (
            signal_through_time(link, time_utc, progress)
            if along is None
            else signal_along_path(link, moment, progress)
        )
    click.echo(words.conditions(solved), err=True)
    for notice in filter(None, (*words.notices(solved), words.unused_keys_notice(keys))):
        click.echo(f"Notice: {notice}", err=True)
    if output and suffix == ".csv":
        write_csv(output, words.signal_csv(solved))
    elif output:
        write_sheet(words.signal_sheet(solved), output)
    if as_json:
        click.echo(json_text(words.signal_fields(solved)))
    elif not output:
        click.echo(words.signal_csv(solved).encode(), nl=False)
