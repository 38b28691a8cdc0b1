"""The grid that suits a region, and how it follows a change of region."""

from pathlib import Path

import pytest

from pace_app import Scenario
from pace_app.presentation.describe import region_text
from pace_app.scenario.scenario import grid_of
from pace_app.scenario.weights import grid_weighting
from pace_app.study.editing import edited
from pace_app.study.region_grid import finer_grid
from pace_app.study.study import Study

CELLS_FILE = Path(__file__).parent.parent / "reference" / "cells.csv"


def after(*changes, **settings):
    study = Study.of([Scenario(**settings)] * 2)
    for change in changes:
        study = edited(study, {1: change})
    assert study.question
    return study.pair[0]


@pytest.mark.parametrize(
    "region", ["globe", "north-atlantic", "pacific", "arctic-ocean", "bering-sea", "fiji", "malta"]
)
def test_the_finer_grid_is_quick_and_holds_the_same_region(region):
    coarse = Scenario(weights=region)
    fine = coarse.with_settings(finer_grid(coarse))
    assert fine.grid_deg <= 2.5 and len(grid_of(fine)) <= 12_000 and finer_grid(fine) is None
    assert region_text(fine) == region_text(coarse)


def test_no_finer_grid_is_offered_for_a_coverage_file():
    assert finer_grid(Scenario(coverage=CELLS_FILE)) is None
    assert after({"weights": "north-sea"}, coverage=CELLS_FILE).grid_deg is None


def test_a_small_sea_gets_its_own_grid_which_does_not_outlast_it():
    north_sea = after({"weights": "north-sea"})
    assert north_sea.grid_deg == 0.25 and not grid_weighting("north-sea", grid_of(north_sea)).notice
    assert grid_of(after({"weights": "north-sea"}, {"weights": "yellow-sea"})).cell_at(36, 123) is not None
    for weights in ("globe", [1] * 444):
        scenario = after({"weights": "north-sea"}, {"weights": weights})
        assert (scenario.grid_deg, scenario.extent) == (None, None)


def test_a_grid_that_the_analyst_chose_is_kept():
    assert after({"weights": "north-sea"}, grid_deg=2.5).grid_deg == 2.5
    assert after({"weights": "north-sea"}, {"grid_deg": None, "extent": None}, {"months": 1}).grid_deg is None
    assert after({"weights": "europe"}, grid_deg=0.5, extent=[40, 70, -10, 30]).extent == (40, 70, -10, 30)
