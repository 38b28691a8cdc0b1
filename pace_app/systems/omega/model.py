"""From a scenario to the plain values that the availability model takes."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress
from pace_app.coverage.database import Coverage
from pace_app.earth.places import Places
from pace_app.models.omega.access import SignalLimits
from pace_app.models.omega.availability import OmegaModel, PhaseErrors, Receiver
from pace_app.models.omega.fix_table import FixRule
from pace_app.scenario.omega import ReceiverClass
from pace_app.scenario.physics import Spreads
from pace_app.scenario.scenario import Scenario
from pace_app.systems.omega.coverage_source import coverage_for, monitors_for
from pace_app.vlf.noise import report_sigma_db


@lru_cache(maxsize=2)  # other caches go by the coverage's identity
def _with_spreads(coverage: Coverage, spreads: Spreads) -> Coverage:
    def changed(own_db: Floats, fixed_db: float | None, scale: float) -> Floats:
        return scale * (own_db if fixed_db is None else 0 * own_db + fixed_db)

    if spreads == Spreads():
        return coverage
    noise_sigma_db = coverage.noise_sigma_db
    if spreads.noise_model == "report":
        noise_sigma_db = np.where(coverage.has_data, report_sigma_db(coverage.places.lat_deg), np.nan)
    return replace(
        coverage,
        signal_sigma_db=changed(coverage.signal_sigma_db, spreads.signal_db, spreads.signal_scale),
        noise_sigma_db=changed(noise_sigma_db, spreads.noise_db, spreads.noise_scale),
    )


def model_for(scenario: Scenario, places: Places, progress: Progress) -> OmegaModel:
    """The model of a scenario at some places. Its coverage is read or computed here, which may take a while."""
    criteria, accuracy = scenario.criteria, scenario.accuracy_or_default
    coverage = _with_spreads(coverage_for(scenario, places, progress), scenario.spreads)
    monitors = monitors_for(scenario, places)
    gdop_limit = (scenario.gdop.measure, scenario.gdop.max) if scenario.gdop else None
    classes = scenario.receivers or [ReceiverClass()]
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
            coverage.transmitters, monitors.receivers if monitors else places, scenario.min_signals, gdop_limit
        ),
        receivers=tuple(Receiver(r.share, r.working_probability, r.threshold_db(criteria)) for r in classes),
        noise_offset_db=scenario.noise_offset_db,
        phase_errors=PhaseErrors(accuracy.estimator, monitors, accuracy.phase_sigma_cec, accuracy.phase_noise),
    )
