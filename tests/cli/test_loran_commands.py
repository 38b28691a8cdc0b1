"""Loran through the commands that Omega has, the search for reopenings, and the systems side by side."""

import csv
import json
from itertools import combinations

import numpy as np
import pytest
from pptx import Presentation

from pace_app import evaluate, load_scenario
from pace_app.study.documents import read_document

NORTH_SEA = """system = "loran"
weights = "north-sea"
grid_deg = 1
extent = [51, 61, -4, 9]
months = 7
hours = [2, 14]
"""


@pytest.fixture
def files(write):
    write("b.toml", NORTH_SEA + "stations.Sylt.on = false")
    write("gps.toml", "system = 'gps'")
    write("glow.toml", "system = 'glow'")
    return write("a.toml", NORTH_SEA), write("today.toml", NORTH_SEA + "network = 'europe-today'")


def test_the_reopenings_are_every_set_in_order(pace, files):
    found = json.loads(pace("plan", "open", "today.toml", "--count", 3, "--json", "-o", "best.pace").out)
    today = load_scenario(files[1])
    closed = [each.site.id for each in today.transmitters if not each.on]
    indices = {
        chosen: evaluate(today.with_settings({f"stations.{key}.on": True for key in chosen})).index
        for chosen in combinations(closed, 3)
    }
    assert {tuple(each["on"]): each["index"] for each in found["reopenings"]} == pytest.approx(indices)
    best = max(indices, key=indices.get)
    assert tuple(found["reopenings"][0]["on"]) == best and "The best reopening of 3 stations" in found["finding"]
    first = read_document(files[0].with_name("best.pace")).scenarios[0]
    assert first.name == f"{best[0]}, {best[1]} and {best[2]} on (best of 56 sets)"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.toml"], "none is off, so none can reopen"),
        (["today.toml", "--count", "9"], "count: expected a number from 1 to 8"),
        (["a.toml", *(f"--set=stations.X{n}={{lat=0,lon={n},on=false}}" for n in range(20))], "a count of at most 4"),
    ],
)
def test_a_search_that_cannot_be_made_is_refused(pace, files, arguments, message):
    ended = pace("plan", "open", *arguments)
    assert ended.code == 2 and message in ended.err


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("compare a.toml b.toml", "Sylt: switched off (the strongest of"),
        ("rank a.toml", "Sylt matters most in the North Sea"),
        (
            "elements a.toml --set network=north-america --set weights=globe --set extent=[30,40,-80,-70]",
            "any other set",
        ),
        ("rank today.toml", "Too few stations are on for any to matter"),
        ("plan close a.toml --count 1", "All 9 closures were tried"),
        ("plan power b.toml --target 0.5 --step 200", "In steps of 200 kW"),
        ("sweep a.toml --key loran.loss_db --from 0 --to 13 --steps 2", "loran.loss_db,13"),
        ("sensitivity a.toml b.toml", "13 dB more loss"),
        ("options a.toml b.toml --require 0.9", "5 assumptions tried"),
        ("route a.toml --via Rotterdam --via Aberdeen", "near Rotterdam (51.9°N 4.5°E). The time is lost mainly to"),
    ],
)
def test_the_commands_that_omega_has(pace, files, command, words):
    ended = pace(*command.split())
    assert ended.code == 0 and words in ended.out and "planning estimate" in ended.out + ended.err


def test_a_slide_says_that_it_is_an_estimate_and_what_is_assumed(pace, files):
    assert pace("export", "a.toml", "b.toml", "--set", "loran.references=['Harwich']", "-o", "s.pptx").code == 0
    (slide,) = Presentation(files[0].with_name("s.pptx")).slides
    text = " ".join(shape.text_frame.text for shape in slide.shapes if shape.has_text_frame)
    assert "not checked against any measured availability" in text and "4 m of jitter" in text


def test_files_with_other_stations_are_compared_on_one_grid(pace, write):
    common = "system = 'loran'\nmonths = 1\nhours = 1\n"
    paths = write("a.toml", common), write("b.toml", common + "stations.Slonim = {}\nstations.Afif = {}")
    assert load_scenario(paths[0]).extent != load_scenario(paths[1]).extent
    assert json.loads(pace("compare", *paths, "--json", "--quick").out)["index_change"] > 0


def test_three_systems_stand_at_a_place_with_no_difference(pace, files, glow):
    paths, at = ("glow.toml", "gps.toml", "a.toml"), ("--at", "Harwich", "--json")
    (place,) = json.loads(pace("place", *paths, *at, "-o", "p.csv").out)["places"]
    alone = [json.loads(pace("place", path, *at).out)["places"][0]["value"] for path in paths]
    assert [place[key] for key in "abc"] == alone and "change" not in place and place["c_signals"]
    with files[0].with_name("p.csv").open(encoding="utf-8-sig") as table:
        assert {"c", "c_scenario", "c_hdop"} < set(header := next(csv.reader(table))) and "c_signals" not in header
    assert "no difference is taken" in pace("place", *paths, "--at", "Harwich").out
    assert json.loads(pace("place", *paths[1:], *at).out)["places"][0]["change"] is None


def test_every_system_on_a_route_keeps_the_figures_that_it_has_alone(pace, files):
    via = "--via", "Incheon", "--via", "Qingdao", "--json"
    found = json.loads(pace("route", "gps.toml", "--all-systems", *via).out)
    assert [found[key]["system"] for key in "abc"] == ["omega", "gps", "loran"] and found["index_change"] is None
    alone = json.loads(pace("route", "--set", "system=loran", "--set", "network=east-asia", *via).out)
    assert found["c"]["index"] == alone["index"] > 0.5
    km, values = ([point[key] for point in alone["points"]] for key in ("km", "value"))
    assert np.diff(km).max() < 10
    shared = {point["km"]: point["c"] for point in found["points"]}
    assert list(shared.values()) == pytest.approx(np.interp(list(shared), km, values))
