"""The commands that evaluate scenarios."""

from pathlib import Path

import click

from pace_app.cli import text_output
from pace_app.cli.common import FILE, json_option, output_option, results_of, scenario_argument, set_option
from pace_app.study.comparison import Comparison
from pace_app.study.json_output import comparison_fields, json_text, result_fields


@click.command(epilog="Example: pace run --set stations.C.on=false --set signal_model=random")
@scenario_argument
@set_option
@json_option
def run(scenario: Path | None, settings: tuple[str, ...], as_json: bool) -> None:
    """Print one scenario's index and cells. With no file, the baseline's."""
    (result,) = results_of([scenario], settings)
    click.echo(json_text(result_fields(result)) if as_json else text_output.result_text(result))


@click.command(epilog="Example: pace compare today.toml proposal.toml --set weights=north-atlantic")
@click.argument("a", type=FILE)
@click.argument("b", type=FILE)
@set_option
@json_option
def compare(a: Path, b: Path, settings: tuple[str, ...], as_json: bool) -> None:
    """Print two indices, and the change in each cell."""
    comparison = Comparison(*results_of([a, b], settings))
    click.echo(json_text(comparison_fields(comparison)) if as_json else text_output.comparison_text(comparison))


@click.command(epilog="Example: pace export today.toml proposal.toml -o slide.png")
@click.argument("a", type=FILE)
@click.argument("b", type=FILE, required=False)
@output_option
@set_option
def export(a: Path, b: Path | None, output: Path, settings: tuple[str, ...]) -> None:
    """Draw a map, or two side by side, as .png, .svg or .pdf."""
    from pace_app.figures.export import check_destination, export_maps

    check_destination(output)
    export_maps(results_of([a, b] if b else [a], settings), output)
