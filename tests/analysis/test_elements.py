import json
import math

import pytest

from pace_app import Scenario, evaluate
from pace_app.analysis.elements import index_terms


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"statistic": "worst-hour-each-month", "gdop": {}},
        {"signal_model": "random-noise", "statistic": "min", "maintenance": "off-air"},
    ],
)
def test_all_the_terms_add_up_to_the_index_with_nothing_left_over(settings):
    stations = {key: {"on": False} for key in "BDG"} | {"A": {"unscheduled_off_air": 0.2}}
    result = evaluate(Scenario(months=[2, 9], hours=[3, 15], stations=stations, **settings))
    terms = index_terms(result, 32)
    assert all(term.off_air is not None for term in terms)
    assert sum(term.reliability_factor for term in terms) == pytest.approx(1)
    assert sum(term.coverage_element * term.reliability_factor for term in terms) == pytest.approx(result.index)


def test_the_command_against_the_reports_formulas(pace):
    printed = json.loads(pace("elements", "--set", "months=1", "--terms", "2", "--json").out)
    none, hawaii, rest = printed["terms"]
    scheduled = 0.00269 + 0.00037 + 0.03604 + 0.00024 + 0.00163 + 0.00030 + 0.00061 + 0.00005  # Table 2.1-1
    assert none["off_air"] == [] and none["reliability_factor"] == pytest.approx(0.999**8 - scheduled * 0.999**7)
    perfect = {key: {"unscheduled_off_air": 0, "scheduled_off_air": 0, "on": key != "C"} for key in "ABCDEFGH"}
    assert hawaii["off_air"] == ["C"] and rest["off_air"] is None
    assert hawaii["coverage_element"] == pytest.approx(evaluate(Scenario(months=1, stations=perfect)).index)
    assert math.fsum(term["product"] for term in printed["terms"]) == pytest.approx(printed["index"])
    assert "is for Omega" in pace("elements", "--set", "system=gps").err
