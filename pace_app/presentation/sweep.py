"""A sweep as a plot."""

from pace_app.analysis.sweep import Sweep
from pace_app.presentation import describe
from pace_app.presentation.plot import Curve, Plot, PlotSheet, lettered
from pace_app.systems.naming import title_of
from pace_app.systems.registry import source_text


def sweep_sheet(found: Sweep, setting: str = "") -> PlotSheet:
    """Return a plot of each scenario's index against the swept value.

    `setting` names that axis, in place of the key.
    """
    setting = setting or found.key
    curves, lines = [], []
    for number, (pane, scenario) in enumerate(lettered(found.scenarios)):
        curves.append(Curve(f"{pane}: {title_of(scenario)}", found.values, found.indices[number], pane, pane == "B"))
        lines.append(f"{pane}: {describe.conditions(scenario)}. {source_text(found.variants[number])}.")
    name = describe.index_name(*found.variants)
    title = f"{name[0].upper()}{name[1:]} against {setting}"
    return PlotSheet(title, tuple(lines), (Plot("", setting, name, tuple(curves)),))
