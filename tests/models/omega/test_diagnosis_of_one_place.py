"""One place's coverage is kept between diagnoses, which must change no answer and hold no grid in memory."""

import gc
import weakref
from dataclasses import replace

import numpy as np

from pace_app import Scenario, evaluate
from pace_app.models.omega.diagnosis import Diagnosis, _coverage_at
from pace_app.systems.result import solution_of


def model_of(**settings):
    return solution_of(evaluate(Scenario(**settings))).models[0]


def test_it_is_that_places_part_of_a_wider_diagnosis_whatever_was_asked_before():
    for settings in ({}, {"months": 2, "stations": {"C": {"power_kw": 1}}}, {"frequency_khz": 13.6}, {}):
        model = model_of(**settings)
        both = Diagnosis.of(model, np.array([200, 31]))
        for column, place in enumerate(both.places):
            one = Diagnosis.of(model, np.array([place]))
            assert np.allclose(one.snr_db[..., 0], both.snr_db[..., column], rtol=0, atol=1e-9, equal_nan=True)
            assert all(
                np.array_equal(one.failed[cause][..., 0], both.failed[cause][..., column]) for cause in one.failed
            )


def test_a_block_is_freed_though_one_of_its_places_is_kept():
    block = replace(model_of().coverage)
    watched = weakref.ref(block)
    _coverage_at(block, 200)
    del block
    gc.collect()
    assert watched() is None
