"""One screen, one unit for a change."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import Scenario, evaluate
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.ranking import rank_stations
from pace_app.analysis.route import travel
from pace_app.analysis.sensitivity import how_sure
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sensitivity import sensitivity_summary, sensitivity_table
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.comparison.unit import ChangeUnit
from pace_app.presentation.headlines import change_text
from pace_app.presentation.panel import difference_panel
from pace_app.presentation.places.route import finding_lines
from pace_app.presentation.ranking import ranking_finding, ranking_table
from pace_app.presentation.time_chart import time_charts, whole_year

AMOUNT = re.compile(r"\d(?: (h|min|points)\b|(%))")


def units_in(*texts):
    return {word or sign for text in texts for word, sign in AMOUNT.findall(text)}


@pytest.mark.parametrize(
    ("settings", "symbol", "in_the_whole"),
    [
        ({"months": [1, 3], "hours": [6, 18]}, "h", 124),
        ({"months": 1, "hours": 6}, "min", 31 * 60),
        ({"months": 1, "hours": [6, 18], "statistic": "min"}, "points", 100),
        ({"months": 1, "hours": 6, "maintenance": "off-air"}, "%", 100),
    ],
)
def test_the_sentence_the_range_the_legend_and_the_tables_have_one_unit(settings, symbol, in_the_whole):
    scenario = Scenario(signal_model="random", **settings)
    a, b = evaluate(scenario), evaluate(scenario.with_settings({"stations.C.on": False}))
    comparison, losses = Comparison(a, b), rank_stations(a)
    found = how_sure(comparison)
    texts = [
        finding(comparison, found).headline,
        sureness(comparison, found),
        sensitivity_summary(found),
        change_text(a, b),
        *(row[3] for row in changes_table(comparison, most_changed(comparison, 5)).rows),
        *(row[3] for row in sensitivity_table(found, "AB").rows),
        *(row[2] for row in ranking_table(a, losses).rows),
    ]
    if symbol != "points":  # then it gives the two indices
        texts.append(ranking_finding(a, losses))
    assert all(units_in(text) == {symbol} for text in texts), texts
    layer = difference_panel(comparison, "availability").layer
    assert symbol in layer.unit.split() and layer.values == pytest.approx(in_the_whole * (b.values - a.values))
    assert max(layer.scale.edges) <= in_the_whole and (np.diff(layer.scale.edges) > 0).all()


@pytest.mark.parametrize(
    ("settings", "speed_kt", "words", "in_the_whole"),
    [
        ({}, None, "h over Jan", 62),
        ({}, 100, "min a journey", 360),
        ({}, 10, "h a journey", 60),
        ({"statistic": "min"}, 100, "points from A", 100),
    ],
)
def test_a_routes_change_is_real_time_too(settings, speed_kt, words, in_the_whole):
    ten_degrees = Route(Places([35, 45], [-100, -100]))  # 600 nautical miles
    scenario = Scenario(signal_model="random", months=1, hours=[6, 18], **settings)
    a, b = (travel(scenario.with_settings({"stations.C.on": is_on}), ten_degrees, speed_kt) for is_on in (True, False))
    figure = re.search(rf"−([\d.]+) {words}", finding_lines([a, b])[1])
    assert float(figure[1]) == pytest.approx((a.index - b.index) * in_the_whole, rel=0.03)


def test_the_squares_of_the_when_chart_add_up_to_the_years_hours():
    scenarios = [Scenario(), Scenario(stations={"C": {"on": False}})]
    years = [evaluate(whole_year(each)) for each in scenarios]
    layer = time_charts(scenarios, years)[-1].layer
    hours = (years[1].index - years[0].index) * 8766
    assert layer.unit == "h" and layer.values[:12, :24].sum() == pytest.approx(hours, rel=0.005)  # months are unequal


@given(st.floats(-1, 1), st.sampled_from([100, 1440, 8766]))
def test_an_amount_reads_back_to_within_its_rounding(change, in_the_whole):
    unit, size = ChangeUnit("h", in_the_whole), change * in_the_whole
    read = float(unit.signed(change).removesuffix(" h").replace(",", "").replace("−", "-"))
    assert read == pytest.approx(size, rel=0.05, abs=0.0051) and "e" not in unit.signed(change)
    assert read != 0 or unit.signed(change) == "0 h"
