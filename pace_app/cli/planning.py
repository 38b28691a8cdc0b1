"""The commands that search, sweep and trace."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from pace_app.analysis import sensitivity, sweep
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.planning import power, siting
from pace_app.analysis.planning.maintenance import best_maintenance
from pace_app.analysis.planning.plan import Plan
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.base.writing import check_writable
from pace_app.cli.closures import plan_close, plan_open
from pace_app.cli.common import (
    FILE,
    json_option,
    opened_or_baseline,
    progress_bar,
    result_of,
    say_notices,
    scenario_argument,
    scenario_of,
    set_option,
)
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.presentation import terminal
from pace_app.presentation.comparison.sensitivity import sensitivity_summary, sensitivity_table
from pace_app.presentation.files.json_output import comparison_fields, json_text, sensitivity_fields
from pace_app.presentation.plans import plan_records, plan_words
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.sweep import sweep_sheet
from pace_app.scenario.file import save_scenario
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.scenario.settings import blaming
from pace_app.scenario.weights import file_notices
from pace_app.study.examples import examples
from pace_app.systems.naming import title_of
from pace_app.systems.registry import system_of

_save_option = click.option("-o", "--output", type=FILE, metavar="FILE", help="Save the answer as a scenario.")
_plot_option = click.option("-o", "--output", type=FILE, metavar="FILE", help="Write .png, .svg, .pdf or .csv.")
_second_argument = click.argument("b", type=FILE, required=False)


@click.group(epilog="Example: pace plan power --target 0.95 -o plan.toml")
def plan() -> None:
    """Search for a better plan, and compare it with the present one."""


plan.add_command(plan_close)
plan.add_command(plan_open)


def _search(
    find: Callable[[Scenario, Progress], Plan],
    path: Path | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    present = scenario_of(path, settings)
    if output:
        check_writable(output)
    with blaming(path), progress_bar("Searching") as progress:
        found = find(present, progress)
    if output:
        save_scenario(found.scenario, output)
    comparison = Comparison(result_of(present, path), result_of(found.scenario))
    words = plan_words(found)
    if as_json:
        fields = {"is_proven_best": found.is_proven_best, "finding": words.finding, "plan": plan_records(found)}
        click.echo(json_text(fields | comparison_fields(comparison)))
    else:
        click.echo(f"{words.summary}\n\n{words.table}\n\n{terminal.comparison_text(comparison, is_quick=True)}")


@plan.command("power", epilog="Example: pace plan power --target 0.95 --limits C 5 20")
@scenario_argument
@click.option("--target", type=float, required=True, help="The index to keep.")
@click.option(
    "--limits",
    type=(str, float, float),
    multiple=True,
    metavar="STATION LOW HIGH",
    help="A station's lowest and highest power in kW. By default 1 to 10 for Omega.",
)
@click.option("--step", "step_kw", type=float, metavar="KW", help="By default 1 for Omega, and 25 for Loran.")
@set_option
@json_option
@_save_option
def plan_power(
    scenario: Path | None,
    target: float,
    limits: tuple[tuple[str, float, float], ...],
    step_kw: float | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Find the least total power that keeps the index at a target."""
    limits_kw = {station: (lowest, highest) for station, lowest, highest in limits}
    _search(
        lambda s, progress: power.least_power(s, target, limits_kw, step_kw, progress),
        scenario,
        settings,
        as_json,
        output,
    )


@plan.command("maintenance", epilog="Example: pace plan maintenance --set weights=oceans")
@scenario_argument
@set_option
@json_option
@_save_option
def plan_maintenance(scenario: Path | None, settings: tuple[str, ...], as_json: bool, output: Path | None) -> None:
    """Find the months for annual maintenance that make the worst month best."""
    _search(best_maintenance, scenario, settings, as_json, output)


@plan.command("site", epilog="Example: pace plan site --candidates sites.csv")
@scenario_argument
@click.option("--candidates", type=FILE, required=True, help="Up to 20 places: a table, or GeoJSON, GPX or KML points.")
@click.option(
    "--power",
    "power_kw",
    type=float,
    metavar="KW",
    help="The new station's power. By default the system's usual: 10 for Omega, and 250 for Loran.",
)
@set_option
@json_option
@_save_option
def plan_site(
    scenario: Path | None,
    candidates: Path,
    power_kw: float | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
) -> None:
    """Find the best site for one more station."""

    def find(present: Scenario, progress: Progress) -> Plan:
        return siting.best_site(present, siting.read_candidates(candidates, present.system), power_kw, progress)

    _search(find, scenario, settings, as_json, output)


def _say_scenario_notices(scenarios: Sequence[Scenario]) -> None:
    """Print how the regions' files were read, and each system's standing, which bare figures would not show."""
    say_notices(notice for scenario in scenarios for notice in file_notices(scenario.weights))
    say_notices(f"{each.title}: {each.standing}." for each in map(system_of, scenarios) if each.standing)


def _plot(make: Callable[[Progress], PlotSheet], output: Path | None) -> None:
    if output:
        check_sheet_destination(output)
    with progress_bar("Computing") as progress:
        sheet = make(progress)
    if output:
        write_sheet(sheet, output)
    else:
        click.echo(sheet.csv().encode(), nl=False)


@click.command(
    "sweep", epilog="Example: pace sweep a.toml b.toml --key stations.A.power_kw --from 1 --to 20 -o sweep.png"
)
@scenario_argument
@_second_argument
@click.option("--key", required=True, help="The numeric setting to change, as a dotted key.")
@click.option("--from", "start", type=float, required=True)
@click.option("--to", "end", type=float, required=True)
@click.option("--steps", default=11, show_default=True, help="How many values to compute.")
@set_option
@_plot_option
def sweep_command(
    scenario: Path | None,
    b: Path | None,
    key: str,
    start: float,
    end: float,
    steps: int,
    settings: tuple[str, ...],
    output: Path | None,
) -> None:
    """Plot the index against one setting, or without -o print it as CSV."""
    scenarios = opened_or_baseline(scenario, b, settings).scenarios
    _plot(lambda progress: sweep_sheet(sweep.sweep(scenarios, key, start, end, steps, progress)), output)
    _say_scenario_notices(scenarios)


@click.command(epilog="Example: pace trace --station A --cell 203 --month 2 --hour 20 -o path.png")
@scenario_argument
@_second_argument
@click.option("--station", required=True)
@click.option(
    "--cell", type=click.IntRange(0), required=True, help="The receiving cell's number on the scenario's grid."
)
@click.option("--month", type=click.IntRange(1, 12), required=True)
@click.option("--hour", type=click.IntRange(1, 24), required=True)
@set_option
@_plot_option
def trace(
    scenario: Path | None,
    b: Path | None,
    station: str,
    cell: int,
    month: int,
    hour: int,
    settings: tuple[str, ...],
    output: Path | None,
) -> None:
    """Plot a signal along its path to a cell, or without -o print it as CSV."""
    scenarios = opened_or_baseline(scenario, b, settings).scenarios
    from pace_app.presentation.omega.signal_path import path_sheet  # it loads the compiler

    grid = grid_of(scenarios[0])
    if cell >= len(grid):
        raise InputError(f"--cell: expected a cell from 0 to {len(grid) - 1}, found {cell}")
    _plot(lambda progress: path_sheet(scenarios, station, grid.single(cell), month, hour, progress), output)


@click.command("sensitivity", epilog="Example: pace sensitivity today.toml proposal.toml --set months=6")
@scenario_argument
@_second_argument
@click.option("--examples", "of_examples", is_flag=True, help="Try the baseline, and B of each bundled Omega example.")
@set_option
@json_option
def sensitivity_command(
    scenario: Path | None, b: Path | None, of_examples: bool, settings: tuple[str, ...], as_json: bool
) -> None:
    """Print the index, and any change from A to B, under other assumptions, such as spreads and ionospheres."""
    if of_examples and scenario:
        raise InputError("--examples: expected this or scenario files, not both")
    scenarios = list(opened_or_baseline(scenario, b, settings).scenarios)
    for example in examples() if of_examples else ():
        what_if = opened_or_baseline(example.path, None, settings).scenarios[1]
        if sensitivity.share_variants(scenarios[0], what_if):
            scenarios.append(what_if)
    with progress_bar("Computing") as progress:
        found = sensitivity.sensitivity(scenarios, progress)
    _say_scenario_notices(scenarios)
    names = [each.name for each in scenarios]
    if as_json:
        click.echo(json_text(sensitivity_fields(names, found)))
    else:
        titles = list(map(title_of, scenarios))
        labels = [f"{pane}: {title}" for pane, title in zip("AB", titles, strict=True)] if len(titles) == 2 else titles
        paragraphs = sensitivity_summary(found), str(sensitivity_table(found, labels)), found.explanation
        click.echo("\n\n".join(filter(None, paragraphs)))
