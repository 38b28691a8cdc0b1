"""The commands that find which stations to close, or to reopen."""

from collections.abc import Callable
from pathlib import Path

import click

from pace_app.analysis.planning.closures import ClosureSearch, best_closures, closure_study
from pace_app.analysis.planning.reopenings import best_reopenings
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.base.writing import check_writable, write_text
from pace_app.cli.common import (
    FILE,
    plain_json_option,
    progress_bar,
    say_notices,
    scenario_argument,
    scenario_of,
    set_option,
)
from pace_app.presentation.closures import closure_fields, closures_text, study_notice
from pace_app.presentation.files.json_output import json_text
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import blaming
from pace_app.study.file import STUDY_SUFFIX, study_text
from pace_app.study.options import MOST_OPTIONS

_study_option = click.option(
    "-o", "--output", type=FILE, metavar="FILE", help=f"Save the best {MOST_OPTIONS} as a .pace study."
)


def _check_study_destination(path: Path) -> None:
    if path.suffix.lower() != STUDY_SUFFIX:
        raise InputError(
            f"{path}: expected a name that ends in {STUDY_SUFFIX}, since the closures are saved as a study"
        )
    check_writable(path)


def _search(
    find: Callable[[Scenario, Progress], ClosureSearch],
    path: Path | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    present = scenario_of(path, settings)
    if output:
        _check_study_destination(output)
    with blaming(path), progress_bar("Searching") as progress:
        search = find(present, progress)
    notices = list(search.present.notices)
    if output:
        write_text(output, study_text(closure_study(search), output.parent))
        notices.append(study_notice(search))
    say_notices(notices)
    click.echo(json_text(closure_fields(search)) if as_json else closures_text(search))


@click.command("close", epilog="Example: pace plan close --count 2 --keep Hawaii -o closures.pace")
@scenario_argument
@click.option("--count", type=int, metavar="N", help="List every closure of N stations, the best first.")
@click.option("--keep", multiple=True, metavar="STATION", help="A station that stays on, by id or name. Repeatable.")
@set_option
@plain_json_option
@_study_option
def plan_close(
    scenario: Path | None,
    count: int | None,
    keep: tuple[str, ...],
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Find the best closure of each number of stations, by trying them all."""
    _search(lambda start, progress: best_closures(start, count, keep, progress), scenario, settings, as_json, output)


@click.command(
    "open", epilog="Example: pace plan open --set system=loran --set network=europe-today --set grid_deg=2.5 --count 2"
)
@scenario_argument
@click.option("--count", type=int, metavar="N", help="List every reopening of N stations, the best first.")
@set_option
@plain_json_option
@_study_option
def plan_open(
    scenario: Path | None, count: int | None, settings: tuple[str, ...], as_json: bool, output: Path | None
) -> None:
    """Find which of the stations that are off are best switched on, by trying them all."""
    _search(lambda start, progress: best_reopenings(start, count, progress), scenario, settings, as_json, output)
