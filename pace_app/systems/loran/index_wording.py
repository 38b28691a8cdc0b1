"""What Loran's index measures, where its figures come from, and a report's account of its model."""

from collections.abc import Sequence

from pace_app.scenario.scenario import Scenario
from pace_app.systems.loran.notices import caveats
from pace_app.systems.loran.phrases import service_text
from pace_app.systems.parts.wording import Measure

_MODEL_NOTES = (
    "Loran availability is the chance that a user in the region, at one of the selected times, has enough usable "
    "stations and a 95% error within the limit. The receiver weights all the stations in view. The chance is over the "
    "atmospheric noise and the stations' outages. Integrity, continuity and cycle slips are not modelled, so no figure "
    "here shows that a requirement of aviation is met.",
    "Signals are modelled, not measured. The ground wave at 100 kHz follows NTIA's program LFMF, joined over land and "
    "sea by Millington's method. Land takes its conductivity from the climate, with a cap, and terrain is ignored. The "
    "sky wave is not modelled: a station is dropped beyond the greatest range, and within 5 km. Noise is from CCIR "
    "Report 322-3. Man-made noise and interference between rates are left out.",
    "A range's variance is the sum of the jitter's, the remaining ASF's and the noise's (Rhee and others, "
    "arXiv:2108.06008). The remaining ASF is 0 for repeatable accuracy, and 110 m with modelled corrections. With "
    "differential ones it is assumed to be 2 m, and 0.1 m for each km from the nearest reference.",
    "This is a planning estimate. Ten field strengths from Korea are 13 dB below the model's, and we do not know why. "
    "Seven Korean accuracies are matched no better than by a constant. No measured SNR or availability was found.",
)


class LoranIndex:
    """Loran's availability of accuracy in words."""

    summary = "Loran's chance of a stated accuracy"

    def measure(self, scenario: Scenario) -> Measure:
        service = service_text(scenario)
        # A looser limit, or repeatable accuracy, is an easier question and not a better option. So each is a kind.
        return Measure("Loran availability", f"chance of {service}", service, service, caveats=tuple(caveats(scenario)))

    def source_text(self, scenario: Scenario, layer: str) -> str:
        return "Modelled ground wave, with an assumed receiver and outages: a planning estimate"

    def model_notes(self, scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
        return list(_MODEL_NOTES)
