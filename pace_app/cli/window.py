"""Opening the window, or doing the next best thing where there is no display."""

from pathlib import Path

import click

from pace_app.base.errors import InputError
from pace_app.cli import text_output
from pace_app.cli.common import FILE, result_of, scenario_of, set_option
from pace_app.gui import desktop
from pace_app.study.comparison import Comparison, opening_scenarios
from pace_app.study.scenario import Scenario
from pace_app.study.scenario_file import parse_setting
from pace_app.study.study_file import Study
from pace_app.study.view import View

_PICTURE = Path("pace-comparison.png")


def _without_display(scenarios: tuple[Scenario, Scenario]) -> None:
    from pace_app.figures.export import export_maps

    results = [result_of(scenario) for scenario in scenarios]
    click.echo(text_output.comparison_text(Comparison(*results)))
    export_maps(results, _PICTURE)
    click.echo(f"\nThere is no display for the window, so the two maps are in {_PICTURE.absolute()}")


@click.command(epilog="Example: pace window today.toml proposal.toml")
@click.argument("a", type=FILE, required=False)
@click.argument("b", type=FILE, required=False)
@set_option
def window(a: Path | None, b: Path | None, settings: tuple[str, ...]) -> None:
    """Open the window. With no display, print the comparison and write pace-comparison.png."""
    if a:
        scenarios = scenario_of(a, settings), scenario_of(b or a, settings)
    else:
        first, second = (s.with_settings(dict(map(parse_setting, settings))) for s in opening_scenarios())
        scenarios = first, second
    if not desktop.has_display():
        _without_display(scenarios)
        return
    if problem := desktop.what_qt_lacks():
        raise InputError(problem)
    from pace_app.gui.application import run_window

    run_window(Study(*scenarios, View()))
