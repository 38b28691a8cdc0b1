"""A small map of each option, all on one scale."""

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.presentation import describe
from pace_app.presentation.options.cautions import named
from pace_app.presentation.options.tables import percent_column
from pace_app.presentation.panel import Panel, judged, leaves_out_land
from pace_app.systems.registry import mapped_stations, source_text


def _panel(decision: Decision, standing: Standing, index: str) -> Panel:
    scenario, outcome = standing.option.scenario, standing.outcome
    panel = Panel(
        badge=str(decision.standings.index(standing) + 1),
        name=standing.title,
        measure=describe.plain_index_name(scenario),
        headline=index,
        detail="",
        conditions="",
        contrast="",
        remarks=(),
        ignored=(),
        source=source_text(scenario),
        places=outcome.places,
        layer=outcome.availability,
        faded=outcome.index_weights == 0,
        stations=mapped_stations(scenario),
        sun=None,
        leaves_out_land=leaves_out_land(scenario),
    )
    return judged(panel, outcome, decision.requirement, keeps_headline=True)


def small_panels(decision: Decision) -> list[Panel]:
    """Return a panel for each option in `decision.comparable`, badged with its number. One legend serves them all."""
    indices = percent_column([each.outcome.index for each in decision.comparable], decision.requirement.index)
    return [_panel(decision, each, index) for each, index in zip(decision.comparable, indices, strict=True)]


def unmapped_text(decision: Decision) -> str:
    """Name the options that have no small map, or say nothing if all have one."""
    missing = [each for each in decision.standings if not each.is_comparable]
    return f"Not shown, since the same colours would mean something else: {named(missing)}." if missing else ""
