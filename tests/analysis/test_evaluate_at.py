import json
import re

import numpy as np
import pandas as pd
import pytest

from pace_app import InputError, Scenario, evaluate_at

GPS = Scenario(system="gps")


@pytest.mark.parametrize("system", ["omega", "gps"])
def test_it_is_the_answer_of_pace_place(pace, system):
    asked = "--at", "Perth", "--at", "-33.9, 341.6", "--at", "JFK", f"--set=system={system}", "--set=months=2"
    ended = pace("place", *asked, "--json")
    result = evaluate_at(Scenario(system=system, months=2, weights="europe"), ["Perth", (-33.9, 341.6), "JFK"])
    printed = [[place[key] for key in ("lat", "lon", "value")] for place in json.loads(ended.out)["places"]]
    assert np.column_stack([result.lat, result.lon, result.values]) == pytest.approx(np.array(printed))
    assert "Perth" in result.notices[0] and list(result.notices) == re.findall("Notice: (.*)", ended.err)


def test_every_way_to_give_places():
    for places in ((60, 10), [[60.0, 10]], np.array([[60, 10]]), [np.float32([60, 10])], iter([(60, 10)]), "60 N 10 E"):
        result = evaluate_at(GPS, places)
        assert (result.lat.tolist(), result.lon.tolist()) == ([60], [10])
    assert len(evaluate_at(GPS, np.array(["Oslo", "Rome"])).values) == 2


@pytest.mark.parametrize(
    "places",
    [
        *([], None, 5, b"ab", "", "Xyzzyq", {"Oslo": (1, 2)}, {1, 2}, pd.DataFrame({"lat": [1], "lon": [2]})),
        *([(91, 0)], [(0, np.nan)], [(10**400, 0)], [(1, 2, 3)], [(True, False)], [("1", "2")], ["Oslo", None]),
        *(np.zeros((2, 3)), np.zeros((2, 2, 2)), np.zeros((50_001, 2))),
    ],
    ids=lambda places: type(places).__name__,
)
def test_bad_places_are_refused(places):
    with pytest.raises(InputError, match=r"^places"):
        evaluate_at(GPS, places)
