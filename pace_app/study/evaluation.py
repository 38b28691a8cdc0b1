"""The one way from a scenario to its result."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.work import Progress, silent
from pace_app.coverage.database import Coverage
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import HOURS
from pace_app.models.gps.service import GpsModel
from pace_app.models.omega.access import SignalLimits
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.availability import OmegaModel, PhaseErrors, Receiver
from pace_app.models.omega.fix_table import FixRule
from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.format_1 import format_1_notice
from pace_app.scenario.omega import ReceiverClass
from pace_app.scenario.physics import IonosphereSettings, Spreads, year_notice
from pace_app.scenario.scenario import Scenario, Statistic
from pace_app.scenario.settings import SettingError
from pace_app.scenario.weights import cell_weights
from pace_app.study import statistics
from pace_app.study.coverage_source import coverage_for, monitors_for
from pace_app.study.gps.model import gps_notices, service_for
from pace_app.study.result import Result
from pace_app.vlf.noise import report_sigma_db


@lru_cache(maxsize=2)  # other caches go by the coverage's identity
def _with_spreads(coverage: Coverage, spreads: Spreads) -> Coverage:
    def changed(own_db: Floats, fixed_db: float | None, scale: float) -> Floats:
        return scale * (own_db if fixed_db is None else 0 * own_db + fixed_db)

    if spreads == Spreads():
        return coverage
    noise_sigma_db = coverage.noise_sigma_db
    if spreads.noise_model == "report":
        noise_sigma_db = np.where(coverage.has_data, report_sigma_db(REPORT_CELLS.lat_deg), np.nan)
    return replace(
        coverage,
        signal_sigma_db=changed(coverage.signal_sigma_db, spreads.signal_db, spreads.signal_scale),
        noise_sigma_db=changed(noise_sigma_db, spreads.noise_db, spreads.noise_scale),
    )


def _scenario_notices(scenario: Scenario) -> list[str]:
    notices = [NETWORKS[scenario.network].caveat]
    own_ionosphere = scenario.ionosphere != IonosphereSettings(model=scenario.ionosphere.model)
    if not scenario.coverage:
        notices += [format_1_notice(scenario), year_notice(scenario.field_year)]
        if scenario.ionosphere.event != "quiet":
            notices.append("The event is held at its peak through all the selected times. A real one is far shorter.")
    elif scenario.ground or scenario.direct_months or own_ionosphere:
        notices += [
            "The coverage file is used as it is, so the ionosphere, ground and direct_months settings do nothing."
        ]
    return list(filter(None, notices))


def _omega_model(scenario: Scenario, progress: Progress) -> OmegaModel:
    coverage, criteria, gdop = (
        _with_spreads(coverage_for(scenario, progress), scenario.spreads),
        scenario.criteria,
        scenario.gdop,
    )
    accuracy, monitors = scenario.accuracy_or_default, monitors_for(scenario)
    limit = (gdop.measure, gdop.max) if gdop else None
    return OmegaModel(
        coverage=coverage,
        stations=scenario.transmitters,
        months=scenario.months,
        hours=scenario.hours,
        signal_model=scenario.signal_model,
        maintenance=scenario.maintenance,
        limits=SignalLimits(**criteria.model_dump(exclude={"snr_db", "min_range_km"})),
        near_field_km=scenario.near_field_km,
        rule=FixRule(
            coverage.transmitters, monitors.receivers if monitors else coverage.places, scenario.min_signals, limit
        ),
        receivers=tuple(
            Receiver(r.share, r.working_probability, r.threshold_db(criteria))
            for r in scenario.receivers or [ReceiverClass()]
        ),
        noise_offset_db=scenario.noise_offset_db,
        phase_errors=PhaseErrors(accuracy.estimator, monitors, accuracy.phase_sigma_cec, accuracy.phase_noise),
    )


def _monitor_notices(model: OmegaModel, monitors: Monitors, known: Bools) -> list[str]:
    sites = np.sum(known.any(axis=(0, 1)))
    if not sites:
        raise SettingError(
            "accuracy.phase_errors", "the coverage has no data at any of its sites at the selected times"
        )
    paths = known & model.is_used[:, None, None]
    lacking = np.sum(paths & np.isnan(model.selected(monitors.sigma_cec)))
    notices = [f"The index is the composite over {sites} monitor site{'s' if sites > 1 else ''}."]
    if lacking:
        notices.append(
            f"{lacking} of {paths.sum()} path-times have no measured phase error and fall back to the model."
        )
    if near := [
        station.site.name for station, cells in zip(model.stations, model.too_near, strict=True) if cells.any()
    ]:
        notices.append(f"Left out at a site within 100 km: {', '.join(near)}.")
    return notices


def _coverage_notices(model: OmegaModel, cell_times: Floats) -> list[str]:
    notices = []
    known = ~np.isnan(cell_times)
    cells, times = known.any(axis=(0, 1)), known.any(axis=2)
    if model.phase_errors.monitors:
        notices += _monitor_notices(model, model.phase_errors.monitors, known)
    elif not cells.all():
        notices.append(f"{np.sum(~cells)} of {cells.size} cells have no data and are left out of the index.")
    if not times.all():
        notices.append(f"{np.sum(~times)} of {times.size} selected times have no data and are left out.")
    if not known[times][:, cells].all():
        notices.append("Some cells have data at only some of the times, and count only at those.")
    for station, signal_db in zip(model.stations, model.coverage.signal_db, strict=True):
        absent = np.sum(known & np.isnan(model.selected(signal_db)))
        if absent and station.on:
            notices.append(f"Station {station.label} has no row at {absent} cell-times, and is unusable there.")
    return notices


class _Answer(NamedTuple):
    model: OmegaModel | GpsModel
    cell_times: Floats
    statistic: Statistic
    notices: list[str]


def _omega_answer(scenario: Scenario, progress: Progress) -> _Answer:
    model = _omega_model(scenario, progress)
    if scenario.accuracy:
        from pace_app.models.omega.accuracy.fixes import accuracy_availability  # it loads the compiler

        cell_times = accuracy_availability(model, scenario.accuracy.radius_nmi, progress)
    else:
        cell_times = model.availability(progress)
    return _Answer(
        model, cell_times, scenario.statistic, _scenario_notices(scenario) + _coverage_notices(model, cell_times)
    )


def _gps_answer(scenario: Scenario, progress: Progress) -> _Answer:
    """Its one day stands as one month of 24 hours."""
    service = service_for(scenario.gps)
    model = GpsModel(service, service.at(REPORT_CELLS, progress))
    cell_times = model.is_available.T.reshape(1, len(HOURS), -1, len(REPORT_CELLS)).mean(axis=2)
    return _Answer(model, cell_times, "mean", gps_notices(scenario, model))


_SYSTEMS = {"omega": _omega_answer, "gps": _gps_answer}


def evaluate(scenario: Scenario, *, progress: Progress | None = None) -> Result:
    """Compute a scenario. Raises InputError if a file that it names is bad.

    During long work `progress` is called with the fraction done. What it raises abandons the work.
    """
    weights = cell_weights(scenario.weights)
    model, cell_times, statistic, notices = _SYSTEMS[scenario.system](scenario, progress or silent)
    values = statistics.reduce(cell_times, statistic)
    if not weights[~np.isnan(values)].any():
        notices.append("No cell with data has any weight, so there is no index.")
    index_weights = weights * REPORT_CELLS.area_fraction if scenario.area_weighted else weights
    time_index = statistics.weighted_mean(cell_times, index_weights)
    return Result(
        scenario=scenario,
        index=float(statistics.reduce(time_index, statistic)),
        values=values,
        weights=weights,
        time_index=time_index,
        cell_times=cell_times,
        notices=tuple(notices),
        _model=model,
        _index_weights=index_weights,
    )
