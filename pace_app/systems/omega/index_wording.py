"""What Omega's index measures, where its figures come from, and a report's account of its model."""

from collections.abc import Sequence

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.scenario import Scenario
from pace_app.systems.omega.layers import ERROR_TITLES
from pace_app.systems.omega.notices import caveats
from pace_app.systems.omega.phrases import is_of_hearing, phase_error_text
from pace_app.systems.parts.wording import Measure
from pace_app.vlf.ionosphere import MODELS

_MODEL_NOTES = (
    "P_SA is the chance that a user in the weighted cells, at one of the selected times, has a working receiver and "
    "enough usable signals. The model is that of P. B. Morris, Enhancement of the Omega System Availability Algorithm "
    "(1990). S′ and V′ are from his Omega System Availability as a Global Measure of Navigation Accuracy (1990), B.8.",
    "Each of the 444 cells stands for its centre, and each month for its 15th day. Hours are UT. February, May, August "
    "and November are computed, and the months between are interpolated, unless the settings say otherwise.",
    "Unscheduled outages are independent. Scheduled outages and annual maintenance never overlap between stations. "
    "The deterministic model takes signals and noise at their medians. The random models make them normal in dB, with "
    "one noise common to all the signals in a cell.",
    "Time without a fix is (1 − P_SA) times the hours in the selected times, of which a whole year has 8,766.",
)
_COVERAGE_NOTES = (
    "The coverage is modelled, not measured. Signals come from waveguide-mode theory with an exponential "
    "ionosphere, and the magnetic field and ground named above. Noise is from CCIR Report 322-3, which stands in for "
    "the reports' WGL/NRL model, and does not change with the ionosphere. An event is taken to last through all the "
    "selected times.",
    "Under the same ionosphere the model differs from the US Navy's LWPC by a median of 0.5 dB, and by 15 dB at worst "
    "in the sample. Its signal-to-noise ratios are below those that four Omega monitors reported in April 1988: by a "
    "mean of 8 dB on sunlit paths and 2 dB on dark ones, or 9 and 8 dB with LWPC's ionosphere. So the index may be "
    "pessimistic, above all by day.",
)
_ACCURACY_NOTES = (
    "P_SAA also requires the fix to be within the radius. Each signal's phase error is normal and independent, and "
    "least squares with an unknown clock turns them into a position error. Error measures are for a user with a fix.",
    "Modelled phase errors are fitted to four paths measured at 10.2 kHz in April 1988. Their dependence on path "
    "length and frequency is assumed, and the unknown bias is folded into the spread. Track separations take the "
    "errors of nearby aircraft as independent.",
)


class OmegaIndex:
    """P_SA and P_SAA in words."""

    summary = "Omega's chance of a fix"

    def measure(self, scenario: Scenario) -> Measure:
        if scenario.accuracy:
            service = f"a fix within {scenario.accuracy.radius_nmi:g} nmi"
            measure = Measure("P_SAA", f"chance of {service}", service, kind="P_SAA")
        elif is_of_hearing(scenario):
            measure = Measure("P_SA", "chance of hearing enough stations", "reception of enough stations", "hearing")
        else:
            measure = Measure("P_SA", "chance of a fix", "a fix", kind="P_SA")
        is_lasting = scenario.ionosphere.event == "quiet"  # an event is held at its peak
        return measure._replace(is_lasting=is_lasting, caveats=tuple(caveats(scenario)))

    def source_text(self, scenario: Scenario, layer: str) -> str:
        modelled = f"Modelled coverage ({scenario.ionosphere.title})"
        coverage = f"Coverage from {scenario.coverage.name}" if scenario.coverage else modelled
        if not NETWORKS[scenario.network].is_for_navigation:
            assumed = f"Needs {scenario.min_signals} stations · powers nominal or assumed · outages assumed"
            coverage = f"{assumed} · {coverage} of signals that are not for navigation"
        has_errors = scenario.accuracy or layer in ERROR_TITLES
        return f"{coverage}, {phase_error_text(scenario)}" if has_errors else coverage

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        ionospheres = dict.fromkeys(scenario.ionosphere.model for scenario in scenarios if scenario.coverage is None)
        notes: list[str] = [*_MODEL_NOTES]
        if any(scenario.accuracy for scenario in scenarios) or ERROR_TITLES.keys() & layers:
            notes += _ACCURACY_NOTES
        if ionospheres:
            notes += _COVERAGE_NOTES
        if not all(scenario.ionosphere.uniform for scenario in scenarios):
            notes += [MODELS[name].source for name in ionospheres]
        return notes
