"""The search box's suggestions, and choosing a region by its name."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import Qt

from pace_app.earth.cities import world_cities
from pace_app.earth.gazetteer import find_place
from pace_app.gui.question.suggestions import MOST_SUGGESTIONS, region_entered, suggestions_for


@pytest.mark.parametrize(
    ("text", "title", "kind"),
    [
        ("north s", "North Sea", "Sea"),
        ("the neth", "Netherlands", "Country"),
        ("turkiye", "Turkey", "Country"),
        ("paci", "Pacific", "Ocean"),
        ("bisc", "Bay of Biscay", "Sea"),
        ("Lond", "London, United Kingdom", "City"),
        ("New Delh", "Delhi, India", "City"),
        ("bombay", "Mumbai, India", "City"),
        ("Portland, M", "Portland, Maine", "City"),
        ("lhr", "LHR", "Airport: London Heathrow Airport"),
        ("usa", "United States", "Country"),
        ("London to New Y", "New York City, New York", "City"),
        ("Oslo; LHR to baltic", "Baltic Sea", "Sea, its middle"),
    ],
)
def test_the_likeliest_suggestion_comes_first(text, title, kind):
    assert suggestions_for(text)[0][:2] == (title, kind)


def test_a_waypoint_is_never_a_country_and_coordinates_have_no_suggestions():
    assert not any(each.region for each in suggestions_for("Oslo to Fran"))
    assert not any(map(suggestions_for, ["", " ", "London to ", "64.1, -21.9", "<b>" * 500]))


@pytest.mark.parametrize("name", ["Singapore", "Monaco", "Luxembourg", "Djibouti"])
def test_a_city_state_is_entered_as_the_city_and_offered_as_both(name):
    assert region_entered(name) is None
    assert [each.kind for each in suggestions_for(name)[:2]] == ["City", "Country"]


@pytest.mark.parametrize("name", ["Mexico", "Jamaica", "Venezuela", "Armenia", "USA", "Asia"])
def test_a_region_wins_over_any_other_namesake(name):
    assert region_entered(name) == suggestions_for(name)[0].region != ""


@given(st.integers(0, 30_000), st.integers(1, 12))
def test_a_suggested_city_is_the_one_that_is_found(row, length):
    suggestions = suggestions_for(world_cities().names[row][:length])
    assert len(set(suggestions)) == len(suggestions) <= MOST_SUGGESTIONS
    for each in suggestions:
        assert each.kind != "City" or each.title.startswith(find_place(each.title).name)


def test_regions_are_chosen_by_the_keyboard_and_the_mouse(analyst):
    workspace, qtbot = analyst.workspace, analyst.qtbot
    box, where = analyst.control("search"), analyst.control("weights")
    popup, listed = box.suggestions.popup(), where.count()
    qtbot.keyClicks(box, "north s")
    qtbot.keyClick(popup, Qt.Key_Down)
    qtbot.keyClick(popup, Qt.Key_Return)
    assert [each.weights for each in workspace.scenarios] == ["north-sea"] * 2 and not workspace.message
    assert where.currentText() == box.text() == "North Sea" and not popup.isVisible()

    box.clear()
    qtbot.keyClicks(box, "Singapore")
    country = popup.visualRect(popup.model().index(1, 0)).center()
    qtbot.mouseClick(popup.viewport(), Qt.LeftButton, pos=country)
    assert where.currentText() == "Singapore" and where.count() == listed + 1 and workspace.view.pin is None

    box.clear()
    qtbot.keyClicks(box, "Icel")
    qtbot.keyClick(popup, Qt.Key_Escape)
    assert not popup.isVisible() and workspace.scenario.weights == "singapore"

    analyst.choose("weights", "A sea or a country…")
    assert analyst.window.focusWidget() is box and not box.text()
    analyst.type("search", "Monaco")
    assert workspace.scenario.weights == "monaco"
    analyst.type("search", "Frnace")
    assert "did you mean 'france'" in workspace.message
    analyst.choose("weights", "Pacific")
    assert workspace.scenario.weights == "pacific" and where.count() == listed
    analyst.sees_the_true_answers()


def test_a_suggestion_completes_the_last_waypoint(analyst, monkeypatch):
    routes = []
    monkeypatch.setattr("pace_app.gui.question.search.take_typed_route", lambda _, text: routes.append(text))
    box = analyst.control("search")
    analyst.qtbot.keyClicks(box, "London to New Y")
    analyst.qtbot.keyClick(box.suggestions.popup(), Qt.Key_Down)
    analyst.qtbot.keyClick(box.suggestions.popup(), Qt.Key_Return)
    assert routes == ["London to New York City, New York"]
