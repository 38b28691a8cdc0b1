"""The monthly P_A vectors: Morris, Enhancement of the Omega System Availability Algorithm, §2.3.2."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.earth import sphere
from pace_app.earth.places import Places
from pace_app.earth.sites import Site, site_positions_deg
from pace_app.models.network.reliability import MonthOutages, expected_over_outages
from pace_app.models.omega.gdop import Measure, gdop, set_sizes

_ANYWHERE = Places(0, 0)  # stands for the places where they do not matter, so that every block shares one table


class FixRule(NamedTuple):
    """The conditions that a set of usable signals must meet to give a fix."""

    transmitters: tuple[Site, ...]
    receivers: Places  # where the bearings are taken from
    min_signals: int
    gdop_limit: tuple[Measure, float] | None = None
    needs_position: bool = False  # three distinct bearings, even without a limit


@lru_cache(maxsize=8)
def bearings_rad(transmitters: tuple[Site, ...], receivers: Places) -> Floats:
    """Return the bearing of each transmitter from each place, by transmitter and place."""
    return sphere.bearing_rad(receivers.points, sphere.unit_vector(*site_positions_deg(transmitters))[:, None])


@lru_cache(maxsize=4)
def gdop_table(transmitters: tuple[Site, ...], receivers: Places, measure: Measure) -> Floats:
    """Return S′ or V′, by place and set of stations. A set's index is its bit mask."""
    return gdop(bearings_rad(transmitters, receivers).T, measure)


def gives_fix(rule: FixRule) -> Bools:
    """Return whether each set of stations gives a fix, by place and set. There is one row if geometry plays no part."""
    enough = set_sizes(len(rule.transmitters))[None] >= rule.min_signals
    if rule.gdop_limit is None and not rule.needs_position:
        return enough
    measure, limit = rule.gdop_limit or ("V", np.finfo(float).max)
    return enough & (gdop_table(rule.transmitters, rule.receivers, measure) <= limit)


@lru_cache(maxsize=24)  # a year for each pane
def _fix_probabilities(rule: FixRule, outages: MonthOutages) -> Floats:
    return np.minimum(expected_over_outages(gives_fix(rule).astype(float), outages), 1)


def fix_probabilities(rule: FixRule, outages: MonthOutages) -> Floats:
    """Return P_A under a month's outages, by place and coverage set. There is one row if geometry plays no part."""
    has_geometry = rule.gdop_limit is not None or rule.needs_position
    return _fix_probabilities(rule if has_geometry else rule._replace(receivers=_ANYWHERE), outages)
