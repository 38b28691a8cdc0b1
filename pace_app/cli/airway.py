"""`pace airway`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

import click

from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, plain_json_option, say_notices
from pace_app.figures.export import write_sheet
from pace_app.models.airway.collision import SAFE_K, USUAL_PILOTAGE_NMI, USUAL_SEPARATION_NMI
from pace_app.models.airway.errors import Shape
from pace_app.presentation.files.json_output import json_text
from pace_app.scenario.settings import SettingError

_Command = Callable[..., None]
_Errors = tuple[tuple[Shape, float], ...]
_SHAPE = click.Choice(get_args(Shape), case_sensitive=False)


def _distance(name: str, help_text: str, default: float | None = None) -> Callable[[_Command], _Command]:
    key = name.replace("-", "_") + "_nmi"
    return click.option(f"--{name}", key, type=float, default=default, show_default=True, metavar="NMI", help=help_text)


@click.command(epilog="Example: pace airway --shape uniform --sigma 1.5 --separation 8")
@click.option(
    "--shape",
    type=_SHAPE,
    default="gaussian",
    show_default=True,
    help="The shape of the navigation error's distribution.",
)
@_distance("sigma", "The navigation error's standard deviation. Leave it out to find the largest.")
@_distance("bound", "The navigation error's bound, in place of --sigma. A Gaussian has none.")
@click.option(
    "--add",
    "by_sigma",
    type=(_SHAPE, float),
    multiple=True,
    metavar="SHAPE SIGMA",
    help="Add an independent error, by its σ in nmi. Repeatable.",
)
@click.option(
    "--add-bound",
    "by_bound",
    type=(_SHAPE, float),
    multiple=True,
    metavar="SHAPE BOUND",
    help="Add an independent error, by its bound in nmi. Repeatable.",
)
@_distance("pilotage", "The Gaussian pilotage error's standard deviation.", USUAL_PILOTAGE_NMI)
@_distance("separation", "The distance between the two tracks.", USUAL_SEPARATION_NMI)
@click.option("--limit", type=float, default=SAFE_K, show_default=True, metavar="K", help="The largest safe K.")
@click.option("--other-shape", type=_SHAPE, help="The shape of the other aircraft's error, if it differs.")
@_distance("other-sigma", "The other aircraft's --sigma, if it differs.")
@_distance("other-bound", "The other aircraft's --bound, if it differs.")
@_distance("other-pilotage", "The other aircraft's --pilotage, if it differs.")
@click.option("--shapes", "with_shapes", is_flag=True, help="Also compare the four shapes, as in Table 2.")
@plain_json_option
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Also draw the densities and K: .png, .svg, .pdf or .csv."
)
def airway(
    by_sigma: _Errors, by_bound: _Errors, with_shapes: bool, as_json: bool, output: Path | None, **settings: Any
) -> None:
    """Print the collision coefficient K for two parallel tracks.

    With --sigma it also finds the smallest safe separation, and without it the largest safe error. The K of an
    idealised VOR airway is given beside it.
    """
    from pace_app.analysis.airway import AirwayQuestion, answer  # scipy's optimisers load slowly
    from pace_app.presentation.airway import airway_fields, airway_lines, airway_sheet, shapes_fields, shapes_table

    further = [{"shape": shape, "sigma_nmi": size} for shape, size in by_sigma]
    further += [{"shape": shape, "bound_nmi": size} for shape, size in by_bound]
    try:
        question = AirwayQuestion(**settings, further=further)
    except SettingError as error:
        flag = "add" if error.key.startswith("further") else error.key.removesuffix("_nmi").replace("_", "-")
        raise InputError(f"--{flag}: {error.cause}") from None
    found = answer(question)
    if output:
        write_sheet(airway_sheet(found, with_shapes), output)
    if as_json:
        say_notices([found.notice])
        click.echo(json_text(airway_fields(found) | ({"shapes": shapes_fields(question)} if with_shapes else {})))
    else:
        click.echo("\n".join(airway_lines(found)) + (f"\n\n{shapes_table(question)}" if with_shapes else ""))
