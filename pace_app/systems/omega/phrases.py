"""An Omega scenario's own settings in plain words."""

from collections.abc import Sequence

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.scenario.scenario import Scenario
from pace_app.systems.parts.transmitters import network_phrases, power_ranges_kw
from pace_app.systems.parts.wording import Phrase
from pace_app.systems.times import time_phrases

_MODEL_PHRASES = {"deterministic": "deterministic", "random-noise": "random noise", "random": "random fading"}
NOISE_MODEL_PHRASES = {"ccir": "CCIR's noise spread", "report": "the reports' noise spread"}


def is_of_hearing(scenario: Scenario) -> bool:
    """Return whether a scenario's index is the chance of hearing enough stations, and not of a fix."""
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


def _spread_phrase(of: str, fixed_db: float | None, scale: float) -> Phrase:
    return (fixed_db, scale), f"{of} spread × {scale:g}" if fixed_db is None else f"{of} spread {fixed_db * scale:g} dB"


def ionosphere_phrases(settings: IonosphereSettings, frequency_khz: float) -> dict[str, Phrase]:
    """Return phrases for the ionosphere's model, day, night and event.

    Where the day or the night is the model's own, its phrase's value is False, so that a change of model is not
    reported three times.
    """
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


def _setting_phrases(scenario: Scenario) -> dict[str, Phrase]:
    s, criteria, accuracy = scenario, scenario.criteria, scenario.accuracy_or_default
    shared = network_phrases(s) | time_phrases(s)
    if not NETWORKS[s.network].is_for_navigation:
        shared["network"] = s.network, NETWORKS[s.network].title
    return {
        # The shared ones are placed here to keep the order in which they are read out.
        **{heading: shared[heading] for heading in ("network", "months", "hours", "frequency")},
        "signal model": (s.signal_model, _MODEL_PHRASES[s.signal_model]),
        **{heading: shared[heading] for heading in ("statistic", "maintenance", "signals")},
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


class OmegaSettings:
    """Omega's settings in words."""

    covered_by_source: Sequence[str] = ("coverage", "ionosphere", "phase errors")

    def phrases(self, scenario: Scenario) -> dict[str, Phrase]:
        return _setting_phrases(scenario)

    def leading(self, scenario: Scenario) -> list[str]:
        always = ["weights", "months", "hours", "frequency", "signal model"]
        return always if scenario.network == "omega" else ["network", *always]

    def name_prefix(self, scenario: Scenario) -> str:
        return "" if scenario.network == "omega" else NETWORKS[scenario.network].title.partition(" (")[0]

    def sweep_ranges(self, scenario: Scenario) -> dict[str, tuple[float, float]]:
        return {
            "noise_offset_db": (-10, 10),
            **power_ranges_kw(scenario),
            "criteria.snr_db": (-30, -10),
            "criteria.phase_deviation_cec": (5, 45),
            "criteria.long_path_db": (-20, 0),
            "criteria.terminator_deg": (0, 30),
            "min_signals": (1, 8),
            "gdop.max": (1, 6),
            "accuracy.radius_nmi": (1, 11),
            "spreads.signal_scale": (0, 2),
            "spreads.noise_scale": (0, 2),
            "frequency_khz": (10, 15),
            "ionosphere.day_h_prime_km": (66, 76),
        }
