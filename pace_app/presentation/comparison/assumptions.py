"""Everything that a comparison rests on, for its report."""

from collections.abc import Sequence

from pace_app.scenario.scenario import Scenario
from pace_app.systems.phrases import setting_phrases
from pace_app.systems.registry import system_of
from pace_app.systems.result import Result
from pace_app.tables.text_table import TextTable


def settings_table(a: Scenario, b: Scenario) -> TextTable:
    """Return a table of every setting of A and B, side by side, with those that differ stressed."""
    first, second = setting_phrases(a), setting_phrases(b)
    pairs = {key: (first.get(key, (None, "")), second.get(key, (None, ""))) for key in first | second}
    rows = tuple((key.capitalize(), in_a[1], in_b[1]) for key, (in_a, in_b) in pairs.items())
    differing = frozenset(row for row, (in_a, in_b) in enumerate(pairs.values()) if in_a[0] != in_b[0])
    return TextTable(("Setting", "A", "B"), rows, stressed=differing)


def notes(a: Result, b: Result, layers: Sequence[str]) -> list[str]:
    """List each result's notices, and then each system's account of its model, with these layers on show."""
    paragraphs = []
    for notice in dict.fromkeys(a.notices + b.notices):
        panes = [pane for pane, result in (("A", a), ("B", b)) if notice in result.notices]
        paragraphs.append(f"{' and '.join(panes)}: {notice}")
    scenarios = a.scenario, b.scenario
    for system in sorted(set(map(system_of, scenarios)), key=lambda system: system.title):
        paragraphs += system.index.model_notes([each for each in scenarios if system_of(each) is system], layers)
    return paragraphs
