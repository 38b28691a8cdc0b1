"""The sentence that names the option to take, and the table and plot behind it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.analysis.options.decision import decision_from
from pace_app.analysis.options.verdict import verdict_of
from pace_app.gui.widgets.sorting import row_order
from pace_app.presentation.options.answer import answer
from pace_app.presentation.options.cost_plot import cost_plot
from pace_app.presentation.options.requirement import short_verdict
from pace_app.presentation.options.tables import options_table, variants_table
from pace_app.study.requirement import Requirement
from tests.made_up_decisions import decision, outcome

ROWS = [("Today", 100, 0.98), ("Lean", 80, 0.96), ("Bare", 60, 0.9)]
REQUIRED = "the requirement in the Pacific (95% chance of a fix)"


@pytest.mark.parametrize(
    ("variants", "ending"),
    [
        (None, "."),
        ({"Loud": [0.97, 0.955, 0.9]}, ", and it still meets it under all 2 assumptions tried."),
        (
            {"Loud": [0.97, 0.94, 0.9]},
            ", but it falls short under 1 of the 2 assumptions tried, where “Today” takes over.",
        ),
        (
            {"Loud": [0.9, 0.9, 0.9]},
            ", but it falls short under 1 of the 2 assumptions tried, where no option meets it.",
        ),
        (
            {"Loud": [0.97, 0.94, 0.9], "Louder": [0.9, 0.9, 0.9]},
            ", but it falls short under 2 of the 3 assumptions tried: “Today” takes over in one case, and in "
            "one case no option meets it.",
        ),
    ],
)
def test_the_sentence_names_the_cheapest_and_whoever_takes_over(variants, ending):
    assert (
        answer(decision(ROWS, 0.95, variants)).headline
        == f"“Lean” is the cheapest option that meets {REQUIRED}{ending}"
    )


def test_the_figures_give_the_saving_and_the_loss():
    words = answer(decision(ROWS, 0.95, {"Loud": [0.97, 0.94, 0.9], "Quiet": [1, 1, 0.96]}, unit="$"))
    assert words.figures == (
        "It has 96.00% (1.0 points to spare), at a cost of $80. Against “Today”, it costs $20 less, and the average "
        "user is without a fix for an extra 175 h a year."  # 2% of 8,766 h
    )
    assert words.sureness == (
        "Assumptions under which it falls short: loud. The cheapest that meets it under every assumption: “Today”. "
        "Assumptions under which “Bare” would meet it for less: quiet."
    )


@pytest.mark.parametrize(
    ("rows", "require", "headline"),
    [
        (ROWS, 0.99, "No option meets the requirement in the Pacific (99% chance of a fix); “Today” comes nearest."),
        ([("X", 1, 0.9), ("Y", 2, 0.9)], 0.95, f"No option meets {REQUIRED}; “X” and “Y” tie as the nearest."),
        ([("X", 5, 0.96), ("Y", 5, 0.97)], 0.95, f"“Y” and “X” tie as the cheapest options that meet {REQUIRED}."),
        ([("X", 5, 0.96), ("Y", 1, 0.9)], 0.95, f"“X” is the only option that meets {REQUIRED}."),
        (ROWS, None, "“Today” has the highest chance of a fix in the Pacific."),
        (
            [("X", None, 0.9), ("Y", None, 0.9 + 1e-9)],
            None,
            "“X” and “Y” tie for the highest chance of a fix in the Pacific.",
        ),
        (
            [("X", None, 0.96), ("Y", None, 0.97)],
            0.95,
            f"Of the 2 options that meet {REQUIRED}, “Y” has the highest index.",
        ),
    ],
)
def test_ties_failures_and_answers_without_costs(rows, require, headline):
    assert answer(decision(rows, require)).headline == headline


def test_an_option_with_no_cost_may_be_cheaper():
    words = answer(decision([("Today", 100, 0.98), ("Unpriced", None, 0.96)], 0.95))
    assert "“Unpriced” meets it too but has no cost" in words.text()
    assert words.headline.startswith("Of those with a cost, “Today” is the cheapest")


@given(st.floats(-1e-4, 1e-4).filter(lambda gap: abs(gap) > 1e-6))
def test_no_printed_index_is_on_the_wrong_side_of_the_requirement(gap):
    _, _, shown, verdict, *_ = options_table(decision([("X", None, 0.95 + gap)], 0.95)).rows[0]
    assert (float(shown.removesuffix("%")) >= 95) == (gap > 0) == verdict.startswith("✓")


def test_the_margin_is_that_of_the_part_which_is_hardest_to_meet():
    half = outcome(0.9, np.repeat([0.8, 1.0], 222))
    for share, expected in ((0.6, "✗ 50.00% covered, 10.0 points short"), (0.1, "✓ 5.0 points to spare")):
        requirement = Requirement(index=0.85, place_value=0.95, share=share)
        assert short_verdict(verdict_of(half, requirement), requirement) == expected


def test_the_plot_has_the_requirement_the_ranges_and_the_options_that_nothing_beats():
    plot = cost_plot(decision([*ROWS, ("Dear", 90, 0.95)], 0.95, {"Loud": [0.97, 0.94, 0.8, 0.95]}))
    curves = {curve.label: curve for curve in plot.curves}
    assert curves["required, 95%"].y.tolist() == [95, 95]
    assert curves["options that nothing beats"].x.tolist() == [60, 80, 100]
    assert curves["range over the assumptions"].y.reshape(-1, 3)[2, :2].tolist() == [80, 90]
    assert (curves["the best"].x.tolist(), curves["falls short"].x.tolist()) == ([80], [60])
    assert curves[""].texts == ("1", "2", "3", "4")


def test_the_table_of_assumptions_names_the_best_under_each():
    table = variants_table(decision(ROWS, 0.95, {"Loud": [0.97, 0.94, 0.9], "Louder": [0.9, 0.9, 0.9]}))
    assert table.rows == (
        ("As given", "96.00%", "Lean"),
        ("Loud", "✗ 94.00%", "Today"),
        ("Louder", "✗ 90.00%", "none meets it"),
    )


def test_a_variant_that_misses_only_the_share_is_not_marked_as_missing_the_index():
    found = decision(ROWS[:1], None, {"Loud": [0.96]})
    requirement = Requirement(index=0.9, place_value=0.97, share=0.5)
    table = variants_table(
        decision_from(found.brief._replace(requirement=requirement), [found.reference.outcome], found.trials)
    )
    assert table.rows[1] == ("Loud", "96.00%", "✗ 0.00%", "none meets it") and table.failed == {(1, 2)}


def test_the_margins_sort_by_their_value():
    table = options_table(decision([(f"{index}", None, index) for index in (0.96, 0.8, 0.999, 0.9499, 0.95)], 0.95))
    order = row_order(table, table.header.index("Margin"), is_falling=False)
    assert [table.rows[row][1] for row in order] == ["0.8", "0.9499", "0.95", "0.96", "0.999"]


@pytest.mark.parametrize(("index", "is_warned"), [(0.9507, True), (0.947, True), (0.956, False), (0.94, False)])
def test_a_margin_that_a_finer_grid_could_undo_is_flagged(index, is_warned):
    cautions = answer(decision([("X", 1, index), ("Y", 2, 0.5)], 0.95)).cautions
    assert any("a finer grid may change the verdict" in each for each in cautions) == is_warned


def test_the_deterministic_model_is_flagged_until_a_fuller_one_is_tried():
    assert "may be quite different with day-to-day fading" in answer(decision(ROWS, 0.95)).text()
    assert not answer(decision(ROWS, 0.95, {"Loud": [1, 1, 1]})).cautions


def test_large_costs_are_written_and_plotted_as_people_read_them():
    found = decision([("Today", 100e6, 0.98), ("Lean", 75e6, 0.96)], 0.95, unit="$ a year")
    assert "it costs $25,000,000 a year less" in answer(found).figures
    plot = cost_plot(found)
    assert plot.x_label == "Cost ($ a year), in millions" and plot.x_range[0] < 75 < 100 < plot.x_range[1] < 110
