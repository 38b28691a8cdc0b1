"""`pace window`, which opens the window, or with no display prints the comparison and writes its maps."""

from pathlib import Path

import click

from pace_app.analysis.comparison import Comparison
from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, Opened, open_files, overrides_of, set_option
from pace_app.figures.export import Export
from pace_app.gui import desktop
from pace_app.presentation import terminal
from pace_app.study.examples import opening_scenarios
from pace_app.study.study import Study
from pace_app.study.view import View

_PICTURE = Path("pace-comparison.png")


def _without_display(opened: Opened) -> None:
    results = opened.results()
    click.echo(terminal.comparison_text(Comparison(results[0], results[-1])))
    Export(results, opened.view, requirement=opened.requirement).write(_PICTURE)
    why = f" (nothing answers at {' or '.join(silent)})" if (silent := desktop.silent_displays()) else ""
    click.echo(f"\nThere is no display for the window{why}, so the maps are in {_PICTURE.absolute()}")


@click.command(epilog="Example: pace window today.toml proposal.toml")
@click.argument("a", type=FILE, required=False)
@click.argument("b", type=FILE, required=False)
@set_option
def window(a: Path | None, b: Path | None, settings: tuple[str, ...]) -> None:
    """Open the window on scenarios, a study or an exported PNG.

    With no display, print the comparison and write pace-comparison.png.
    """
    has_display = desktop.has_display()
    if a:
        opened = open_files(a, b, settings)
    else:
        scenarios = [each.with_settings(overrides_of(settings)) for each in opening_scenarios()]
        opened = Opened(scenarios, [None, None], View())
    if not has_display:
        _without_display(opened)
        return
    if problem := desktop.what_qt_lacks():
        raise InputError(problem)
    desktop.steer_qt()
    from pace_app.gui.application import run_window

    run_window(
        opened.study or Study.of((opened.scenarios[0], opened.scenarios[-1]), opened.view),
        None if b or settings else a,
        is_opening_study=not a,
    )
