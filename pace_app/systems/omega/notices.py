"""What a user must be told of an Omega result: its assumptions, and the data that it lacks."""

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.format_1 import format_1_notice
from pace_app.scenario.physics import IonosphereSettings, year_notice
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError


def scenario_notices(scenario: Scenario) -> list[str]:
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


def _monitor_notices(model: OmegaModel, monitors: Monitors, known: Bools) -> list[str]:
    count = np.sum(known.any(axis=(0, 1)))
    if not count:
        raise SettingError(
            "accuracy.phase_errors", "the coverage has no data at any of its sites at the selected times"
        )
    paths = known & model.is_used[:, None, None]
    lacking = np.sum(paths & np.isnan(model.selected(monitors.sigma_cec)))
    notices = [f"The index is the composite over {count} monitor site{'s' if count > 1 else ''}."]
    if lacking:
        notices.append(
            f"{lacking} of {paths.sum()} path-times have no measured phase error and fall back to the model."
        )
    if near := [model.stations[number].site.name for number in np.flatnonzero(model.too_near.any(axis=1))]:
        notices.append(f"Left out at a site within 100 km: {', '.join(near)}.")
    return notices


def coverage_notices(model: OmegaModel, cell_times: Floats) -> list[str]:
    """What a coverage file or measured phase errors leave out. `model` is the first block's: a file has no other."""
    if model.coverage.has_every_signal and not model.phase_errors.monitors:
        return []
    notices = []
    known = ~np.isnan(cell_times)
    cells = known.any(axis=(0, 1))
    times = known.any(axis=2)
    if model.phase_errors.monitors:
        notices += _monitor_notices(model, model.phase_errors.monitors, known)
    elif not cells.all():
        notices.append(f"{np.sum(~cells)} of {cells.size} cells have no data and are left out of the index.")
    if not times.all():
        notices.append(f"{np.sum(~times)} of {times.size} selected times have no data and are left out.")
    if not known[times][:, cells].all():
        notices.append("Some cells have data at only some of the times, and count only at those.")
    for station, signal_db in zip(model.stations, model.coverage.expanded().signal_db, strict=True):
        absent = np.sum(known & np.isnan(model.selected(signal_db)))
        if absent and station.on:
            notices.append(f"Station {station.label} has no row at {absent} cell-times, and is unusable there.")
    return notices
