"""The slide of the change from A to B at the pinned place."""

from dataclasses import replace

from pace_app.analysis.comparison import Comparison, measure_the_same_thing
from pace_app.analysis.places import at_places
from pace_app.analysis.sensitivity import how_sure
from pace_app.base.errors import InputError
from pace_app.base.words import capitalised
from pace_app.base.work import Progress, part, stages
from pace_app.presentation import describe
from pace_app.presentation.comparison.finding import finding, scope_text
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.panel import view_panels
from pace_app.presentation.places.named import place_causes
from pace_app.presentation.places.points import point_conditions
from pace_app.presentation.slides.slide import Section, Slide, indices_section, pair_conditions, pair_subject, sentences
from pace_app.study.marks import places_marked
from pace_app.study.view import View

_PLACE_SHARE = 0.5  # of the progress bar; the rest is for the other assumptions


def pin_slide(mapped: Comparison, view: View, progress: Progress) -> Slide:
    """Compute A and B at the view's pin, and return the slide of their change there, with the maps of `mapped`."""
    if not view.pin:
        raise InputError("there is no pin for the slide to be about; expected a study that has one")
    places = places_marked([view.pin])
    each = zip((mapped.a, mapped.b), stages(part(progress, 0, _PLACE_SHARE), 2), strict=True)
    comparison = Comparison(*(at_places(result.scenario, places, progress=stage) for result, stage in each))
    a, b = comparison.a.scenario, comparison.b.scenario
    found = how_sure(comparison, part(progress, _PLACE_SHARE, 1))
    words, has_figures = finding(comparison, found), measure_the_same_thing(a, b)
    sections = [indices_section(comparison)] if has_figures else []
    why, bearings, when = place_causes(comparison)
    if why:
        sections.append(Section("Why", tuple(filter(None, (capitalised(why), bearings)))))
    if when and comparison.b.time_index.size > 1:
        sections.append(Section("When it changes most", (capitalised(when),)))
    sure = sentences(words.caution.text, "" if has_figures else words.figures, sureness(comparison, found))
    scope = (
        f"The figures are for a user {scope_text(comparison.b)} alone. "
        f"The map gives each cell's centre, {describe.region_text(mapped.b.scenario)}."
    )
    conditions = sentences(scope, pair_conditions(a, b, point_conditions))
    panels = [replace(panel, callouts=()) for panel in view_panels([mapped.a, mapped.b], view)]
    return Slide(words.headline, sure, tuple(sections), conditions, panels, pair_subject(a, b), is_of_a_place=True)
