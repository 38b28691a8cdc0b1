"""A decision as text for a terminal."""

from pace_app.analysis.options.decision import Decision
from pace_app.presentation.options.answer import answer
from pace_app.presentation.options.tables import conditions_text, options_table, table_key


def decision_text(decision: Decision) -> str:
    """Return the text that `pace options` prints."""
    footnotes = f"{table_key(decision)}\n{conditions_text(decision)}"
    return "\n\n".join([answer(decision).text(), str(options_table(decision)), footnotes])
