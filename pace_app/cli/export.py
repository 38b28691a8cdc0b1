"""`pace export`."""

from dataclasses import replace
from pathlib import Path
from typing import get_args

import click

from pace_app.analysis.comparison import check_same_places
from pace_app.analysis.options.decision import Brief, decide
from pace_app.base.errors import InputError
from pace_app.cli.common import FILE, open_files, output_option, progress_bar, say_notices, set_option
from pace_app.figures.decision.export import DecisionExport
from pace_app.figures.export import (
    DECK_SUFFIX,
    DEFAULT_DPI,
    HIGHEST_DPI,
    LOWEST_DPI,
    About,
    Export,
    check_destination,
    write_sheet,
)
from pace_app.figures.framing import whole_region
from pace_app.presentation.options.cautions import notices
from pace_app.scenario.scenario import is_regional
from pace_app.study.study import Study
from pace_app.study.view import Projection, View
from pace_app.systems.layer_names import checked_layer, layer_help
from pace_app.systems.registry import same_system


def _write_decision(study: Study, output: Path, headline: str, dpi: int, keeps_zoom: bool) -> None:
    """Judge all of a study's options, and write its deck or its report."""
    with progress_bar("Computing") as progress:
        decision = decide(Brief.of(study), progress=progress)
    say_notices(notices(decision))
    with progress_bar("Drawing", delay_s=3) as progress:
        DecisionExport(decision, study, None, headline, dpi, keeps_zoom).write(output, progress, with_pair=True)


@click.command(epilog="Example: pace export today.toml proposal.toml --slide -o slide.png")
@click.argument("a", type=FILE)
@click.argument("b", type=FILE, required=False)
@output_option
@set_option
@click.option("--difference", is_flag=True, help="Draw B − A as one map.")
@click.option("--slide", "is_slide", is_flag=True, help="Draw a slide of 16:9, whose headline is the finding.")
@click.option("--headline", default="", metavar="TEXT", help="The slide's headline, in place of the finding.")
@click.option(
    "--about",
    type=click.Choice(get_args(About), case_sensitive=False),
    default="region",
    help="What a slide's finding is of: the region (the default), a study's pin, or the station that matters most.",
)
@click.option("--side-by-side", is_flag=True, help="Draw A and B, where a slide or a study would draw B − A.")
@click.option(
    "--report", "is_report", is_flag=True, help="Write the PDF report of the comparison, or of all the options."
)
@click.option("--radius-plot", is_flag=True, help="Plot P_SAA against the radius, in place of maps.")
@click.option("--layer", metavar="NAME", help=f"One of {layer_help()}.")
@click.option("--projection", type=click.Choice(get_args(Projection), case_sensitive=False))
@click.option("--centre-lon", type=float, metavar="DEG", help="The longitude in the middle of the map.")
@click.option("--zoom-to-region", is_flag=True, help="Show only the part of the map that has weight.")
@click.option("--study-view", is_flag=True, help="Keep a study's zoom, where a slide or report would show the region.")
@click.option("--dpi", type=click.IntRange(LOWEST_DPI, HIGHEST_DPI), default=DEFAULT_DPI, show_default=True)
def export(
    a: Path,
    b: Path | None,
    output: Path,
    settings: tuple[str, ...],
    difference: bool,
    is_slide: bool,
    headline: str,
    about: About,
    side_by_side: bool,
    is_report: bool,
    radius_plot: bool,
    layer: str | None,
    projection: str | None,
    centre_lon: float | None,
    zoom_to_region: bool,
    study_view: bool,
    dpi: int,
) -> None:
    """Draw a map, or two side by side, as .png, .svg, .pdf or .kmz; or write cell values as .csv, .geojson or .nc.

    A study or an exported PNG may stand for both A and B, and brings its own view. A slide or a report shows the whole
    region, unless it is drawn from a PNG.

    A .pptx file is a slide that can be edited. For a study with further options, costs or a requirement, it is the
    whole deck unless --slide is given, and --report covers all the options.
    """
    if is_slide and (is_report or radius_plot):
        raise InputError("--slide: expected this, --report or --radius-plot, and not two of them")
    is_editable = output.suffix.lower() == DECK_SUFFIX
    if (headline or about != "region") and not (is_slide or is_editable):
        raise InputError(f"--{'headline' if headline else 'about'}: expected --slide too")
    if zoom_to_region and study_view:
        raise InputError("--study-view: expected this or --zoom-to-region, and not both")
    check_destination(output, is_report, is_slide)
    opened = open_files(a, b, settings)
    is_decision = bool(opened.study and opened.study.is_a_decision)
    is_deck = is_editable and is_decision and not is_slide and about == "region" and not radius_plot
    is_slide = is_slide or (is_editable and not is_deck)
    if is_deck and (layer or side_by_side):
        raise InputError(
            f"--{'layer' if layer else 'side-by-side'}: expected --slide too, since a deck has its own maps"
        )
    if (difference or is_report) and len(opened.scenarios) < 2:
        raise InputError(f"--{'report' if is_report else 'difference'}: expected two scenarios, or a study")
    if about == "pin" and not opened.view.pin:
        raise InputError(f"--about pin: expected a study that has a pin, and {a} has none")
    layer = layer and checked_layer(layer, opened.scenarios)
    changes = {"layer_a": layer, "layer_b": layer, "projection": projection, "centre_lon": centre_lon}
    view = opened.view.changed(**{key: value for key, value in changes.items() if value is not None})
    if projection is not None or centre_lon is not None:
        view = view.moved(1, 0, 0)
    is_one_system = len(opened.scenarios) == 2 and same_system(*opened.scenarios)
    if difference or side_by_side or (is_slide and is_one_system and opened.view == View()):
        view = view.changed(layout="side-by-side" if side_by_side and not difference else "difference")
    # An exported picture is drawn again as it was. Its view alone has an aspect.
    keeps_view = study_view or centre_lon is not None or opened.view.aspect is not None
    if opened.study and (is_deck or (is_report and is_decision)) and not radius_plot:
        study = replace(opened.study, view=view)
        _write_decision(study, output, headline, dpi, keeps_zoom=keeps_view and not zoom_to_region)
        return
    results = opened.results()
    is_lost_on_the_globe = all(map(is_regional, opened.scenarios)) and opened.view.zoom == 1
    if zoom_to_region or ((is_slide or is_report or is_lost_on_the_globe) and not keeps_view):
        check_same_places(results[0], results[-1])
        view = whole_region(view, results, keeps_projection=projection is not None)
    with progress_bar("Drawing", delay_s=3) as progress:
        if radius_plot:
            from pace_app.presentation.omega.accuracy_plots import radius_sheet

            write_sheet(radius_sheet(results, progress), output, dpi)
        else:
            Export(
                results, view, dpi, is_report, is_slide, headline, about=about, requirement=opened.requirement
            ).write(output, progress)
