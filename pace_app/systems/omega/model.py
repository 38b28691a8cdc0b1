"""From a scenario to the plain values that the availability model takes."""

from collections.abc import Sequence
from dataclasses import replace

from pace_app.coverage.packed import CoverageBlock
from pace_app.models.omega.access import SignalLimits
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.availability import OmegaModel, PhaseErrors, Receiver
from pace_app.models.omega.fix_table import FixRule
from pace_app.models.omega.spreads import Spread, SpreadRule
from pace_app.scenario.omega.physics import Spreads
from pace_app.scenario.omega.tables import ReceiverClass
from pace_app.scenario.scenario import Scenario


def _spread_rule(spreads: Spreads) -> SpreadRule:
    signal = Spread(spreads.signal_db, spreads.signal_scale)
    noise = Spread(spreads.noise_db, spreads.noise_scale)
    return SpreadRule(signal, noise, has_report_noise=spreads.noise_model == "report")


def models_for(scenario: Scenario, blocks: Sequence[CoverageBlock], monitors: Monitors | None) -> list[OmegaModel]:
    """Build a scenario's model for each block of its coverage."""
    criteria, accuracy = scenario.criteria, scenario.accuracy_or_default
    gdop_limit = (scenario.gdop.measure, scenario.gdop.max) if scenario.gdop else None
    rule = FixRule(blocks[0].transmitters, blocks[0].places, scenario.min_signals, gdop_limit)
    classes = scenario.receivers or [ReceiverClass()]
    first = OmegaModel(
        coverage=blocks[0],
        stations=scenario.transmitters,
        months=scenario.months,
        hours=scenario.hours,
        signal_model=scenario.signal_model,
        maintenance=scenario.maintenance,
        limits=SignalLimits(**criteria.model_dump(exclude={"snr_db", "min_range_km"})),
        near_field_km=scenario.near_field_km,
        rule=rule._replace(receivers=monitors.receivers) if monitors else rule,
        receivers=tuple(Receiver(r.share, r.working_probability, r.threshold_db(criteria)) for r in classes),
        noise_offset_db=scenario.noise_offset_db,
        phase_errors=PhaseErrors(accuracy.estimator, monitors, accuracy.phase_sigma_cec, accuracy.phase_noise),
        spreads=_spread_rule(scenario.spreads),
    )
    return [first, *(replace(first, coverage=each, rule=rule._replace(receivers=each.places)) for each in blocks[1:])]
