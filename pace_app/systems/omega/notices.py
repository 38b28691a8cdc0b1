"""What a user must be told of an Omega result: its assumptions, and the data that it lacks."""

import numpy as np

from pace_app.base.arrays import Bools, Floats
from pace_app.base.words import joined_by_and
from pace_app.models.network.outages import Outages
from pace_app.models.omega.accuracy.monitors import Monitors
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.network import ASSUMED_POWER_KW, NETWORKS, TRANSMITTERS
from pace_app.scenario.omega.format_1 import format_1_notice
from pace_app.scenario.omega.physics import IonosphereSettings, year_notice
from pace_app.scenario.scenario import Scenario, frequencies_khz
from pace_app.scenario.settings import SettingError

_HIGHEST_OMEGA_LIKE_KHZ = 15


def _hearing_notice(scenario: Scenario) -> str:
    """Say what the index means for a network that is not for navigation. For any other, return an empty string."""
    if NETWORKS[scenario.network].is_for_navigation:
        return ""
    criteria = scenario.criteria
    is_off = {
        "mode": not criteria.require_mode_1,
        "phase": criteria.phase_deviation_cec > 50,
        "near-field": not scenario.near_field_km,
    }
    off = [name for name in is_off if is_off[name]]
    if scenario.accuracy:
        meaning = "the index supposes that their phase could be used as Omega's was"
    else:
        limit = " within the geometry limit" if scenario.gdop else ""
        meaning = f"the index is the chance of hearing at least {scenario.min_signals} of them{limit}, not of a fix"
    criteria_off = f" The {joined_by_and(off)} {'criteria are' if len(off) > 1 else 'criterion is'} off." if off else ""
    return f"These are not navigation signals: {meaning}.{criteria_off}"


def _listed_notice(scenario: Scenario) -> str:
    """Say what is assumed of the powers and outages of any present-day transmitters that are on."""
    listed = [each for each in scenario.transmitters if each.on and each.frequency_khz and each.site.id in TRANSMITTERS]
    if not listed:
        return ""
    text = "The powers of today's transmitters are nominal and second-hand"
    if assumed := [each.site.name for each in listed if each.has_assumed_power]:
        text += f"; for {joined_by_and(assumed)} none is published, and {ASSUMED_POWER_KW:g} kW is assumed"
    if not (unknown := [each.site.name for each in listed if each.outages == Outages()]):
        return f"{text}."
    whose = "Their outages" if len(unknown) == len(listed) else f"The outages of {joined_by_and(unknown)}"
    return f"{text}. {whose} are assumed too: off air {Outages().unscheduled:.1%} of the time, with no maintenance."


def _spread_notice(scenario: Scenario) -> str:
    is_used = scenario.signal_model == "random" and scenario.spreads.signal_db is None and not scenario.coverage
    if not is_used or max(frequencies_khz(scenario)) <= _HIGHEST_OMEGA_LIKE_KHZ:
        return ""
    return "The signals' spread is from a formula for Omega's frequencies. spreads.signal_db can replace it."


def caveats(scenario: Scenario) -> list[str]:
    """List a sentence for each setting that raises the index at a cost which the model does not count."""
    if scenario.min_signals >= 3 or scenario.accuracy or not NETWORKS[scenario.network].is_for_navigation:
        return []
    return ["Fewer than three signals give no fix without a precise clock or other aid, which is not modelled."]


def scenario_notices(scenario: Scenario) -> list[str]:
    """List the notices that follow from a scenario's settings alone."""
    notices = [
        NETWORKS[scenario.network].caveat,
        _hearing_notice(scenario),
        _listed_notice(scenario),
        _spread_notice(scenario),
        *caveats(scenario),
    ]
    has_unusual_frequency = scenario.frequency_khz != NETWORKS[scenario.network].frequencies_khz[0]
    if has_unusual_frequency and all(station.frequency_khz for station in scenario.transmitters):
        notices.append("Every station has a frequency of its own, so frequency_khz does nothing.")
    own_ionosphere = scenario.ionosphere != IonosphereSettings(model=scenario.ionosphere.model)
    if not scenario.coverage:
        notices += [format_1_notice(scenario), year_notice(scenario.field_year)]
        if own_ionosphere:  # neither model's own profiles are too thin
            notices.append(scenario.ionosphere.thinness_notice(max(frequencies_khz(scenario))))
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
    """List notices on the data that a coverage file or a file of measured phase errors lacks.

    `model` is that of the first block of places, which with either file is the only block.
    """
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
