"""The slide of the station that matters most: the ranking, and a map of what is lost without that station."""

import math
from dataclasses import replace

from pace_app.analysis.comparison import Comparison
from pace_app.analysis.ranking import rank_stations, without_station
from pace_app.analysis.sensitivity import LEAST_CHANGE, how_sure
from pace_app.base.words import capitalised, sentences
from pace_app.base.work import Progress, part
from pace_app.presentation import describe
from pace_app.presentation.comparison.finding import outcome_text
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.comparison.unit import change_unit
from pace_app.presentation.headlines import index_percent
from pace_app.presentation.panel import difference_panel, result_panel
from pace_app.presentation.ranking import leader_text, ranking_finding, runner_up_text
from pace_app.presentation.slides.slide import Section, Slide, system_title, varied_text, weighting_text
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate
from pace_app.systems.naming import is_unnamed
from pace_app.systems.result import Result

_MOST_LISTED = 8
_RANKING_SHARE = 0.4  # of the progress bar


def stations_slide(result: Result, view: View, progress: Progress) -> Slide:
    """Rank a result's stations, and return the slide of the one that matters most."""
    scenario, unit = result.scenario, change_unit(result.scenario, result.scenario)
    name = "" if is_unnamed(scenario) else f"“{scenario.name}”: "
    conditions = sentences(f"{name}{capitalised(describe.conditions(scenario))}.", weighting_text(scenario))
    losses = rank_stations(result, part(progress, 0, _RANKING_SHARE))
    if not losses or math.isnan(losses[0].change) or losses[0].change > -LEAST_CHANGE:
        headline = ranking_finding(result, losses) or "There is no station to rank, or no index to rank them by."
        return Slide(system_title(scenario), headline, "", (), conditions, [result_panel(result, "availability")], view)
    leader = losses[0].station.site
    comparison = Comparison(result, evaluate(without_station(scenario, leader.id)))
    found = how_sure(comparison, part(progress, _RANKING_SHARE, 1))
    headline = f"{leader_text(result, losses)}, {outcome_text(comparison, found, says_where=False)}."
    lines = [f"{each.station.site.name}\t{unit.signed(each.change)}" for each in losses[:_MOST_LISTED]]
    if len(losses) > _MOST_LISTED:
        lines.append(f"and {len(losses) - _MOST_LISTED} more")
    sections = (
        Section("With each station off in turn", tuple(lines)),
        Section(describe.plain_index_name(scenario), (f"{index_percent(result)} with them all",)),
    )
    panel = difference_panel(comparison, "availability")
    layer = replace(panel.layer, title=panel.layer.title.replace("B − A", f"the change without {leader.name}"))
    sure = sentences(runner_up_text(losses, unit), sureness(comparison, found, f"Going without {leader.name}"))
    conditions, panels = sentences(conditions, varied_text(found)), [replace(panel, layer=layer)]
    slide = Slide(
        system_title(scenario), headline, sure, sections, conditions, panels, view, f"{leader.name} matters most."
    )
    return slide.pointing_to_stations(f"{leader.name} {sure}")
