"""The one way from a scenario to its result."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, silent
from pace_app.earth.grid import AREA_FRACTION
from pace_app.omega.access import SignalLimits
from pace_app.omega.availability import OmegaModel, Receiver
from pace_app.omega.fix_table import FixRule
from pace_app.study import statistics
from pace_app.study.coverage_source import coverage_for
from pace_app.study.result import Result
from pace_app.study.scenario import ReceiverClass, Scenario
from pace_app.study.weights import cell_weights


def _omega_model(scenario: Scenario, progress: Progress) -> OmegaModel:
    coverage, criteria, gdop = coverage_for(scenario, progress), scenario.criteria, scenario.gdop
    return OmegaModel(
        coverage=coverage,
        stations=scenario.network,
        months=scenario.months,
        hours=scenario.hours,
        signal_model=scenario.signal_model,
        maintenance=scenario.maintenance,
        limits=SignalLimits(**criteria.model_dump(exclude={"snr_db"})),
        rule=FixRule(coverage.sites, scenario.min_signals, (gdop.measure, gdop.max) if gdop else None),
        receivers=tuple(
            Receiver(r.share, r.working_probability, r.threshold_db(criteria))
            for r in scenario.receivers or [ReceiverClass()]
        ),
        noise_offset_db=scenario.noise_offset_db,
    )


def _notices(model: OmegaModel, cell_times: Floats, weights: Floats) -> list[str]:
    notices = []
    known = ~np.isnan(cell_times)
    cells, times = known.any(axis=(0, 1)), known.any(axis=2)
    if not cells.all():
        notices.append(f"{np.sum(~cells)} of {cells.size} cells have no data and are left out of the index.")
    if not times.all():
        notices.append(f"{np.sum(~times)} of {times.size} selected times have no data and are left out.")
    if not known[times][:, cells].all():
        notices.append("Some cells have data at only some of the times, and count only at those.")
    for station, signal_db in zip(model.stations, model.coverage.signal_db, strict=True):
        absent = np.sum(known & np.isnan(model.selected(signal_db)))
        if absent and station.on:
            notices.append(f"Station {station.label} has no row at {absent} cell-times, and is unusable there.")
    if not weights[cells].any():
        notices.append("No cell with data has any weight, so there is no index.")
    return notices


def evaluate(scenario: Scenario, *, progress: Progress | None = None) -> Result:
    """Compute a scenario. Raises InputError if a file that it names is bad.

    During long work `progress` is called with the fraction done. What it raises abandons the work.
    """
    weights = cell_weights(scenario.weights)
    model = _omega_model(scenario, progress or silent)
    cell_times = model.availability(progress or silent)
    time_index = statistics.weighted_mean(cell_times, weights * AREA_FRACTION if scenario.area_weighted else weights)
    return Result(
        scenario=scenario,
        index=float(statistics.reduce(time_index, scenario.statistic)),
        values=statistics.reduce(cell_times, scenario.statistic),
        weights=weights,
        time_index=time_index,
        cell_times=cell_times,
        notices=tuple(_notices(model, cell_times, weights)),
        _model=model,
    )
