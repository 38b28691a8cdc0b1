"""`pace options`."""

from collections.abc import Sequence
from pathlib import Path

import click

from pace_app.analysis.options.decision import Brief, decide
from pace_app.base.errors import InputError
from pace_app.cli.common import (
    FILE,
    overrides_of,
    plain_json_option,
    progress_bar,
    say_notices,
    scenario_of,
    set_option,
)
from pace_app.figures.decision.export import DecisionExport, check_decision_destination, chosen_keys
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.options.cautions import notices
from pace_app.presentation.options.records import decision_fields
from pace_app.presentation.options.terminal import decision_text
from pace_app.study.documents import read_document
from pace_app.study.options import check_count, options_from
from pace_app.study.requirement import NO_REQUIREMENT, requirement_from
from pace_app.study.study import Study

_FLAGS = {"index": "--require", "place_value": "--require-place", "share": "--require-share"}


def _from_table(files: Sequence[Path], table: Path, settings: Sequence[str]) -> Brief:
    from pace_app.study.option_table import read_option_table

    if len(files) > 1:
        raise InputError(f"--table: expected at most one scenario as the base, found {len(files)}")
    found = read_option_table(table, scenario_of(files[0] if files else None, settings))
    say_notices(found.notices)
    return Brief(found.options, NO_REQUIREMENT, found.cost_unit)


def _read(files: Sequence[Path], table: Path | None, settings: Sequence[str]) -> tuple[Brief, Study | None]:
    """Return what is to be decided, and the study that it came from if it came from one."""
    if table:
        return _from_table(files, table, settings), None
    if not files:
        raise InputError("FILE: expected some scenarios, a study, or --table")
    check_count(len(files))
    if len(files) == 1 and isinstance(study := read_document(files[0], overrides_of(settings)), Study):
        return Brief.of(study), study
    return Brief(options_from([scenario_of(path, settings) for path in files]), NO_REQUIREMENT), None


@click.command(epilog="Example: pace options today.toml proposal.toml --require 0.95 --quick")
@click.argument("files", type=FILE, nargs=-1)
@click.option("--table", type=FILE, metavar="FILE", help="A table with a row for each option: name, cost and any keys.")
@click.option("--require", "index", type=float, metavar="INDEX", help="The index to reach, from 0 to 1.")
@click.option("--require-place", "place_value", type=float, metavar="VALUE", help="What a place must reach, 0 to 1.")
@click.option("--require-share", "share", type=float, metavar="SHARE", help="The share of the region that must do so.")
@set_option
@click.option("--quick", is_flag=True, help="Skip the other assumptions that say how sure the answer is.")
@plain_json_option
@click.option(
    "--compare",
    "compared",
    multiple=True,
    metavar="NAME",
    help="Give this option a slide against the first, in a deck or report. Repeatable. By default, the best.",
)
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write .csv, .xlsx, .pptx, .pdf, .png, .svg or a .pace study."
)
def options(
    files: tuple[Path, ...],
    table: Path | None,
    index: float | None,
    place_value: float | None,
    share: float | None,
    settings: tuple[str, ...],
    quick: bool,
    as_json: bool,
    compared: tuple[str, ...],
    output: Path | None,
) -> None:
    """Compare up to 50 options, and name the cheapest that meets a requirement.

    Give scenarios, or one study with its own costs and requirement, or a base scenario and --table. The first option
    is the reference.
    """
    brief, study = _read(files, table, settings)
    levels = {"index": index, "place_value": place_value, "share": share}
    brief = brief._replace(requirement=requirement_from(levels, _FLAGS, brief.requirement))
    if output:
        check_decision_destination(output, brief)
    if compared and not (output and output.suffix.lower() in (".pptx", ".pdf")):
        raise InputError("--compare: expected -o with a name that ends in .pptx or .pdf")
    keys = chosen_keys(brief, compared) if compared else None
    with progress_bar("Computing") as progress:
        decision = decide(brief, quick, progress)
    say_notices(notices(decision))
    if output:
        with progress_bar("Drawing", delay_s=3) as progress:
            DecisionExport(decision, study, keys).write(output, progress)
    click.echo(json_text(decision_fields(decision)) if as_json else decision_text(decision))
