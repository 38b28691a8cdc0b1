"""The near field, the noise model, flares by class, and how sure a comparison is."""

import json

import numpy as np
import pytest

from pace_app import Scenario, evaluate
from pace_app.analysis.sensitivity import Sensitivity, sensitivity
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation import describe
from pace_app.presentation.comparison.sensitivity import sensitivity_summary
from pace_app.presentation.omega.inspection import inspect_cell
from pace_app.systems.omega.variants import OTHER_IONOSPHERE, OmegaVariants
from pace_app.systems.parts.variants import AS_GIVEN
from pace_app.systems.result import solution_of
from tests.validation import REFERENCE

BESIDE_NORTH_DAKOTA = REPORT_CELLS.cell_at(45, -95)


def haversine_km(site):
    lat, lon, to_lat, to_lon = map(np.radians, (site.lat_deg, site.lon_deg, REPORT_CELLS.lat_deg, REPORT_CELLS.lon_deg))
    half = np.sin((to_lat - lat) / 2) ** 2 + np.cos(lat) * np.cos(to_lat) * np.sin((to_lon - lon) / 2) ** 2
    return 2 * 6371 * np.arcsin(np.sqrt(half))


@pytest.mark.parametrize("settings", [{}, {"signal_model": "random"}, {"accuracy": {}}])
def test_within_the_near_field_a_station_is_as_good_as_off(settings):
    usual = Scenario(months=2, hours=[6, 18], **settings)
    near = haversine_km(usual.transmitters[3].site) < 1000
    any_range, off = (
        evaluate(usual.with_settings(s)) for s in ({"criteria.min_range_km": 0}, {"stations.D.on": False})
    )
    far = np.all([haversine_km(station.site) > 1000 for station in usual.transmitters], axis=0)
    values = evaluate(usual).values
    assert values[near] == pytest.approx(off.values[near], abs=1e-6) and (values[near] < any_range.values[near]).any()
    assert values[far] == pytest.approx(any_range.values[far], abs=1e-6)


def test_the_near_field_is_a_cause_of_its_own():
    before, after = (evaluate(Scenario(months=2, hours=18, criteria={"min_range_km": km})) for km in (0, 1000))
    layer = after.layer("cause:D")
    assert layer.scale.names[int(layer.values[BESIDE_NORTH_DAKOTA])] == "near field"
    assert layer.scale.names.index("weak signal") == 8  # exported values keep their meaning
    assert inspect_cell(after, BESIDE_NORTH_DAKOTA).table.rows[3][1] == "near field"
    lost = int(np.argmin(after.values - before.values))
    assert solution_of(after).cause(solution_of(before), lost).endswith("near field (100% of the time)")


def test_a_coverage_file_has_no_near_field_unless_one_is_asked_for():
    with_file = Scenario().with_settings({"coverage": REFERENCE / "cells.csv"})
    assert (with_file.near_field_km, with_file.with_settings({"criteria.min_range_km": 1000}).near_field_km) == (
        0,
        1000,
    )
    assert "range" not in describe.conditions(with_file)


def test_the_reports_noise_spread_runs_from_9_db_at_the_equator_to_3_at_the_poles():
    def values(**spreads):
        return evaluate(Scenario(months=2, signal_model="random-noise", spreads=spreads)).values

    for lat in (5, -45, 65):
        cell = REPORT_CELLS.cell_at(lat, 100)
        sigma_db = 3 + 6 * np.cos(np.radians(REPORT_CELLS.lat_deg[cell]))
        assert values(noise_model="report")[cell] == pytest.approx(values(noise_db=sigma_db)[cell], abs=1e-12)
    assert np.array_equal(values(noise_model="report", noise_db=4), values(noise_db=4))


def test_a_flare_class_implies_a_flare_until_the_event_is_changed():
    flare = Scenario(ionosphere={"flare_class": "m5"})
    assert (flare.ionosphere.event, flare.ionosphere.flare_class) == ("solar-flare", "M5")
    assert flare.with_settings({"ionosphere.event": "quiet"}) == Scenario()
    assert describe.differences(Scenario(), flare) == ["M5 flare (β 0.488, h′ 64.1 km)"]


@pytest.mark.parametrize(
    ("setting", "phrase"),
    [
        ({"ionosphere.model": "lwpc"}, "LWPC ionosphere"),
        ({"year": 2020}, "magnetic field of 2020"),
        ({"criteria.min_range_km": 2000}, "range ≥ 2000 km"),
        ({"spreads.noise_model": "report"}, "the reports' noise spread"),
    ],
)
def test_each_assumption_is_named_when_it_differs(setting, phrase):
    assert describe.differences(Scenario(), Scenario().with_settings(setting)) == [phrase]


def test_the_range_of_a_change_covers_both_ionospheres_and_the_options_as_given(pace, write):
    shared = "months = 2\nhours = [6, 18]\nsignal_model = 'random'\nspreads.noise_db = 8\n"
    paths = write("a.toml", shared), write("b.toml", shared + "stations.C.on = false")
    found = json.loads(pace("sensitivity", *paths, "--json").out)

    def change(*settings):
        return json.loads(pace("compare", *paths, "--json", *(f"--set={each}" for each in settings)).out)[
            "index_change"
        ]

    changes = found["changes"]
    assert changes[AS_GIVEN] == changes["Random"] == change()
    assert changes[OTHER_IONOSPHERE] == change("ionosphere.model=lwpc")
    assert changes["Noise ×2"] == change("spreads.noise_db=16")
    assert changes["Noise −5 dB"] == change("noise_offset_db=-5")
    assert (found["change_low"], found["change_high"]) == (min(changes.values()), max(changes.values()))
    assert (
        found["summary"].startswith("B is worse than A under all 10")
        and found["summary"] in pace("sensitivity", *paths).out
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ((0.01, 0.03, 0.011, 0.012), ("better than A under all 4", "+88 h to +263 h a year", "most is the ionosphere")),
        ((0.01, 0.011, -0.02, 0.01), ("depends on the assumptions", "3 of 4", "most is the signal model")),
        ((0, 0, -0.02, 0), ("worse than A under 1 of 4 variants, and no different under the rest",)),
        ((0, 0, 0, 1e-12), ("no different from A under any",)),
    ],
)
def test_the_sentence_follows_the_figures(changes, words):
    titles = AS_GIVEN, OTHER_IONOSPHERE, "Random", "Deterministic"
    indices = [dict.fromkeys(titles, 0.5), {t: 0.5 + c for t, c in zip(titles, changes, strict=True)}]
    pair = [Scenario(), Scenario()]
    found = Sensitivity(pair, indices, OmegaVariants().trial(pair), explanation="", repeats={})
    assert all(each in sensitivity_summary(found) for each in words), sensitivity_summary(found)


@pytest.mark.parametrize(
    ("settings", "repeats"),
    [
        ({}, {"Deterministic": AS_GIVEN}),
        ({"signal_model": "random-noise"}, {"Random noise": AS_GIVEN}),
        ({"signal_model": "random"}, {"Random": AS_GIVEN}),
        (
            {"signal_model": "random", "spreads": {"noise_scale": 0}},
            {"Random": AS_GIVEN, "Noise ×½": AS_GIVEN, "Noise ×2": AS_GIVEN},
        ),
    ],
)
def test_variants_that_are_the_same_count_once_and_are_all_kept(settings, repeats):
    a = Scenario(months=2, hours=6, **settings)
    found = sensitivity([a, a.with_settings({"stations.C.on": False})])
    assert found.repeats == repeats and len(found.changes) == 11
    assert f"under all {11 - len(repeats)} variants" in sensitivity_summary(found)
    assert all(found.changes[name] == found.changes[first] for name, first in repeats.items())


def test_the_lower_noise_is_tried_on_the_random_model_and_from_each_options_own_noise():
    pair = [Scenario(months=2, hours=6), Scenario(months=2, hours=6, noise_offset_db=3)]
    expected = [evaluate(each.with_settings({"signal_model": "random", "noise_offset_db": db})).index
                for each, db in zip(pair, (-5, -2), strict=True)]  # fmt: skip
    assert [row["Noise −5 dB"] for row in sensitivity(pair).indices] == expected


def test_the_other_ionosphere_is_left_out_where_it_would_mean_nothing():
    usual, from_file = Scenario(months=2, hours=6), Scenario(coverage=REFERENCE / "cells.csv", months=2)
    for pair, why in (
        ([usual, usual.with_settings({"ionosphere.model": "lwpc"})], "differ"),
        ([from_file] * 2, "a file"),
    ):
        found = sensitivity(pair)
        assert OTHER_IONOSPHERE not in found.changes and why in sensitivity_summary(found)
