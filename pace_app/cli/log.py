"""`pace log`."""

from pathlib import Path
from typing import Any, get_args

import click

from pace_app.analysis.logs import findings
from pace_app.analysis.logs.errors import log_errors
from pace_app.base.errors import InputError
from pace_app.base.writing import check_writable
from pace_app.cli.common import FILE, plain_json_option, progress_bar, say_notices
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.logs.overrides import NO_COLUMN, POSITION_TEXTS, Overrides, TimeUnit
from pace_app.logs.read import read_log
from pace_app.models.renewal.lengths import Family
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.logs import tables
from pace_app.presentation.logs.plots import log_sheet, undrawn_notices
from pace_app.presentation.logs.wording import log_fields, log_summary
from pace_app.scenario.settings import SettingError
from pace_app.tables.write import write_csv

_FLAGS = {"bounds_m": "--bound", "job_s": "--job"}


def _surveyed(lats: tuple[float, ...], lons: tuple[float, ...], log_count: int) -> list[tuple[float, float] | None]:
    if len(lats) != len(lons) or len(lats) > log_count:
        raise InputError("--lat and --lon: expected both, once for all the logs or once for each")
    return [(lats[n % len(lats)], lons[n % len(lons)]) if lats else None for n in range(log_count)]


@click.command(epilog="Example: pace log site.nmea --bound 2 --bound 3 --lat 54.5 --lon 18.5 -o site.png")
@click.argument("file", type=FILE)
@click.argument("other", type=FILE, required=False)
@click.option(
    "--bound",
    "bounds_m",
    type=float,
    multiple=True,
    metavar="M",
    help="The largest horizontal error that counts as working. By default 2. Repeatable.",
)
@click.option(
    "--lat",
    "lats",
    type=float,
    multiple=True,
    metavar="DEG",
    help="The receiver's surveyed latitude. By default the log's mean.",
)
@click.option(
    "--lon",
    "lons",
    type=float,
    multiple=True,
    metavar="DEG",
    help="Its longitude. Give --lat and --lon twice for two logs.",
)
@click.option("--skip-gaps", is_flag=True, help="Leave missing epochs out, instead of failing them.")
@click.option(
    "--job",
    "job_s",
    default=findings.USUAL_JOB_S,
    show_default=True,
    metavar="S",
    help="Give the chance of working right through a job this long.",
)
@click.option(
    "--model",
    type=click.Choice(get_args(Family), False),
    default="empirical",
    help="The distribution of the lengths of working and failed runs.",
)
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also write the plots: .png, .svg, .pdf or .csv.")
@click.option("--table", type=FILE, metavar="CSV", help="Also write the figures for each bound.")
@click.option("--runs", type=FILE, metavar="CSV", help="Also write every working and failed run.")
@click.option(
    "--time-column", default="", metavar="COL", help="A table's column of times, by heading or by number from 1."
)
@click.option("--time-as", type=click.Choice(get_args(TimeUnit), False), help="The unit of times that are numbers.")
@click.option("--lat-column", default="", metavar="COL", help="A table's column of latitudes.")
@click.option("--lon-column", default="", metavar="COL", help="A table's column of longitudes.")
@click.option("--position-as", type=click.Choice(list(POSITION_TEXTS), False), help="How positions are written.")
@click.option("--fix-column", default="", metavar="COL", help=f"A table's column of fix codes, or {NO_COLUMN}.")
@click.option("--no-fix", multiple=True, metavar="CODE", help="A code in --fix-column that means no fix. Repeatable.")
@click.option(
    "--interval", "interval_s", type=float, metavar="S", help="The time between epochs. By default the log's usual one."
)
def log(
    file: Path,
    other: Path | None,
    bounds_m: tuple[float, ...],
    lats: tuple[float, ...],
    lons: tuple[float, ...],
    skip_gaps: bool,
    job_s: float,
    model: Family,
    as_json: bool,
    output: Path | None,
    table: Path | None,
    runs: Path | None,
    **reading: Any,
) -> None:
    """Print how much of the time a fixed receiver was within a bound, and how long its outages were.

    FILE is NMEA 0183, RTKLIB .pos, GPX, or a table with time, latitude and longitude, and may be gzipped. OTHER is a
    second log to set beside it. PACE says how it understood each, and the last eight options correct that.
    """
    try:
        question = findings.LogQuestion(bounds_m=bounds_m or findings.USUAL_BOUND_M, job_s=job_s, model=model)
    except SettingError as error:
        raise InputError(f"{_FLAGS[error.key]}: {error.cause}") from None
    paths = [file, other] if other else [file]
    found = []
    for destination in filter(None, (output, table, runs)):
        (check_sheet_destination if destination is output else check_writable)(destination)
        if destination.resolve() in [path.resolve() for path in paths]:
            raise InputError(f"{destination}: is the log itself; expected another name to write to")
    for path, surveyed_deg in zip(paths, _surveyed(lats, lons, len(paths)), strict=True):
        with progress_bar("Reading") as progress:
            errors = log_errors(read_log(path, progress, Overrides(**reading)), surveyed_deg, skip_gaps)
        found.append(findings.Findings.of(errors, question))
        notices = found[-1].notices() + (undrawn_notices(found[-1]) if output else [])
        say_notices(f"{path}: {notice}" if other else notice for notice in notices)
    if output:
        write_sheet(log_sheet(found), output)
    for target, csv in ((table, tables.bounds_csv), (runs, tables.runs_csv)):
        if target:
            write_csv(target, csv(found))
    if as_json:
        click.echo(json_text({"a": log_fields(found[0]), "b": log_fields(found[1])} if other else log_fields(found[0])))
    else:
        click.echo("\n\n".join([*("\n".join(log_summary(each)) for each in found), str(tables.bounds_table(found))]))
