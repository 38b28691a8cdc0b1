"""`pace monitor`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pace_app.analysis.places import at_places
from pace_app.base.errors import InputError
from pace_app.cli.common import (
    FILE,
    plain_json_option,
    progress_bar,
    result_of,
    say_notices,
    scenario_argument,
    scenario_of,
    set_option,
)
from pace_app.earth.places import Places
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.models.gps.orbits import EPOCH_COUNT
from pace_app.presentation import describe
from pace_app.presentation.files.json_output import finite, json_text
from pace_app.presentation.gps import user_plots
from pace_app.presentation.places.named import place_records, remark_lines
from pace_app.presentation.plot import PlotSheet
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import blaming
from pace_app.systems.gps.notices import setting_notices
from pace_app.systems.gps.phrases import TABLE_TITLES
from pace_app.systems.gps.solution import service_for, unhealthy_notices
from pace_app.systems.naming import title_of
from pace_app.systems.result import Result

if TYPE_CHECKING:
    from pace_app.presentation.gps.tables import Figures


def _rows(table: "Figures") -> dict[str, Any]:
    return {label: dict(zip(table.columns, map(finite, row), strict=True)) for label, row in table.rows.items()}


def _report(scenario: Scenario, spot: Places | None, as_json: bool) -> str:
    # scipy's optimisers load slowly
    from pace_app.presentation.gps.tables import PERCENTILES, paper_tables, worldwide

    service, notices = service_for(scenario.gps), unhealthy_notices(scenario.gps) + setting_notices(scenario.gps)
    with progress_bar("Computing") as progress:
        tables = paper_tables(service, progress)
        world = worldwide(service.monitor)
    if math.isnan(world.within_goal_percent):
        notices.append(f"No satellite is ever monitored: there are {service.monitor.shortage or 'too few in view'}.")
    say_notices(notices)
    at_spot = [at_places(scenario, spot)] if spot else []
    if not as_json:
        lines = [f"{title_of(scenario)}: {describe.standing_line(scenario)}", world.text, *remark_lines(at_spot)]
        texts = (f"Table {number}. {TABLE_TITLES[number]}\n{table.text}" for number, table in tables.items())
        return "\n\n".join(["\n".join(lines), *texts])
    return json_text(
        {
            "name": scenario.name,
            "conditions": describe.conditions(scenario),
            "notices": notices,
            "satellites": len(service.monitor.satellites),
            "stations": len(service.monitor.stations),
            "unmonitored_percent": finite(world.unmonitored_percent),
            "within_goal_of_all_percent": finite(world.within_goal_of_all_percent),
            "within_goal_percent": finite(world.within_goal_percent),
            "mmu_percentiles_m": dict(zip(map(str, PERCENTILES), map(finite, world.percentiles_m), strict=True)),
            "tables": {str(n): {"title": TABLE_TITLES[n], "rows": _rows(table)} for n, table in tables.items()},
            **({"place": place_records(at_spot)[0]} if at_spot else {}),
        }
    )


def _sheet(
    result: Result, spot: Places | None, satellite: str | None, epoch: int | None, bias_m: tuple[float, ...]
) -> PlotSheet:
    from pace_app.presentation.gps import monitor_plots

    if satellite:
        return monitor_plots.fault_sheet(result, monitor_plots.Fault(satellite, epoch, bias_m))
    if spot:
        return user_plots.place_sheet([result], spot, epoch)
    return monitor_plots.tracks_sheet([result])


@click.command(epilog="Example: pace monitor --set gps.snapshots=4 --set gps.stations_off=Tahiti")
@scenario_argument
@set_option
@plain_json_option
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Also draw the ground tracks: .png, .svg, .pdf, .csv.")
@click.option("--place", metavar="PLACE|CELL", help="Give this place's VPL and verdict; with -o, draw it and the sky.")
@click.option("--fault", "satellite", metavar="SATELLITE", help="Draw this satellite's fault test instead.")
@click.option(
    "--epoch", type=click.IntRange(0, EPOCH_COUNT - 1), help="When to draw the sky or the fault, in steps of 5 min."
)
@click.option(
    "--bias",
    "bias_m",
    type=float,
    nargs=4,
    default=(5, 5, 5, 0),
    metavar="H C L CLOCK",
    help="The fault's size in m: radial, cross-track, along-track and clock.",
)
def monitor(
    scenario: Path | None,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
    place: str | None,
    satellite: str | None,
    epoch: int | None,
    bias_m: tuple[float, ...],
) -> None:
    """Print the GPS monitor's statistics, as in Tables 2 to 9 of the paper.

    It reads the scenario's [gps] table whatever its system is.
    """
    if output:
        check_sheet_destination(output)
    elif satellite:
        raise InputError("--fault: expected -o FILE too, for the plot")
    if not all(abs(bias) <= 1e6 for bias in bias_m):
        raise InputError("--bias: expected four numbers of metres, each within a million")
    # The tables are of all the satellites and of fixed cities, so no region or grid applies.
    unused = dict.fromkeys(("weights", "area_weighted", "grid_deg", "extent"))
    chosen = scenario_of(scenario, settings).with_settings({"system": "gps", **unused})
    spot, place_notices = user_plots.spot_named(place) if place else (None, ())
    say_notices(place_notices)
    with blaming(scenario):
        text = _report(chosen, spot, as_json)
    if output:
        write_sheet(_sheet(result_of(chosen, scenario), spot, satellite, epoch, bias_m), output)
    click.echo(text)
