"""`pace renewal`."""

from pathlib import Path

import click

from pace_app.analysis.renewal import MOST_PAIRS, UNIT_NAMES, RenewalQuestion
from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, plain_json_option
from pace_app.figures.export import write_sheet
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.logs.renewal import ASSUMPTION, renewal_fields, renewal_sheet, renewal_table
from pace_app.scenario.settings import SettingError

_FLAGS = {"failure_rate": "--failure-rate", "renewal_rate": "--renewal-rate", "times": "--at", "job": "--job"}
_Numbers = tuple[float, ...]


@click.command(epilog="Example: pace renewal --failure-rate 0.002 --renewal-rate 0.03 --job 600")
@click.option(
    "--failure-rate",
    "failure_rates",
    type=float,
    multiple=True,
    required=True,
    metavar="RATE",
    help="λ, the failures in a unit of working time. Repeatable.",
)
@click.option(
    "--renewal-rate",
    "renewal_rates",
    type=float,
    multiple=True,
    required=True,
    metavar="RATE",
    help="μ, the renewals in a unit of failed time. Repeatable.",
)
@click.option(
    "--per", "unit", type=click.Choice(list(UNIT_NAMES)), default="s", show_default=True, help="The unit of time."
)
@click.option("--at", "times", type=float, multiple=True, metavar="TIME", help="A time to list. Repeatable.")
@click.option("--job", type=float, metavar="TIME", help="Also give the chance of working right through this long.")
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also draw the curves: .png, .svg, .pdf or .csv.")
def renewal(
    failure_rates: _Numbers,
    renewal_rates: _Numbers,
    unit: str,
    times: _Numbers,
    job: float | None,
    as_json: bool,
    output: Path | None,
) -> None:
    """Print the availability over time from a failure rate and a renewal rate, with no log.

    Repeat both to compare several pairs, such as those of several bounds.
    """
    if len(failure_rates) != len(renewal_rates) or len(failure_rates) > MOST_PAIRS:
        raise InputError(f"expected one --renewal-rate for each --failure-rate, and at most {MOST_PAIRS} of each")
    pairs = [{"failure_rate": a, "renewal_rate": b} for a, b in zip(failure_rates, renewal_rates, strict=True)]
    try:
        question = RenewalQuestion(pairs=pairs, unit=unit, times=times, job=job)
    except SettingError as error:
        raise InputError(f"{_FLAGS[error.key.rpartition('.')[2]]}: {error.cause}") from None
    if output:
        write_sheet(renewal_sheet(question), output)
    click.echo(json_text(renewal_fields(question)) if as_json else f"{ASSUMPTION}\n\n{renewal_table(question)}")
