import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app.models.network.on_air import MOST_STATES, likely_states
from pace_app.models.network.reliability import MonthOutages
from tests.literal import reliability_factor

_OUTAGES = st.lists(st.tuples(st.sampled_from([0, 0.001, 0.3]), st.sampled_from([0, 0.02])), min_size=1, max_size=7)


@given(_OUTAGES)
def test_each_state_has_the_reports_chance_in_each_month_and_under_a_millionth_is_skipped(outages):
    months = [MonthOutages(*zip(*each, strict=True)) for each in (outages, outages[::-1])]
    states = likely_states(months)
    for month, chances in zip(months, states.chances, strict=True):
        expected = [reliability_factor(set(np.flatnonzero(~on).tolist()), *month) for on in states.is_on_air]
        assert chances == pytest.approx(expected, abs=1e-6) and 0 <= 1 + 1e-12 - chances.sum() < 1e-6
    assert not states.sampling_error


def test_a_large_unreliable_network_is_sampled_within_its_stated_error():
    unscheduled = np.linspace(0.05, 0.5, 40)
    states = likely_states([MonthOutages(tuple(unscheduled), (0.0,) * 40)])
    assert len(states.is_on_air) <= MOST_STATES and 0 < states.sampling_error < 0.05
    assert states.chances[0] @ ~states.is_on_air == pytest.approx(unscheduled, abs=3 * states.sampling_error)
