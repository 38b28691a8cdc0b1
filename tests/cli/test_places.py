"""`pace place`, `pace route`, and fine grids in the other commands."""

import csv
import json

import pytest

from pace_app import Scenario
from tests.readers.every_reader import READERS

LONDON_TO_NEW_YORK = ("--via", "51.5,-0.1", "--via", "40.7 N 74 W")


@pytest.fixture
def pair(write):
    return write("a.toml", "months = 1"), write("b.toml", "months = 1\nstations.A.on = false")


def printed(outcome):
    assert outcome.code == 0, outcome.err
    return json.loads(outcome.out)


def test_place_gives_a_value_or_else_both_and_the_change(pace, pair):
    one = printed(pace("place", pair[1], "--at", "Reykjavik", "--at", "JFK", "--json"))["places"]
    two = printed(pace("place", *pair, "--at", "reykjavík", "--json"))["places"]
    assert [set(place) for place in one] == [{"name", "lat", "lon", "value"}] * 2
    assert set(two[0]) == {"name", "lat", "lon", "a", "b", "change"}
    assert two[0]["b"] == pytest.approx(one[0]["value"], abs=1e-12)
    assert two[0]["change"] == two[0]["b"] - two[0]["a"] < 0
    assert "switched off" in pace("place", *pair, "--at", "Reykjavik").out


@pytest.mark.parametrize("table", ["name\nOslo\nLHR\n", "Lat;Lon\n59,91273;10,74609\n51,4706;-0,4619\n"])
def test_a_table_of_places_needs_only_names_or_only_coordinates(pace, write, table):
    found = printed(pace("place", "--places", write("p.csv", table), "--json"))["places"]
    assert [(round(place["lat"], 1), round(place["lon"], 1)) for place in found] == [(59.9, 10.7), (51.5, -0.5)]


def test_names_stay_text_in_files_of_places(pace, write, tmp_path):
    places = write("p.csv", 'name,lat,lon\n"=1+1, <é>",10,20\n')
    for name in ("out.csv", "out.geojson"):
        assert pace("place", "--places", places, "--set", "system=gps", "-o", name).code == 0
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    (feature,) = json.loads((tmp_path / "out.geojson").read_text("utf-8"))["features"]
    assert (row["name"], feature["properties"]["name"]) == ("'=1+1, <é>", "=1+1, <é>")
    assert feature["geometry"]["coordinates"] == [20, 10]


def test_route_has_the_fixed_fields(pace, pair):
    found = printed(pace("route", pair[1], *LONDON_TO_NEW_YORK, "--speed", 480, "--json"))
    assert found["length_km"] == pytest.approx(5570, abs=15) and found["duration_h"] == pytest.approx(6.27, abs=0.02)
    assert set(found["points"][0]) == {"km", "lat", "lon", "value"}
    assert [(each["month"], each["hour"]) for each in found["departures"]] == [(1, hour) for hour in range(1, 25)]
    assert found["index"] == pytest.approx(sum(each["index"] for each in found["departures"]) / 24)
    assert found["worst_departure"]["longest_gap_min"] > 0 == found["best_departure"]["longest_gap_min"]
    both = printed(pace("route", *pair, *LONDON_TO_NEW_YORK, "--json"))
    assert both["index_change"] < 0 and set(both["points"][0]) == {"km", "lat", "lon", "a", "b", "change"}


@pytest.mark.parametrize("name", ["route.gpx", "route.kml", "route.geojson", "route.csv"])
def test_every_kind_of_track_gives_the_typed_route(pace, write, name):
    track = write(name, READERS[name].sample if name in READERS else "lat,lon\n51.5,-0.1\n40.7,-74\n")
    typed = printed(pace("route", *LONDON_TO_NEW_YORK, "--set", "months=1", "--json"))
    assert printed(pace("route", "--track", track, "--set", "months=1", "--json")) == typed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("place", "--at", "Atlantiss"), "--at: 'Atlantiss' is not a known city"),
        (("place", "--at", "91,0"), "latitude"),
        (("place",), "expected --at"),
        (("route", "--via", "10,20", "--via", "-10,-160"), "antipodal"),
        (("route", *LONDON_TO_NEW_YORK, "--speed", "0"), "--speed: expected a speed from"),
        (("route", *LONDON_TO_NEW_YORK, "--speed", "nan"), "--speed: expected a speed from"),
        (("route", "--via", "Oslo"), "found 1"),
    ],
)
def test_bad_input_is_refused_by_name(pace, arguments, message):
    ended = pace(*arguments)
    assert ended.code == 2 and message in ended.err


def test_a_track_with_entities_is_refused(pace, write):
    ended = pace("route", "--track", write("t.kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>'))
    assert ended.code == 2 and "t.kml" in ended.err and "entit" in ended.err.lower()


@pytest.mark.parametrize("setting", ["system=gps", "signal_model=random-noise", "accuracy.radius_nmi=3", "gdop.max=2"])
def test_a_fine_cell_has_the_value_of_the_place_at_its_centre(pace, setting):
    settings = ("--set", setting, "--set", "months=2")
    cells = printed(pace("run", *settings, "--set", "grid_deg=0.5", "--set", "extent=[60,61,-30,-29]", "--json"))[
        "cells"
    ]
    assert [(cell["lat"], cell["lon"]) for cell in cells] == [
        (60.75, -29.75),
        (60.75, -29.25),
        (60.25, -29.75),
        (60.25, -29.25),
    ]
    (place,) = printed(pace("place", *settings, "--at", "60.25,-29.75", "--json"))["places"]
    assert cells[2]["value"] == pytest.approx(place["value"], abs=1e-6)


def test_stations_and_signals_take_place_names(pace):
    lima = Scenario(stations={"X": {"place": "Lima"}}).transmitters[-1].site
    assert (lima.name, round(lima.lat_deg), round(lima.lon_deg)) == ("Lima", -12, -77)
    found = printed(pace("signal", "--from", "Norway", "--to", "KEF", "--along", "1990-06-01T12:00", "--json"))
    assert found["receiver"]["lat"] == pytest.approx(64, abs=0.1)
