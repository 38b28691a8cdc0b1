"""An Omega scenario's settings, stations and sources in plain words."""

from pace_app.earth.coordinates import place_text
from pace_app.models.omega.network import NETWORKS, Station
from pace_app.scenario.physics import IonosphereSettings
from pace_app.scenario.scenario import Scenario
from pace_app.systems.system import Phrase
from pace_app.systems.times import STATISTIC_PHRASES, hours_text, month_text, months_text

MAINTENANCE_PHRASES = {"probabilistic": "by its probability", "off-air": "station off air", "on-air": "station on air"}
NOISE_MODEL_PHRASES = {"ccir": "CCIR's noise spread", "report": "the reports' noise spread"}


def is_of_hearing(scenario: Scenario) -> bool:
    """Whether a scenario's index is the chance of hearing enough stations, and not of a fix."""
    return not NETWORKS[scenario.network].is_for_navigation and not scenario.accuracy


def phase_error_text(scenario: Scenario) -> str:
    accuracy = scenario.accuracy_or_default
    assumed = (
        "modelled" if accuracy.phase_sigma_cec is None else f"modelled as a constant {accuracy.phase_sigma_cec:g} cec"
    )
    measured = f"measured ({accuracy.phase_errors.name}), and elsewhere " if accuracy.phase_errors else ""
    return f"phase errors {measured}{assumed}"


def _receivers_text(scenario: Scenario) -> str:
    if len(scenario.receivers) != 1:
        return f"{len(scenario.receivers)} receiver classes" if scenario.receivers else "receivers always work"
    receiver = scenario.receivers[0]
    threshold = "" if receiver.snr_db is None else f" at SNR > {receiver.snr_db:g} dB"
    return f"receiver availability {receiver.working_probability:g}{threshold}"


def frequency_text(scenario: Scenario) -> str:
    """The frequency of the stations that have none of their own, if there are any."""
    if not all(station.frequency_khz for station in scenario.transmitters):
        return f"{scenario.frequency_khz:g} kHz"
    return "each station's own frequency"


def station_phrases(station: Station) -> dict[str, Phrase]:
    label, site = station.site.name, station.site  # its letter could be taken for a pane's
    month, khz = station.outages.maintenance_month, station.frequency_khz
    return {
        f"{site.id} on": (station.on, f"{label} {'on' if station.on else 'off'}"),
        f"{site.id} power": (station.power_kw, f"{label} {station.power_kw:g} kW"),
        f"{site.id} frequency": (khz, f"{label} at {khz:g} kHz" if khz else f"{label} at the network's frequency"),
        f"{site.id} place": (site.place_deg, f"{label} at {place_text(site.lat_deg, site.lon_deg)}"),
        f"{site.id} outages": (station.outages._replace(maintenance_month=0), f"{label} outages changed"),
        f"{site.id} maintenance": (month, f"{label} maintenance in {month_text(month) if month else 'no month'}"),
    }


def _spread_phrase(of: str, fixed_db: float | None, scale: float) -> Phrase:
    return (fixed_db, scale), f"{of} spread × {scale:g}" if fixed_db is None else f"{of} spread {fixed_db * scale:g} dB"


def ionosphere_phrases(settings: IonosphereSettings, frequency_khz: float) -> dict[str, Phrase]:
    """Phrases for the ionosphere's model, day, night and event. A day or night that is the model's own is False."""
    chosen = settings.resolved(frequency_khz)
    usual = (settings if settings.uniform else IonosphereSettings(model=settings.model)).resolved(frequency_khz)
    layers = {when: f"β {each.beta_per_km:.3g}, h′ {each.h_prime_km:.4g} km" for when, each in chosen.items()}
    event = f"{settings.flare_class} flare" if settings.flare_class else f"{settings.event.replace('-', ' ')} event"
    own_event = settings.event_beta_per_km, settings.event_h_prime_km
    return {
        "ionosphere": (settings.title, settings.title),
        **{when: (chosen[when] != usual[when] and chosen[when], f"{when} {layers[when]}") for when in usual},
        "event": (
            (settings.event, settings.flare_class, own_event if settings.flare_class else chosen.get("event")),
            f"{event} ({layers['event']})" if "event" in layers else "no ionospheric event",
        ),
    }


def setting_phrases(scenario: Scenario) -> dict[str, Phrase]:
    s, criteria, accuracy = scenario, scenario.criteria, scenario.accuracy_or_default
    return {
        "network": (s.network, NETWORKS[s.network].title + " network" * NETWORKS[s.network].is_for_navigation),
        "months": (s.months, months_text(s.months)),
        "hours": (s.hours, hours_text(s.hours)),
        "frequency": (frequency_text(s), frequency_text(s)),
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
        "error radius": (s.radius_probability, f"error radius at {100 * s.radius_probability:g}%"),
        "tracks": (
            s.airway,
            f"tracks on {s.airway.heading_deg:g}° with pilotage {s.airway.pilotage_nmi:g} nmi, K ≤ {s.airway.limit:g}",
        ),
        "noise": (s.noise_offset_db, f"noise {s.noise_offset_db:+g} dB"),
        "signal to noise": (criteria.snr_db, f"SNR > {criteria.snr_db:g} dB"),
        "phase": (
            criteria.phase_deviation_cec,
            f"phase deviation < {criteria.phase_deviation_cec:g} cec"
            if criteria.phase_deviation_cec < 100
            else "any phase deviation",
        ),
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


def _unusual_outages(scenario: Scenario) -> list[str]:
    usual = {station.site.id: station.outages for station in NETWORKS[scenario.network].stations}
    names = [each.site.name for each in scenario.transmitters if each.outages != usual.get(each.site.id, each.outages)]
    return (
        [f"{names[0]} outages changed" if len(names) == 1 else f"outages changed at {len(names)} stations"]
        if names
        else []
    )


def unusual_transmitters(scenario: Scenario) -> list[str]:
    own = {station.site.id: station.site for station in NETWORKS[scenario.network].stations}
    usual_khz = {station.site.id: station.frequency_khz for station in NETWORKS[scenario.network].stations}
    unusual = []
    for station in scenario.transmitters:
        site = own.pop(station.site.id, None)
        change = "added" if site is None else "moved" if site.place_deg != station.site.place_deg else station.state
        if site and not change and station.frequency_khz != usual_khz[site.id]:
            change = f"at {station.frequency_khz:g} kHz"
        unusual += [f"{station.site.name} {change}"] if change else []
    return unusual + [f"no {site.name}" for site in own.values()] + _unusual_outages(scenario)
