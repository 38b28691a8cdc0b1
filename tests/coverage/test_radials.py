import numpy as np

from pace_app import Scenario
from pace_app.base.work import silent
from pace_app.coverage import sampling
from pace_app.earth.places import Places
from pace_app.systems.omega.coverage_source import environment_of, transmitter_sites


def test_a_few_sectors_give_what_the_whole_circle_does_and_then_no_place_needs_physics(
    own_guides, tmp_path, monkeypatch
):
    norway, environment = transmitter_sites(Scenario())[:1], environment_of(Scenario())
    here, elsewhere = Places([80, -5], [13, 100]), Places([0, 30, -60], [-120, 0, 170])  # the first is nearly due north

    def signals(places):
        return sampling.sampled_coverage(norway, places, [environment], silent, (2,))[0].signals

    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "whole"))
    of_the_whole = signals(here)
    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "few"))
    sampling.prepare_radials(norway, here, [environment], silent, (2,))
    assert len(list((tmp_path / "few").glob("radials*"))) == 4
    monkeypatch.setattr(sampling, "solve_sectors", None)
    assert np.array_equal(signals(here), of_the_whole)
    monkeypatch.setenv("PACE_CACHE_DIR", str(tmp_path / "whole"))
    assert signals(elsewhere).shape[-1] == 3
