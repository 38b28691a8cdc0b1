"""Scenarios and results in plain words, the same in the window, the exports and the terminal."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.earth.grid import place_text
from pace_app.earth.sun import HOURS, MONTH_NAMES, MONTHS
from pace_app.omega.network import NETWORKS, Station
from pace_app.study.comparison import share_scope
from pace_app.study.coverage_source import phase_error_text, source_text
from pace_app.study.gps import wording as gps_wording
from pace_app.study.layer import number_text, probability_text
from pace_app.study.plot import CURVE_PANES, Pane
from pace_app.study.regions import preset_title
from pace_app.study.result import Result
from pace_app.study.scenario import SYSTEM_TITLES, Scenario, System
from pace_app.study.values import LONGEST_NAME
from pace_app.study.world import IonosphereSettings

HOURS_IN_A_YEAR = 8766
_MEASURES = {"omega": "Omega's chance of a fix", "gps": "GPS precision approaches"}
_STATISTICS = {"mean": "mean over time", "min": "worst time", "max": "best time"}
_MAINTENANCE = {"probabilistic": "by its probability", "off-air": "station off air", "on-air": "station on air"}


def _runs(chosen: Sequence[int], period: int, name: Callable[[int], str]) -> str:
    """Such as Nov–Feb, Jun. A run may wrap round."""
    runs = []
    for first in (n for n in chosen if (n - 2) % period + 1 not in chosen):
        last = first
        while last % period + 1 in chosen:
            last = last % period + 1
        runs.append(name(first) if first == last else f"{name(first)}–{name(last)}")
    return ", ".join(runs)


def month_text(month: int) -> str:
    return MONTH_NAMES[month - 1][:3]


def time_text(month: int, hour: int) -> str:
    return f"{month_text(month)} {hour:02}:00 UT"


def _weights_text(scenario: Scenario) -> str:
    weights = scenario.weights
    if isinstance(weights, str):
        return preset_title(weights)
    return f"weights from {weights.name}" if isinstance(weights, Path) else "painted weights"


def _receivers_text(scenario: Scenario) -> str:
    if len(scenario.receivers) != 1:
        return f"{len(scenario.receivers)} receiver classes" if scenario.receivers else "receivers always work"
    receiver = scenario.receivers[0]
    threshold = "" if receiver.snr_db is None else f" at SNR > {receiver.snr_db:g} dB"
    return f"receiver availability {receiver.working_probability:g}{threshold}"


def _station_phrases(station: Station) -> dict[str, tuple[object, str]]:
    label, site = station.site.name, station.site  # its letter could be taken for a pane's
    return {
        f"{site.id} on": (station.on, f"{label} {'on' if station.on else 'off'}"),
        f"{site.id} power": (station.power_kw, f"{label} {station.power_kw:g} kW"),
        f"{site.id} place": (site.place_deg, f"{label} at {place_text(site.lat_deg, site.lon_deg)}"),
        f"{site.id} outages": (station.outages, f"{label} outages changed"),
    }


def _spread_phrase(of: str, fixed_db: float | None, scale: float) -> tuple[object, str]:
    return (fixed_db, scale), f"{of} spread × {scale:g}" if fixed_db is None else f"{of} spread {fixed_db * scale:g} dB"


def setting_phrases(scenario: Scenario) -> dict[str, tuple[object, str]]:
    """Each setting's value, and how to say it, apart from the stations'."""
    own = gps_wording.setting_phrases(scenario.gps) if scenario.system == "gps" else _omega_phrases(scenario)
    return {
        "system": (scenario.system, SYSTEM_TITLES[scenario.system]),
        "weights": (scenario.weights, _weights_text(scenario)),
        "area": (scenario.area_weighted, "weighted by area" if scenario.area_weighted else "not weighted by area"),
        **own,
    }


def _omega_phrases(scenario: Scenario) -> dict[str, tuple[object, str]]:
    s, criteria, accuracy = scenario, scenario.criteria, scenario.accuracy_or_default
    ionospheres, quiet = s.ionosphere.resolved(s.frequency_khz), IonosphereSettings().resolved(s.frequency_khz)
    layers = {when: f"β {each.beta_per_km:.3g}, h′ {each.h_prime_km:g} km" for when, each in ionospheres.items()}
    event = (
        f"{s.ionosphere.event.replace('-', ' ')} event ({layers['event']})"
        if "event" in layers
        else "no ionospheric event"
    )
    return {
        "network": (s.network, f"{NETWORKS[s.network].title} network"),
        "months": (s.months, "all year" if s.months == MONTHS else _runs(s.months, 12, month_text)),
        "hours": (s.hours, "all hours" if s.hours == HOURS else _runs(s.hours, 24, "{:02}".format) + " UT"),
        "frequency": (s.frequency_khz, f"{s.frequency_khz:g} kHz"),
        "signal model": (s.signal_model, s.signal_model.replace("-", " ")),
        "statistic": (s.statistic, _STATISTICS[s.statistic]),
        "maintenance": (s.maintenance, f"maintenance: {_MAINTENANCE[s.maintenance]}"),
        "signals": (s.min_signals, f"at least {s.min_signals} signal{'s' if s.min_signals > 1 else ''}"),
        "geometry": (s.gdop, f"{s.gdop.measure}′ ≤ {s.gdop.max:g}" if s.gdop else "no geometry limit"),
        "accuracy": (
            s.accuracy and accuracy.radius_nmi,
            f"within {accuracy.radius_nmi:g} nmi" if s.accuracy else "any fix",
        ),
        "estimator": (accuracy.estimator, f"{accuracy.estimator} estimator"),
        "phase errors": ((accuracy.phase_errors, accuracy.phase_sigma_cec), phase_error_text(s)),
        "phase noise": (accuracy.phase_noise, "phase noise added" if accuracy.phase_noise else "no added phase noise"),
        "tracks": (
            s.airway,
            f"tracks on {s.airway.heading_deg:g}° with pilotage {s.airway.pilotage_nmi:g} nmi, K ≤ {s.airway.limit:g}",
        ),
        "noise": (s.noise_offset_db, f"noise {s.noise_offset_db:+g} dB"),
        "signal to noise": (criteria.snr_db, f"SNR > {criteria.snr_db:g} dB"),
        "phase": (criteria.phase_deviation_cec, f"phase deviation < {criteria.phase_deviation_cec:g} cec"),
        "mode": (criteria.require_mode_1, "mode 1 dominant" if criteria.require_mode_1 else "any mode"),
        "long path": (criteria.long_path_db, f"long path < {criteria.long_path_db:g} dB"),
        "terminator": (criteria.terminator_deg, f"terminator angle > {criteria.terminator_deg:g}°"),
        **{when: (ionospheres[when] != quiet[when] and ionospheres[when], f"{when} {layers[when]}") for when in quiet},
        "event": ((s.ionosphere.event, ionospheres.get("event")), event),
        "ground": (s.ground, f"ground from {s.ground.name}" if s.ground else "ground from climate"),
        "between months": (s.direct_months, "every month computed" if s.direct_months else "months interpolated"),
        "signal spread": _spread_phrase("signal", s.spreads.signal_db, s.spreads.signal_scale),
        "noise spread": _spread_phrase("noise", s.spreads.noise_db, s.spreads.noise_scale),
        "receivers": (s.receivers, _receivers_text(s)),
        "coverage": (s.coverage, f"coverage from {s.coverage.name}" if s.coverage else "modelled coverage"),
    }


def _phrases(scenario: Scenario) -> dict[str, tuple[object, str]]:
    stations = (
        _station_phrases(each) if isinstance(each, Station) else gps_wording.station_phrases(each)
        for each in scenario.ground_stations
    )
    return {key: phrase for phrases in stations for key, phrase in phrases.items()} | setting_phrases(scenario)


def differences(first: Scenario, second: Scenario) -> list[str]:
    """The second's settings wherever they differ from the first's. Names do not count."""
    before, after = _phrases(first), _phrases(second)
    changed = [text for key, (value, text) in after.items() if key in before and before[key][0] != value]
    if first.system != second.system:
        return changed
    # A change of network says enough about the bundled stations that come and go with it.
    own = {
        s.site.id
        for each in (first, second)
        for s in NETWORKS[each.network].stations
        if first.network != second.network
    }
    added = [
        f"{s.site.name} added at {place_text(*s.site.place_deg)}"
        for s in second.ground_stations
        if f"{s.site.id} on" not in before and s.site.id not in own
    ]
    return (
        changed
        + added
        + [
            f"no {s.site.name}"
            for s in first.ground_stations
            if f"{s.site.id} on" not in after and s.site.id not in own
        ]
    )


def conditions(scenario: Scenario) -> str:
    """Where, when and by which model, and then every setting that is not the default."""
    phrases = _phrases(scenario)
    if scenario.system == "gps":
        always, sources = ["system", "weights", "snapshots"], ["orbits"]
    else:
        always, sources = ["weights", "months", "hours", "frequency", "signal model"], ["coverage", "phase errors"]
        always = ["network", *always] if scenario.network != "omega" else always
    said = [phrases[key][1] for key in always + sources]  # the sources have a line of their own
    changed = differences(Scenario(system=scenario.system, network=scenario.network), scenario)
    return " · ".join(said[: len(always)] + [text for text in changed if text not in said])


def standing_line(scenario: Scenario, with_errors: bool = False) -> str:
    """What lets a plot stand alone."""
    return f"{conditions(scenario)}. {source_text(scenario, with_errors)}."


def panes_of(results: Sequence[Result], system: System) -> list[tuple[Pane, Result]]:
    """Those of one system, with their letters. There must be at least one."""
    panes = [pair for pair in zip(CURVE_PANES, results, strict=False) if pair[1].scenario.system == system]
    if not panes:
        raise InputError(f"system: this is for {SYSTEM_TITLES[system]}, and no scenario here uses it")
    return panes


def pane_lines(panes: Sequence[tuple[Pane, Result]], with_errors: bool = False) -> tuple[str, ...]:
    return tuple(f"{pane}: {standing_line(result.scenario, with_errors)}" for pane, result in panes)


def unlike_text(a: Scenario, b: Scenario) -> str:
    """Nothing, if they are of one system."""
    if a.system == b.system:
        return ""
    return f"A and B measure different things: {_MEASURES[a.system]} and {_MEASURES[b.system]}."


def index_name(*scenarios: Scenario) -> str:
    names = {"LPV200 availability" if s.system == "gps" else "P_SAA" if s.accuracy else "P_SA" for s in scenarios}
    return names.pop() if len(names) == 1 else "the index"


def index_text(result: Result) -> str:
    return (
        "no cells weighted"
        if math.isnan(result.index)
        else f"{index_name(result.scenario)} {probability_text(result.index)}"
    )


def outage_hours_per_year(result: Result) -> float:
    """The index as time without a fix, were the selected conditions to hold all year."""
    return (1 - result.index) * HOURS_IN_A_YEAR


def _per_year(scenario: Scenario) -> str:
    if scenario.system == "gps":
        return " h a year without it"
    is_whole_year = (scenario.months, scenario.hours) == (MONTHS, HOURS)
    return f" h a year without {'such ' if scenario.accuracy else ''}a fix" + ("" if is_whole_year else " at this rate")


def index_detail(result: Result) -> str:
    """What the index means in hours, or when its extreme falls."""
    if math.isnan(result.index):
        return ""
    if result.scenario.system == "gps" and result._gps.shortage:
        return result._gps.shortage
    if time := result.extreme_time:
        return f"{_STATISTICS[result.scenario.statistic]}: {time_text(*time)}"
    hours = outage_hours_per_year(result)
    return f"{hours:,.{0 if hours >= 100 else 1}f}{_per_year(result.scenario)}"


def small_change_text(change: float) -> str:
    """A small change gets the decimals that show it, up to the model's own accuracy."""
    return number_text(change, 6 if 0 < abs(change) < 1e-3 else 4, signed=True)


def change_text(first: Result, second: Result) -> str:
    change = second.index - first.index
    return "no index to compare" if math.isnan(change) else small_change_text(change)


def hours_change_text(first: Result, second: Result) -> str:
    hours = outage_hours_per_year(second) - outage_hours_per_year(first)
    if (
        math.isnan(hours)
        or first.extreme_time
        or second.extreme_time
        or first.scenario.system != second.scenario.system
    ):
        return ""
    return number_text(hours, 0 if abs(hours) >= 100 else 1, signed=True) + _per_year(second.scenario)


def finding(first: Result, second: Result) -> str:
    """The comparison in a sentence."""
    if unlike := unlike_text(first.scenario, second.scenario):
        return f"{unlike} A has {index_text(first)}, and B has {index_text(second)}."
    changed = ", ".join(differences(first.scenario, second.scenario))
    if not changed:
        return "A and B have the same settings."
    if math.isnan(second.index - first.index):
        return f"B differs from A ({changed}), but there is no index to compare."
    caution = "" if share_scope(first.scenario, second.scenario) else "Not like for like. "
    figures = ", ".join(filter(None, (change_text(first, second), hours_change_text(first, second))))
    before, after = probability_text(first.index), probability_text(second.index)
    name = index_name(first.scenario, second.scenario)
    return f"{caution}With {changed}, {name} goes from {before} to {after} ({figures})."


def map_caveat(result: Result) -> str:
    if result.scenario.statistic == "mean" or result.scenario.system == "gps":
        return ""
    extreme = "worst" if result.scenario.statistic == "min" else "best"
    return f"Each cell shows its own {extreme} time, so the map's mean is not the index."


def _unusual_transmitters(scenario: Scenario) -> list[str]:
    own = {station.site.id: station.site for station in NETWORKS[scenario.network].stations}
    unusual = []
    for station in scenario.transmitters:
        site = own.pop(station.site.id, None)
        change = "added" if site is None else "moved" if site.place_deg != station.site.place_deg else station.state
        unusual += [f"{station.site.name} {change}"] if change else []
    return unusual + [f"no {site.name}" for site in own.values()]


def automatic_name(scenario: Scenario) -> str:
    """A name from what is unusual about its stations."""
    if scenario.system == "gps":
        kind, unusual = ["GPS"], gps_wording.unusual_stations(scenario.gps)
    else:
        kind, unusual = (
            [] if scenario.network == "omega" else [scenario.network.title()],
            _unusual_transmitters(scenario),
        )
    parts = [f"{len(unusual)} stations changed"] if len(unusual) > 3 else unusual
    return ", ".join(kind + parts)[:LONGEST_NAME] or "Baseline"
