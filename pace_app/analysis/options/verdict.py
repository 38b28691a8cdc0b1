"""Whether one option meets the requirement, and by how much."""

import math
from dataclasses import dataclass

import numpy as np

from pace_app.analysis.options.outcome import Outcome
from pace_app.study.requirement import Requirement

_ROUNDING = 1e-12  # of a sum of weights, which must not make a wholly covered region fall short of 100%


@dataclass(frozen=True)
class Verdict:
    """An outcome against a requirement. A margin is below zero if that part is missed, and None if it is not asked."""

    index: float
    covered_share: float | None
    index_margin: float | None
    share_margin: float | None

    @property
    def least_margin(self) -> float:
        return min(margin for margin in (self.index_margin, self.share_margin) if margin is not None)

    @property
    def meets(self) -> bool:
        return self.least_margin >= 0


def covered_share(outcome: Outcome, place_value: float) -> float:
    """Return the share of the weight whose places reach a value. As in the index, places with no data are left out."""
    values, weights = outcome.availability.values, outcome.index_weights
    return float(weights[values >= place_value].sum() / weights[~np.isnan(values)].sum())


def verdict_of(outcome: Outcome, requirement: Requirement) -> Verdict | None:
    """Judge an outcome, or return None if nothing is required or there is no index."""
    if not requirement.is_set or math.isnan(outcome.index):
        return None
    index_margin = None if requirement.index is None else outcome.index - requirement.index
    if requirement.place_value is None or requirement.share is None:
        return Verdict(outcome.index, None, index_margin, None)
    share = covered_share(outcome, requirement.place_value)
    share_margin = share - requirement.share
    return Verdict(outcome.index, share, index_margin, 0.0 if abs(share_margin) < _ROUNDING else share_margin)
