"""Scenarios in plain words, the same in the window, the exports and the terminal."""

from collections.abc import Callable, Sequence
from pathlib import Path

from pace_app.earth.coordinates import place_text
from pace_app.earth.sun import HOURS, MONTH_NAMES, MONTHS
from pace_app.models.omega.network import NETWORKS, Station
from pace_app.scenario.physics import IonosphereSettings
from pace_app.scenario.regions import preset_title
from pace_app.scenario.scenario import SYSTEM_TITLES, Scenario
from pace_app.study.coverage_source import phase_error_text, source_text
from pace_app.study.gps import wording as gps_wording

_MEASURES = {"omega": "Omega's chance of a fix", "gps": "GPS precision approaches"}
STATISTIC_PHRASES = {"mean": "mean over time", "min": "worst time", "max": "best time"}
MAINTENANCE_PHRASES = {"probabilistic": "by its probability", "off-air": "station off air", "on-air": "station on air"}
NOISE_MODEL_PHRASES = {"ccir": "CCIR's noise spread", "report": "the reports' noise spread"}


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


def ionosphere_phrases(settings: IonosphereSettings, frequency_khz: float) -> dict[str, tuple[object, str]]:
    """The model, its day and night, and any event. A day or night that is the model's own has the value False."""
    chosen, usual = settings.resolved(frequency_khz), IonosphereSettings(model=settings.model).resolved(frequency_khz)
    layers = {when: f"β {each.beta_per_km:.3g}, h′ {each.h_prime_km:.4g} km" for when, each in chosen.items()}
    event = f"{settings.flare_class} flare" if settings.flare_class else f"{settings.event.replace('-', ' ')} event"
    own_event = settings.event_beta_per_km, settings.event_h_prime_km
    return {
        "ionosphere": (settings.model, settings.title),
        **{when: (chosen[when] != usual[when] and chosen[when], f"{when} {layers[when]}") for when in usual},
        "event": (
            (settings.event, settings.flare_class, own_event if settings.flare_class else chosen.get("event")),
            f"{event} ({layers['event']})" if "event" in layers else "no ionospheric event",
        ),
    }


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
    return {
        "network": (s.network, f"{NETWORKS[s.network].title} network"),
        "months": (s.months, "all year" if s.months == MONTHS else _runs(s.months, 12, month_text)),
        "hours": (s.hours, "all hours" if s.hours == HOURS else _runs(s.hours, 24, "{:02}".format) + " UT"),
        "frequency": (s.frequency_khz, f"{s.frequency_khz:g} kHz"),
        "signal model": (s.signal_model, s.signal_model.replace("-", " ")),
        "statistic": (s.statistic, STATISTIC_PHRASES[s.statistic]),
        "maintenance": (s.maintenance, f"maintenance: {MAINTENANCE_PHRASES[s.maintenance]}"),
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
        "near field": (s.near_field_km, f"range ≥ {s.near_field_km:g} km" if s.near_field_km else "any range"),
        **ionosphere_phrases(s.ionosphere, s.frequency_khz),
        "year": (s.field_year, f"magnetic field of {s.field_year}"),
        "ground": (s.ground, f"ground from {s.ground.name}" if s.ground else "ground from climate"),
        "between months": (s.direct_months, "every month computed" if s.direct_months else "months interpolated"),
        "noise model": (s.spreads.noise_model, NOISE_MODEL_PHRASES[s.spreads.noise_model]),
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
        always, sources = (
            ["weights", "months", "hours", "frequency", "signal model"],
            ["coverage", "ionosphere", "phase errors"],
        )
        always = ["network", *always] if scenario.network != "omega" else always
    said = [phrases[key][1] for key in always + sources]  # the sources have a line of their own
    changed = differences(
        Scenario(system=scenario.system, network=scenario.network, coverage=scenario.coverage), scenario
    )
    return " · ".join(said[: len(always)] + [text for text in changed if text not in said])


def standing_line(scenario: Scenario, with_errors: bool = False) -> str:
    """What lets a plot stand alone."""
    return f"{conditions(scenario)}. {source_text(scenario, with_errors)}."


def unlike_text(a: Scenario, b: Scenario) -> str:
    """Nothing, if they are of one system."""
    if a.system == b.system:
        return ""
    return f"A and B measure different things: {_MEASURES[a.system]} and {_MEASURES[b.system]}."


def index_name(*scenarios: Scenario) -> str:
    names = {"LPV200 availability" if s.system == "gps" else "P_SAA" if s.accuracy else "P_SA" for s in scenarios}
    return names.pop() if len(names) == 1 else "the index"
