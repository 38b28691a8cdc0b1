"""The commands that reach the propagation model and the coverage database."""

from pathlib import Path

import click

from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, output_option, progress_bar, scenario_argument, scenario_of, set_option
from pace_app.coverage.files import check_destination, write_coverage
from pace_app.coverage.on_demand import solved_coverage
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.scenario.settings import blaming
from pace_app.systems.omega.coverage_source import coverage_for, environments_of, transmitter_sites
from pace_app.systems.parts.transmitters import frequency_text
from pace_app.systems.registry import require
from pace_app.systems.system import Topic


def _print_csv(text: str) -> None:
    click.echo(text.encode(), nl=False)  # UTF-8 whatever the terminal's encoding


@click.command(epilog="Example: pace modes guides.csv > modes.csv")
@click.argument("guides", type=FILE)
def modes(guides: Path) -> None:
    """Print the modes of uniform waveguides, as CSV."""
    from pace_app.vlf.waveguide_files import modes_csv

    with progress_bar("Solving") as progress:
        text = modes_csv(guides, progress)
    _print_csv(text)


@click.command(epilog="Example: pace path segments.csv --step 100")
@click.argument("segments", type=FILE)
@click.option(
    "--step", "step_km", default=500.0, show_default=True, metavar="KM", help="The distance between printed ranges."
)
def path(segments: Path, step_km: float) -> None:
    """Print the field of 10 kW against range, as CSV."""
    if not 1 <= step_km <= 40_000:
        raise InputError(f"--step: expected a number of km from 1 to 40000, found {step_km:g}")
    from pace_app.vlf.waveguide_files import fields_csv

    with progress_bar("Solving") as progress:
        text = fields_csv(segments, step_km, progress)
    _print_csv(text)


@click.command(epilog="Example: pace groundwave ground-segments.csv")
@click.argument("segments", type=FILE)
def groundwave(segments: Path) -> None:
    """Print the field of 1 kW at 100 kHz and its delay, at the end of each mixed path, as CSV."""
    from pace_app.groundwave.segment_file import ground_wave_csv

    with progress_bar("Solving") as progress:
        text = ground_wave_csv(segments, progress)
    _print_csv(text)


@click.group(epilog="Example: pace coverage export --set months=2 -o february.csv")
def coverage() -> None:
    """Export or build a coverage database."""


@coverage.command("export", epilog="Example: pace coverage export --set months=2 --set hours=[6,18] -o rows.csv")
@scenario_argument
@output_option
@set_option
def export_coverage(scenario: Path | None, output: Path, settings: tuple[str, ...]) -> None:
    """Write the coverage for the scenario's months and hours, as .csv or compact .npz."""
    chosen = scenario_of(scenario, settings)
    require(chosen, Topic.VLF, "a coverage database")
    check_destination(output)
    with blaming(scenario), progress_bar("Reading") as progress:
        rows = coverage_for(chosen, progress).only(chosen.months, chosen.hours)
    with progress_bar("Writing") as progress:
        write_coverage(rows, output, progress)


@coverage.command(epilog="Example: pace coverage build --set months=[2,5,8,11] -o omega.npz")
@scenario_argument
@output_option
@set_option
def build(scenario: Path | None, output: Path, settings: tuple[str, ...]) -> None:
    """Compute each of the scenario's months from the physics, as .csv or compact .npz."""
    chosen = scenario_of(scenario, settings)
    require(chosen, Topic.VLF, "a coverage database")
    check_destination(output)
    transmitters, environments = transmitter_sites(chosen), environments_of(chosen)
    with progress_bar(f"Propagating at {frequency_text(chosen)}", delay_s=0) as progress:
        built = solved_coverage(transmitters, REPORT_CELLS, environments, progress, chosen.months, chosen.hours)
    with progress_bar("Writing") as progress:
        write_coverage(built, output, progress, chosen.field_year)
