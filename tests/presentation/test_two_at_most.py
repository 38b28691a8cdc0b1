"""What shows A and B refuses a third result, and never drops it in silence."""

import pytest

from pace_app import Scenario, evaluate
from pace_app.analysis.route import travel
from pace_app.analysis.sweep import sweep
from pace_app.earth.places import Places
from pace_app.earth.route import Route
from pace_app.presentation.headlines import panes_of
from pace_app.presentation.places.route_plots import profile_plot, route_sheet
from pace_app.presentation.plot import lettered
from pace_app.presentation.sweep import sweep_sheet
from pace_app.systems.system import Topic


def test_one_or_two_get_their_letters():
    assert lettered([7]) == [("A", 7)] and lettered([7, 8]) == [("A", 7), ("B", 8)]


def test_a_third_is_refused(glow):
    three = [Scenario(system="glow", noise_offset_db=db) for db in range(3)]
    for show in (
        lambda: panes_of([evaluate(each) for each in three], Topic.TIMES),
        lambda: sweep_sheet(sweep(three, "months", 1, 2, 2)),
    ):
        with pytest.raises(ValueError, match="only A and B can be shown together, and 3 were given"):
            show()


def test_a_route_has_room_for_three_and_refuses_a_fourth(glow):
    journeys = [travel(Scenario(system="glow", noise_offset_db=db), Route(Places([0, 10], [0, 10]))) for db in range(4)]
    assert [curve.role for curve in profile_plot(journeys[:3]).curves] == ["A", "B", "C"]
    for show in (profile_plot, route_sheet):
        with pytest.raises(ValueError, match="only A, B and C can be shown together, and 4 were given"):
            show(journeys)
