"""The commands that evaluate scenarios."""

from pathlib import Path

import click

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.elements import USUAL_TERMS, index_terms
from pace_app.analysis.ranking import rank_stations
from pace_app.base.errors import InputError
from pace_app.cli.common import (
    FILE,
    json_option,
    open_files,
    plain_json_option,
    progress_bar,
    result_of,
    scenario_argument,
    scenario_of,
    set_option,
)
from pace_app.presentation import terminal
from pace_app.presentation.elements import elements_fields, elements_text
from pace_app.presentation.files.json_output import comparison_fields, json_text, ranking_fields, result_fields
from pace_app.scenario.settings import blaming


@click.command(epilog="Example: pace run --set stations.C.on=false --set signal_model=random")
@scenario_argument
@set_option
@json_option
def run(scenario: Path | None, settings: tuple[str, ...], as_json: bool) -> None:
    """Print one scenario's index and cells. With no file, the baseline's."""
    result = result_of(scenario_of(scenario, settings), scenario)
    click.echo(json_text(result_fields(result)) if as_json else terminal.result_text(result))


@click.command(epilog="Example: pace compare today.toml proposal.toml --set weights=north-atlantic")
@click.argument("a", type=FILE)
@click.argument("b", type=FILE, required=False)
@set_option
@json_option
@click.option("--quick", is_flag=True, help="Skip the other assumptions that say how sure the finding is.")
def compare(a: Path, b: Path | None, settings: tuple[str, ...], as_json: bool, quick: bool) -> None:
    """Print the finding, two indices, and the cells that change most. A study may stand for both A and B."""
    opened = open_files(a, b, settings)
    if len(opened.scenarios) < 2:
        raise InputError(f"{a}: is one scenario; expected a second after it, or a study")
    comparison = Comparison(*opened.results())
    with progress_bar("Trying other assumptions", delay_s=3) as progress:
        text = (
            json_text(comparison_fields(comparison))
            if as_json
            else terminal.comparison_text(comparison, progress, quick)
        )
    click.echo(text)


@click.command(epilog="Example: pace rank --set weights=indian-ocean")
@scenario_argument
@set_option
@json_option
def rank(scenario: Path | None, settings: tuple[str, ...], as_json: bool) -> None:
    """Print the index with each station off in turn, the greatest loss first."""
    result = result_of(scenario_of(scenario, settings), scenario)
    with progress_bar("Ranking") as progress:
        losses = rank_stations(result, progress)
    click.echo(json_text(ranking_fields(result, losses)) if as_json else terminal.ranking_text(result, losses))


@click.command(epilog="Example: pace elements --set months=9 --set weights=indian-ocean")
@scenario_argument
@set_option
@click.option(
    "--terms", "count", type=click.IntRange(1), default=USUAL_TERMS, show_default=True, help="How many terms to list."
)
@plain_json_option
def elements(scenario: Path | None, settings: tuple[str, ...], count: int, as_json: bool) -> None:
    """Print the coverage elements and reliability factors that make up the index, the likeliest first."""
    result = result_of(scenario_of(scenario, settings), scenario)
    with blaming(scenario), progress_bar("Computing") as progress:
        terms = index_terms(result, count, progress)
    click.echo(json_text(elements_fields(result, terms)) if as_json else elements_text(result, terms))
