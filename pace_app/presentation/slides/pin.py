"""The slide of the change from A to B at the pinned place."""

from collections.abc import Sequence
from dataclasses import replace

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.places import at_places
from pace_app.analysis.sensitivity import how_sure
from pace_app.base.angles import wrapped_deg
from pace_app.base.errors import InputError
from pace_app.base.words import sentences
from pace_app.base.work import Progress, part, stages
from pace_app.presentation.comparison.finding import finding, scope_text
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.panel import view_panels
from pace_app.presentation.places.named import place_causes
from pace_app.presentation.places.points import point_conditions
from pace_app.presentation.slides.slide import (
    Section,
    Slide,
    indices_section,
    pair_conditions,
    pair_subject,
    system_title,
    varied_text,
    when_sections,
    without_figures,
)
from pace_app.scenario.scenario import is_regional
from pace_app.study.marks import Mark, places_marked
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate_many
from pace_app.systems.result import Result

_PLACE_SHARE = 0.5  # of the progress bar; the rest is for the other assumptions
# The step and half the height of the map round the pin, which is twice as wide as it is tall.
_MAP_DEG, _REGIONAL_MAP_DEG = (1, 13), (0.25, 5)


def _pin_of(view: View) -> Mark:
    if not view.pin:
        raise InputError("there is no pin for the slide to be about; expected a study that has one")
    return view.pin


def round_the_pin(results: Sequence[Result], view: View, progress: Progress) -> list[Result]:
    """Evaluate some results' scenarios on a fine grid round a view's pin.

    A larger cell has the value at its centre, which may be nothing like the pin's.
    """
    pin = _pin_of(view)
    is_near = any(is_regional(each.scenario) for each in results)
    step_deg, reach_deg = _REGIONAL_MAP_DEG if is_near else _MAP_DEG
    south_deg, north_deg = max(pin.lat - reach_deg, -90), min(pin.lat + reach_deg, 90)
    extent = south_deg, north_deg, wrapped_deg(pin.lon - 2 * reach_deg), wrapped_deg(pin.lon + 2 * reach_deg)
    nearby = {"weights": None, "grid_deg": step_deg, "extent": extent}
    return evaluate_many([each.scenario.with_settings(nearby) for each in results], lambda result: result, progress)


def pin_slide(mapped: Comparison, view: View, progress: Progress) -> Slide:
    """Compute A and B at the view's pin, and return the slide of their change there, with the maps of `mapped`."""
    places = places_marked([_pin_of(view)])
    each = zip((mapped.a, mapped.b), stages(part(progress, 0, _PLACE_SHARE), 2), strict=True)
    comparison = Comparison(*(at_places(result.scenario, places, progress=stage) for result, stage in each))
    a, b = comparison.a.scenario, comparison.b.scenario
    found = how_sure(comparison, part(progress, _PLACE_SHARE, 1))
    words, has_figures = finding(comparison, found), measure_the_same_thing(a, b)
    sections = [indices_section(comparison)] if has_figures else []
    why, bearings, _ = place_causes(comparison, says_how_often=False)
    if why:
        sections += [Section("Why", (bearings or without_figures(why),)), *when_sections(comparison)]
    sure = sentences(words.caution.text, "" if has_figures else words.figures, sureness(comparison, found))
    scope = f"The figures are for a user {scope_text(comparison.b)} alone, and the map's for each cell's centre."
    conditions = sentences(scope, pair_conditions(a, b, point_conditions), varied_text(found))
    panels = [replace(panel, callouts=()) for panel in view_panels([mapped.a, mapped.b], view)]
    slide = Slide(
        system_title(a, b), words.headline, sure, tuple(sections), conditions, panels, view, pair_subject(a, b)
    )
    return slide._replace(is_of_a_place=True).pointing_to_stations(f"{why} {bearings}")
